import type {Grid} from '../grid/grid.js';
import {readLattice, type Lattice} from './Lattice.js';

/** Cells along a row that share one reading of the ground's scale, which is interpolated between them. */
const SCALE_RUN = 16;

/**
 * Grids of the rise in one ground metre east, and in one north, at each cell.
 * @param metres The ground metres in one unit of the grid's x and y, at each place.
 */
export function risesOf(grid: Grid, metres: Lattice): [Grid, Grid] {
  const {columns, rows, heights, origin, columnStep, rowStep} = grid;
  const east = new Float32Array(heights.length);
  const north = new Float32Array(heights.length);
  const scales = new Float64Array(4);
  for (let row = 0; row < rows; row++) {
    const y = origin[1] + row * rowStep[1];
    for (let column = 0; column < columns; column++) {
      const share = (column % SCALE_RUN) / SCALE_RUN;
      if (!share) {
        readLattice(metres, origin[0] + column * columnStep[0], y, scales);
        readLattice(metres, origin[0] + (column + SCALE_RUN) * columnStep[0], y, scales, 2);
      }
      const cell = row * columns + column;
      const z = heights[cell];
      const across = riseAt(column ? heights[cell - 1] : NaN, z, column < columns - 1 ? heights[cell + 1] : NaN);
      const down = riseAt(row ? heights[cell - columns] : NaN, z, row < rows - 1 ? heights[cell + columns] : NaN);
      east[cell] = across / (columnStep[0] * (scales[0] + share * (scales[2] - scales[0])));
      north[cell] = down / (rowStep[1] * (scales[1] + share * (scales[3] - scales[1])));
    }
  }
  return [
    {...grid, heights: east},
    {...grid, heights: north},
  ];
}

/** The rise in one cell. Beside a void it is taken from the other side alone, so that the void is no cliff. */
function riseAt(before: number, z: number, after: number): number {
  if (Number.isNaN(z)) return NaN;
  const rise = (after - before) / 2;
  return Number.isNaN(rise) ? after - z || z - before || 0 : rise;
}
