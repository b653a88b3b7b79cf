// Writes docs/api.md from the built declarations.
import {writeFileSync} from 'node:fs';
import path from 'node:path';
import {describeApi} from './describeApi.js';
import {root, run} from './programs.js';

run(process.execPath, ['scripts/build.js', 'worker', 'library']);
writeFileSync(path.join(root, 'docs/api.md'), describeApi());
