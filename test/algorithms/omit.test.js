import {describe, expect, test} from 'vitest';
import {createGeneraliser, generalise} from '../../src/algorithms/index.ts';
import {randomCoverage} from '../support/coverage.js';
import {atlas, resolutionAt} from '../support/files.js';
import {isValid, toJts} from '../support/jsts.js';
import {randomFrom, range} from '../support/random.js';
import {areaOf, collection, feature, line, pathsOf, polygon} from '../support/shapes.js';
import {box} from '../support/untidy.js';

const shownIn = ({features}) => range(features.length).filter((i) => features[i].geometry.coordinates.length);
const shown = (features, options) => shownIn(generalise(collection(...features), {tolerance: 0, ...options}));
const town = (x, y, people) => feature('Point', [x, y], {people});
const road = (text) => feature('LineString', line(text));
const square = (...args) => feature('Polygon', [box(...args)]);

describe('selection of points and small features', () => {
  test('the greater priority wins, from a property or a function, and else the greater size', () => {
    const towns = [town(0, 0, 5), town(3, 0, '900'), town(0, 4, null), town(50, 0)];
    expect(shown(towns, {spacing: 10, priority: 'people'})).toEqual([1, 3]);
    expect(shown(towns, {spacing: 10, priority: ({geometry}) => geometry.coordinates[1]})).toEqual([2, 3]);
    expect(shown([square(0, 0, 1), square(3, 0, 2), town(4, 5)], {spacing: 10})).toEqual([1]);
  });

  test('the spacing is exact, and points in one place never both show', () => {
    const towns = [town(0, 0, 3), town(21, 0, 2), town(21, 0, 1)];
    const at = (spacing) => shown(towns, {spacing, priority: 'people'});
    expect({off: at(0), tiny: at(1e-9), under: at(21), over: at(21.01), huge: at(1e9)}).toEqual({
      off: [0, 1, 2],
      tiny: [0, 1],
      under: [0, 1],
      over: [0],
      huge: [0],
    });
  });

  test('a large feature neither goes nor hides another, and a coverage gets no hole', () => {
    expect(shown([square(0, 0, 40), town(20, 20), square(40, 0, 1, 40), square(41, 0, 1, 40)], {spacing: 10})).toEqual(
      range(4),
    );
    expect(shown([square(0, 0, 1), square(1, 0, 1), square(4, 0, 3)], {spacing: 10})).toEqual([2]);
  });

  test.each(range(8))('random set %i is spaced, has no wide gap, and only gains as the scale grows', (seed) => {
    const random = randomFrom(seed);
    // Priority that rises steadily across the map is the hardest kind.
    const places = range(600, () => [1000 * random() ** 2, 500 * random(), seed % 2 ? 30 * random() ** 4 + 0.01 : 0]);
    const features = places.map(([x, y, size]) => (size ? square(x - size / 2, y - size / 2, size) : town(x, y)));
    const priority = seed % 4 < 2 ? (each) => pathsOf(each)[0][0][0] : undefined;
    const generaliser = createGeneraliser(collection(...features), {priority});
    const gap = (a, b) => Math.hypot(places[a][0] - places[b][0], places[a][1] - places[b][1]);
    let earlier = [];
    for (let spacing = 700; spacing > 2; spacing /= 1.37) {
      const now = shownIn(generaliser.at({tolerance: 0, spacing}));
      const small = now.filter((i) => places[i][2] < spacing);
      expect(
        earlier.filter((i) => !now.includes(i)),
        'lost',
      ).toEqual([]);
      expect(
        small.filter((a) => small.some((b) => a < b && gap(a, b) < spacing)),
        'too near',
      ).toEqual([]);
      expect(
        range(600).filter((a) => now.every((b) => gap(a, b) > 2 * spacing)),
        'in a gap',
      ).toEqual([]);
      earlier = now;
    }
    const backwards = shown(features.toReversed(), {spacing: 40, priority}).map((i) => 599 - i);
    expect(backwards.toReversed(), 'in another order').toEqual(shown(features, {spacing: 40, priority}));
  });

  test('a priority that is not a number is named', () => {
    expect(() => shown([town(0, 0, 'many')], {spacing: 1, priority: 'people'})).toThrow(
      /Feature 0 .*not a number: many/,
    );
    expect(() => shown([], {priority: 7})).toThrow(/priority must be/);
    expect(() => shown([], {spacing: -1})).toThrow(/spacing/);
  });
});

