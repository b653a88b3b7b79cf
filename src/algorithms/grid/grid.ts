/** Heights on a regular lattice, which may be turned or sheared. Each cell's height belongs to its centre. */
export interface Grid {
  columns: number;
  rows: number;
  /** Row by row. A void is NaN. */
  heights: Float32Array | Float64Array;
  /** The x and y of the first cell's centre. */
  origin: number[];
  /** What x and y change by from one column to the next. */
  columnStep: number[];
  /** What they change by from one row to the next. */
  rowStep: number[];
}

/** The x and y of a cell's centre. */
export function positionOf({origin, columnStep, rowStep}: Grid, column: number, row: number): [number, number] {
  return [origin[0] + column * columnStep[0] + row * rowStep[0], origin[1] + column * columnStep[1] + row * rowStep[1]];
}

/** The column and row of a position. They are whole numbers at a cell's centre. */
export function cellAt(grid: Grid, x: number, y: number): [number, number] {
  const {origin, columnStep, rowStep} = grid;
  const area = cellArea(grid);
  const [east, north] = [x - origin[0], y - origin[1]];
  return [(east * rowStep[1] - north * rowStep[0]) / area, (north * columnStep[0] - east * columnStep[1]) / area];
}

/** The area of a cell. It is negative where the rows run clockwise of the columns, as in an image. */
export function cellArea({columnStep, rowStep}: Pick<Grid, 'columnStep' | 'rowStep'>): number {
  return columnStep[0] * rowStep[1] - columnStep[1] * rowStep[0];
}

/** The height of the cell that holds a position. It is NaN in a void, and `undefined` outside the grid. */
export function heightAt(grid: Grid, x: number, y: number): number | undefined {
  const [column, row] = cellAt(grid, x, y).map(Math.round);
  const isInside = column >= 0 && column < grid.columns && row >= 0 && row < grid.rows;
  return isInside ? grid.heights[row * grid.columns + column] : undefined;
}

/** The bilinear height at a column and row. Beside a void or the edge, it is that of the nearest cell. */
export function bilinearHeightAt({columns, rows, heights}: Grid, column: number, row: number): number {
  if (column >= 0 && row >= 0 && column < columns - 1 && row < rows - 1) {
    const at = (row | 0) * columns + (column | 0);
    const across = column - (column | 0);
    const upper = heights[at] + across * (heights[at + 1] - heights[at]);
    const lower = heights[at + columns] + across * (heights[at + columns + 1] - heights[at + columns]);
    const z = upper + (row - (row | 0)) * (lower - upper);
    if (!Number.isNaN(z)) return z;
  }
  const isInside = column >= -0.5 && row >= -0.5 && column < columns - 0.5 && row < rows - 0.5;
  return isInside ? heights[Math.round(row) * columns + Math.round(column)] : NaN;
}

/** The lowest and highest heights, which are infinite if there are none. */
export function rangeOf({heights}: Pick<Grid, 'heights'>): [number, number] {
  let low = Infinity;
  let high = -Infinity;
  for (let cell = 0; cell < heights.length; cell++) {
    if (heights[cell] < low) low = heights[cell];
    if (heights[cell] > high) high = heights[cell];
  }
  return [low, high];
}

export function countHeights({heights}: Grid): number {
  let count = 0;
  for (let cell = 0; cell < heights.length; cell++) if (!Number.isNaN(heights[cell])) count++;
  return count;
}

/** The centres of the corner cells, and of the middle ones of the first and last rows. */
export function borderOf(grid: Grid): [number, number][] {
  const {columns, rows} = grid;
  return [0, rows - 1].flatMap((row) => [0, columns >> 1, columns - 1].map((column) => positionOf(grid, column, row)));
}
