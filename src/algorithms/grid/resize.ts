// Changing the size of a grid's cells. These grids lie square, with their first row in the north.

import type {Box} from '../geometry/plane.js';
import {cellAt, positionOf, type Grid} from './grid.js';
import {resampleSmoothly, type Samples} from './interpolate.js';
import {Squares} from './Squares.js';

/** The part of a grid whose centres are in a box, with `factor` times as many each way. The old centres are among them. */
export function subdivide(grid: Grid, [left, bottom, right, top]: Box, factor: number): Grid {
  const [firstColumn, firstRow] = cellAt(grid, left, top);
  const [lastColumn, lastRow] = cellAt(grid, right, bottom);
  const steps = (first: number, last: number, count: number): number[] => {
    const start = Math.ceil(factor * Math.max(0, first));
    const length = Math.floor(factor * Math.min(count - 1, last)) - start + 1;
    return Array.from({length}, (_, i) => (start + i) / factor);
  };
  const samples = {columns: steps(firstColumn, lastColumn, grid.columns), rows: steps(firstRow, lastRow, grid.rows)};
  return {
    columns: samples.columns.length,
    rows: samples.rows.length,
    heights: factor === 1 ? copyCells(grid, samples) : clearBesideVoids(grid, samples, resampleSmoothly(grid, samples)),
    origin: positionOf(grid, samples.columns[0] ?? 0, samples.rows[0] ?? 0),
    columnStep: grid.columnStep.map((step) => step / factor),
    rowStep: grid.rowStep.map((step) => step / factor),
  };
}

/** Ends resampled ground where its contours end, by clearing each square of four centres that has a void at a corner. */
function clearBesideVoids(grid: Grid, {columns, rows}: Samples, resampled: Float32Array): Float32Array {
  const {isWhole} = new Squares(grid);
  const lefts = columns.map((column) => Math.min(Math.floor(column), grid.columns - 2));
  rows.forEach((row, j) => {
    const first = Math.min(Math.floor(row), grid.rows - 2) * grid.columns;
    for (let i = 0; i < lefts.length; i++) if (!isWhole[first + lefts[i]]) resampled[j * lefts.length + i] = NaN;
  });
  return resampled;
}

function copyCells(grid: Grid, {columns, rows}: Samples): Float32Array {
  const heights = new Float32Array(columns.length * rows.length);
  if (!columns.length) return heights;
  rows.forEach((row, j) => {
    const first = row * grid.columns + columns[0];
    heights.set(grid.heights.subarray(first, first + columns.length), j * columns.length);
  });
  return heights;
}

/** A grid of the means of each two cells by two. A mean of only some would be out of place, so it is void instead. */
export function halve(grid: Grid): Grid {
  const columns = grid.columns >> 1;
  const rows = grid.rows >> 1;
  const fine = grid.heights;
  const heights = new Float32Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const at = 2 * (row * grid.columns + column);
      const below = at + grid.columns;
      heights[row * columns + column] = (fine[at] + fine[at + 1] + fine[below] + fine[below + 1]) / 4;
    }
  }
  const [columnStep, rowStep] = [grid.columnStep, grid.rowStep].map((steps) => steps.map((step) => 2 * step));
  return {columns, rows, heights, origin: positionOf(grid, 0.5, 0.5), columnStep, rowStep};
}

/** The part of a grid in a box, with cells whose size is multiplied by a power of two. */
export function rescale(grid: Grid, box: Box, scale: number): Grid {
  return scale > 1 ? rescale(halve(grid), box, scale / 2) : subdivide(grid, box, 1 / scale);
}
