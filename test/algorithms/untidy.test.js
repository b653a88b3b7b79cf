import {describe, expect, test} from 'vitest';
import {generalise, simplify} from '../../src/algorithms/index.ts';
import {randomCoverage} from '../support/coverage.js';
import {atlas, corpusPath, hasCorpus} from '../support/files.js';
import {hasGdal, readFileWithGdal} from '../support/gdal.js';
import {crossingFeatures, neighbours} from '../support/guarantees.js';
import {crossingPairs, isValid, toJts} from '../support/jsts.js';
import {randomFrom, range} from '../support/random.js';
import {collection, countVertices, feature, line, pathsOf, polygon, worstDistance} from '../support/shapes.js';
import {box, tracks, withPaths} from '../support/untidy.js';

const road = (text) => feature('LineString', line(text));
const snapped = (input, snap) => generalise(input, {tolerance: 0, snap});

/** The area that is covered twice, and the mean width of each hole in the whole, by JTS. */
function flawsOf({features}) {
  const shapes = features.map(toJts);
  const union = shapes[0].getFactory().createGeometryCollection(shapes).union();
  const holes = range(union.getNumGeometries(), (i) => union.getGeometryN(i))
    .flatMap((part) =>
      range(part.getNumInteriorRing(), (i) => part.getFactory().createPolygon(part.getInteriorRingN(i))),
    )
    .map((hole) => (2 * hole.getArea()) / hole.getLength());
  return {overlap: shapes.reduce((sum, shape) => sum + shape.getArea(), 0) - union.getArea(), holes};
}

describe('lines that already cross', () => {
  test('40 tracks of one route keep at most twice the vertices of each alone', () => {
    const input = tracks(40);
    const alone = countVertices(pathsOf(input).map((path) => simplify(path, {tolerance: 10})));
    expect(countVertices(generalise(input, {tolerance: 10}))).toBeLessThanOrEqual(2 * alone);
  });

  test('so does one track of 40 laps', () => {
    const random = randomFrom(2);
    const laps = range(8000, (i) => [Math.cos(i / 32), Math.sin(i / 32)].map((part) => 150 * part + 6 * random()));
    const output = generalise(collection(feature('LineString', laps)), {tolerance: 10});
    expect(countVertices(output)).toBeLessThanOrEqual(2 * simplify(laps, {tolerance: 10}).length);
  });

  test('two that cross in one place are still guarded from each other elsewhere', () => {
    const river = road('0 0, 50 3, 100 0, 100 100, 200 100');
    const output = generalise(collection(river, road('40 -40, 50 2, 60 -40, 150 -40, 150 200')), {tolerance: 5});
    expect(pathsOf(output)[0]).toEqual(river.geometry.coordinates);
  });

  test('a town beside the tracks keeps its side of each', () => {
    const weave = (phase) =>
      feature('LineString', [[0, 0], ...range(40, (i) => [i + 1, 2 + Math.sin(i + phase)]), [41, phase / 9]]);
    const input = collection(weave(0), weave(3), feature('Point', [20, 0.6]), road('20 0.6, 20 -9'));
    expect([...crossingPairs(pathsOf(generalise(input, {tolerance: 5})))].filter((pair) => pair !== '0 1')).toEqual([]);
  });
});

test('without preserveTopology each line is simplified alone, and rings stay rings', () => {
  const lines = [road('0 0, 50 3, 100 0'), road('40 -40, 50 2, 60 -40'), road('0 0, 50 3, 50 90')];
  const output = pathsOf(
    generalise(collection(...lines, polygon('0 0, 1 0, 1 1, 0 1')), {tolerance: 5, preserveTopology: false}),
  );
  expect(output.slice(0, 3)).toEqual(pathsOf(lines).map((path) => simplify(path, {tolerance: 5})));
  expect(output[3]).toHaveLength(4);
});

test.each(['douglas-peucker', 'legible'])('minSize leaves a network whole, and takes a small one, by %s', (method) => {
  const network = [
    '0 0, 100 0',
    '100 0, 101 0',
    '101 0, 200 0',
    '0 9, 50 9, 99 9',
    '50 9, 50 10',
    '0 10, 50 10, 99 10',
  ];
  const input = collection(...[...network, '0 50, 0.5 50', '0.5 50, 1 50'].map(road));
  const {features} = generalise(input, {tolerance: 0.1, minSize: 2, method});
  expect(features.map((each) => pathsOf(each).length)).toEqual([1, 1, 1, 1, 1, 1, 0, 0]);
});

