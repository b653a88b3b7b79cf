import {describe, expect, test} from 'vitest';
import {findJump} from '../../src/algorithms/geometry/mapping.ts';
import {positionOf} from '../../src/algorithms/grid/grid.ts';
import {absurdHeightIn, decodeHeights} from '../../src/algorithms/terrain/encodings.ts';
import {groundAt, joinTiles} from '../../src/algorithms/terrain/joinTiles.ts';
import {extrapolate, latticeOf, readLattice} from '../../src/algorithms/terrain/Lattice.ts';
import {keyOf, visitTiles} from '../../src/algorithms/terrain/tiles.ts';
import {range} from '../support/random.js';

/** Tiles of 8 cells over a square of side 1024 that wraps. */
const pyramid = range(21, (z) => ({
  z,
  origin: [0, 1024],
  cellSize: [128 / 2 ** z, 128 / 2 ** z],
  tileSize: [8, 8],
  cells: {left: 0, top: 0, right: 8 * 2 ** z, bottom: 8 * 2 ** z},
  wraps: true,
}));

function tilesOf(height, keys) {
  const tileOf = (key) => {
    const [z, x, y] = key.split('/').map(Number);
    const size = 128 / 2 ** z;
    return Float32Array.from(
      range(64, (cell) => height((8 * x + (cell % 8) + 0.5) * size, 1024 - (8 * y + (cell >> 3) + 0.5) * size)),
    );
  };
  return new Map(keys.map((key) => [key, tileOf(key)]));
}

const plane = (x, y) => x / 10 + y / 4;
const heightsOf = (grid, height) =>
  range(grid.heights.length, (cell) =>
    height(...positionOf(grid, cell % grid.columns, Math.floor(cell / grid.columns))),
  );

describe('joining tiles', () => {
  test('fills a tile that is lacking from the nearest ancestor, with no step', () => {
    const heights = tilesOf(plane, ['0/0/0', '2/1/1', '2/2/2']);
    const grid = joinTiles({pyramid, level: 2, heights}, {left: 10, top: 10, right: 22, bottom: 22});
    expect([...grid.heights]).toEqual(heightsOf(grid, plane).map((z) => expect.closeTo(z, 4)));
  });

  test('leaves a hole where no ancestor is in hand', () => {
    const heights = tilesOf(plane, ['1/0/0']);
    const grid = joinTiles({pyramid, level: 1, heights}, {left: 6, top: 0, right: 10, bottom: 1});
    expect([...grid.heights].map(Number.isNaN)).toEqual([false, false, true, true]);
    expect(groundAt({pyramid, level: 1, heights}, 475, 800)).toEqual({
      z: expect.closeTo(plane(475, 800), 4),
      rises: [expect.closeTo(0.1, 4), expect.closeTo(0.25, 4)],
    });
    expect(groundAt({pyramid, level: 1, heights}, 511, 800).z, "the last cell's own").toBeCloseTo(plane(480, 800), 4);
    expect(groundAt({pyramid, level: 1, heights}, 513, 800)).toBeUndefined();
  });

  test('goes on round the world', () => {
    const heights = tilesOf(plane, ['1/0/0', '1/1/0']);
    const grid = joinTiles({pyramid, level: 1, heights}, {left: -20, top: 2, right: 40, bottom: 4});
    expect([...grid.heights]).toEqual(heightsOf(grid, (x, y) => Math.fround(plane((x + 2048) % 1024, y))));
  });

  test('takes each ancestor once where four tiles meet at every level', () => {
    const middle = 4 * 2 ** 20;
    const cells = {left: middle - 3, top: middle - 3, right: middle + 3, bottom: middle + 3};
    const visited = [];
    visitTiles(pyramid, [{level: 20, range: cells}], (tile) => visited.push(keyOf(tile)) > 0);
    // The one tile of the first level is met twice, in two copies of the world.
    expect({visits: visited.length, tiles: new Set(visited).size}).toEqual({visits: 82, tiles: 81});
    const {heights} = joinTiles({pyramid, level: 20, heights: tilesOf(plane, ['0/0/0'])}, cells);
    expect(heights[0]).toBeCloseTo(plane(512, 512), 2);
  });
});

describe('decoding', () => {
  const pixels = (...values) => ({
    values: Uint8ClampedArray.from(values.flat()),
    columns: values.length,
    rows: 1,
    alphaBands: 1,
    gutter: 0,
  });

  test('follows the published formulas, and takes black and what is not opaque for voids', () => {
    const voids = [
      [0, 0, 0, 255],
      [128, 0, 0, 254],
    ];
    expect([...decodeHeights(pixels([137, 219, 68, 255], [128, 0, 0, 255], ...voids), 'terrarium')]).toEqual([
      2523.265625,
      0,
      NaN,
      NaN,
    ]);
    expect([...decodeHeights(pixels([1, 134, 160, 255], [1, 134, 159, 255]), 'mapbox')]).toEqual([
      0,
      Math.fround(-0.1),
    ]);
    expect([...decodeHeights(pixels([1, 2, 3, 255], [9, 9, 9, 255]), (r, g, b) => (r < 9 ? r + g * b : null))]).toEqual(
      [7, NaN],
    );
  });

  test('drops a gutter, and the usual stand-ins for no data', () => {
    const values = Float32Array.from([1, 1, 1, 1, 1, 1, -9999, 5, -3.4e38, 1, 1, 1, 1, 1, 1]);
    expect([...decodeHeights({values, columns: 5, rows: 3, gutter: 1, alphaBands: 0})]).toEqual([NaN, 5, NaN]);
  });

  test('finds each encoding absurd when it is read as the other, and the ends of the earth not', () => {
    const absurd = (pixel, encoding) => absurdHeightIn(decodeHeights(pixels(pixel), encoding), 1);
    expect(absurd([128, 0, 0, 255], 'mapbox')).toBeGreaterThan(800_000);
    expect(absurd([1, 134, 160, 255], 'terrarium')).toBeLessThan(-32_000);
    expect([-10_994, 8849, NaN].map((z) => absurdHeightIn(Float32Array.of(z), 1))).toEqual([
      undefined,
      undefined,
      undefined,
    ]);
  });
});

test('a lattice can be read up to the edge of its mapping', () => {
  const lattice = latticeOf([-10, -10, 10, 10], 10, (x, y) => (Math.hypot(x, y) < 7.5 ? [2 * x, x + y] : [NaN, NaN]));
  const value = new Float64Array(2);
  for (const angle of range(60)) {
    const [x, y] = [7.4 * Math.cos(angle), 7.4 * Math.sin(angle)];
    readLattice(extrapolate(lattice), x, y, value);
    expect([...value]).toEqual([expect.closeTo(2 * x, 9), expect.closeTo(x + y, 9)]);
  }
});

test('the edge of a map is found where a parallel jumps, and a circle has none', () => {
  const fromMeridian = (middle) => (lon) => [((lon - middle + 900) % 360) - 180, 0];
  expect(findJump(fromMeridian(150), -180, 180)).toEqual([expect.closeTo(-30, 5), expect.closeTo(-30, 5)]);
  expect(findJump(fromMeridian(0), -180, 180)).toEqual([expect.closeTo(-180, 5), expect.closeTo(-180, 5)]);
  expect(findJump((angle) => [Math.cos(angle), 3 * Math.sin(angle)], -Math.PI, Math.PI)).toBeUndefined();
});
