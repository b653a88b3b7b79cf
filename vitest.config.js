import {defineConfig} from 'vitest/config';
import {writeLazPerf} from './scripts/lazPerf.js';

const IN_BROWSER = ['test/{layers,controls,browsers}/**/*.test.js', 'test/**/*.browser.test.js'];
const ON_PACKAGE = ['test/package/*.test.js', 'test/demo.test.js'];

/** A project's set-up runs only if one of its files is to run, so a Node test builds nothing and needs no browser. */
const project = (name, settings) => ({extends: true, test: {name, ...settings}});

export default defineConfig({
  resolve: {alias: {'./lazPerf.js': writeLazPerf()}},
  test: {
    projects: [
      project('node', {include: ['test/**/*.test.js'], exclude: [...IN_BROWSER, ...ON_PACKAGE]}),
      project('browser', {include: IN_BROWSER, globalSetup: 'test/support/buildFirst.js'}),
      project('package', {include: ON_PACKAGE, globalSetup: 'test/support/buildFirst.js'}),
    ],
    coverage: {
      include: ['src/{algorithms,formats}/**/*.ts'],
      reporter: ['text', 'html'],
      reportsDirectory: 'build/coverage',
      skipFull: true,
    },
    // These limits only end a hang. Speed is for the benchmarks to judge.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: {poll: {timeout: 90_000}},
    maxWorkers: 2,
  },
});
