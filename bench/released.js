import {existsSync, mkdirSync, rmSync, symlinkSync} from 'node:fs';
import path from 'node:path';
import {root, run} from '../scripts/programs.js';

/** The last release, against which the speed of the surface layers is measured. */
const COMMIT = 'bc489c8';

/** Builds the release's script-tag bundle from the git history, once. Returns its path from the root. */
export function releasedBundle() {
  const name = `build/${COMMIT}`;
  const folder = path.join(root, name);
  if (!existsSync(path.join(folder, 'dist/ol-cartograph.js'))) {
    rmSync(folder, {recursive: true, force: true});
    mkdirSync(folder, {recursive: true});
    run('git', ['archive', '--output', path.join(folder, 'source.tar'), COMMIT, ':(exclude)test']);
    run('tar', ['-xf', 'source.tar'], {cwd: folder});
    symlinkSync(path.join(root, 'node_modules'), path.join(folder, 'node_modules'), 'junction');
    run(process.execPath, ['scripts/build.js', 'worker', 'library', 'script'], {cwd: folder});
  }
  return `/${name}/dist/ol-cartograph.js`;
}
