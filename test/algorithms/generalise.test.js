import simplifyJs from 'simplify-js';
import {describe, expect, test} from 'vitest';
import {METHODS} from '../../src/algorithms/generalise/Simplifier.ts';
import {createGeneraliser, generalise, simplify} from '../../src/algorithms/index.ts';
import {randomCoverage} from '../support/coverage.js';
import {corpusFile, hasCorpus} from '../support/files.js';
import {crossingPairs, isValid, toJts} from '../support/jsts.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {
  areaOf,
  collection,
  countVertices,
  feature,
  line,
  pathsOf,
  polygon,
  ring,
  worstDistance,
} from '../support/shapes.js';

const BOUNDED = ['douglas-peucker', 'li', 'lang', 'fewest', 'vanicek-woolnough'];
const totalArea = ({features}) => features.reduce((sum, each) => sum + toJts(each).getArea(), 0);

describe('simplify', () => {
  test('Douglas-Peucker keeps the vertices that simplify-js does', () => {
    for (let seed = 0; seed < 50; seed++) {
      // The drift parts vertices that would tie for furthest.
      const input = randomLine(randomFrom(seed), 200).map(([x, y], i) => [x + 1e-6 * Math.sin(i), y]);
      const peer = simplifyJs(
        input.map(([x, y]) => ({x, y})),
        1.5,
        true,
      );
      expect(simplify(input, {tolerance: 1.5})).toEqual(peer.map(({x, y}) => [x, y]));
    }
  });

  test.each(BOUNDED)('%s leaves no vertex further than the tolerance', (method) => {
    for (let seed = 0; seed < 150; seed++) {
      const input = randomLine(randomFrom(seed), 1 + 2 * seed, seed % 2 ? 0 : 2e7);
      const tolerance = [0, 0.1, 1, 7][seed % 4];
      expect(worstDistance(input, simplify(input, {tolerance, method}))).toBeLessThanOrEqual(tolerance + 1e-7);
    }
  });

  test('fewest matches an exhaustive search on short lines', () => {
    for (let seed = 0; seed < 60; seed++) {
      const input = randomLine(randomFrom(seed), 30);
      const least = [1];
      for (let to = 1; to < input.length; to++) {
        const reaching = range(to).filter(
          (from) => worstDistance(input.slice(from, to), [input[from], input[to]]) <= 0.8,
        );
        least[to] = 1 + Math.min(...reaching.map((from) => least[from]));
      }
      expect(simplify(input, {tolerance: 0.8, method: 'fewest'}).length).toBe(least.at(-1));
    }
  });

  test('Visvalingam keeps what removing the smallest triangle again and again does', () => {
    for (let seed = 0; seed < 30; seed++) {
      const random = randomFrom(seed);
      const input = range(40, (i) => [i + 3 * random(), 6 * random()]);
      const tolerance = 1 + (seed % 3);
      const expected = [...input];
      while (expected.length > 2) {
        const areas = range(expected.length - 2, (i) => Math.abs(areaOf(expected.slice(i, i + 3))));
        const smallest = Math.min(...areas);
        if (smallest > tolerance ** 2) break;
        expected.splice(1 + areas.indexOf(smallest), 1);
      }
      expect(simplify(input, {tolerance, method: 'visvalingam'})).toEqual(expected);
    }
  });

  test.each(METHODS)('%s can be driven by a share of the points', (method) => {
    const wave = range(1000, (i) => [i, 30 * Math.sin(i / 23) + 9 * Math.sin(i / 5.1) + randomFrom(i)()]);
    expect(Math.abs(simplify(wave, {share: 0.2, method}).length - 200)).toBeLessThanOrEqual(6);
  });

  test('Li stops by passes, by points in a stretch or by distance', () => {
    const arch = range(65, (i) => [i, (i * (64 - i)) / 32]);
    expect(simplify(arch, {method: 'li', passes: 1})).toEqual([arch[0], arch[32], arch[64]]);
    expect(simplify(arch, {method: 'li', passes: 2}).map(([x]) => x)).toEqual([0, 16, 32, 48, 64]);
    expect(simplify(arch, {method: 'li', stretchPoints: 7})).toHaveLength(9);
    expect(simplify(arch, {method: 'li', tolerance: 3})).toHaveLength(5);
  });

  test('the older methods follow their definitions', () => {
    const zigzag = line('0 0, 1 0, 0 0, 1 0, 2 0, 3 0, 3 1, 3 2');
    expect(simplify(zigzag, {method: 'nth-point', every: 3})).toEqual(line('0 0, 1 0, 3 1, 3 2'));
    expect(simplify(zigzag, {method: 'chord', tolerance: 2})).toEqual(line('0 0, 2 0, 3 2'));
    expect(simplify(zigzag, {method: 'chord', tolerance: 2, accumulate: true})).toEqual(
      line('0 0, 0 0, 2 0, 3 1, 3 2'),
    );
    expect(simplify(zigzag.slice(2), {method: 'angle', angle: 10})).toEqual(line('0 0, 3 0, 3 2'));
  });
});

