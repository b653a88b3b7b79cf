import {readdirSync} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';
import {demoFiles} from './scripts/demoFiles.js';

const root = fileURLToPath(new URL('.', import.meta.url));
const at = (...parts) => path.join(root, ...parts);

export const shared = {
  mode: 'production',
  context: root,
  performance: false,
  stats: 'errors-warnings',
  resolve: {
    extensionAlias: {'.js': ['.ts', '.js']},
    alias: {
      'ol-cartograph$': at('src/index.ts'),
      'ol-cartograph/algorithms$': at('src/algorithms/index.ts'),
      'ol-cartograph/formats$': at('src/formats/index.ts'),
    },
  },
  module: {
    rules: [
      {test: /\.ts$/, loader: 'ts-loader', options: {transpileOnly: true, compilerOptions: {noEmit: false}}},
      // It does not say so itself, and its unused predicates would each allocate their buffers on loading.
      {test: /robust-predicates/, sideEffects: false},
    ],
  },
};

/** For a script tag after OpenLayers' own full build, which has each module's exports under the global `ol`. */
const script = {
  ...shared,
  name: 'script',
  entry: at('scripts/scriptEntry.js'),
  // From dist, where the page shares its code with the worker.
  resolve: {tsconfig: false},
  externals: ({request}, callback) =>
    callback(null, request.startsWith('ol/') ? `var ${request.replace(/\.js$/, '').replaceAll('/', '.')}` : undefined),
  output: {path: at('dist'), filename: 'ol-cartograph.js', library: {type: 'var', name: 'olCartograph'}},
};

const pages = readdirSync(at('demo/pages')).map((file) => path.basename(file, '.ts'));

const demo = {
  ...shared,
  name: 'demo',
  entry: Object.fromEntries(
    pages.filter((page) => !page.includes('.')).map((page) => [page, at(`demo/pages/${page}.ts`)]),
  ),
  output: {path: at('build/demo'), clean: true},
  optimization: {splitChunks: {chunks: 'all'}},
  plugins: [demoFiles],
  devServer: {host: 'localhost', static: false, hot: false, client: {overlay: false}},
  infrastructureLogging: {level: 'info'},
};

export default [script, demo];
