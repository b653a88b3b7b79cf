// Smooth ground through the cells of a grid. It has no steps, and is never above or below all the cells around it, so a
// cliff raises no ring on the lake below and a coast does not dip under the sea.

import type {Grid} from './grid.js';

/** Where the cells of a new grid lie, as columns and rows of an old one. These are whole numbers at its cells' centres. */
export interface Samples {
  columns: number[];
  rows: number[];
}

/** One row of a grid, read at some columns. */
interface Profile {
  heights: Float64Array;
  /** It falls from 1 at the centre of a cell to 0 at the centre of a void beside it. */
  cover: Float64Array;
}

/** The cover at the edge of a cell. */
const EDGE = 0.5;
// prettier-ignore
const SIDES = [[-1, 0], [1, 0], [0, -1], [0, 1]];
// prettier-ignore
const CORNERS = [[-1, -1], [1, -1], [-1, 1], [1, 1]];

/** The height at a column and row. It is NaN in a void. */
export function smoothHeightAt(grid: Grid, column: number, row: number): number {
  const top = Math.floor(row);
  const profiles = [-1, 0, 1, 2].map((down) => profileOf(grid, top + down, [column]));
  return between(profiles, row - top, new Float64Array(1))[0];
}

/** The same at every pair of some columns and some rising rows, row by row. */
export function resampleSmoothly(grid: Grid, {columns, rows}: Samples): Float32Array {
  const result = new Float32Array(columns.length * rows.length);
  const line = new Float64Array(columns.length);
  // Each old row is read once, and kept while it is among the four in use.
  let top = NaN;
  let profiles: Profile[] = [];
  rows.forEach((row, j) => {
    const next = Math.floor(row);
    if (next !== top)
      profiles = [0, 1, 2, 3].map((k) => profiles[k + next - top] ?? profileOf(grid, next - 1 + k, columns));
    top = next;
    result.set(between(profiles, row - top, line), j * columns.length);
  });
  return result;
}

function profileOf(grid: Grid, row: number, columns: number[]): Profile {
  const heights = new Float64Array(columns.length);
  const cover = new Float64Array(columns.length);
  for (let i = 0; i < columns.length; i++) {
    const left = Math.floor(columns[i]);
    const fraction = columns[i] - left;
    let b = heightOf(grid, left, row);
    let c = heightOf(grid, left + 1, row);
    cover[i] = 1 - (Number.isNaN(b) ? 1 - fraction : 0) - (Number.isNaN(c) ? fraction : 0);
    if (Number.isNaN(b)) b = standIn(grid, left, row);
    if (Number.isNaN(c)) c = standIn(grid, left + 1, row);
    const before = b - heightOf(grid, left - 1, row);
    const after = heightOf(grid, left + 2, row) - c;
    heights[i] = cubic(b, c, Number.isNaN(before) ? c - b : before, Number.isNaN(after) ? c - b : after, fraction);
  }
  return {heights, cover};
}

/** Writes the heights at a fraction of the way from the second of four rows to the third. */
function between([a, b, c, d]: Profile[], fraction: number, target: Float64Array): Float64Array {
  const {cover} = fraction < 0.5 ? b : c;
  for (let i = 0; i < target.length; i++) {
    const rise = c.heights[i] - b.heights[i];
    // An outer row loses its say as it nears a void. Were it dropped at once, the ground would have a step there.
    const before = a.cover[i] ? rise + a.cover[i] * (b.heights[i] - a.heights[i] - rise) : rise;
    const after = d.cover[i] ? rise + d.cover[i] * (d.heights[i] - c.heights[i] - rise) : rise;
    target[i] = cover[i] >= EDGE ? cubic(b.heights[i], c.heights[i], before, after, fraction) : NaN;
  }
  return target;
}

function heightOf({columns, rows, heights}: Grid, column: number, row: number): number {
  return column >= 0 && column < columns && row >= 0 && row < rows ? heights[row * columns + column] : NaN;
}

/** A height for a void, which carries the cells beside it out to their edges. */
function standIn(grid: Grid, column: number, row: number): number {
  for (const offsets of [SIDES, CORNERS]) {
    let sum = 0;
    let count = 0;
    for (const offset of offsets) {
      const z = heightOf(grid, column + offset[0], row + offset[1]);
      if (Number.isNaN(z)) continue;
      sum += z;
      count++;
    }
    if (count) return sum / count;
  }
  return NaN;
}

/** A curve that stays between two heights, given the rises before and after them. */
function cubic(from: number, to: number, before: number, after: number, fraction: number): number {
  const rise = to - from;
  const start = tangentOf(before, rise);
  const end = tangentOf(after, rise);
  return from + fraction * (start + fraction * (3 * rise - 2 * start - end + fraction * (start + end - 2 * rise)));
}

/** The mean of two rises, within Fritsch and Carlson's limit for a curve that does not turn back. */
function tangentOf(outer: number, rise: number): number {
  if (outer * rise <= 0) return 0;
  const size = Math.min(Math.abs(outer + rise) / 2, 3 * Math.abs(outer), 3 * Math.abs(rise));
  return rise > 0 ? size : -size;
}
