import {expect, test} from 'vitest';
import {openSurfaces} from '../../src/formats/index.ts';
import {hasGdal, runGdal} from '../support/gdal.js';
import {hills, lattice, open, pointsOf, refusal} from '../support/opening.js';
import {csv} from '../support/reading.js';
import {workbook} from '../support/workbooks.js';

const POINTS = lattice(4, hills);
const HEADER = ['Point', 'Northing', 'Easting', 'Elevation (ft)', 'Code'];
const ROWS = POINTS.map(([x, y, z], i) => [i + 1, y, x, z, 'top of\n"bank", east']);

test('each sheet with points is a surface, and the others are only a warning', async () => {
  const file = workbook({
    Notes: [['Surveyed in May']],
    Ground: [['Job 12'], [], HEADER, ...ROWS],
    Empty: [],
    Rock: [HEADER, ...ROWS.slice(0, 9)],
  });
  const surfaces = await openSurfaces(file);
  expect(surfaces.map(({name}) => name)).toEqual(['Ground', 'Rock']);
  expect(surfaces.map(({tin}) => pointsOf(tin))).toEqual([POINTS, POINTS.slice(0, 9)]);
  expect(surfaces[0]).toMatchObject({heightUnit: 'foot', warnings: [expect.stringContaining('"Notes"')]});
});

test('columns can be named, and a warning gives the row', async () => {
  const {points, notice} = await open(workbook({A: [[], ...ROWS, [17, 6_700_009, 500_009]]}), {columns: 'PNEZD'});
  expect(points).toEqual(POINTS);
  expect(notice('missing-height').line).toBe(18);
});

test('numbers that were typed as text with decimal commas mix with true ones', async () => {
  const shifted = POINTS.map(([x, y, z]) => [x + 0.125, y + 0.125, z]);
  const rows = shifted.map((point, i) => (i % 2 ? point : point.map((value) => String(value).replace('.', ','))));
  expect((await open(workbook({A: [['E', 'N', 'Z'], ...rows]}))).points).toEqual(shifted);
});

test.skipIf(!hasGdal)("GDAL's workbook, with a column of dates, gives the points of its CSV", async () => {
  const rows = POINTS.map((point) => `2020-05-01 10:00:00,${point}`);
  const files = runGdal({'a.csv': csv('time,x,y,z', rows)}, 'ogr2ogr -oo AUTODETECT_TYPE=YES a.xlsx a.csv');
  expect((await open(files['a.xlsx'])).points).toEqual(POINTS);
});

test.each([
  ['<row r="1048576"><c r="XFD1048576"><v>1</v></c></row>', 'too-large'],
  ['<row r="4000000000"/>', 'too-large'],
  ['<row r="2"/><row r="1"/>', 'malformed'],
  ['', 'empty-file'],
])('a sheet of %s is refused as %s', async (xml, code) => {
  expect(await refusal(workbook({A: xml}))).toMatchObject({name: 'FormatError', code});
});
