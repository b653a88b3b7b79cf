import {spawnSync} from 'node:child_process';
import {accessSync, constants} from 'node:fs';
import path from 'node:path';
import {fileURLToPath} from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Runs a program with its output shown, and throws if it fails. */
export function run(program, args, options = {}) {
  const shell = process.platform === 'win32' && program === 'npm';
  const {status, error, stdout, stderr} = spawnSync(program, args, {cwd: root, stdio: 'inherit', shell, ...options});
  if (status !== 0)
    throw new Error(`${program} ${args.join(' ')} failed\n${stdout ?? ''}${stderr ?? ''}`, {cause: error});
}

/** Runs a program that downloads. A dropped connection should not fail a whole build, so it tries again. */
export function runPatiently(program, args, options) {
  for (const pause of [2, 5, 15, 30, 60]) {
    try {
      return run(program, args, options);
    } catch (error) {
      console.warn(`${error.message.trim()}\nTrying again in ${pause} s.`);
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1000 * pause);
    }
  }
  run(program, args, options);
}

export function npmInstall(args, options) {
  runPatiently(
    'npm',
    [...args, '--prefer-offline', '--fetch-retries=5', '--no-audit', '--no-fund', '--loglevel=error'],
    options,
  );
}

/** The full path of the first of some programs that is on PATH. */
export function findProgram(...names) {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const candidates = names.flatMap((name) =>
    path.isAbsolute(name) ? name : folders.map((folder) => path.join(folder, name)),
  );
  return candidates.find((file) => {
    try {
      accessSync(file, constants.X_OK);
      return true;
    } catch {
      return false;
    }
  });
}

/** Installs Debian packages. Returns false where it is not root on Debian. */
export function aptInstall(...packages) {
  if (process.getuid?.() !== 0 || !findProgram('apt-get')) return false;
  const apt = 'apt-get -qq -o Acquire::Retries=5 -o DPkg::Lock::Timeout=120';
  const script = `${apt} update; ${apt} install -y --no-install-recommends ${packages.join(' ')} >/dev/null`;
  console.log(`Installing ${packages.join(', ')}`);
  runPatiently('sh', ['-c', script], {env: {...process.env, DEBIAN_FRONTEND: 'noninteractive'}});
  return true;
}

/** Whether the programs that check the files we write are there, after installing them where that is possible. */
export function ensureFileCheckers() {
  return Boolean(findProgram('ogrinfo') && findProgram('hp2xx')) || aptInstall('gdal-bin', 'hp2xx');
}
