// A worker started from a Blob can import nothing, so its code is built into self-contained functions: the pieces.
// The page takes the modules that both need from the same pieces, so that they ship once.
import {mkdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {pathToFileURL} from 'node:url';
import {shared} from '../webpack.config.js';
import {bundle} from './bundle.js';
import {root} from './programs.js';

const at = (...parts) => path.join(root, ...parts);
const inFolder = (folder, names) => names.split(' ').map((name) => at(folder, `${name}.js`));

/**
 * The modules that each piece offers. It also holds whatever they import that no earlier piece offers.
 * `GeneralisedLayer` loads the first two, so no surface code belongs there.
 */
const PIECES = {
  geometry: [
    ...inFolder('src/algorithms', 'checks steps pack/hyperbola pack/layRun'),
    ...inFolder('src/algorithms/geometry', 'BoxIndex clip plane'),
    ...inFolder('node_modules/robust-predicates/esm', 'orient2d util'),
  ],
  lines: [
    ...inFolder('src/algorithms/generalise', 'PathGeneraliser SideGuard Thinner arcLines topology'),
    ...inFolder('src/algorithms/generalise/methods', 'chords douglasPeucker'),
    ...inFolder('src/algorithms', 'geometry/PlaceTable geometry/nearPairs smooth/junkins smooth/smoothApart'),
  ],
  ground: [
    ...inFolder('src/algorithms/tin', 'Ground TriangleIndex criticalPoints halfedges parts spatialOrder'),
    ...inFolder('src/algorithms', 'contour/levels geometry/localPlane perspective/Camera shade/shade shade/tints'),
    ...inFolder('src/formats', 'units'),
  ],
  engine: inFolder('src/worker', 'engine'),
};
const NAMES = Object.keys(PIECES);

/** Writes src/worker/pieces.js, and a file for each piece. */
export async function buildPieces() {
  rmSync(at('src/worker/pieces'), {recursive: true, force: true});
  for (const folder of ['src/worker/pieces', 'build/pieces']) mkdirSync(at(folder), {recursive: true});
  const offered = {};
  for (const name of NAMES) {
    const earlier = Object.keys(offered);
    const {body, needs, exports} = asFunction(await bundlePiece(name, earlier), offered);
    offered[name] = exports;
    const lines = [`export default function load(${earlier}) {'use strict';${body}}`];
    if (name !== 'engine') {
      lines.unshift(...needs.map((need) => `import {${need}} from './${need}.js';`));
      lines.push(
        `export const ${name} = /* @__PURE__ */ load(${earlier.map((each) => (needs.includes(each) ? each : '[]'))});`,
        `export const [${exports}] = ${name};`,
      );
    }
    writeFileSync(at(`src/worker/pieces/${name}.js`), `${lines.join('\n')}\n`);
  }
  const imports = NAMES.map((name) => `import ${name} from './pieces/${name}.js';\n`).join('');
  writeFileSync(at('src/worker/pieces.js'), `${imports}export const PIECES = [${NAMES}];\n`);
}

/** Makes each module of dist that a piece offers pass on that piece's exports. */
export async function sharePieces() {
  for (const name of NAMES.slice(0, -1)) {
    for (const source of PIECES[name].filter((module) => module.startsWith(at('src')))) {
      const file = at('dist', path.relative(at('src'), source));
      const exports = Object.keys(await import(pathToFileURL(file)));
      const piece = path.relative(path.dirname(file), at(`dist/worker/pieces/${name}.js`)).replaceAll(path.sep, '/');
      writeFileSync(file, `export {${exports.join(', ')}} from '${piece}';\n`);
    }
  }
}

/** The text of a piece as a minified ES module, which imports the earlier pieces by their names. */
async function bundlePiece(name, earlier) {
  const entry = at(`build/pieces/${name}.entry.js`);
  writeFileSync(entry, PIECES[name].map((module) => `export * from ${JSON.stringify(module)};\n`).join(''));
  await bundle({
    ...shared,
    entry,
    target: ['webworker', 'es2022'],
    externalsType: 'module',
    externals: ({context, request}, callback) =>
      callback(
        null,
        earlier.find((piece) => PIECES[piece].includes(path.resolve(context, request))),
      ),
    experiments: {outputModule: true},
    optimization: {
      minimize: {
        javascript: {
          ecma: 2020,
          compress: {passes: 3, unsafe_arrows: true},
          // The libraries mark their private members so.
          mangle: {properties: {regex: /^_[a-z]/}},
        },
      },
    },
    output: {path: at('build/pieces'), filename: `${name}.js`, library: {type: 'module'}},
  });
  return readFileSync(at(`build/pieces/${name}.js`), 'utf8');
}

/** Turns a module's imports into arguments and its exports into a result. Both are arrays, so that no name ships. */
function asFunction(text, offered) {
  const pairsIn = (list) => list.split(',').map((pair) => [pair.split(' ')[0], pair.split(' ').at(-1)]);
  const needs = [];
  const [tail, list] = /export\{([^}]*)\};?$/.exec(text);
  const body = text.slice(0, -tail.length).replace(/import\{([^}]*)\}from"(\w+)";/g, (_, imports, piece) => {
    const locals = new Map(pairsIn(imports));
    needs.push(piece);
    return `const[${offered[piece].map((each) => locals.get(each))}]=${piece};`;
  });
  const exports = pairsIn(list).sort(([, a], [, b]) => (a < b ? -1 : 1));
  return {body: `${body}return[${exports.map(([local]) => local)}]`, needs, exports: exports.map(([, name]) => name)};
}
