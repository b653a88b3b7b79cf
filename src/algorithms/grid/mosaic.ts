import {boxOf} from '../geometry/plane.js';
import {cellAt, positionOf, type Grid} from './grid.js';

/** How far, in cells, a tile may be from the first one's lattice. Headers round their corners and cell sizes. */
const ALIGNMENT_TOLERANCE = 0.02;

/** Heights that differ by no more than this are the same, but for rounding. */
const HEIGHT_TOLERANCE = 0.011;

/** Tiles as one grid, and how many cells they disagree on, and by how much at most. */
export interface Mosaic {
  grid: Grid;
  conflicts: number;
  maxDifference: number;
}

/**
 * Joins tiles that lie on one lattice into one grid. Where they overlap, the first with a height gives it.
 * There is none if their lattices differ, or if it would have more than `maxCells`.
 */
export function mosaic(tiles: Grid[], maxCells: number): Mosaic | undefined {
  const [first] = tiles;
  const offsets = tiles.map((tile) => offsetOn(first, tile));
  if (offsets.some(({length}) => !length)) return undefined;
  const corners = offsets.flatMap(([column, row], i) => [column, row, column + tiles[i].columns, row + tiles[i].rows]);
  const [firstColumn, firstRow, endColumn, endRow] = boxOf(corners);
  const columns = endColumn - firstColumn;
  const rows = endRow - firstRow;
  if (columns * rows > maxCells) return undefined;

  const Heights = tiles.some(({heights}) => heights instanceof Float64Array) ? Float64Array : Float32Array;
  const heights = new Heights(columns * rows).fill(NaN);
  let [conflicts, maxDifference] = [0, 0];
  tiles.forEach((tile, i) => {
    for (let row = 0; row < tile.rows; row++) {
      const start = (offsets[i][1] - firstRow + row) * columns + offsets[i][0] - firstColumn;
      for (let column = 0; column < tile.columns; column++) {
        const height = tile.heights[row * tile.columns + column];
        if (Number.isNaN(heights[start + column])) heights[start + column] = height;
        const difference = Math.abs(heights[start + column] - height);
        if (!(difference > HEIGHT_TOLERANCE)) continue;
        conflicts++;
        maxDifference = Math.max(maxDifference, difference);
      }
    }
  });
  const grid = {...first, columns, rows, heights, origin: positionOf(first, firstColumn, firstRow)};
  return {grid, conflicts, maxDifference};
}

/** The column and row at which a tile starts on a lattice, or nothing if its cells are not those of the lattice. */
function offsetOn(lattice: Grid, tile: Grid): number[] {
  const offset = cellAt(lattice, tile.origin[0], tile.origin[1]).map(Math.round);
  const fits = (column: number, row: number): boolean => {
    const [across, down] = cellAt(lattice, ...positionOf(tile, column, row));
    return Math.hypot(across - offset[0] - column, down - offset[1] - row) < ALIGNMENT_TOLERANCE;
  };
  return fits(0, 0) && fits(tile.columns, 0) && fits(0, tile.rows) ? offset : [];
}
