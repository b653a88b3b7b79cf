// The three things that are bundled: the worker, the script-tag bundle and the demo. The library itself is not.
import {readdirSync} from 'node:fs';
import path from 'node:path';
import {demoFiles} from './demoFiles.js';
import {embedWorker} from './embedWorker.js';
import {writeLazPerf} from './lazPerf.js';
import {root} from './programs.js';

const at = (...parts) => path.join(root, ...parts);

/** Where the worker is built to. It is laid out as dist is, and copied there. */
export const WORKER_FOLDER = at('build/worker');

const shared = {
  mode: 'production',
  context: root,
  performance: false,
  stats: 'errors-warnings',
  module: {
    rules: [
      {
        test: /\.ts$/,
        loader: 'ts-loader',
        options: {transpileOnly: true, compilerOptions: {noEmit: false, sourceMap: true}},
      },
      // It does not say so itself, and its unused predicates would each allocate their buffers on loading.
      {test: /robust-predicates/, sideEffects: false},
    ],
  },
};

/** Resolves the package to its source, and the embedded worker to a build of it. */
const fromSource = (workerFolder) => ({
  extensionAlias: {'.js': ['.ts', '.js']},
  alias: {
    'ol-cartograph$': at('src/index.ts'),
    'ol-cartograph/algorithms$': at('src/algorithms/index.ts'),
    'ol-cartograph/formats$': at('src/formats/index.ts'),
    [at('src/worker/embedded.js')]: path.join(workerFolder, 'worker/embedded.js'),
    [at('src/formats/readers/las/lazPerf.js')]: writeLazPerf(),
  },
});

/** Plain ASCII reads the same on a page in any encoding. */
const asciiOnly = {minimize: {javascript: {format: {ascii_only: true}}}};

export function workerConfig(folder = WORKER_FOLDER) {
  return {
    ...shared,
    name: 'worker',
    target: ['webworker', 'es2022'],
    entry: at('src/worker/main.ts'),
    resolve: fromSource(folder),
    // A link to the map would lead nowhere from a Blob, or from a user's copy of the file.
    devtool: 'hidden-source-map',
    optimization: asciiOnly,
    plugins: [embedWorker],
    // With no public path, a served worker.js finds its chunks beside itself.
    output: {path: folder, filename: 'worker.js', chunkFilename: 'worker.[name].js', publicPath: '', clean: true},
  };
}

/** For a script tag after OpenLayers' own full build, which has each module's exports under the global `ol`. */
export function scriptConfig(folder = at('dist'), workerFolder = WORKER_FOLDER) {
  const globalOf = (request) => `var ${request.replace(/\.js$/, '').replaceAll('/', '.')}`;
  return {
    ...shared,
    name: 'script',
    // The page imports all but the last on demand. Named here, they are in the bundle, so that it works alone.
    entry: [
      at('src/worker/embedded.js'),
      at('src/worker/tasks/index.ts'),
      at('src/algorithms/generalise/extras.ts'),
      at('src/layers/surface/saveContours.ts'),
      at('src/layers/surface/saveSurface.ts'),
      at('scripts/scriptEntry.js'),
    ],
    resolve: fromSource(workerFolder),
    externals: ({request}, callback) => callback(null, request.startsWith('ol/') ? globalOf(request) : undefined),
    devtool: 'source-map',
    optimization: asciiOnly,
    output: {
      path: folder,
      filename: 'ol-cartograph.js',
      chunkFilename: 'ol-cartograph.[name].js',
      library: {type: 'var', name: 'olCartograph'},
    },
  };
}

export function demoConfig(workerFolder = WORKER_FOLDER) {
  const pages = readdirSync(at('demo/pages')).filter((file) => file.endsWith('.ts'));
  return {
    ...shared,
    name: 'demo',
    entry: Object.fromEntries(pages.map((file) => [path.basename(file, '.ts'), at('demo/pages', file)])),
    resolve: fromSource(workerFolder),
    output: {path: at('build/demo'), clean: true},
    optimization: {splitChunks: {chunks: 'all'}},
    plugins: [demoFiles],
  };
}
