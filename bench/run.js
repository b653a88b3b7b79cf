// Runs the benchmarks named, or all, each in a process of its own.
import {readdirSync} from 'node:fs';
import {cpus} from 'node:os';
import {run} from '../scripts/programs.js';

const all = readdirSync(new URL('suites', import.meta.url)).map((file) => file.replace('.js', ''));
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !all.includes(name));
if (unknown) throw new Error(`There is no benchmark ${unknown}. There are: ${all.join(', ')}`);

run(process.execPath, ['scripts/build.js', 'worker', 'library', 'script']);
console.log(`${cpus().length} × ${cpus()[0].model}, Node ${process.version}`);
for (const name of chosen.length ? chosen : all) {
  console.log(`\n${name}`);
  run(process.execPath, ['--expose-gc', '--max-old-space-size=8192', `bench/suites/${name}.js`]);
}
