import {describe, expect, test} from 'vitest';
import {gridBorderPieces, gridIsolines} from '../../src/algorithms/contour/gridIsolines.ts';
import {areaOf, toPositions} from '../../src/algorithms/geometry/plane.ts';
import {bilinearHeightAt, cellAt} from '../../src/algorithms/grid/grid.ts';
import {resampleSmoothly, smoothHeightAt} from '../../src/algorithms/grid/interpolate.ts';
import {halve, subdivide} from '../../src/algorithms/grid/resize.ts';
import {Squares} from '../../src/algorithms/grid/Squares.ts';
import {randomFrom, range} from '../support/random.js';

/** Unit cells, whose first row is at the top. */
const gridOf = (columns, rows, height) => ({
  columns,
  rows,
  heights: Float32Array.from(range(columns * rows, (cell) => height(cell % columns, Math.floor(cell / columns)))),
  origin: [0, rows - 1],
  columnStep: [1, 0],
  rowStep: [0, -1],
});

describe('contours of a grid', () => {
  test.each(range(20))('cross each side that they must, once, on rough ground with voids: seed %i', (seed) => {
    const random = randomFrom(seed + 1);
    const grid = gridOf(14, 11, () => (random() < 0.06 ? NaN : 10 * random()));
    const levels = [1.5, 4, 6.5, 9];
    const squares = new Squares(grid);
    const lines = gridIsolines(squares, levels);

    // By brute force: a whole square has one segment for each two of its sides that a level crosses.
    const at = (column, row) => grid.heights[row * grid.columns + column];
    const expected = levels.map((level) =>
      range(13 * 10, (square) => {
        const [column, row] = [square % 13, Math.floor(square / 13)];
        const corners = [at(column, row), at(column + 1, row), at(column + 1, row + 1), at(column, row + 1)];
        return corners.some(Number.isNaN)
          ? 0
          : corners.filter((z, k) => z < level !== corners[(k + 1) % 4] < level).length / 2;
      }).reduce((sum, count) => sum + count),
    );
    const segments = levels.map((_, rank) =>
      lines.filter((line) => line.rank === rank).reduce((sum, {coordinates}) => sum + coordinates.length / 2 - 1, 0),
    );
    expect(segments).toEqual(expected);

    const ends = lines.filter(({closed}) => !closed).flatMap(({coordinates: xy}) => [xy.slice(0, 2), xy.slice(-2)]);
    const cuts = new Set(gridBorderPieces(squares, levels).map(({coordinates}) => String(coordinates.slice(0, 2))));
    expect(
      ends.map(String).filter((end) => !cuts.has(end)),
      'ends that are not on the border',
    ).toEqual([]);
  });

  test('lie at their level, with the high ground on their left', () => {
    const grid = gridOf(41, 41, (x, y) => 30 - Math.hypot(x - 20.3, y - 19.8));
    const lines = gridIsolines(new Squares(grid), [15, 20, 25]);
    expect(lines.map(({closed}) => closed)).toEqual([true, true, true]);
    lines.forEach(({coordinates}, i) => {
      expect(areaOf(coordinates) / (Math.PI * (15 - 5 * i) ** 2)).toBeCloseTo(1, 1);
      for (const [x, y] of toPositions(coordinates)) {
        expect(bilinearHeightAt(grid, ...cellAt(grid, x, y))).toBeCloseTo(15 + 5 * i, 9);
      }
    });
  });
});

describe('resizing a grid', () => {
  test('keeps a plane where it is', () => {
    const grid = gridOf(8, 8, (x, y) => x + 2 * y);
    for (const {heights, columns, origin, columnStep, rowStep} of [halve(grid), subdivide(grid, [1, 1, 6, 6], 4)]) {
      heights.forEach((z, cell) => {
        const x = origin[0] + (cell % columns) * columnStep[0];
        const y = origin[1] + Math.floor(cell / columns) * rowStep[1];
        expect(z).toBeCloseTo(x + 2 * (7 - y), 5);
      });
    }
  });

  test('ends at the centres of the cells beside a void, as contours do', () => {
    const {heights} = subdivide(
      gridOf(3, 3, (x, y) => (x === 2 && y === 2 ? NaN : 5)),
      [0, 0, 2, 2],
      4,
    );
    expect(heights.filter(Number.isNaN)).toHaveLength(5 * 5);
  });

  test('raises no ring on the lake below a cliff', () => {
    const {heights} = subdivide(
      gridOf(8, 8, (x, y) => (x + y > 7 ? 100 : 0)),
      [0, 0, 7, 7],
      8,
    );
    expect([Math.min(...heights), Math.max(...heights)]).toEqual([0, 100]);
  });

  test.each(range(10))('beside voids, has no step and no height beyond those of the cells: seed %i', (seed) => {
    const random = randomFrom(seed);
    const grid = gridOf(12, 12, () => (random() < 0.1 * seed ? NaN : 200 * Math.round(random())));
    const steps = range(600, (i) => (i + 0.5) / 50 - 0.5);
    const heights = resampleSmoothly(grid, {columns: steps, rows: steps});
    const faults = heights.filter((z, i) => {
      const cell = grid.heights[12 * Math.round(steps[Math.floor(i / 600)]) + Math.round(steps[i % 600])];
      const step = Math.max(i % 600 ? Math.abs(z - heights[i - 1]) || 0 : 0, Math.abs(z - heights[i - 600]) || 0);
      return Number.isNaN(z) !== Number.isNaN(cell) || z < 0 || z > 200 || step > 15;
    });
    expect(faults.length).toBe(0);
  });

  test('gives a row at a time what it gives for each place', () => {
    const random = randomFrom(3);
    const grid = gridOf(9, 9, () => (random() < 0.1 ? NaN : random()));
    const steps = range(30, (i) => 0.31 * i - 0.4);
    const oneByOne = steps.flatMap((row) => steps.map((column) => smoothHeightAt(grid, column, row)));
    expect(resampleSmoothly(grid, {columns: steps, rows: steps})).toEqual(Float32Array.from(oneByOne));
  });
});
