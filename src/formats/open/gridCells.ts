// A grid's cells as points.

import {boxOf} from '../../algorithms/geometry/plane.js';
import {borderOf, countHeights, positionOf, type Grid} from '../../algorithms/grid/grid.js';
import {formatError} from '../FormatError.js';
import type {Cloud, Survey} from '../survey.js';

const SAMPLE_SIZE = 1000;

/** Gives a survey a sample of its grid's cells as its points, by which its CRS and units can be checked. */
export function sampleGrid(survey: Survey, grid: Grid): void {
  const {columns, heights} = grid;
  const step = Math.ceil(heights.length / SAMPLE_SIZE);
  for (let cell = 0; cell < heights.length; cell++) {
    if (Number.isNaN(heights[cell])) continue;
    survey.addPoint(...positionOf(grid, cell % columns, Math.floor(cell / columns)), heights[cell], 0);
    cell += step - 1;
  }
  if (!survey.pointCount) survey.refuse(formatError('no-ground', 'Every cell of the grid is void'));
}

export function cloudOfGrid(grid: Grid): Cloud {
  const {columns, rows, heights} = grid;
  const batch = new Float64Array(3 * columns);
  return {
    count: countHeights(grid),
    box: boxOf(borderOf(grid).flat()),
    async read(visit, progress) {
      for (let row = 0; row < rows; row++) {
        let length = 0;
        for (let column = 0; column < columns; column++) {
          if (Number.isNaN(heights[row * columns + column])) continue;
          [batch[length], batch[length + 1]] = positionOf(grid, column, row);
          batch[length + 2] = heights[row * columns + column];
          length += 3;
        }
        visit(batch.subarray(0, length));
        await progress(row / rows);
      }
    },
  };
}
