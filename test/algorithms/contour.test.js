import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {refineContours} from '../../src/algorithms/contour/refine.ts';
import {contourBands, contours, Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {corpusFile, corpusSurveys, dataFile, hasCorpus, pathOf} from '../support/files.js';
import {crossingPairs, isValid} from '../support/jsts.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {areaOf, chunks, lengthOf, line} from '../support/shapes.js';
import {validate} from '../support/validate.js';

const SQUARE = line('0 0 0, 10 0 0, 10 10 0, 0 10 0');
const build = (points, options) => validate(Tin.fromPoints(points, options));
const pathsOf = (lines) => lines.map(({coordinates}) => chunks(coordinates));
const totalLength = (lines) => pathsOf(lines).reduce((sum, path) => sum + lengthOf(path), 0);
const terraces = (seed) =>
  build(range(400, (i) => [i % 20, Math.floor(i / 20), Math.floor(4 * randomFrom(400 * seed + i)())]));
const hasRepeat = (path) =>
  path.some((position, i) => i && position[0] === path[i - 1][0] && position[1] === path[i - 1][1]);

/** The length of a level, triangle by triangle. */
function bruteLength({points, triangles}, level) {
  let length = 0;
  for (let at = 0; at < triangles.length; at += 3) {
    const cuts = [];
    for (let k = 0; k < 3; k++) {
      const [a, b] = [3 * triangles[at + k], 3 * triangles[at + ((k + 1) % 3)]];
      const part = (level - points[a + 2]) / (points[b + 2] - points[a + 2]);
      if (points[a + 2] < level !== points[b + 2] < level)
        cuts.push([0, 1].map((axis) => points[a + axis] + part * (points[b + axis] - points[a + axis])));
    }
    length += lengthOf(cuts);
  }
  return length;
}

describe('contours', () => {
  const matplotlib = JSON.parse(readFileSync(pathOf('test/fixtures/matplotlib-contours.json')));
  test.for(Object.keys(matplotlib))("%s has matplotlib's lines and lengths", (name, {skip}) => {
    skip(name.includes('/') && !hasCorpus);
    const tin = validate(readSurfaces(name.includes('/') ? corpusFile(name) : dataFile(name))[0].tin);
    for (const {level, lines, length} of matplotlib[name]) {
      const found = contours(tin, {levels: [level]});
      expect(found.length, `lines at level ${level}`).toBe(lines);
      expect(Math.abs(totalLength(found) - length)).toBeLessThanOrEqual(1e-6 * length + 5e-5);
    }
  });

  test.runIf(hasCorpus).each(corpusSurveys.map(([name]) => name))('%s agrees with brute force', (name) => {
    for (const {tin} of readSurfaces(corpusFile(name))) {
      validate(tin, {overlaps: true});
      const [low, high] = tin.elevationRange;
      for (const level of range(5, (i) => low + ((i + Math.SQRT1_2) * (high - low)) / 5)) {
        const expected = bruteLength(tin, level);
        expect(Math.abs(totalLength(contours(tin, {levels: [level]})) - expected)).toBeLessThanOrEqual(1e-6 * expected);
      }
    }
  });

  test('a vertex on a level gives one line, with higher ground on its left', () => {
    expect(pathsOf(contours(build(line('0 0 0, 10 0 2, 5 8 1')), {levels: [1]}))).toEqual([line('5 8, 5 0')]);
  });

  test('a plateau on a level gives one ring of three corners', () => {
    const found = contours(build([...SQUARE, ...line('3 3 1, 7 3 1, 5 7 1')]), {levels: [1]});
    expect(found).toHaveLength(1);
    const [ring] = pathsOf(found);
    expect({closed: found[0].closed, vertices: ring.length, area: areaOf(ring)}).toEqual({
      closed: true,
      vertices: 4,
      area: 8,
    });
  });

  test('decimal intervals give decimal levels', () => {
    const levels = contours(build(line('0 0 0.05, 10 0 0.75, 5 8 0.4')), {interval: 0.1}).map(({level}) => level);
    expect(levels).toEqual([0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7]);
  });

  test.each([0, -1, NaN, Infinity, 1e-9])('an interval of %d is refused', (interval) => {
    expect(() => contours(build([...SQUARE, [5, 5, 9]]), {interval})).toThrow(/interval/);
  });

  test('neighbouring levels stay apart when smoothed', () => {
    const lines = ['0 0, 5 10, 10 0', '4 7, 5 9, 6 7', '1 3.5, 2 5, 2.6 6.5'].map((text) => ({
      closed: false,
      coordinates: line(text).flat(),
    }));
    const smoothed = refineContours(lines, [], {tolerance: 0, smoothing: () => 12}).map((flat) => chunks(flat));
    expect(crossingPairs(smoothed).size).toBe(0);
    expect(smoothed.every((path) => path.length > 10)).toBe(true);
  });

  test.each(range(8))(
    'on rough or terraced ground %i, lines never repeat a vertex or cross, and bands tile the surface',
    (seed) => {
      const tin =
        seed % 2
          ? terraces(seed)
          : build(terrain(600, {noise: 50, seed}), {holes: [line('300 300, 600 320, 500 600')]});
      for (const smooth of [false, true]) {
        const options = {interval: seed % 2 ? 1 : 10, smooth};
        const paths = pathsOf(contours(tin, options));
        expect(paths.filter(hasRepeat), 'lines that repeat a vertex').toEqual([]);
        expect(crossingPairs(paths).size, 'crossings').toBe(0);
        const polygons = contourBands(tin, options).map((band) =>
          band.polygons.map((rings) => rings.map((flat) => chunks(flat))),
        );
        expect(polygons.every((coordinates) => isValid({type: 'MultiPolygon', coordinates}))).toBe(true);
        expect(polygons.flat(2).reduce((sum, path) => sum + areaOf(path), 0) / tin.planArea).toBeCloseTo(1, 9);
      }
    },
  );

  test('a sliver of a band stays a sliver when smoothed', () => {
    const tin = build(line('0 0 .3, 8 0 .2, 8 8 .2, 0 8 .1, 0 1 .3, 8 2 0').map(([x, y, z]) => [x, y, Math.fround(z)]));
    expect(areaOf(chunks(contourBands(tin, {interval: 0.1, smooth: true}).at(-1).polygons[0][0]))).toBeLessThan(0.3);
  });

  test('heights within rounding of a level leave bands valid and whole', () => {
    for (let seed = 0; seed < 900; seed++) {
      const random = randomFrom(seed);
      const height = () => (seed % 2 ? Math.fround : Number)(0.1 * Math.floor(4 * random()));
      const positions = [
        ...line('0 0, 8 0, 8 8, 0 8'),
        ...range(1 + (seed % 5), () => range(2, () => Math.floor(9 * random()))),
      ];
      const tin = build(
        positions.map(([x, y]) => [x, y, height()]),
        {breaklines: seed % 3 ? [] : [range(2, () => range(2, () => Math.floor(9 * random())))]},
      );
      for (const smooth of [false, true]) {
        const polygons = contourBands(tin, {interval: 0.1, smooth}).flatMap((band) =>
          band.polygons.map((rings) => rings.map((flat) => chunks(flat))),
        );
        const area = polygons.flat().reduce((sum, path) => sum + areaOf(path), 0);
        const valid = polygons.every((coordinates) => isValid({type: 'Polygon', coordinates}));
        const repeats = pathsOf(contours(tin, {interval: 0.1, smooth})).some(hasRepeat);
        expect({area, valid, repeats}, `seed ${seed}, smooth ${smooth}`).toEqual({
          area: expect.closeTo(64, 6),
          valid: true,
          repeats: false,
        });
      }
    }
  });

  test.runIf(hasCorpus)('Mount St Helens, whose levels land on vertices, smooths without a crossing', () => {
    const tin = validate(readSurfaces(corpusFile('points/st_helens.xyz'))[0].tin);
    const paths = pathsOf(contours(tin, {interval: 100, smooth: true}));
    expect(paths.filter(hasRepeat), 'lines that repeat a vertex').toEqual([]);
    expect(crossingPairs(paths).size, 'crossings').toBe(0);
  });
});
