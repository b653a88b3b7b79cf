// Builds the parts named, or all: worker, library, script and demo.
import {cpSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import configs from '../webpack.config.js';
import {bundle} from './bundle.js';
import {notices} from './notices.js';
import {buildPieces, sharePieces} from './pieces.js';
import {root, run} from './programs.js';

const at = (name) => path.join(root, name);
const pack = (part) => bundle(configs.find(({name}) => name === part));

const parts = {
  worker: buildPieces,
  async library() {
    rmSync(at('dist'), {recursive: true, force: true});
    run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']);
    for (const file of ['worker/pieces', 'worker/pieces.js', 'style.css'])
      cpSync(at(`src/${file}`), at(`dist/${file}`), {recursive: true});
    await sharePieces();
    const {workerScript} = await import('../dist/worker/loadEngine.js');
    writeFileSync(at('dist/worker.js'), `if (typeof importScripts === 'function') ${workerScript()};\n`);
    writeFileSync(at('dist/NOTICES.txt'), notices());
    for (const file of ['style.css.d.ts', 'worker.d.ts']) writeFileSync(at(`dist/${file}`), 'export {};\n');
  },
  async script() {
    await pack('script');
    // Plain ASCII reads the same on a page in any encoding.
    const escape = (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
    writeFileSync(
      at('dist/ol-cartograph.js'),
      readFileSync(at('dist/ol-cartograph.js'), 'utf8').replace(/[\u0080-\uffff]/g, escape),
    );
  },
  demo: () => pack('demo'),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(parts)) await parts[name]();
