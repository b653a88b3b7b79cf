import {execFileSync} from 'node:child_process';
import {mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync} from 'node:fs';
import {tmpdir} from 'node:os';
import path from 'node:path';
import {findProgram} from '../../scripts/programs.js';

export const hasGdal = Boolean(findProgram('ogr2ogr'));

/** The features that GDAL finds in a file, after any further arguments of ogr2ogr. */
export function readWithGdal(name, content, ...more) {
  const folder = mkdtempSync(path.join(tmpdir(), 'gdal-'));
  try {
    writeFileSync(path.join(folder, name), content);
    return readFileWithGdal(path.join(folder, name), ...more);
  } finally {
    rmSync(folder, {recursive: true});
  }
}

/** The same for a file that is on disk. */
export function readFileWithGdal(file, ...more) {
  const args = ['-f', 'GeoJSON', '/vsistdout/', file, ...more];
  return JSON.parse(execFileSync('ogr2ogr', args, {encoding: 'utf8', maxBuffer: 1e8})).features;
}

/** Every position of some features. */
export function positionsOf(features) {
  const flatten = (value) => (typeof value[0] === 'number' ? [value] : value.flatMap(flatten));
  return features.flatMap(({geometry}) => flatten(geometry.coordinates));
}

/** Runs GDAL's programs in a new folder that holds some files, and returns all the files there afterwards, by name. */
export function runGdal(files, ...commands) {
  const folder = mkdtempSync(path.join(tmpdir(), 'gdal-'));
  try {
    for (const [name, content] of Object.entries(files)) writeFileSync(path.join(folder, name), content);
    for (const command of commands) {
      const [program, ...args] = Array.isArray(command) ? command : command.split(' ').filter(Boolean);
      execFileSync(program, args, {cwd: folder, stdio: 'pipe'});
    }
    return Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name))]));
  } finally {
    rmSync(folder, {recursive: true});
  }
}
