// Builds the package, then runs the Node and browser tests. Further arguments go to vitest.
import {existsSync} from 'node:fs';
import path from 'node:path';
import {ensureChromium} from './chromium.js';
import {ensureFileCheckers, root, run} from './programs.js';

ensureChromium();
if (!ensureFileCheckers()) {
  console.log('Skipping the checks that need ogrinfo or hp2xx, where those are not on PATH.');
}
if (!existsSync(path.join(root, '../shared/corpus')))
  console.log('Skipping the tests on ../shared/corpus, which is absent.');
run(process.execPath, ['scripts/build.js']);
run(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...process.argv.slice(2)]);
