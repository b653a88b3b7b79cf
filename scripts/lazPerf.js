import {mkdirSync, readFileSync, renameSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {root} from './programs.js';

/**
 * Writes laz-perf as one ES module with its WebAssembly inside, and returns its path: see lazPerf.d.ts in the source.
 * As published, it fetches a .wasm file that each bundler has to be told about, and its Node build listens to the process.
 */
export function writeLazPerf() {
  const read = (name) => readFileSync(path.join(root, 'node_modules/laz-perf/lib/web', name));
  const script = String(read('laz-perf.js'));
  const module = [
    '// laz-perf, by Hobu, Inc., under the Apache License 2.0. Only its start and its exports have been changed.',
    // It refuses to start without a window, but needs nothing of one.
    'const window = {};',
    script.slice(0, script.indexOf('\nif (typeof exports')),
    `export const BINARY = '${read('laz-perf.wasm').toString('base64')}';`,
    'export {createLazPerf};\n',
  ].join('\n');
  const file = path.join(root, 'build/lazPerf.js');
  mkdirSync(path.dirname(file), {recursive: true});
  // Another process may be reading it.
  writeFileSync(`${file}.${process.pid}`, module);
  renameSync(`${file}.${process.pid}`, file);
  return file;
}
