import {execFile} from 'node:child_process';
import {pathToFileURL} from 'node:url';
import {promisify} from 'node:util';
import {expect, test} from 'vitest';
import {pathOf} from '../support/files.js';
import {MULTIPLYING_FILES} from '../support/multiplyingFiles.js';

const READ = `
import {readFileSync} from 'node:fs';
import {readSurfaces} from '${pathToFileURL(pathOf('dist/formats/index.js'))}';
try {
  console.log(readSurfaces(readFileSync(0)).length);
} catch (error) {
  console.log(error.code);
}`;

test.each(Object.entries(MULTIPLYING_FILES))('%s: an answer under a heap of 1 GB', async (_, [make, outcome]) => {
  const reading = promisify(execFile)(process.execPath, [
    '--max-old-space-size=1024',
    '--input-type=module',
    '-e',
    READ,
  ]);
  reading.child.stdin.end(make());
  expect((await reading).stdout.trim()).toBe(String(outcome));
});
