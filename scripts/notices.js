import {readdirSync, readFileSync} from 'node:fs';
import path from 'node:path';
import {root} from './programs.js';

const dependenciesOf = (folder) =>
  Object.keys(JSON.parse(readFileSync(path.join(folder, 'package.json'), 'utf8')).dependencies ?? {});

/** The licences of the dependencies, and of theirs, since the worker and the script-tag bundle hold copies of them. */
export function notices() {
  const names = new Set(dependenciesOf(root));
  const texts = [];
  for (const name of names) {
    const folder = path.join(root, 'node_modules', name);
    for (const next of dependenciesOf(folder)) names.add(next);
    for (const file of readdirSync(folder).filter((each) => /^licen[cs]e/i.test(each)))
      texts.push(`===== ${name} =====\n\n${readFileSync(path.join(folder, file), 'utf8').trim()}\n`);
  }
  // These two name the Apache licence, but carry no copy of it.
  const apache = readFileSync(path.join(root, 'node_modules/typescript/LICENSE.txt'), 'utf8').replaceAll('\r', '');
  texts.push(`===== laz-perf, by Hobu, Inc., and lerc, by Esri =====\n\n${apache.trim()}\n`);
  return texts.join('\n');
}