describe.each(METHODS)('generalise by %s', (method) => {
  const run = (tolerance, ...features) => generalise(collection(...features), {tolerance, method}).features;

  test('neighbours keep one border', () => {
    const [a, b] = run(2, polygon('0 0, 10 0, 11 5, 10 10, 0 10'), polygon('11 5, 10 0, 20 0, 20 10, 10 10'));
    const border = (each) =>
      [
        ...new Set(
          pathsOf(each)[0]
            .filter(([x]) => x >= 10 && x <= 11)
            .map(String),
        ),
      ].sort();
    expect(border(a)).toEqual(border(b));
  });

  test('a ring does not cross itself, and a shell does not jump its hole, an island or a town', () => {
    const [notched] = run(2.5, polygon('0 0, 10 -2, 20 0, 20 10, 12 10, 10 -1, 8 10, 0 10'));
    expect(isValid(notched), 'the notched ring is valid').toBe(true);
    const shell = '0 0, 50 -9, 100 0, 100 100, 0 100';
    const [holed] = run(10, polygon(shell, '50 -6, 35 -2, 65 -2'));
    expect(isValid(holed), 'the polygon with a hole is valid').toBe(true);
    expect(holed.geometry.coordinates, 'its rings').toHaveLength(2);
    const [land, town] = run(10, polygon(shell), feature('Point', [50, -6]));
    expect(toJts(land).contains(toJts(town)), 'the town is on land').toBe(true);
    const [bay, island] = run(10, polygon('0 0, 50 9, 100 0, 100 100, 0 100'), polygon('50 6, 35 2, 65 2'));
    expect(toJts(bay).intersects(toJts(island)), 'the shore meets the island').toBe(false);
  });

  test('small islands and features keep an area', () => {
    const islands = feature('MultiPolygon', [[ring('0 0, 50 0, 50 50, 0 50')], [ring('60 0, 61 0, 61 1, 60 1')]]);
    const rings = pathsOf(run(5, islands, polygon('90 0, 91 0, 91 1, 90 1')));
    expect(rings).toHaveLength(3);
    for (const path of rings) expect(areaOf(path)).toBeGreaterThan(0);
    expect(pathsOf(generalise(collection(islands), {tolerance: 5, method, minSize: 2}))).toHaveLength(1);
  });

  test('a degenerate ring comes back as it was', () => {
    const flat = polygon('3 3, 4 4, 5 5, 4 4');
    const [same, other] = run(1, flat, polygon('10 0, 20 0, 20 10, 10 10'));
    expect(same).toEqual(flat);
    expect(isValid(other), 'its neighbour is valid').toBe(true);
  });

  test('so does one that goes out and back along a bent line', () => {
    const input = collection(polygon('0 0, 5 0.1, 10 0, 5 0.1'), polygon('5 9.1, 10 9, 5 9.1, 0 9'));
    expect(generalise(input, {tolerance: 1, method})).toEqual(input);
  });

  test('6,000 laps of a square, a zigzag and a spiral finish', () => {
    const laps = range(6000, () => line('0 0, 9 0, 9 9, 0 9')).flat();
    const zigzag = range(30000, (i) => [i, (i % 2) * 5]);
    const spiral = range(30000, (i) => [i * Math.cos(i / 3), i * Math.sin(i / 3)]);
    for (const input of [laps, zigzag, spiral]) {
      expect(pathsOf(run(1, feature('LineString', input)))[0].at(-1)).toEqual(input.at(-1));
      expect(simplify(input, {tolerance: 1, method}).at(-1)).toEqual(input.at(-1));
    }
  });

  test('random coverages stay valid, keep their rings, and gain no gap, overlap or crossing', () => {
    for (let seed = 0; seed < 14; seed++) {
      const input = randomCoverage(seed);
      const before = structuredClone(input);
      const tolerance = [2, 6, 40][seed % 3];
      const output = generalise(input, {tolerance, method});
      expect(input).toEqual(before);
      expect(output.features.every(isValid), `seed ${seed} is valid`).toBe(true);
      expect([...crossingPairs(pathsOf(output))]).toEqual([]);
      const union = output.features.map(toJts).reduce((a, b) => a.union(b));
      expect(union.getGeometryType()).toBe('Polygon');
      expect(union.getNumInteriorRing(), 'gaps').toBe(0);
      expect(union.getArea()).toBeCloseTo(totalArea(output), 6);
      expect(pathsOf(output)).toHaveLength(pathsOf(input).length);
      if (!BOUNDED.includes(method)) continue;
      pathsOf(input).forEach((path, i) =>
        expect(worstDistance(path, pathsOf(output)[i])).toBeLessThanOrEqual(tolerance + 1e-9),
      );
    }
  });

  test('tangled lines cross only where they did', () => {
    for (let seed = 0; seed < 60; seed++) {
      const random = randomFrom(seed);
      const lines = range(8, () => randomLine(random, 25, 15 * random()));
      const before = crossingPairs(lines);
      const after = crossingPairs(pathsOf(run(3, ...lines.map((path) => feature('LineString', path)))));
      expect([...after].filter((pair) => !before.has(pair))).toEqual([]);
    }
  });
});

