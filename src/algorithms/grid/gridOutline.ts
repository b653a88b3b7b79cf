import type {Grid} from './grid.js';

/** Where the triangles of a grid end, at its border and around its voids. Cells are given by their index. */
export interface GridOutline {
  /** 1 for each cell that is the corner of a triangle. */
  isCorner: Uint8Array;
  /** For each cell on the outline, the next along it. There are two where it touches itself. */
  nextCells: Map<number, number[]>;
}

/** The outline of what `gridMesh` would give, without making its triangles. */
export function gridOutline({columns, rows, heights}: Grid): GridOutline {
  const isCorner = new Uint8Array(heights.length);
  const nextCells = new Map<number, number[]>();
  const has = (cell: number): number => (Number.isNaN(heights[cell]) ? 0 : 1);
  /** Whether the square that starts at a cell has a triangle. */
  const isFilled = (column: number, row: number): boolean => {
    if (column < 0 || row < 0 || column >= columns - 1 || row >= rows - 1) return false;
    const cell = row * columns + column;
    return has(cell) + has(cell + 1) + has(cell + columns) + has(cell + columns + 1) >= 3;
  };
  // A square's corners in order round it, and the column and row of the square across the side that follows each.
  const offsets = [0, 1, columns + 1, columns];
  const [acrossColumn, acrossRow] = [
    [0, 1, 0, -1],
    [-1, 0, 1, 0],
  ];

  for (let row = 0; row < rows - 1; row++) {
    for (let column = 0; column < columns - 1; column++) {
      if (!isFilled(column, row)) continue;
      const first = row * columns + column;
      for (let k = 0; k < 4; k++) {
        const from = first + offsets[k];
        if (!has(from)) continue;
        isCorner[from] = 1;
        const isSide = has(first + offsets[(k + 1) % 4]);
        if (isSide && isFilled(column + acrossColumn[k], row + acrossRow[k])) continue;
        // Past a void corner, the outline takes the diagonal.
        const to = first + offsets[(k + (isSide ? 1 : 2)) % 4];
        nextCells.set(from, [...(nextCells.get(from) ?? []), to]);
      }
    }
  }
  return {isCorner, nextCells};
}
