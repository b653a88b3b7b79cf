import {expect, test} from 'vitest';
import {Tin} from '../../src/algorithms/index.ts';
import {traceForExport, writeExport} from '../../src/formats/exportContours.ts';
import {decodePacked, readSurfaces} from '../../src/formats/index.ts';
import {line} from '../support/shapes.js';

const FOOT = 0.3048;
/** The plane z = x / 10 in metres, so the contour at a height h is the line x = 10 h. */
const ramp = Tin.fromPoints(line('1 0 0.1, 99 0 9.9, 99 50 9.9, 1 50 0.1'));
const inMetres = {format: 'geojson', interval: 2, levelsPerHeight: 1, zScale: 1, smooth: false, tolerance: 0.01};
const inFeet = {...inMetres, interval: 10, levelsPerHeight: 1 / FOOT};

const exportContours = (tin, request) => writeExport(traceForExport(tin, request), request);
const exportJson = async (request) => JSON.parse(await exportContours(ramp, request).text());
const levelsOf = (features) => features.map(({properties}) => properties.level);

test('levels are in their own unit, and lie where the surface has that height', async () => {
  const {features, crs} = await exportJson({...inFeet, indexEvery: 2, crs: 'EPSG:3067'});
  expect(crs.properties.name).toBe('urn:ogc:def:crs:EPSG::3067');
  expect(features.map(({properties}) => properties)).toEqual([
    {level: 10, index: false},
    {level: 20, index: true},
    {level: 30, index: false},
  ]);
  for (const {properties, geometry} of features) {
    for (const [x] of geometry.coordinates) expect(x).toBeCloseTo(10 * properties.level * FOOT, 9);
  }
});

test.each([1, 1 / FOOT])(
  "a DXF's heights are the surface's times a zScale of %d, whatever the levels",
  async (zScale) => {
    const dxf = await exportContours(ramp, {...inFeet, format: 'dxf', zScale, unit: 'meter'}).text();
    const [{tin, unit}] = readSurfaces(dxf);
    expect(unit).toBe('meter');
    expect(tin.elevationAt(50, 25)).toBeCloseTo(5 * zScale, 9);
  },
);

test('a DXF has its index contours on a layer of their own', async () => {
  const dxf = await exportContours(ramp, {...inMetres, format: 'dxf', indexEvery: 2}).text();
  expect(readSurfaces(dxf, {layers: ['CONTOUR']})[0].tin.elevationRange).toEqual([2, 6]);
  expect(readSurfaces(dxf, {layers: ['CONTOUR-INDEX']})[0].tin.elevationRange).toEqual([4, 8]);
});

test('a packed file keeps the levels and the CRS, and its lines are within the tolerance', async () => {
  const file = exportContours(ramp, {...inFeet, format: 'packed', crs: 'EPSG:3067'});
  const {features, crs} = decodePacked(await file.arrayBuffer());
  expect(crs.properties.name).toBe('urn:ogc:def:crs:EPSG::3067');
  expect(levelsOf(features)).toEqual([10, 20, 30]);
  for (const {properties, geometry} of features) {
    for (const [x] of geometry.coordinates)
      expect(Math.abs(x - 10 * properties.level * FOOT)).toBeLessThanOrEqual(0.01);
  }
});
