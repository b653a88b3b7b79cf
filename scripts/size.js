import {mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {gzipSync} from 'node:zlib';
import {bundle} from './bundle.js';
import {root} from './programs.js';

/** Programs whose size is held: what each imports, and the most gzipped bytes that it may load at first. */
export const BUDGETS = {
  shade: {code: "export {shade} from 'ol-cartograph/algorithms';", limit: 2000},
  simplify: {code: "export {simplify} from 'ol-cartograph/algorithms';", limit: 7000},
  GeneralisedLayer: {code: "export {GeneralisedLayer} from 'ol-cartograph';", limit: 30_000},
  surface: {code: "export {SurfaceSource, ContourLayer, HillshadeLayer} from 'ol-cartograph';", limit: 50_000},
};

/** What some imports of the built package load before any dynamic import: minified, gzipped and without `ol`. */
export async function sizeOf(name, code) {
  const folder = path.join(root, 'build/size', name);
  mkdirSync(folder, {recursive: true});
  writeFileSync(path.join(folder, 'entry.js'), code);
  await bundle({
    mode: 'production',
    entry: path.join(folder, 'entry.js'),
    // The checkout's own paths would lead to the source.
    resolve: {tsconfig: false},
    externals: /^ol\//,
    externalsType: 'module',
    experiments: {outputModule: true},
    performance: false,
    output: {path: folder, filename: 'first.js', library: {type: 'module'}},
  });
  const bytes = readFileSync(path.join(folder, 'first.js'));
  return {text: String(bytes), bytes: gzipSync(bytes, {level: 9}).length};
}
