import {describe, expect, test} from 'vitest';
import {createGeneraliser, generalise, simplify} from '../../src/algorithms/index.ts';
import {randomCoverage} from '../support/coverage.js';
import {atlas, resolutionAt} from '../support/files.js';
import {expectGuarantees} from '../support/guarantees.js';
import {isValid, toJts} from '../support/jsts.js';
import {changedArea, congestion} from '../support/legibility.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {collection, countVertices, feature, line, pathsOf, polygon, ring, worstDistance} from '../support/shapes.js';
import {box} from '../support/untidy.js';

const legible = (input, options) => generalise(input, {method: 'legible', tolerance: 1, ...options});
const covers = (shape, x, y) => toJts(shape).contains(toJts({type: 'Point', coordinates: [x, y]}));
const islands = (...polygons) => feature('MultiPolygon', polygons);
/** A square of side 40 with an inlet in its top, or a spit if the depth is negative. */
const notched = (width, depth) =>
  polygon(`0 0, 40 0, 40 40, ${20 + width} 40, ${20 + width} ${40 - depth}, 20 ${40 - depth}, 20 40, 0 40`);

/** The angle at each corner of some rings, in degrees. */
const cornersOf = (thing) =>
  pathsOf(thing).flatMap((path) =>
    path.slice(1).map(([x, y], i) => {
      const [a, b] = [path[i], path[i + 2] ?? path[1]].map((end) => Math.atan2(end[1] - y, end[0] - x));
      return (Math.acos(Math.cos(a - b)) * 180) / Math.PI;
    }),
  );

describe('the measures', () => {
  test('congestion counts facing sides, and small rings whole', () => {
    expect(congestion(collection(polygon('0 0, 10 0, 10 10, 0 10')))).toBe(0);
    expect(congestion(islands([box(0, 0, 1)], [box(9, 9, 3)]))).toBeCloseTo(4 / 16);
    // Each square has one side, and half a pixel of two more, within a pixel of the other.
    expect(congestion(islands([box(0, 0, 10)], [box(10.5, 0, 10)]))).toBeCloseTo(11 / 40, 2);
  });

  test('changed area agrees with JTS', () => {
    const [a, b] = [polygon('0 0, 30 2, 14 25'), polygon('3 -4, 26 9, 20 20, 1 12')];
    expect(changedArea(a, b)).toBeCloseTo(toJts(a).symDifference(toJts(b)).getArea(), 0);
  });
});

describe('one shape', () => {
  test.each([
    ['inlet', 0.4, 6],
    ['spit', 0.4, -6],
    ['hairline slit', 0.01, 30],
  ])('a narrow %s goes', (_, width, depth) => {
    const output = legible(collection(notched(width, depth)));
    expect(changedArea(output, polygon('0 0, 40 0, 40 40, 0 40'))).toBeLessThan(0.5);
  });

  test.each([30, -30])('a long narrow one, %i deep, is opened', (depth) => {
    const [output] = legible(collection(notched(0.7, depth))).features;
    expect(congestion(output)).toBe(0);
    expect(covers(output, 20.35, 40 - 0.8 * depth)).toBe(depth < 0);
  });

  test.each([10, -10])('one that is wide enough, %i deep, stays exactly, as do square corners', (depth) => {
    const input = collection(notched(1.5, depth));
    expect(pathsOf(legible(input))).toEqual(pathsOf(input));
  });

  test('a neck is widened, and what lies beyond it stays', () => {
    const input = collection(
      polygon('0 0, 20 0, 20 10, 24 10, 24 0, 44 0, 44 20, 24 20, 24 10.2, 20 10.2, 20 20, 0 20'),
    );
    const output = legible(input);
    expect({rings: pathsOf(output).length, congestion: congestion(output)}).toEqual({rings: 1, congestion: 0});
    expect(changedArea(input, output)).toBeLessThan(10);
  });

  test('a thin island keeps its length, and an islet becomes large enough to see', () => {
    const output = legible(collection(islands([box(0, 0, 30, 0.2)], [box(0, 9, 2.1, 0.3)])));
    expect(congestion(output)).toBe(0);
    expect(worstDistance(line('1 0.1, 29 0.1'), pathsOf(output)[0])).toBeLessThan(1);
  });

  test('a long straight coast bends only beside the gap that is opened', () => {
    const input = collection(polygon('0 0, 1000 0, 1000 -50, 0 -50'), polygon('500 0.5, 505 6, 495 6'));
    const output = legible(input);
    expect(congestion(output)).toBe(0);
    expect(changedArea(input, output)).toBeLessThan(5);
  });
});

describe('islands', () => {
  const mainland = box(0, 0, 40);
  const island = box(40.4, 10, 8);

  test.each([
    ['the same way', island],
    ['opposite ways', island.toReversed()],
  ])("a feature's own are joined to it with their lakes, when the rings run %s", (_, shell) => {
    const [output] = legible(collection(islands([mainland], [shell, box(43, 12, 3)]))).features;
    expect(output.geometry.coordinates.map(({length}) => length)).toEqual([2]);
    expect({valid: isValid(output), channel: covers(output, 40.2, 14), lake: covers(output, 44, 13)}).toEqual({
      valid: true,
      channel: true,
      lake: false,
    });
  });

  test("another feature's are moved off instead", () => {
    const input = collection(feature('Polygon', [mainland]), feature('Polygon', [island]));
    const output = legible(input);
    expectGuarantees(input, output);
    expect(toJts(output.features[0]).distance(toJts(output.features[1]))).toBeGreaterThanOrEqual(1);
  });

  test('a short strait between large ones is opened', () => {
    const output = legible(collection(islands([mainland], [ring('40.3 20, 70 0, 70 40')])));
    expect({rings: pathsOf(output).length, congestion: congestion(output)}).toEqual({rings: 2, congestion: 0});
  });

  test('two that touch stay valid', () => {
    const input = collection(islands([mainland], [ring('40 10, 45 12, 45 20, 40.3 20, 40.3 16, 43 14')]));
    expectGuarantees(input, legible(input));
  });

  test('a town keeps its spit, and a buoy its inlet', () => {
    for (const depth of [-6, 6]) {
      const [shape] = legible(collection(notched(0.4, depth), feature('Point', [20.2, 40 - 0.9 * depth]))).features;
      expect(covers(shape, 20.2, 40 - 0.9 * depth)).toBe(depth < 0);
    }
  });

  test('the hairline between borders that nearly meet is not opened', () => {
    const input = collection(feature('Polygon', [mainland]), feature('Polygon', [box(40.001, 0, 40)]));
    expect(changedArea(input, legible(input))).toBe(0);
  });
});

