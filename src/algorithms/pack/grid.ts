// The grid of a packed file. At depth d, each cell is divided into 2^d parts along each axis.

/** A vertex of this depth keeps its coordinates as they are. */
export const EXACT_DEPTH = 25;

/** The cell that holds a value, and the part of that cell. `grid` is the size of a cell. */
export function cellOf(value: number, grid: number, depth: number): [number, number] {
  // Adding zero turns -0 into 0.
  const cell = Math.round(value / grid) + 0;
  const part = Math.floor((value / grid - cell + 0.5) * 2 ** depth);
  return [cell, Math.max(0, Math.min(2 ** depth - 1, part))];
}

/** The centre of a part of a cell. */
export function centreOf(cell: number, part: number, grid: number, depth: number): number {
  return (cell + ((part + 0.5) / (1 << depth) - 0.5)) * grid;
}

/** A value as it decodes, once it has been stored at a depth. */
export function snapAtDepth(value: number, grid: number, depth: number): number {
  return depth === EXACT_DEPTH ? value : centreOf(...cellOf(value, grid, depth), grid, depth);
}
