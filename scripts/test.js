// Builds the package, then runs the Node and browser tests. Further arguments go to vitest.
import {existsSync} from 'node:fs';
import path from 'node:path';
import {ensureChromium} from './chromium.js';
import {aptInstall, findProgram, root, run} from './programs.js';

ensureChromium();
if (!(findProgram('ogrinfo') && findProgram('hp2xx')) && !aptInstall('gdal-bin', 'hp2xx')) {
  console.log('Skipping the checks that need ogrinfo or hp2xx, where those are not on PATH.');
}
if (!existsSync(path.join(root, '../shared/corpus')))
  console.log('Skipping the tests on ../shared/corpus, which is absent.');
run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
