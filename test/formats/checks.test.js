import {describe, expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {writeGeoJson, writeLandXml} from '../../src/formats/index.ts';
import {misreadFile} from '../support/files.js';
import {range} from '../support/random.js';
import {csv, rangeOf, read, refusal, site} from '../support/reading.js';
import {collection, feature, line} from '../support/shapes.js';
import {dxf, dxfPoint, groups, landXml, northFirst} from '../support/surveyFiles.js';

const GROUND = site().map(({e, n, z}) => [e, n, z]);
const HEIGHTS = rangeOf(GROUND.map(([, , z]) => z));
const EASTINGS = rangeOf(GROUND.map(([x]) => x));
const geoJson = (features, name) =>
  JSON.stringify({...collection(...features), crs: name && {type: 'name', properties: {name}}});

/** The same points in each format that can hold them without faces. */
const FORMATS = {
  list: (points) => csv('X,Y,Z', points),
  DXF: (points) => dxf(points.map((point) => groups(0, 'POINT', dxfPoint(point))).join('')),
  LandXML: (points) => landXml(points.map((point) => `<CgPoint>${northFirst(point)}</CgPoint>`).join('\n')),
  GeoJSON: (points) => geoJson(points.map((point) => feature('Point', point))),
  OBJ: (points) => points.map((point) => `v ${point.join(' ')}\n`).join(''),
  '2dm': (points) => `MESH2D\n${points.map((point, i) => `ND ${i + 1} ${point.join(' ')}\n`).join('')}`,
  breakline: (points) =>
    geoJson([
      feature(
        'LineString',
        points.toSorted((a, b) => a[0] - b[0]),
      ),
    ]),
};

describe.each(Object.entries(FORMATS))('as %s', (_, write) => {
  test('points at 0, 0 are left out, or kept on request', () => {
    const text = write([[0, 0, 62], ...GROUND, [0, 0, 63]]);
    expect(read(text).x).toEqual(EASTINGS);
    expect(read(text).notice('origin-left-out').count).toBe(2);
    expect(read(text, {keepOrigin: true})).toMatchObject({
      x: [0, EASTINGS[1]],
      codes: expect.arrayContaining(['origin-kept']),
    });
  });

  test('heights of 0 are left out, even where one would win a merge, or kept on request', () => {
    const [x, y, z] = GROUND[0];
    const text = write([[x, y, 0], [512340, 4181230, 0], ...GROUND]);
    const surface = read(text);
    expect(surface.z).toEqual(HEIGHTS);
    expect(surface.tin.elevationAt(x, y)).toBeCloseTo(z, 9);
    expect(surface.notice('zero-heights-left-out').count).toBe(2);
    expect(read(text, {keepZeroHeights: true}).z).toEqual([0, HEIGHTS[1]]);
  });

  test('a stand-in for no height is left out', () => {
    expect(read(write([...GROUND, [512340, 4181230, -9999]])).z).toEqual(HEIGHTS);
  });

  test('a surface that is all at 0 gets a warning', () => {
    expect(read(write(GROUND.map(([x, y]) => [x, y, 0]))).codes).toContain('all-at-zero');
  });
});

describe('zeros that are true stay', () => {
  const grid = (height) =>
    range(121, (i) => [10 * (i % 11), 10 * Math.floor(i / 11), height(i % 11, Math.floor(i / 11))]);
  const isEdge = (column, row) => column % 10 === 0 || row % 10 === 0;

  test.each([
    ["a local grid's origin", grid((column) => 50 + column)],
    ['a station beside its site', [[0, 0, 50], ...site().map(({x, y, z}) => [30 + x, 30 + y, z - 11])]],
    ['a beach', grid((column) => Math.max(0, column - 3) / 4)],
    ['a steep island in the sea', grid((column, row) => Math.max(0, 300 - 75 * Math.hypot(column - 5, row - 5)))],
    ['contours 50 apart', grid((column) => 50 * column)],
    ['a shore between land and water', grid((column) => 30 * Math.sign(column - 5))],
    ["a lake's edge", grid((column, row) => (isEdge(column, row) ? 0 : -3 - column))],
  ])('%s, with no warning', (_, points) => {
    expect(read(FORMATS.list(points))).toMatchObject({points: points.length, codes: []});
  });

  test('a shore whose step is large only in its unit', () => {
    const points = grid((column, row) => (isEdge(column, row) ? 0 : -65 - column));
    expect(read(csv('X,Y,Z (cm)', points))).toMatchObject({points: 121, codes: []});
  });

  test('the toe of a low bank, with a warning', () => {
    const points = grid((column, row) => (isEdge(column, row) ? 0 : 8 + column / 10));
    expect(read(FORMATS.list(points))).toMatchObject({points: 121, codes: ['zero-heights-kept']});
  });

  test("the corners of a file's own faces, with a warning", () => {
    const tin = Tin.fromPoints([...GROUND, [0, 0, 62], [512340, 4181230, 0]]);
    for (const write of [writeLandXml, writeGeoJson]) {
      const surface = read(write({tin}));
      expect(surface.tin.triangles).toHaveLength(tin.triangles.length);
      expect(surface.codes).toEqual(expect.arrayContaining(['origin-kept', 'zero-heights-kept']));
    }
  });
});

test.each([
  ['a low site', (x) => 8 + x / 100],
  ['a long slope', (x) => 8 + x / 5],
  ['a hill that rises from a true shore', (x) => Math.max(0, x - 10) / 2],
])('the zeros among the points of %s are left out', (_, heightAt) => {
  const holes = [220, 305, 350];
  const points = range(441, (i) => [5 * (i % 21), 5 * Math.floor(i / 21)]).map(([x, y], i) => [
    x,
    y,
    holes.includes(i) ? 0 : heightAt(x),
  ]);
  const {tin, notice} = read(FORMATS.list(points));
  expect(notice('zero-heights-left-out').count).toBe(3);
  for (const [x, y] of points) expect(tin.elevationAt(x, y)).toBeCloseTo(heightAt(x), 6);
});

test('so are the pings of a sonar that has lost the bottom', () => {
  const pings = range(300, (i) => [i % 100, 20 * Math.floor(i / 100), i % 10 === 5 ? 0 : 3 + (i % 100) / 8]);
  expect(read(csv('E,N,Depth', pings)).z[1]).toBe(-3);
});

test('a breakline is broken where a vertex is left out', () => {
  const path = line('512310 4181210 62, 512320 4181210 62, 512330 4181210 0, 512340 4181210 62, 512350 4181210 62');
  expect(
    read(geoJson([...GROUND.map((point) => feature('Point', point)), feature('LineString', path)])).tin.breakEdges(),
  ).toHaveLength(2);
});

describe('what the coordinates contradict', () => {
  const asPoints = (points) => points.map((point) => feature('Point', point));
  const degrees = site().map(({lon, lat, z}) => [lon, lat, z]);
  const inUnit = (unit) => `<Units><Metric linearUnit="${unit}"/></Units>`;
  const cgPoints = GROUND.map((point) => `<CgPoint>${northFirst(point)}</CgPoint>`).join('');

  test.each([
    ['degrees-without-crs', FORMATS.DXF(degrees)],
    ['latitude-first', FORMATS.GeoJSON(degrees.map(([x, y, z]) => [y, x + 120, z]))],
    ['not-degrees', geoJson(asPoints(GROUND), 'urn:ogc:def:crs:EPSG::4258')],
    ['unlikely-crs', geoJson(asPoints(degrees), 'EPSG:27700')],
    ['unlikely-crs', geoJson(asPoints(GROUND.map(([x, y, z]) => [y, x, z])), 'EPSG:25832')],
    ['unlikely-coordinates', landXml(cgPoints, inUnit('kilometer'))],
    ['unlikely-heights', FORMATS.list(GROUND.map(([x, y, z]) => [x, y, 1000 * z]))],
    ['off-the-earth', csv('lon,lat,z', [...degrees, [999, 999, 62]])],
  ])('%s', (code, text) => expect(read(text).codes).toContain(code));

  test('nothing is said of a file that agrees with itself', () => {
    expect(read(geoJson(asPoints(GROUND), 'EPSG:25832')).codes).toEqual([]);
    expect(read(misreadFile('feet-in-utm.xml')).codes).toEqual([]);
  });

  test('the unit options overrule the file, and must be units', () => {
    const text = landXml(cgPoints, inUnit('kilometer'));
    expect(read(text, {unit: 'meter', heightUnit: 'foot'})).toMatchObject({
      unit: 'meter',
      heightUnit: 'foot',
      codes: ['cg-points'],
    });
    expect(refusal(text, {unit: 'yard'})).toBeInstanceOf(RangeError);
  });
});

describe('a mesh with y up', () => {
  test('is turned upright, with -z to the north', () => {
    expect(read(misreadFile('y-up.obj'), {up: 'y'})).toMatchObject({x: [0, 40], y: [0, 80], z: [10, 55], codes: []});
  });

  test('is noticed in any format, and refused if it is level', () => {
    const tin = Tin.fromTriangles(line('0 10 0, 40 12 0, 0 14 -40'), [0, 1, 2]);
    expect(read(writeLandXml({tin})).codes).toEqual(['y-up']);
    expect(read(writeLandXml({tin}), {up: 'y'}).z).toEqual([10, 14]);
    expect(refusal('v 0 5 0\nv 9 5 0\nv 0 5 9\nf 1 2 3\n').code).toBe('upright-mesh');
  });
});

test('a survey across 180° is one piece, and so are the lines that the caller gives', () => {
  const file = misreadFile('antimeridian.geojson');
  expect(read(file).x).toEqual([179.999, 180.001]);
  expect(
    read(csv('lon,lat,z', line('179.999 -16.8 1, 0 0 1, -179.999 -16.8 2, 179.999 -16.799 3'))).x,
    'with no fix once',
  ).toEqual([179.999, 180.001]);
  const boundary = line('179.9995 -17, -179.9995 -17, -179.9995 -16, 179.9995 -16');
  expect(read(file, {boundary}).x).toEqual([179.9995, 180.0005].map((x) => expect.closeTo(x, 9)));
  expect(read(csv('lon,lat,z', line('-170 0 1, 0 9 2, 170 0 3'))).x, 'a survey of the world').toEqual([-170, 170]);
});
