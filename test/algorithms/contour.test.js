import {readFileSync} from 'node:fs';
import {describe, expect, test} from 'vitest';
import {drawContourSheet} from '../../src/algorithms/contour/contourSheet.ts';
import {pointAtIndex} from '../../src/algorithms/contour/MeasuredLine.ts';
import {refineContours} from '../../src/algorithms/contour/refine.ts';
import {rankSpots} from '../../src/algorithms/contour/spots.ts';
import {contourBands, contours, Tin} from '../../src/algorithms/index.ts';
import {readSurfaces} from '../../src/formats/index.ts';
import {corpusFile, corpusSurveys, dataFile, hasCorpus, pathOf} from '../support/files.js';
import {crossingPairs, isValid} from '../support/jsts.js';
import {randomFrom, range, terrain} from '../support/random.js';
import {areaOf, chunks, lengthOf, line, worstDistance} from '../support/shapes.js';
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
    const smoothed = refineContours(lines, [], 0, () => 12).map((flat) => chunks(flat));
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

describe('a sheet for the map', () => {
  const tin = build(terrain(5000, {noise: 4}));
  const draw = (surface, pixel, more) =>
    drawContourSheet(surface, rankSpots(surface), {
      pixel,
      within: surface.extent,
      levelsPerHeight: 1,
      smooth: true,
      labels: true,
      bands: false,
      ...more,
    });
  const linesOf = ({xy, lines}) => lines.map(({start, end}) => chunks(xy.subarray(start, end)));

  test('part of a large surface is smoothed only where its triangles are several pixels across', () => {
    const large = build(terrain(1e5));
    const sizeOf = (pixel, smooth) =>
      draw(large, pixel, {smooth, interval: 5, within: [300, 0, 600, 300], labels: false}).xy.length;
    expect(sizeOf(1, true), 'zoomed out').toBe(sizeOf(1, false));
    expect(sizeOf(0.2, true), 'zoomed in').toBeGreaterThan(sizeOf(0.2, false));
  });

  test('the interval is round and follows the scale, and generalised lines do not cross', () => {
    const sheets = [0.25, 1, 4].map((pixel) => draw(tin, pixel));
    expect(sheets.map(({interval}) => String(interval)).join(' ')).toMatch(/^((0\.)?[125]0* ?){3}$/);
    expect(sheets[0].interval).toBeLessThan(sheets[2].interval);
    for (const sheet of sheets) expect(crossingPairs(linesOf(sheet)).size).toBe(0);
  });

  test('zoomed out, lines lose vertices but stay within a pixel', () => {
    const exact = pathsOf(contours(tin, {levels: [200]})).sort((a, b) => b.length - a.length)[0];
    const drawn = linesOf(draw(tin, 8, {levels: [200], smooth: false})).sort((a, b) => lengthOf(b) - lengthOf(a))[0];
    expect(drawn.length).toBeLessThan(exact.length / 2);
    expect(worstDistance(exact, drawn)).toBeLessThan(8);
  });

  test('labels and spot heights keep clear of each other', () => {
    const {xy, lines, spots} = draw(tin, 1);
    const positions = lines.flatMap(({start, end, labels}) =>
      labels.map(([from, to]) => pointAtIndex(xy.subarray(start, end), (from + to) / 2)),
    );
    expect(positions.length, 'labels').toBeGreaterThan(10);
    expect(spots.length, 'spot heights').toBeGreaterThan(2);
    positions.push(...spots.map(({x, y}) => [x, y]));
    for (const a of positions) for (const b of positions) if (a !== b) expect(lengthOf([a, b])).toBeGreaterThan(27);
  });

  test('a pit has ticks that point into it, and a peak has none', () => {
    const [pit, peak] = [-10, 10].map((z) => draw(build([...SQUARE, [5, 5, z]]), 0.05, {levels: [z / 2]}));
    const ticks = chunks(pit.xy.subarray(pit.lines[0].end, pit.lines[0].ticksEnd), 4);
    expect(ticks.length).toBeGreaterThan(8);
    for (const [x, y, tipX, tipY] of ticks)
      expect(Math.hypot(tipX - 5, tipY - 5)).toBeLessThan(Math.hypot(x - 5, y - 5));
    expect(peak.lines[0]).toMatchObject({depression: false, ticksEnd: peak.lines[0].end});
  });

  test('a ring around a hole in the survey is not a depression, since water could leave there', () => {
    const depressionsOf = (options) =>
      draw(build([...SQUARE, [5, 5, -10]], options), 0.05, {levels: [-3]}).lines.map(({depression}) => depression);
    expect(depressionsOf({holes: [line('4.5 4.5, 5.5 4.6, 5 5.5')]}), 'a hole inside the ring').toEqual([false]);
    expect(depressionsOf({holes: [line('0.3 4, 0.8 4, 0.5 5')]}), 'a hole outside the ring').toEqual([true]);
  });

  test('a ring too small to see is left out', () => {
    const peak = build([...SQUARE, [5, 5, 10]]);
    expect(draw(peak, 0.2, {levels: [9]}).lines, 'five pixels across').toHaveLength(1);
    expect(draw(peak, 0.5, {levels: [9]}).lines, 'two pixels across').toHaveLength(0);
  });

  test.each([
    {interval: 10, every: 50},
    {interval: 2.5, every: 10},
    {interval: 10, indexEvery: 2, every: 20},
  ])(
    'at an interval of $interval, index contours come every $every, and only they are labelled',
    ({interval, indexEvery, every}) => {
      const {lines} = draw(tin, 1, {interval, indexEvery, smooth: false});
      expect(lines.filter(({level, index}) => index !== (level % every === 0))).toEqual([]);
      expect(new Set(lines.filter(({labels}) => labels.length).map(({index}) => index))).toEqual(new Set([true]));
    },
  );

  test('the packed bands cover the surface, in the units of the levels', () => {
    const {xy, bands} = draw(tin, 1, {bands: true, interval: 100, levelsPerHeight: 3});
    const rings = bands.flatMap(({start, ends}) =>
      ends.flat().map((end, i, all) => chunks(xy.subarray(start + (all[i - 1] ?? 0), start + end))),
    );
    expect(rings.reduce((sum, ring) => sum + areaOf(ring), 0) / tin.planArea).toBeCloseTo(1, 2);
    expect(bands[0].lower).toBeCloseTo(3 * tin.elevationRange[0], 9);
    expect(bands.at(-1).upper).toBeCloseTo(3 * tin.elevationRange[1], 9);
  });

  test('a peak gets a spot height only if it stands out by half an interval', () => {
    const peak = build([...SQUARE, [5, 5, 10.26]]);
    expect(draw(peak, 0.05, {interval: 1}).spots).toMatchObject([{x: 5, y: 5, peak: true, text: '10.3'}]);
    expect(draw(peak, 0.05, {interval: 10}).spots).toEqual([]);
  });
});
