import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {aptInstall} from '../scripts/programs.js';
import {hasCorpus} from '../test/support/files.js';

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** The least milliseconds of each task. They take turns, so that a slow spell of the machine falls on all. */
export async function race(tasks, rounds = 5) {
  const times = tasks.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [i, task] of tasks.entries()) {
      globalThis.gc();
      // A full collection also throws away optimised code, so a short task is run again once that is back.
      for (let run = 0; run < (times[i] < 2000 ? 3 : 1); run++) {
        const start = performance.now();
        await task();
        times[i] = Math.min(times[i], performance.now() - start);
      }
    }
  }
  return times;
}

export function bytesInUse() {
  for (let pass = 0; pass < 3; pass++) globalThis.gc();
  const {heapUsed, arrayBuffers} = process.memoryUsage();
  return heapUsed + arrayBuffers;
}

/** The bytes that something keeps alive. */
export function bytesKept(make) {
  const before = bytesInUse();
  globalThis.kept = make();
  const bytes = bytesInUse() - before;
  delete globalThis.kept;
  return bytes;
}

const short = (value) => (Math.abs(value) >= 100 ? value.toFixed(0) : String(Number(value.toPrecision(3))));

/** @param target Such as '>= 2' or '<= 13'. Without one, the figure is only reported. */
export function report(what, value, target = '', detail = '') {
  const limit = Number(target.slice(2));
  const verdict = !target ? '' : (target[0] === '>' ? value >= limit : value <= limit) ? 'met' : 'MISSED';
  console.log(
    `  ${what.padEnd(66)}${short(value).padStart(7)}  ${target.padEnd(8)}${verdict.padEnd(8)}${detail}`.trimEnd(),
  );
}

export function reportRatio(what, over, under, target, unit = 'ms') {
  report(what, over / under, target, `${short(over)} / ${short(under)} ${unit}`);
}

export function needsCorpus(what) {
  if (!hasCorpus) console.log(`  Skipping ${what}: ../shared/corpus is absent.`);
  return hasCorpus;
}

/** matplotlib's least time for some levels on a mesh that it has already prepared, and the lines that it finds. */
export function matplotlib({points, triangles}, levels) {
  const python = (...args) =>
    execFileSync(process.env.PYTHON ?? '/usr/bin/python3', args, {encoding: 'utf8', stdio: 'pipe'});
  try {
    python('-c', 'import matplotlib');
  } catch {
    if (!aptInstall('python3-matplotlib')) throw new Error('Install matplotlib, and name its Python in PYTHON');
  }
  const folder = mkdtempSync(path.join(tmpdir(), 'bench-'));
  for (const [name, values] of Object.entries({points, triangles, levels: Float64Array.from(levels)}))
    writeFileSync(path.join(folder, name), values);
  const result = JSON.parse(python(new URL('tricontour.py', import.meta.url).pathname, folder));
  rmSync(folder, {recursive: true});
  return result;
}
