import {expect, test} from 'vitest';
import {decodePacked, encodePacked, FormatError} from '../../src/formats/index.ts';
import {checksum} from '../../src/formats/packed/checksum.ts';
import {randomCoverage} from '../support/coverage.js';
import {atlas, resolutionAt} from '../support/files.js';
import {crossingPairs, isValid, toJts} from '../support/jsts.js';
import {EVERY_KIND} from '../support/packedSamples.js';
import {randomFrom, randomLine, range} from '../support/random.js';
import {collection, countVertices, feature, line, pathsOf, polygon, worstDistance} from '../support/shapes.js';

function roundTrip(input, tolerance, options) {
  const output = decodePacked(encodePacked(input, {tolerance, ...options}));
  const [before, after] = [pathsOf(input), pathsOf(output)];
  expect(after).toHaveLength(before.length);
  const worst = Math.max(
    ...before.map((path, i) => Math.max(worstDistance(path, after[i]), worstDistance(after[i], path))),
  );
  expect(worst).toBeLessThanOrEqual(tolerance * (1 + 1e-6));
  return output;
}

test('every geometry type, id and property comes back, with the CRS', () => {
  const {features, crs, name} = roundTrip(EVERY_KIND, 0.01, {crs: 'EPSG:3067'});
  const outline = ({geometry, ...rest}) => [rest, JSON.stringify(geometry).replace(/\[[^[\]]+\]|,/g, '')];
  expect(features.map(outline)).toEqual(EVERY_KIND.features.map(outline));
  expect(name).toBe(EVERY_KIND.name);
  expect(crs.properties.name).toBe('urn:ogc:def:crs:EPSG::3067');
});

test('any lines come back within the tolerance', () => {
  for (let seed = 0; seed < 150; seed++) {
    const random = randomFrom(seed);
    const lines = range(3, () => randomLine(random, 2 + 2 * seed, seed % 2 ? 0 : -2e7));
    lines.push([...lines[0], lines[0][0]], lines[1].slice(seed).reverse());
    roundTrip(collection(...lines.map((path) => feature('LineString', path))), [0.003, 0.05, 0.5, 4, 300][seed % 5]);
  }
});

test('coverages stay valid, with no gap or overlap, at any tolerance', () => {
  for (let seed = 0; seed < 30; seed++) {
    const output = roundTrip(randomCoverage(seed), [0.01, 1, 3, 10, 1000][seed % 5]);
    expect(output.features.every(isValid)).toBe(true);
    const union = output.features.map(toJts).reduce((a, b) => a.union(b));
    expect(union.getGeometryType()).toBe('Polygon');
    expect(union.getNumInteriorRing()).toBe(0);
    expect(union.getArea()).toBeCloseTo(
      output.features.reduce((sum, each) => sum + toJts(each).getArea(), 0),
      6,
    );
  }
});

test('a hole that touches the middle of its shell stays valid', () => {
  expect(isValid(roundTrip(collection(polygon('0.3 0.3, 9.3 9.3, 0 11', '4.3 4.3, 4 7, 2 5')), 1).features[0])).toBe(
    true,
  );
});

test.each([0, 4])("the world's valid countries stay valid at zoom %i", (zoom) => {
  const input = atlas('world-atlas/countries-50m.json', 'countries');
  const output = decodePacked(encodePacked(input, {tolerance: resolutionAt(zoom) / 2}));
  expect(output.features.filter((each, i) => !isValid(each) && isValid(input.features[i]))).toEqual([]);
  const crossings = crossingPairs(pathsOf(input));
  expect([...crossingPairs(pathsOf(output))].filter((pair) => !crossings.has(pair))).toEqual([]);
});

test('a shared border is stored once, and may be used any number of times', () => {
  const border = randomLine(randomFrom(1), 2000);
  const copies = (count) =>
    collection(...range(count, (i) => feature('LineString', i % 2 ? border.toReversed() : border)));
  const size = (count) => encodePacked(copies(count), {tolerance: 0.01}).length;
  expect(size(2) - size(1)).toBeLessThan(10);
  const paths = pathsOf(decodePacked(encodePacked(copies(60), {tolerance: 0.5})));
  paths.forEach((path, i) => expect(i % 2 ? path.toReversed() : path).toEqual(paths[0]));
});

test('a smooth line is coded in runs, for under a byte a vertex', () => {
  const input = collection(
    feature(
      'LineString',
      range(9000, (i) => [(1000 + i) * Math.cos(i / 300), (1000 + i) * Math.sin(i / 300)]),
    ),
  );
  expect(encodePacked(input, {tolerance: 1}).length).toBeLessThan(countVertices(roundTrip(input, 1)));
});

test('Z and M are kept to their precision, or dropped when asked', () => {
  const input = collection(
    feature('LineString', line('0 0 7.126 100, 5 9 -8 200.5, 10 0 9 300')),
    polygon('20 20 1, 10 20 2, 10 10 3, 20 10 4'),
  );
  const through = (options) => pathsOf(roundTrip(input, 0.5, options));
  expect(through({zPrecision: 0.01})).toEqual([
    line('0 0 7.13 100, 5 9 -8 200.5, 10 0 9 300'),
    line('10 10 3, 20 10 4, 20 20 1, 10 20 2, 10 10 3'),
  ]);
  expect(through({mPrecision: null})[0]).toEqual(line('0 0 7.126, 5 9 -8, 10 0 9'));
  expect(through({zPrecision: null, mPrecision: null})[0]).toEqual(line('0 0, 5 9, 10 0'));
  expect(() => through({zPrecision: null})).toThrow(/has M/);
});

