import {describe, expect, test} from 'vitest';
import {hasGdal, runGdal} from '../support/gdal.js';
import {hills, lattice, listOf, open, refusal} from '../support/opening.js';

const POINTS = lattice(5, hills);
const LINES = [0, 1, 2, 3, 4].map((row) => POINTS.slice(5 * row, 5 * row + 5));

function shapefile(type, shapes, options = '', properties = () => ({id: 1})) {
  const features = shapes.map((coordinates, i) => ({
    type: 'Feature',
    properties: properties(i),
    geometry: {type, coordinates},
  }));
  const files = runGdal(
    {'in.json': JSON.stringify({type: 'FeatureCollection', features})},
    `ogr2ogr -a_srs EPSG:3067 ${options} a.shp in.json`,
  );
  delete files['in.json'];
  return files;
}

describe.skipIf(!hasGdal)('shapefiles that GDAL writes', () => {
  test.each([
    ['Point', POINTS, ''],
    ['Point', POINTS, '-dim XYZM'],
    ['MultiPoint', LINES, ''],
    ['LineString', LINES, ''],
    ['MultiLineString', [LINES], '-dim XYZM'],
  ])('%s with Z: %#', async (type, shapes, options) => {
    const {points, tin, unit, wkt} = await open(listOf(shapefile(type, shapes, options)));
    expect({points, unit}).toEqual({points: POINTS, unit: 'meter'});
    expect(wkt).toMatch(/TM35FIN/);
    expect(tin.breakEdges()).toHaveLength(type.includes('Line') ? 20 : 0);
  });

  test.each(['', '-lco SHPT=MULTIPATCH'])('triangles are faces %s', async (options) => {
    const triangles = [
      [0, 4, 24, 0],
      [0, 24, 20, 0],
    ].map((ring) => [ring.map((point) => POINTS[point])]);
    const {tin} = await open(listOf(shapefile('MultiPolygon', [triangles], options)));
    expect({triangles: tin.triangles.length / 3, area: tin.planArea}).toEqual({triangles: 2, area: 16});
  });

  test('M is not a height, but a field named like one is, in the encoding of the .cpg', async () => {
    const files = shapefile('Point', POINTS, '-dim XYM -lco ENCODING=CP1251', (i) => ({Высота: POINTS[i][2], Вес: i}));
    expect((await open(listOf(files))).points).toEqual(POINTS);
    expect((await open(listOf(files), {heightProperty: 'Вес'})).tin.elevationRange).toEqual([0, 24]);
    expect(await refusal(files['a.shp'])).toMatchObject({
      code: 'missing-file',
      message: expect.stringContaining('.dbf'),
    });
  });

  test('a deleted record is left out', async () => {
    const files = shapefile('Point', POINTS);
    files['a.dbf'].write('*', files['a.dbf'].readUInt16LE(8));
    expect((await open(listOf(files))).points).toEqual(POINTS.slice(1));
  });

  test.each([
    ['a.shp', (bytes) => bytes.subarray(0, -30), /cut short/],
    ['a.dbf', (bytes) => bytes.subarray(0, -12), /cut short/],
    ['a.dbf', (bytes) => bytes.fill(3, 4, 5), /5 features, but its .dbf has 3 records/],
    ['a.shp', (bytes) => bytes.fill(0x7f, 148, 152), /Feature 0.*too short for the parts and points/],
    ['a.shp', (bytes) => bytes.fill(0x7f, 104, 108), /Feature 0.*length/],
  ])('a damaged %s is refused: %#', async (name, change, message) => {
    const files = shapefile('LineString', LINES);
    expect((await refusal(listOf({...files, [name]: change(files[name])}))).message).toMatch(message);
  });

  test('sidecars alone say what is missing', async () => {
    expect((await refusal(listOf(shapefile('Point', POINTS), 'a.dbf', 'a.shx'))).message).toMatch(/"a.dbf".*\.shp/);
  });
});
