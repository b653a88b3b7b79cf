import {describe, expect, test} from 'vitest';
import {rangeOf, read, refusal, site} from '../support/reading.js';
import {collection, feature} from '../support/shapes.js';

const POINTS = site(12);
const HEIGHTS = rangeOf(POINTS.map(({z}) => z));
const DEPTHS = rangeOf(POINTS.map(({depth}) => depth));
const featuresOf = (zOf, propertiesOf) =>
  POINTS.map((p) => feature('Point', [p.lon, p.lat, ...zOf(p)], propertiesOf(p)));
const file = (...makers) => JSON.stringify(collection(...featuresOf(...makers)));

describe('heights', () => {
  test.each([
    ['Z that varies, over any property', (p) => [p.z], (p) => ({elevation: p.x})],
    ['a property, over a Z that is the same everywhere', () => [100], (p) => ({ELEV: p.z})],
    ['a property, for the features whose Z is 0', (p) => [p.i % 2 ? p.z : 0], (p) => ({elevation: p.z})],
    ['a property that varies, over a pole', () => [], (p) => ({height: 1.8, antenna_height: p.x, groundLevel: p.z})],
    [
      'Z, for the one feature without the property',
      (p) => (p.i === 1 ? [p.z] : []),
      (p) => (p.i === 1 ? {} : {ELEV: p.z}),
    ],
    ['a height, over a depth', () => [], (p) => ({depth: p.depth, altitude: String(p.z)})],
    ['whichever property each feature has', () => [], (p) => (p.i % 2 ? {ELEV: p.z} : {height: p.z})],
  ])('come from %s', (_, zOf, propertiesOf) =>
    expect(read(file(zOf, propertiesOf))).toMatchObject({z: HEIGHTS, points: 12}),
  );

  test('in Z are depths if a property of depths repeats them, and otherwise win with a warning', () => {
    expect(
      read(
        file(
          (p) => [p.depth],
          (p) => ({DEPTH: p.depth}),
        ),
      ).z,
    ).toEqual([-DEPTHS[1], -DEPTHS[0]]);
    expect(
      read(
        file(
          (p) => [p.z],
          (p) => ({DEPTH: p.depth}),
        ),
      ),
    ).toMatchObject({z: HEIGHTS, codes: ['depths-unused']});
  });

  test('from a depth are negative and in its unit, unless the caller names it or says no', () => {
    const text = file(
      () => [0],
      (p) => ({DEPTH_FT: p.depth}),
    );
    expect(read(text)).toMatchObject({
      z: [-DEPTHS[1], -DEPTHS[0]],
      heightUnit: 'foot',
      codes: expect.arrayContaining(['depths-negated']),
    });
    expect(read(text, {heightProperty: 'DEPTH_FT'})).toMatchObject({z: DEPTHS, heightUnit: 'foot', codes: []});
    expect(read(text, {depth: false}).z).toEqual(DEPTHS);
  });
});

describe('a sequence', () => {
  const features = featuresOf(
    (p) => [p.z],
    () => ({}),
  );

  test('has a feature on each line, or after each record separator', () => {
    expect(read(features.map((each) => JSON.stringify(each)).join('\r\n\r\n')).z).toEqual(HEIGHTS);
    expect(read(features.map((each) => `\x1e${JSON.stringify(each, null, 1)}\n`).join('')).z).toEqual(HEIGHTS);
  });

  test('gives the line of a fault, where a collection gives the feature', () => {
    const lines = features.map((each) => JSON.stringify(each));
    expect(refusal(lines.join('\n').slice(0, -9))).toMatchObject({line: 12});
    const empty = {type: 'Feature', geometry: null};
    expect(read(lines.with(4, JSON.stringify(empty)).join('\n')).notice('no-geometry')).toMatchObject({line: 5});
    expect(read(JSON.stringify(collection(...features.with(4, empty)))).notice('no-geometry')).toMatchObject({
      feature: 4,
    });
  });
});

test.each([
  ['urn:ogc:def:crs,crs:EPSG::2263,crs:EPSG::6360', 'EPSG:2263', 'USSurveyFoot'],
  ['urn:ogc:def:crs,crs:EPSG:6.12:26916,crs:EPSG:6.12:8228', 'EPSG:26916', 'foot'],
  ['EPSG:2263+5703', 'EPSG:2263', 'meter'],
  [
    'http://www.opengis.net/def/crs-compound?1=http://www.opengis.net/def/crs/EPSG/0/25832&2=http://www.opengis.net/def/crs/EPSG/0/7837',
    'EPSG:25832',
    'meter',
  ],
  ['urn:x-ogc:def:crs:EPSG:3067', 'EPSG:3067', undefined],
  ['3067', 'EPSG:3067', undefined],
  ['ESRI:102100', 'ESRI:102100', undefined],
  ['+proj=omerc +lonc=10', undefined, undefined],
])('the crs %s is %s, with heights in %s', (name, crs, heightUnit) => {
  const features = POINTS.map((p) => feature('Point', [p.e, p.n, p.z]));
  const surface = read(JSON.stringify({...collection(...features), crs: {type: 'name', properties: {name}}}));
  expect({crs: surface.crs, heightUnit: surface.heightUnit}).toEqual({crs, heightUnit});
});