describe('generalise', () => {
  test('Z and M, ids, properties, and null and empty geometries are kept', () => {
    const others = [
      {type: 'Feature', id: 'none', properties: null, geometry: null},
      ...['Point', 'MultiPoint', 'LineString', 'MultiLineString', 'Polygon', 'MultiPolygon'].map((type) =>
        feature(type, [], {type}),
      ),
      {
        type: 'Feature',
        id: 0,
        properties: {},
        geometry: {type: 'GeometryCollection', geometries: [{type: 'Point', coordinates: [50, 50, 1]}]},
      },
    ];
    const {features} = generalise(collection(feature('LineString', line('0 0 7 1, 5 0.1 8 2, 10 0 9 3')), ...others), {
      tolerance: 1,
    });
    expect(features).toEqual([feature('LineString', line('0 0 7 1, 10 0 9 3')), ...others]);
  });

  test.each(range(5))('a square has four corners when its ring starts at vertex %i', (start) => {
    const open = line('5 0, 10 0, 10 10, 0 10, 0 0');
    const [path] = pathsOf(
      generalise(collection(feature('Polygon', [range(6, (i) => open[(start + i) % 5])])), {tolerance: 1}),
    );
    expect(path).toHaveLength(5);
    expect(areaOf(path)).toBe(100);
  });

  test('a ring with Z stays closed when its first vertex goes', () => {
    const [path] = pathsOf(generalise(collection(polygon('5 0 1, 10 0 2, 10 10 3, 0 10 4, 0 0 5')), {tolerance: 1}));
    expect(path).toEqual(ring('10 0 2, 10 10 3, 0 10 4, 0 0 5'));
  });

  test('two borders between the same junctions do not both become their chord', () => {
    const north = polygon('0 0, 5 1, 10 0, 10 10, 0 10');
    const sliver = polygon('0 0, 5 -0.5, 10 0, 5 1');
    const south = polygon('0 0, 0 -10, 10 -10, 10 0, 5 -0.5');
    const {features} = generalise(collection(north, sliver, south), {tolerance: 2});
    expect(pathsOf(features[1]), 'the sliver keeps its more bent side').toEqual([ring('0 0, 10 0, 5 1')]);
  });

  test('minSize removes loose small parts, but no point and nothing joined to a large part', () => {
    const land = polygon('0 0, 50 0, 50 1, 50 50, 0 50');
    const county = polygon('51 0, 51 1, 50 1, 50 0');
    const town = feature('Point', [70, 70]);
    const speck = '20 20, 21 20, 21 21, 20 21';
    const small = [
      polygon(speck),
      feature('MultiLineString', [line('60 0, 61 0'), line('60 5, 90 5')]),
      {...town, geometry: {type: 'GeometryCollection', geometries: [polygon('80 80, 81 80, 81 81').geometry]}},
    ];
    const holed = feature('Polygon', [...land.geometry.coordinates, ring(speck)]);
    const {features} = generalise(collection(holed, county, town, ...small), {tolerance: 0, minSize: 2});
    const [landAfter, countyAfter, townAfter, enclave, rivers, group] = features;
    expect(landAfter, 'the hole goes with its enclave').toEqual(land);
    expect(enclave.geometry.coordinates).toEqual([]);
    expect(countyAfter).toEqual(county);
    expect(townAfter).toEqual(town);
    expect(rivers.geometry.coordinates).toEqual([line('60 5, 90 5')]);
    expect(group.geometry.geometries).toEqual([{type: 'Polygon', coordinates: []}]);
  });

  test('a generaliser gives at each level what generalise does', () => {
    const input = randomCoverage(3);
    const generaliser = createGeneraliser(input);
    for (const tolerance of [8, 1, 3]) expect(generaliser.at(tolerance)).toEqual(generalise(input, {tolerance}));
    expect(countVertices(generaliser.at({share: 0.5}))).toBeLessThan(0.7 * countVertices(input));
  });

  test('errors name the feature or the option', () => {
    const broken = {...feature('LineString', line('0 0, 1 NaN')), id: 'river'};
    expect(() => generalise(collection(polygon('0 0, 1 0, 1 1'), broken), {tolerance: 1})).toThrow(
      /Feature 1 \(river\).*vertex 1/,
    );
    for (const options of [{tolerance: -1}, undefined]) {
      expect(() => generalise(collection(), options)).toThrow(/tolerance/);
    }
    expect(() => generalise(collection(), {tolerance: 1, method: 'best'})).toThrow(/method must be one of/);
    expect(() => generalise(collection(), {tolerance: 1, share: 0.5})).toThrow(/not both/);
    expect(() => generalise(collection(), {share: 2})).toThrow(/share must be from 0 to 1/);
    expect(() => generalise(collection(feature('Circle', [])), {tolerance: 1})).toThrow(
      /Feature 0.*unknown geometry type Circle/,
    );
    expect(() => generalise(collection(feature('Polygon', [0, 0])), {tolerance: 1})).toThrow(/Feature 0.*not nested/);
  });

  test.runIf(hasCorpus)("JTS's cases: the same lines, and valid polygons", async () => {
    const {default: WKTReader} = await import('jsts/org/locationtech/jts/io/WKTReader.js');
    const {default: GeoJSONWriter} = await import('jsts/org/locationtech/jts/io/GeoJSONWriter.js');
    const {default: GeometryFactory} = await import('jsts/org/locationtech/jts/geom/GeometryFactory.js');
    const parse = (text) =>
      new GeoJSONWriter().write(new WKTReader(new GeometryFactory()).read(text.replace(/\s+/g, ' ').trim()));
    const cases = [
      ...String(corpusFile('jts/TestSimplify.xml')).matchAll(/<a>([^<]*)<[^]*?"simplifyDP".*?arg2="(\d+)">([^<]*)/g),
    ];
    expect(cases).toHaveLength(18);
    // The reader has no empty parts, which the test above covers.
    for (const [, text, given, expected] of cases.filter(([, text]) => !text.includes('EMPTY'))) {
      const geometry = parse(text);
      const tolerance = Number(given);
      if (geometry.type.includes('LineString')) {
        expect(pathsOf(geometry).map((path) => simplify(path, {tolerance}))).toEqual(pathsOf(parse(expected)));
      }
      const [output] = generalise(collection({type: 'Feature', properties: {}, geometry}), {tolerance}).features;
      expect(pathsOf(output)).toHaveLength(pathsOf(geometry).length);
      if (isValid(geometry)) expect(isValid(output)).toBe(true);
    }
  });
});