describe('selection in networks', () => {
  test('short dead ends go first, and a long one of short pieces stays whole', () => {
    const main = ['0 0, 50 0', '50 0, 51 0', '51 0, 98 0', '98 0, 100 0'];
    const branches = ['50 0, 50 5', '51 0, 51 -8', '51 -8, 51 -16', '51 -8, 53 -8'];
    const at = (spacing) => shown([...main, ...branches].map(road), {spacing});
    expect({1: at(1), 3: at(3), 10: at(10), 20: at(20), 500: at(500)}).toEqual({
      1: range(8),
      3: range(7),
      10: [0, 1, 2, 3, 5, 6],
      20: range(4),
      500: range(4),
    });
  });

  test.each(range(12))('random network %i stays connected, and only gains as the scale grows', (seed) => {
    const random = randomFrom(seed);
    const nodes = [[0, 0]];
    const anyNode = () => nodes[Math.floor(nodes.length * random() ** 0.3)];
    const lines = range(120, (i) => {
      const path = [anyNode()];
      if (seed % 2 && i % 30 === 29) return [path[0], [1e3 * random(), 1e3], anyNode()];
      for (let step = 0; step <= i % 3; step++) path.push(path.at(-1).map((value) => value + 30 * (random() - 0.5)));
      nodes.push(...path.slice(1));
      return path;
    });
    const generaliser = createGeneraliser(collection(...lines.map((path) => feature('LineString', path))));
    let earlier = [];
    for (const spacing of [200, 60, 30, 15, 5]) {
      const now = shownIn(generaliser.at({tolerance: 0, spacing}));
      const reached = new Set([now[0]]);
      for (const i of reached)
        for (const j of now) if (lines[j].some((node) => lines[i].includes(node))) reached.add(j);
      expect(reached.size).toBe(now.length);
      expect(now).toEqual(expect.arrayContaining(earlier));
      if (spacing > 50) expect(now.length).toBeLessThan(100);
      earlier = now;
    }
  });
});

describe('elimination', () => {
  const areasOf = ({features}) => features.map((each) => (pathsOf(each).length ? toJts(each).getArea() : 0));
  const eliminated = (features, eliminate) => generalise(collection(...features), {tolerance: 0, eliminate});

  test('a small polygon goes to the neighbour with the longest border, not the largest', () => {
    const input = [
      polygon('0 0, 10 0, 10 3, 10 5, 0 5'),
      square(10, 0, 1, 3),
      polygon('0 0, 0 -50, 11 -50, 11 0, 10 0'),
    ];
    const output = eliminated(input, 2);
    expect(areasOf(output)).toEqual([53, 0, 550]);
    expect(output.features[0].geometry).toMatchObject({type: 'Polygon', coordinates: {length: 1}});
    expect(areasOf(eliminated(input, 1.7))).toEqual([50, 3, 550]);
  });

  test("an enclave fills its hole, an island stays, and the host's winding and heights hold", () => {
    const raise = (ring) => ring.map((position) => [...position, 4]);
    const host = feature('Polygon', [raise(box(0, 0, 9).reverse()), raise(box(4, 4, 1))]);
    const output = eliminated([host, square(4, 4, 1), square(20, 0, 1)], 2);
    expect(areasOf(output)).toEqual([81, 0, 1]);
    const [shell] = pathsOf(output);
    expect({area: areaOf(shell), heights: shell.map(([, , z]) => z)}).toEqual({area: -81, heights: [4, 4, 4, 4, 4]});
  });

  test('polygons that lie over each other are left alone', () => {
    expect(areasOf(eliminated([square(0, 0, 1), square(0, 0, 1), square(1, 0, 5, 1)], 2))).toEqual([1, 1, 5]);
  });

  test.each(range(12))('random coverage %i stays valid and whole', (seed) => {
    const input = randomCoverage(seed);
    const method = seed % 3 ? 'douglas-peucker' : 'legible';
    for (const eliminate of [5, 12, 30]) {
      const output = generalise(input, {tolerance: 1, eliminate, method});
      const shapes = output.features.filter((each) => pathsOf(each).length).map(toJts);
      const union = shapes.reduce((all, shape) => all.union(shape));
      expect(shapes.filter((shape) => !shape.isValid())).toEqual([]);
      expect(union.getNumInteriorRing(), 'holes').toBe(0);
      expect(areasOf(output).reduce((a, b) => a + b)).toBeCloseTo(union.getArea(), 5);
      if (eliminate > 20) expect(pathsOf(output).length).toBeLessThan(pathsOf(input).length);
    }
  });

  test('US counties keep their area, and only come back as the scale grows', () => {
    const input = atlas('us-atlas/counties-10m.json', 'counties');
    input.features = input.features.filter(isValid);
    const generaliser = createGeneraliser(input);
    const total = (output) => areasOf(output).reduce((a, b) => a + b);
    let earlier = [];
    for (const zoom of [1, 2, 3, 4]) {
      const tolerance = resolutionAt(zoom) / 2;
      const output = generaliser.at({tolerance, eliminate: 4 * resolutionAt(zoom)});
      const now = new Set(shownIn(output));
      expect(total(output) / total(generaliser.at(tolerance))).toBeCloseTo(1, 9);
      expect(
        [...now].filter((i) => !isValid(output.features[i])),
        'invalid',
      ).toEqual([]);
      expect(
        earlier.filter((i) => !now.has(i)),
        'lost',
      ).toEqual([]);
      expect(now.size).toBeGreaterThan(earlier.length);
      earlier = [...now];
    }
  });
});
