import {defineConfig} from 'vitest/config';

export default defineConfig({
  test: {
    include: ['test/**/*.test.js'],
    // These limits only end a hang. Speed is for the benchmarks to judge.
    testTimeout: 900_000,
    hookTimeout: 900_000,
    expect: {poll: {timeout: 90_000}},
    maxWorkers: 2,
  },
});
