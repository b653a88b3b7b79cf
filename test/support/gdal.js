import {execFileSync} from 'node:child_process';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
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
