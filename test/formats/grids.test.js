import {describe, expect, test} from 'vitest';
import {readSurfaces} from '../../src/formats/index.ts';
import {hasGdal, runGdal} from '../support/gdal.js';
import {esriGrid, hills, listOf, open, refusal, UTM_35_WKT} from '../support/opening.js';

const withVoid = (x, y) => (x === 500_009 && y === 6_700_007 ? NaN : hills(x, y));
const GRID = esriGrid(withVoid);
const expected = await open(GRID);

test("an ESRI grid's heights are at its cells' centres, and its void is a hole", () => {
  const {tin, points, codes} = expected;
  expect({extent: tin.extent, count: points.length, codes}).toEqual({
    extent: [500_001, 6_700_001, 500_023, 6_700_017],
    count: 107,
    codes: [],
  });
  expect(points.filter(([x, y, z]) => z !== hills(x, y))).toEqual([]);
  expect(tin.elevationAt(500_009.5, 6_700_007.5)).toBeUndefined();
  expect(tin.planArea).toBe(22 * 16 - 8);
});

test.each([
  [
    'centre origins',
    GRID.replace('xllcorner 500000', 'XLLCENTER 500001').replace('yllcorner 6700000', 'YLLCENTER 6700001'),
  ],
  ['dx and dy', GRID.replace('cellsize 2', 'dx 2\ndy 2')],
  ['NaN for its void', GRID.replaceAll('-99', 'nan')],
  ['decimal commas', GRID.replaceAll('.', ',')],
  ['a value to a line, and CR LF', GRID.replace(/(?<=\d) /g, '\n').replaceAll('\n', '\r\n')],
  ['a byte-order mark', `\ufeff${GRID}`],
  ['UTF-16', Buffer.from(`\ufeff${GRID}`, 'utf16le')],
])('with %s it is the same', async (_, file) => expect((await open(file)).points).toEqual(expected.points));

test.skipIf(!hasGdal).each(['GSAG', 'GSBG', 'GS7BG'])("as GDAL's %s it is the same", async (format) => {
  const files = runGdal(
    {'in.asc': GRID},
    'gdalwarp -ot Float32 -dstnodata 1.701410009187828e38 in.asc in.tif',
    `gdal_translate -of ${format} in.tif a.grd`,
  );
  expect((await open(files['a.grd'])).points).toEqual(expected.points);
  expect((await refusal(files['a.grd'].subarray(0, -40))).code).toBe('cut-short');
});

test.each([
  ['a WKT', UTM_35_WKT, {wkt: UTM_35_WKT, unit: 'meter'}],
  [
    "ArcInfo's old form",
    'Projection UTM\nZone 13\nDatum NAD83\nZunits FEET\nUnits METERS\nXshift 0.0\n',
    {crs: 'EPSG:26913', heightUnit: 'USSurveyFoot'},
  ],
  ['what cannot be used', 'LOCAL_CS["Site",UNIT["metre",1,AUTHORITY["EPSG","9001"]]]', {codes: ['unread-crs']}],
])('a .prj with %s is found', async (_, prj, outcome) => {
  expect(await open(listOf({'DEM.PRJ': prj, 'dem.asc': GRID}))).toMatchObject(outcome);
});

test.each([
  [GRID.slice(0, -20), /cut short.*12 by 9 cells.*line 15/],
  [GRID.replace('nrows 9', 'nrows 8'), /more than the 12 by 8 cells.*line 15/],
  [GRID.replace('nrows 9', 'nrows 9000000'), /too short/],
  [GRID.replace('nrows 9', 'nrows 9e12'), /limit/],
  [GRID.replace('cellsize 2\n', ''), /no cellsize/],
  [GRID.replace(/ \S+\n$/, ' 4x\n'), /"4x" is not a number.*line 15/],
  [esriGrid(() => NaN), /Every cell/],
])('%# gets an error with its cause and place', async (text, message) => {
  expect(await refusal(text)).toMatchObject({name: 'FormatError', message: expect.stringMatching(message)});
});

test.skipIf(!hasGdal).each(['AAIGrid', 'GS7BG'])('an .aux.xml gives a scale and an offset to %s', async (format) => {
  const files = runGdal(
    {'in.asc': esriGrid(() => 50)},
    `gdal_translate -of ${format} -a_scale 0.5 -a_offset 3 in.asc a.grd`,
  );
  expect((await open(listOf(files, 'a.grd', 'a.grd.aux.xml'))).tin.elevationRange).toEqual([28, 28]);
});

test.skipIf(!hasGdal)("GDAL's XYZ of a grid that is mostly void gives its cells", async () => {
  const island = esriGrid((x, y) => (x > 500_016 ? hills(x, y) : NaN)).replaceAll('-99', '-32767');
  const {points} = await open(runGdal({'in.asc': island}, 'gdal_translate -of XYZ in.asc a.xyz')['a.xyz']);
  expect(points.toSorted()).toEqual((await open(island)).points.toSorted());
});

test('a sea at 0 stays, and depths change sign on request', async () => {
  const coast = esriGrid((x) => (x < 500_008 ? 0 : 300));
  expect((await open(coast)).tin.elevationRange).toEqual([0, 300]);
  expect((await open(coast, {depth: true})).tin.elevationRange).toEqual([-300, 0]);
});

test('a boundary trims a grid, and its void stays a hole', async () => {
  const boundary = [
    [500_002, 6_700_002],
    [500_020, 6_700_002],
    [500_020, 6_700_014],
    [500_002, 6_700_014],
  ];
  const {tin} = await open(GRID, {boundary});
  expect(tin.extent).toEqual([500_002, 6_700_002, 500_020, 6_700_014]);
  expect(tin.planArea).toBe(18 * 12 - 8);
});

test('readSurfaces says which function reads it', () =>
  expect(() => readSurfaces(GRID)).toThrow(/ESRI ASCII grid.*openSurfaces/));

describe('an SRTM tile', () => {
  const tile = Buffer.alloc(2 * 1201 ** 2).fill(Buffer.of(0x80, 0));
  for (const [cell, height] of [
    [0, -5],
    [1, 300],
    [1201, 7],
  ])
    tile.writeInt16BE(height, 2 * cell);

  test('is placed by its name', async () => {
    const {points, crs} = await open(listOf({'tiles/s34w071.SRTMGL3.hgt': tile}));
    expect(crs).toBe('EPSG:4326');
    expect(points).toEqual([
      [-71, -33 - 1 / 1200, 7],
      [-71, -33, -5],
      [-71 + 1 / 1200, -33, 300],
    ]);
  });

  test('is refused with another name, or cut short', async () => {
    expect((await refusal(listOf({'dem.hgt': tile}))).message).toMatch(/placed by its name/);
    expect((await refusal(listOf({'N57E011.hgt': tile.subarray(2)}))).code).toBe('cut-short');
  });
});
