// A grid is thinned with its columns and rows as x and y. They are whole numbers, so a straight border is exactly straight.

import {cellArea, positionOf, type Grid} from '../grid/grid.js';
import {gridOutline, type GridOutline} from '../grid/gridOutline.js';
import {partsOf, type Progress} from '../progress.js';
import {constrain} from '../tin/constrain.js';
import {delaunay} from '../tin/delaunay.js';
import {Mesh, OUTLINE} from '../tin/Mesh.js';
import type {Triangulation} from '../tin/trim.js';
import {fitStream, measureFit, sampleSizeFor, SEED_SHARE, type Fit} from './fitStream.js';
import {withinOutlines} from './fitting.js';
import {PointSample} from './PointSample.js';
import type {PointStream} from './PointStream.js';

const ROWS_PER_REPORT = 64;

/** The cells of a grid that matter most to its heights, as a mesh with the same border and holes. */
export async function thinGrid(
  grid: Grid,
  budget: number,
  progress: Progress,
): Promise<{mesh: Triangulation; fit: Fit} | undefined> {
  const [sampling, fitting, measuring] = partsOf(progress, [1, 12, 3]);
  const outline = gridOutline(grid);
  const stream = streamOfCells(grid, outline.isCorner);
  const sample = new PointSample(sampleSizeFor(budget), grid.heights.length);
  await stream((batch) => sample.add(batch), sampling);
  if (!sample.total) return undefined;

  const mesh = seedMesh(grid, outline, Math.ceil(Math.sqrt(sample.total / (SEED_SHARE * budget))));
  await fitStream(mesh, stream, sample, budget, fitting);
  const fit = await measureFit(mesh, stream, measuring);
  const {points, triangles, halfedges} = withinOutlines(mesh);
  for (let at = 0; at < points.length; at += 3) {
    points.set(positionOf(grid, points[at], rowSign(grid) * points[at + 1]), at);
  }
  return {mesh: {points, triangles, halfedges: halfedges as Int32Array}, fit};
}

/** What a row's number is multiplied by to give y, so that triangles turn the same way as on the ground. */
function rowSign(grid: Grid): number {
  return Math.sign(cellArea(grid));
}

function streamOfCells(grid: Grid, isCorner: Uint8Array): PointStream {
  const {columns, rows, heights} = grid;
  const sign = rowSign(grid);
  const batch = new Float64Array(3 * columns);
  return async (visit, progress) => {
    for (let row = 0; row < rows; row++) {
      let length = 0;
      for (let column = 0; column < columns; column++) {
        if (!isCorner[row * columns + column]) continue;
        batch[length++] = column;
        batch[length++] = sign * row;
        batch[length++] = heights[row * columns + column];
      }
      visit(batch.subarray(0, length));
      if (row % ROWS_PER_REPORT === 0) await progress(row / rows);
    }
  };
}

/** The mesh of the outline's bends and of every so many cells, with the outline fixed in it. */
function seedMesh(grid: Grid, {isCorner, nextCells}: GridOutline, spacing: number): Mesh {
  const {columns, rows, heights} = grid;
  const numbers = new Map<number, number>();
  const keep = (cell: number): void => {
    if (!numbers.has(cell)) numbers.set(cell, numbers.size);
  };
  for (let row = 0; row < rows; row += spacing) {
    for (let cell = row * columns; cell < (row + 1) * columns; cell += spacing) if (isCorner[cell]) keep(cell);
  }
  for (const [from, onward] of nextCells) {
    for (const cell of onward) {
      const [after, ...others] = nextCells.get(cell) as number[];
      const step = cell - from;
      // A long straight edge would turn its triangle over when the grid is reprojected.
      const along = Math.abs(step) === columns ? Math.floor(cell / columns) : cell % columns;
      // With two columns, a step across and a diagonal one cannot be told apart.
      if (others.length || after - cell !== step || columns === 2 || along % spacing === 0) keep(cell);
    }
  }

  const points = new Float64Array(3 * numbers.size);
  for (const [cell, point] of numbers) {
    points.set([cell % columns, rowSign(grid) * Math.floor(cell / columns), heights[cell]], 3 * point);
  }
  const {triangles, halfedges} = delaunay(points);
  const mesh = new Mesh(points, triangles, halfedges);
  for (const [from, point] of numbers) {
    for (const first of nextCells.get(from) ?? []) {
      let end = first;
      while (!numbers.has(end)) end += first - from;
      constrain(mesh, point, numbers.get(end) as number, {flag: OUTLINE, draped: false, tolerance: 0});
    }
  }
  return mesh;
}