describe('any input', () => {
  test.each(range(24))('random coverage %i keeps the guarantees and its area', (seed) => {
    const input = randomCoverage(seed);
    const generaliser = createGeneraliser(input, {method: 'legible'});
    for (const tolerance of [0.5, 2, 5, 15]) {
      const output = generaliser.at(tolerance);
      expectGuarantees(input, output, `tolerance ${tolerance}`);
      const shapes = output.features.map(toJts);
      const union = shapes.reduce((all, shape) => all.union(shape));
      expect(shapes.reduce((sum, shape) => sum + shape.getArea(), 0)).toBeCloseTo(union.getArea(), 5);
      expect(union.getNumInteriorRing(), 'gaps').toBe(0);
    }
  });

  test.each([...range(24), 309, 1944, 2060])('random archipelago %i stays valid, and gains no ring', (seed) => {
    const input = collection(...randomCoverage(seed, 400).features.filter((_, band) => band % 2));
    for (const tolerance of [1, 3, 8]) {
      const output = legible(input, {tolerance});
      expectGuarantees(input, output, `tolerance ${tolerance}`);
      expect(pathsOf(output).length).toBeLessThanOrEqual(pathsOf(input).length);
    }
  });

  test.each(range(10))('tangled lines %i keep their ends, and cross only where they did', (seed) => {
    const random = randomFrom(seed);
    const input = collection(...range(8, () => feature('LineString', randomLine(random, 150, 30 * random()))));
    const output = legible(input, {tolerance: 2});
    expectGuarantees(input, output);
    const ends = (thing) => pathsOf(thing).map((path) => [path[0], path.at(-1)]);
    expect(ends(output)).toEqual(ends(input));
  });

  test('Z and M follow the original, in order along a line that turns back', () => {
    const hill = notched(0.7, 30);
    hill.geometry.coordinates[0] = hill.geometry.coordinates[0].map(([x, y]) => [x, y, 100 + y]);
    const hairpin = feature('LineString', line('50 0 1 0, 90 0 1 40, 90 0.5 1 41, 50 0.5 1 81'));
    const [shore, road] = pathsOf(legible(collection(hill, hairpin)));
    expect(Math.max(...shore.map(([, y, z]) => Math.abs(z - 100 - y)))).toBeLessThan(1);
    const times = road.map((position) => position[3]);
    expect(times).toEqual(times.toSorted((a, b) => a - b));
    expect([times[0], times.at(-1)]).toEqual([0, 81]);
  });

  test('empty, broken and nested geometries come back', () => {
    const odd = [feature('Polygon', []), polygon('3 3, 4 4, 5 5, 4 4'), feature('LineString', line('9 9, 9 9'))];
    const nested = {
      ...odd[0],
      geometry: {type: 'GeometryCollection', geometries: [odd[0].geometry, notched(2, 9).geometry]},
    };
    const input = collection(...odd, {...odd[0], geometry: null}, nested, feature('MultiPoint', line('70 1, 70 1.1')));
    expect(legible(input)).toEqual(input);
  });

  test('it takes a share, a tolerance of 0 changes nothing, and simplify says where to go', () => {
    const input = randomCoverage(1);
    expect(countVertices(legible(input, {tolerance: undefined, share: 0.5}))).toBeLessThan(0.7 * countVertices(input));
    expect(changedArea(legible(input, {tolerance: 0}), input)).toBeCloseTo(0, 9);
    expect(() => simplify(line('0 0, 1 1'), {method: 'legible', tolerance: 1})).toThrow(/use generalise/);
  });
});

describe("world-atlas's countries", () => {
  const world = atlas('world-atlas/countries-10m.json', 'countries');

  // The areas are those that mapshaper needs to get as low, as `npm run bench legible` measures them.
  test.each([
    ['Norway', 4, 2200],
    ['Chile', 4, 2000],
    ['Greenland', 3, 2900],
    ['Croatia', 5, 330],
    ['United Kingdom', 5, 990],
  ])('%s at zoom %i is clear, has no spike, and changes by under %i square pixels', (name, zoom, area) => {
    const input = collection(world.features.find(({properties}) => properties.name === name));
    const pixel = resolutionAt(zoom);
    const output = legible(input, {tolerance: pixel, minSize: 2 * pixel});
    expect(congestion(input, pixel)).toBeGreaterThan(0.1);
    expect(congestion(output, pixel)).toBeLessThan(0.01);
    expect(changedArea(input, output, pixel)).toBeLessThan(area);
    expect(Math.min(...cornersOf(output))).toBeGreaterThan(30);
  });

  test.each([0, 3, 4, 7])('all together keep the guarantees at zoom %i', (zoom) => {
    expectGuarantees(world, legible(world, {tolerance: resolutionAt(zoom)}));
  });
});