test('Z follows a shared arc that is used backwards', () => {
  // The middle of each line is dropped, so the heights that remain show where on the input they were taken.
  const forwards = line('0 0 1, 1 0 2, 2 0 3, 9 0 4, 9 9 5');
  const backwards = forwards.toReversed().map(([x, y, z]) => [x, y, 10 * z]);
  const output = roundTrip(collection(feature('LineString', forwards), feature('LineString', backwards)), 0.5);
  expect(pathsOf(output)).toEqual([line('0 0 1, 9 0 4, 9 9 5'), line('9 9 50, 9 0 40, 0 0 10')]);
});

test('a line or ring with no extent in plan keeps its positions and heights', () => {
  const input = collection(feature('LineString', line('1 1 5, 1 1 8')), polygon('3 3 7, 3 3 7, 3 3 7'));
  const [vertical, ring] = pathsOf(decodePacked(encodePacked(input, {tolerance: 0.5})));
  expect(vertical).toEqual(line('1 1 5, 1 1 8'));
  expect(ring).toEqual(line('3 3 7, 3 3 7, 3 3 7, 3 3 7'));
});

test('a smooth closed line comes back closed', () => {
  for (const radius of [300, 3000]) {
    const circle = range(2000, (i) => [
      radius * Math.cos((i * Math.PI) / 1000),
      radius * Math.sin((i * Math.PI) / 1000),
    ]);
    const [path] = pathsOf(roundTrip(collection(feature('LineString', [...circle, circle[0]])), 0.2));
    expect(path.at(-1)).toEqual(path[0]);
  }
});

test('features that shared an object get a copy each', () => {
  const style = {colour: 'red'};
  const input = collection(feature('Point', [0, 0], {style}), feature('Point', [1, 1], {style}));
  const [first, second] = roundTrip(input, 1).features.map(({properties}) => properties.style);
  expect(second).toEqual(style);
  expect(second).not.toBe(first);
});

test('moves of more than 2³² cells keep the tolerance', () => {
  roundTrip(collection(feature('LineString', line('0 0, 9000000.123 -20, -8000000.5 7000000.25, 3 4'))), 1e-4);
});

test('what cannot be stored is refused by name', () => {
  const encode =
    (each, tolerance = 1) =>
    () =>
      encodePacked(collection(each), {tolerance});
  expect(encode(feature('Point', [0, 0], {name: 'well', depth: NaN}))).toThrow(/Feature 0 \(well\).*NaN/);
  expect(encode(feature('LineString', line('0 0 1, 1 1')))).toThrow(/different lengths/);
  expect(encode(feature('Point', [0, 0, 1e15]))).toThrow(/too large for zPrecision/);
  expect(encode(feature('Point', [0, 0], {surveyed: new Date(0)}))).toThrow(/JSON cannot: Date/);
  const nested = (depth) =>
    depth ? {type: 'GeometryCollection', geometries: [nested(depth - 1)]} : {type: 'Point', coordinates: [0, 0]};
  expect(encode({type: 'Feature', properties: {}, geometry: nested(33)})).toThrow(/more than 32 deep/);
  expect(encode(feature('Point', [1e7, 0]), 1e-12)).toThrow(/too fine/);
});

test('truncated, corrupt and newer bytes get clear errors', () => {
  const bytes = encodePacked(EVERY_KIND, {tolerance: 0.01});
  for (const length of range(bytes.length)) expect(() => decodePacked(bytes.subarray(0, length))).toThrow(/truncated/);
  for (const at of range(bytes.length)) expect(() => decodePacked(bytes.with(at, bytes[at] ^ 16))).toThrow(FormatError);
  expect(() => decodePacked(bytes.with(4, 2))).toThrow(/version 2.*newer/);
  expect(() => decodePacked(Buffer.from('{"type": "FeatureCollection"}'))).toThrow(/not packed/);
});

test('damage behind a good checksum gives features or our own error', () => {
  const good = encodePacked(collection(...EVERY_KIND.features, ...randomCoverage(1, 20).features), {tolerance: 0.3});
  for (let seed = 0; seed < 6000; seed++) {
    const random = randomFrom(seed);
    const bytes = Buffer.from(good);
    for (let edits = 1 + (seed % 3); edits > 0; edits--)
      bytes[Math.floor(bytes.length * random())] ^= 1 << (8 * random());
    bytes.writeUInt32BE(checksum(bytes, bytes.length - 4), bytes.length - 4);
    let features = [];
    try {
      features = decodePacked(bytes).features;
    } catch (error) {
      expect(error).toBeInstanceOf(FormatError);
    }
    expect(pathsOf(features).flat(2).every(Number.isFinite)).toBe(true);
  }
});
