// Runs the tests. Arguments go to vitest, and with any of them nothing is installed that the tests can do without.
import {spawnSync} from 'node:child_process';
import {existsSync} from 'node:fs';
import path from 'node:path';
import {ensureFileCheckers, root} from './programs.js';

const args = process.argv.slice(2);
if (!args.length && !ensureFileCheckers()) {
  console.log('Skipping the checks that need ogrinfo or hp2xx, where those are not on PATH.');
}
if (!existsSync(path.join(root, '../shared/corpus'))) {
  console.log('Skipping the tests on ../shared/corpus, which is absent.');
}
const vitest = spawnSync(process.execPath, ['node_modules/vitest/vitest.mjs', 'run', ...args], {
  cwd: root,
  stdio: 'inherit',
});
process.exitCode = vitest.status ?? 1;
