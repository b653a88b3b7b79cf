import proj4 from 'proj4';
import {expect, test} from 'vitest';
import {sliceLine} from '../../src/algorithms/contour/MeasuredLine.ts';
import {clipLine} from '../../src/algorithms/geometry/clip.ts';
import {mappingsOf} from '../../src/algorithms/geometry/localPlane.ts';
import {mapAll} from '../../src/algorithms/geometry/mapping.ts';
import {similarity} from '../../src/algorithms/geometry/similarity.ts';
import {randomFrom, range} from '../support/random.js';
import {chunks, lengthOf} from '../support/shapes.js';

test('a clipped line is as long as the part of it that fine sampling finds in the box', () => {
  const random = randomFrom(1);
  const isInside = (x, y) => x >= 2 && x <= 8 && y >= 3 && y <= 6;
  for (let round = 0; round < 30; round++) {
    const line = range(12, () => 10 * random());
    let sampled = 0;
    chunks(line).forEach(([x, y], i, all) => {
      const [nextX, nextY] = all[i + 1] ?? [x, y];
      const hits = range(2000, (step) => (step + 0.5) / 2000).filter((t) =>
        isInside(x + t * (nextX - x), y + t * (nextY - y)),
      );
      sampled += (hits.length / 2000) * Math.hypot(nextX - x, nextY - y);
    });
    const clipped = clipLine(line, [2, 3, 8, 6]).reduce((sum, piece) => sum + lengthOf(chunks(piece)), 0);
    expect(clipped).toBeCloseTo(sampled, 1);
  }
});

test.each([10, 0.1, 0.001])('interpolating a projection stays within a tolerance of %d m', (tolerance) => {
  const random = randomFrom(2);
  const {forward} = proj4('+proj=utm +zone=33 +ellps=GRS80', 'EPSG:3857');
  const points = range(5000, () => [400_000 + 3000 * random(), 7_000_000 + 3000 * random()]);
  const xy = Float64Array.from(points.flat());
  mapAll(xy, (x, y) => forward([x, y]), tolerance);
  const {inverse} = proj4('+proj=utm +zone=33 +ellps=GRS80', 'EPSG:3857');
  const errors = chunks(xy).map((mapped, i) => lengthOf([inverse(mapped), points[i]]));
  expect(Math.max(...errors)).toBeLessThan(tolerance);
});

test("a local plane has a transverse Mercator's distances, and leads back", () => {
  const {toPlane, fromPlane} = mappingsOf({from: 'degrees', centre: [10, 60]});
  const {forward} = proj4('EPSG:4326', '+proj=tmerc +lon_0=10 +lat_0=60 +ellps=WGS84');
  for (const position of [
    [10.02, 60],
    [10, 60.01],
    [9.98, 59.99],
  ]) {
    expect(lengthOf([toPlane(...position), forward(position)]), `metres off at ${position}`).toBeLessThan(0.01);
    expect(fromPlane(...toPlane(...position))).toEqual(position.map((value) => expect.closeTo(value, 9)));
  }
});

test('a similarity turns clockwise about its origin, and leads back', () => {
  const [there, back] = similarity([5, 5], 2, Math.PI / 2);
  expect(there(5, 6)).toEqual([expect.closeTo(2), expect.closeTo(0)]);
  expect(back(2, 0)).toEqual([expect.closeTo(5), expect.closeTo(6)]);
});

test('the slice of a line between two fractional indices has their points as its ends', () => {
  const line = [0, 0, 10, 0, 10, 10, 20, 10];
  expect(sliceLine(line, 0.5, 2.25)).toEqual([5, 0, 10, 0, 10, 10, 12.5, 10]);
  expect(sliceLine(line, 1.2, 1.7)).toEqual([10, expect.closeTo(2), 10, expect.closeTo(7)]);
});
