import {execFileSync} from 'node:child_process';
import proj4 from 'proj4';
import {expect, test} from 'vitest';
import {completeWkt} from '../../src/formats/datumShifts.ts';
import {hasGdal} from '../support/gdal.js';

const gdal = (program, args, input) => String(execFileSync(program, args, {input})).trim();

// Where a datum spans a continent, GDAL picks a shift for the region.
const WIDE = [20255, 21037, 23030, 26710, 28406, 29193];
const NATIONAL = [
  2039, 2056, 2100, 2393, 3003, 3021, 5514, 21781, 23700, 27200, 27572, 27700, 28992, 29902, 29903, 30169, 31256, 31370,
  31467,
];

test.skipIf(!hasGdal).each([...NATIONAL, ...WIDE])('the WKT of EPSG:%i lands where GDAL puts its code', (code) => {
  const crs = `EPSG:${code}`;
  const {bbox, usages} = JSON.parse(gdal('gdalsrsinfo', ['-o', 'projjson', crs]));
  const box = bbox ?? usages[0].bbox;
  const middle = [(box.west_longitude + box.east_longitude) / 2, (box.south_latitude + box.north_latitude) / 2];
  const [x, y] = gdal('gdaltransform', ['-s_srs', 'EPSG:4326', '-t_srs', crs], `${middle.join(' ')}\n`)
    .split(' ')
    .map(Number);
  for (const form of ['wkt_esri', 'wkt1']) {
    const wkt = completeWkt(gdal('gdalsrsinfo', ['--single-line', '-o', form, crs]));
    const [longitude, latitude] = proj4(wkt, 'EPSG:4326', [x, y]);
    const error =
      111_000 * Math.hypot((longitude - middle[0]) * Math.cos((latitude * Math.PI) / 180), latitude - middle[1]);
    expect(wkt).toContain('TOWGS84');
    expect(error, form).toBeLessThan(WIDE.includes(code) ? 25 : 12);
  }
});
