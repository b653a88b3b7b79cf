// Changing the size of a grid's cells. These grids lie square, with their first row in the north.

import type {Box} from '../geometry/plane.js';
import {cellAt, positionOf, type Grid} from './grid.js';

/** Where the cells of a new grid lie, as columns and rows of an old one. These are whole numbers at its cells' centres. */
export interface Samples {
  columns: number[];
  rows: number[];
}

/**
 * A cubic from `b` to `c`, whose neighbours are `a` and `d`. It stays between the two, so that a cliff raises no ring on
 * the lake below it. Where one of them is void, the other's cell is filled to its edge.
 */
export function interpolate(a: number, b: number, c: number, d: number, fraction: number): number {
  const rise = c - b;
  if (Number.isNaN(rise)) return fraction < 0.5 ? b + fraction * (b - a || 0) : c - (1 - fraction) * (d - c || 0);
  const start = tangentOf(b - a, rise);
  const end = tangentOf(d - c, rise);
  return b + fraction * (start + fraction * (3 * rise - 2 * start - end + fraction * (start + end - 2 * rise)));
}

/** The mean of two rises, within Fritsch and Carlson's limit for a curve that does not turn back. */
function tangentOf(outer: number, rise: number): number {
  if (Number.isNaN(outer)) return rise;
  if (outer * rise <= 0) return 0;
  const size = Math.min(Math.abs(outer + rise) / 2, 3 * Math.abs(outer), 3 * Math.abs(rise));
  return rise > 0 ? size : -size;
}

/** The smooth surface through a grid's heights, at a column and row. It is NaN in a void. */
export function smoothHeightAt({columns, rows, heights}: Grid, column: number, row: number): number {
  const left = Math.floor(column);
  const top = Math.floor(row);
  const at = (x: number, y: number): number =>
    x >= 0 && x < columns && y >= 0 && y < rows ? heights[y * columns + x] : NaN;
  const along = (y: number): number =>
    interpolate(at(left - 1, y), at(left, y), at(left + 1, y), at(left + 2, y), column - left);
  return interpolate(along(top - 1), along(top), along(top + 1), along(top + 2), row - top);
}

/** The same at every pair of some columns and some rising rows, row by row. */
export function resampleSmoothly({columns, rows, heights}: Grid, samples: Samples): Float32Array {
  const width = samples.columns.length;
  const result = new Float32Array(width * samples.rows.length);
  const stretch = (row: number): Float64Array => {
    const at = (x: number): number =>
      x >= 0 && x < columns && row >= 0 && row < rows ? heights[row * columns + x] : NaN;
    const line = new Float64Array(width);
    for (let i = 0; i < width; i++) {
      const left = Math.floor(samples.columns[i]);
      line[i] = interpolate(at(left - 1), at(left), at(left + 1), at(left + 2), samples.columns[i] - left);
    }
    return line;
  };
  // Each old row is stretched once, and kept while it is among the four in use.
  let top = NaN;
  let lines: Float64Array[] = [];
  samples.rows.forEach((row, j) => {
    const next = Math.floor(row);
    if (next !== top) lines = [0, 1, 2, 3].map((k) => lines[k + next - top] ?? stretch(next - 1 + k));
    top = next;
    const [a, b, c, d] = lines;
    for (let i = 0; i < width; i++) result[j * width + i] = interpolate(a[i], b[i], c[i], d[i], row - top);
  });
  return result;
}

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
    heights: factor === 1 ? copyCells(grid, samples) : resampleSmoothly(grid, samples),
    origin: positionOf(grid, samples.columns[0] ?? 0, samples.rows[0] ?? 0),
    columnStep: grid.columnStep.map((step) => step / factor),
    rowStep: grid.rowStep.map((step) => step / factor),
  };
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
