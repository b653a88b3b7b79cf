// Builds the parts named, or all. Each of the others needs the worker to have been built.
import {cpSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {bundle} from './bundle.js';
import {writeLazPerf} from './lazPerf.js';
import {notices} from './notices.js';
import {root, run} from './programs.js';
import {demoConfig, scriptConfig, WORKER_FOLDER, workerConfig} from './webpackConfigs.js';

const at = (name) => path.join(root, name);

const PARTS = {
  worker: () => bundle(workerConfig()),
  library() {
    rmSync(at('dist'), {recursive: true, force: true});
    run(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json']);
    cpSync(WORKER_FOLDER, at('dist'), {recursive: true});
    cpSync(writeLazPerf(), at('dist/formats/readers/las/lazPerf.js'));
    cpSync(at('src/style.css'), at('dist/style.css'));
    writeFileSync(at('dist/NOTICES.txt'), notices());
    for (const file of ['style.css.d.ts', 'worker.d.ts']) writeFileSync(at(`dist/${file}`), 'export {};\n');
  },
  script: () => bundle(scriptConfig()),
  demo: () => bundle(demoConfig()),
};

for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)) await PARTS[name]();
