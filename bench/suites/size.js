import {readFileSync} from 'node:fs';
import {gzipSync} from 'node:zlib';
import {BUDGETS, sizeOf} from '../../scripts/size.js';
import {pathOf} from '../../test/support/files.js';
import {report} from '../measure.js';

for (const [name, {code, limit}] of Object.entries(BUDGETS)) {
  const {bytes} = await sizeOf(name, code);
  report(`First load of ${name}, kB`, bytes / 1000, `<= ${limit / 1000}`);
}
const terrain = await sizeOf('terrain', "export {TerrainSource, ContourLayer, HillshadeLayer} from 'ol-cartograph';");
report('First load of terrain, kB', terrain.bytes / 1000);
const everything = await sizeOf('everything', "export * from 'ol-cartograph';");
report('First load of every layer, control and device, kB', everything.bytes / 1000);
for (const file of ['worker.js', 'ol-cartograph.js']) {
  report(`${file}, kB`, gzipSync(readFileSync(pathOf(`dist/${file}`)), {level: 9}).length / 1000);
}
