// Serves the demo, and reloads it when any source changes. The demo watches the worker's build like any other file.
import path from 'node:path';
import webpack from 'webpack';
import WebpackDevServer from 'webpack-dev-server';
import {SLOW_TILE} from './demoTiles.js';
import {root} from './programs.js';
import {demoConfig, workerConfig} from './webpackConfigs.js';

// A folder of its own, so that a build or a test run meanwhile does not disturb it.
const workerFolder = path.join(root, 'build/watched-worker');

await new Promise((resolve) => {
  webpack({...workerConfig(workerFolder), mode: 'development', optimization: {}}).watch({}, (error, stats) => {
    if (error || stats.hasErrors()) console.error(error ?? stats.toString('errors-only'));
    resolve();
  });
});

const demo = webpack({...demoConfig(workerFolder), mode: 'development', infrastructureLogging: {level: 'info'}});
const slowTile = {path: SLOW_TILE, middleware: (request, response, next) => setTimeout(next, 2000)};
const options = {
  setupMiddlewares: (others) => [slowTile, ...others],
  host: 'localhost',
  port: process.env.PORT,
  static: false,
  hot: false,
  client: {overlay: false},
};
await new WebpackDevServer(options, demo).start();
