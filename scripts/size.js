import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {gzipSync} from 'node:zlib';
import {bundle} from './bundle.js';
import {root} from './programs.js';

/** The bytes, minified and gzipped and without `ol`, that some exports of the built package add to a bundle. */
export async function sizeOf(name, code) {
  const folder = path.join(root, 'build/size');
  mkdirSync(folder, {recursive: true});
  writeFileSync(path.join(folder, `${name}.js`), code);
  await bundle({
    mode: 'production',
    entry: path.join(folder, `${name}.js`),
    // The checkout's own paths would lead to the source.
    resolve: {tsconfig: false},
    externals: /^ol\//,
    externalsType: 'module',
    experiments: {outputModule: true},
    performance: false,
    output: {path: folder, filename: `${name}.min.js`, library: {type: 'module'}},
  });
  const bytes = readFileSync(path.join(folder, `${name}.min.js`));
  return {text: String(bytes), bytes: gzipSync(bytes, {level: 9}).length};
}

export const BUNDLES = {
  layer: "export {GeneralisedLayer} from 'ol-cartograph';",
  everything: "export * from 'ol-cartograph';",
  entries: ['', '/algorithms', '/formats'].map((entry) => `export * from 'ol-cartograph${entry}';`).join('\n'),
};
