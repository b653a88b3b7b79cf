import {ensureChromium} from '../../scripts/chromium.js';
import {run} from '../../scripts/programs.js';

const NEEDS = {browser: ['worker', 'library', 'script'], package: ['worker', 'library', 'script', 'demo']};

/** Vitest's set-up for the projects that test the built package. What one of them has built, the other reuses. */
export function setup({name}) {
  ensureChromium();
  const built = process.env.BUILT_PARTS?.split(',') ?? [];
  const missing = NEEDS[name].filter((part) => !built.includes(part));
  if (missing.length) run(process.execPath, ['scripts/build.js', ...missing]);
  process.env.BUILT_PARTS = [...built, ...missing].join();
}
