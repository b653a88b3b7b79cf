import {execFileSync} from 'node:child_process';
import proj4 from 'proj4';
import {expect, test} from 'vitest';
import {projectionFiles} from '../scripts/demoProjections.js';
import {findProgram} from '../scripts/programs.js';

const definitions = Object.assign({}, ...projectionFiles().map(([, text]) => JSON.parse(text)));

test.runIf(findProgram('gdaltransform')).each([
  [27700, 451000, 206000],
  [31467, 3512000, 5403000],
  [7415, 121000, 487000],
  [2393, 3385000, 6675000],
  [3021, 1628000, 6580000],
  [31370, 150000, 170000],
  [26716, 570000, 4400000],
  [3067, 385000, 6672000],
  [3857, 1000000, 6000000],
])('the demo puts EPSG:%d within 10 m of where GDAL does', (code, x, y) => {
  const args = ['-s_srs', `EPSG:${code}`, '-t_srs', 'EPSG:4326'];
  const [longitude, latitude] = String(execFileSync('gdaltransform', args, {input: `${x} ${y}`})).split(' ');
  const ours = proj4(definitions[code], 'WGS84', [x, y]);
  expect(111_320 * Math.hypot(ours[0] - longitude, ours[1] - latitude)).toBeLessThan(10);
});