describe('snap', () => {
  test('countries rounded to 5, 6 and 7 decimals get their borders back', () => {
    const names = ['Austria', 'Switzerland', 'Germany', 'Czechia', 'Italy', 'Liechtenstein', 'France', 'San Marino'];
    const world = withPaths(atlas('world-atlas/countries-10m.json', 'countries'), (path) =>
      path.map((position) => position.map((value) => value / 111319)),
    );
    const tidy = collection(...world.features.filter(({properties}) => names.includes(properties.name)));
    const input = withPaths(tidy, (path, i) =>
      path.map((position) => position.map((value) => +value.toFixed(5 + (i % 3)))),
    );
    expect(flawsOf(generalise(input, {tolerance: 0.02})).overlap).toBeGreaterThan(1e-4);
    for (const method of ['douglas-peucker', 'legible']) {
      const output = generalise(input, {tolerance: 0.02, snap: 2e-5, method});
      const {overlap, holes} = flawsOf(output);
      expect(Math.abs(overlap)).toBeLessThan(1e-10);
      expect(holes).toHaveLength(flawsOf(tidy).holes.length);
      expect(neighbours(output)).toEqual(neighbours(tidy));
    }
  });

  test('T-junctions, exact or not, become junctions', () => {
    const input = collection(
      polygon('0 0, 10 0, 10 20, 0 20'),
      polygon('10 0, 20 0, 20 7, 10 7'),
      polygon('10 7, 20 7, 20 20, 10.02 20.01, 9.97 13'),
    );
    const output = snapped(input, 0.1);
    expect([...neighbours(output)].sort()).toEqual(['0 1', '0 2', '1 2']);
    expect(flawsOf(output)).toEqual({overlap: expect.closeTo(0, 9), holes: []});
  });

  test('a road that stops short or overshoots joins the network', () => {
    const input = collection(road('0 0, 100 0'), road('50 0.05, 50 1'), road('0 0.97, 100 0.97'));
    expect(pathsOf(generalise(input, {tolerance: 0.5, minSize: 2}))).toHaveLength(2);
    const [south, link, north] = pathsOf(generalise(input, {tolerance: 0.5, minSize: 2, snap: 0.1}));
    expect([south[1], north[1]]).toEqual(link);
  });

  test('a dense road that stops short is not folded along the one that it joins', () => {
    const stub = feature(
      'LineString',
      range(21, (i) => [50 + 0.025 * i, 10.03 - 0.5 * i]),
    );
    const [main, joined] = pathsOf(snapped(collection(road('0 0, 100 0'), stub), 1));
    expect(main).toEqual([[0, 0], stub.geometry.coordinates.at(-1), [100, 0]]);
    expect(joined.map(([, y]) => y)).toEqual(joined.map(([, y]) => y).sort((a, b) => b - a));
  });

  test('a line that was drawn twice becomes one, but a bundle of tracks is left apart', () => {
    const twice = collection(road('0 0, 30 9, 60 0, 99 5'), road('0 0.1, 15 4.4, 30.1 9, 60 0.1, 99 5.1'));
    const [first, second] = pathsOf(snapped(twice, 0.3));
    expect(second).toEqual(first);
    const bundle = tracks(12, 200);
    expect(countVertices(snapped(bundle, 5))).toBeLessThan(1.2 * countVertices(bundle));
  });

  test.each(range(12))('borders with vertices closer than the distance, and noise %i, close too', (seed) => {
    const random = randomFrom(seed);
    const side = (x, step) =>
      range(Math.floor(60 / step), (i) => [x + 0.4 * (random() - 0.5), step * (i + 0.5) + 0.4 * (random() - 0.5)]);
    const strip = (x, step) => [
      [x, 0],
      [x + 30, 0],
      ...side(x + 30, step),
      [x + 30, 60],
      [x, 60],
      ...side(x, step).reverse(),
      [x, 0],
    ];
    const input = collection(...[0.7, 5, 0.7, 0.6, 20].map((step, i) => feature('Polygon', [strip(30 * i, step)])));
    for (const snap of [0.8, 1, 1.5, 3]) {
      expect(flawsOf(snapped(input, snap)), `snap ${snap}`).toEqual({overlap: expect.closeTo(0, 8), holes: []});
    }
  });

  test('a gap that widens closes only as far as the distance', () => {
    const slope = range(41, (i) => `${40 - i} ${(40 - i) / 40}`).join();
    const input = collection(polygon('0 0, 0 -9, 99 -9, 99 0'), polygon(`0 9, 40 9, ${slope}`));
    expect(worstDistance(pathsOf(snapped(input, 0.2))[0], pathsOf(input)[0])).toBeLessThanOrEqual(0.2);
  });

  test('a feature smaller than the distance, a narrow hole, points and heights all stay', () => {
    const raised = (ring, z) => ring.map((position) => [...position, z]);
    const input = collection(
      feature('Polygon', [raised(box(0, 0, 10), 5), raised(box(4, 4, 3, 0.01), 5)]),
      feature('Polygon', [raised(box(10.01, 2, 0.02), 7)]),
      feature('Point', [10.01, 8]),
    );
    const {features} = snapped(input, 0.5);
    expect(features.map(isValid)).toEqual([true, true, true]);
    expect(pathsOf(features).map((path) => [...new Set(path.map(([, , z]) => z))])).toEqual([
      [5],
      [5],
      [7],
      [undefined],
    ]);
    expect(features[2]).toEqual(input.features[2]);
  });

  test.each(range(6))('tidy coverage %i is left as it is', (seed) => {
    const input = randomCoverage(seed);
    const vertices = (output) => pathsOf(output).map((path) => [...new Set(path.map(String))].sort());
    expect(vertices(snapped(input, 0.5))).toEqual(vertices(snapped(input, 0)));
  });

  test.each(range(20))('coverage %i, with each side of a border digitised apart, is mended', (seed) => {
    const random = randomFrom(seed);
    const shake = ([x, y]) => [x + 1e-4 * (random() - 0.5), y + 1e-4 * (random() - 0.5)];
    const tidy = randomCoverage(2 * seed + 1);
    const input = withPaths(tidy, (path) => {
      const open = path.slice(1).flatMap((end, i) => {
        const share = random();
        const extra = end.map((value, axis) => value + share * (path[i][axis] - value));
        return (random() < 0.3 ? [extra, end] : [end]).map(shake);
      });
      return [...open, open[0]];
    });
    const output = snapped(input, 0.01);
    expect(output.features.filter((each, i) => isValid(input.features[i]) && !isValid(each))).toEqual([]);
    expect(crossingFeatures(input).size).toBeGreaterThan(0);
    expect([...crossingFeatures(output)]).toEqual([]);
    expect(flawsOf(output)).toEqual({overlap: expect.closeTo(0, 8), holes: []});
  });

  test.each(range(10))('coverage %i stays valid under a distance that is far too great', (seed) => {
    const input = withPaths(randomCoverage(2 * seed + 1), (path, i) =>
      path.map(([x, y]) => [x + 0.7 * i, y - 0.4 * i]),
    );
    const output = snapped(input, 4);
    expect(output.features.map(isValid)).toEqual(input.features.map(isValid));
    pathsOf(output).forEach((path, i) => expect(worstDistance(path, pathsOf(input)[i])).toBeLessThanOrEqual(4));
  });

  test.runIf(hasCorpus && hasGdal).each([
    ['denver_precincts_2020.zip', 1],
    ['forest_stands.shp', 5],
  ])('the hairlines of %s close at %d, and its true holes stay', (name, snap) => {
    const path = corpusPath(`coverage/${name}`);
    const input = collection(...readFileWithGdal(name.endsWith('zip') ? `/vsizip/${path}` : path));
    const before = flawsOf(input);
    expect(before.holes.filter((width) => width < snap / 4).length).toBeGreaterThan(10);
    const output = snapped(input, snap);
    const after = flawsOf(output);
    expect(output.features.filter((each) => !isValid(each))).toEqual([]);
    expect(Math.abs(after.overlap)).toBeLessThan(1e-5 * before.overlap);
    expect(after.holes.filter((width) => width < snap / 4)).toEqual([]);
    const wide = ({holes}) => holes.filter((width) => width > 2 * snap).length;
    expect(wide(after)).toBe(wide(before));
  });

  test('a bad distance is refused', () => {
    expect(() => snapped(collection(), -1)).toThrow(/snap must not be negative/);
  });
});
