// Installs the packages that are missing. With --peers, also the programs that check our output.
import {createHash} from 'node:crypto';
import {existsSync, readFileSync, writeFileSync} from 'node:fs';
import path from 'node:path';
import {ensureFileCheckers, npmInstall, root} from './programs.js';

for (const folder of process.argv.includes('--bench') ? [root, path.join(root, 'bench')] : [root]) {
  const stamp = path.join(folder, 'node_modules', '.installed');
  const wanted = createHash('sha256')
    .update(readFileSync(path.join(folder, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === wanted) continue;
  npmInstall(['ci', '--include=dev', '--ignore-scripts'], {cwd: folder});
  writeFileSync(stamp, wanted);
}

if (process.argv.includes('--peers') && !ensureFileCheckers()) {
  throw new Error('Install GDAL (ogrinfo) and hp2xx, which check the files that the package writes');
}
