// Which of the files that are opened together make one surface.

import {heightAt, type Grid} from '../../algorithms/grid/grid.js';
import {mosaic, type Mosaic} from '../../algorithms/grid/mosaic.js';
import type {Progress} from '../../algorithms/progress.js';
import {inFile} from '../FormatError.js';
import {MAX_CELLS} from '../limits.js';
import type {OpenOptions} from '../readOptions.js';
import {checkSurveys} from '../readSurfaces.js';
import type {Survey} from '../survey.js';
import {checkAgreement} from './agreement.js';
import {isSameGround} from './extents.js';
import {cloudOfGrid, sampleGrid} from './gridCells.js';
import type {InputFile} from './InputFile.js';
import {JoinedSurvey} from './JoinedSurvey.js';
import {readClouds} from './readClouds.js';

/** A file, and what its reader found. */
export interface ReadFile {
  file: InputFile;
  surveys: Survey[];
}

/**
 * Joins tiles, and points with breaklines, and checks the outcome. These stay apart: the surfaces of a file that has
 * several, meshes from anything but other meshes, and grids or meshes that show the same ground.
 */
export async function combineFiles(files: ReadFile[], options: OpenOptions, progress: Progress): Promise<Survey[]> {
  const size = files.reduce((sum, {file}) => sum + file.size, 0);
  const singles = files.flatMap(({surveys}) => (surveys.length === 1 ? surveys : []));
  if (files.length > 1) {
    // Folders are named only where they are needed to tell files apart.
    const areDistinct = new Set(files.map(({file}) => file.baseName)).size === files.length;
    for (const {file, surveys} of files)
      for (const survey of surveys) survey.file = areDistinct ? file.baseName : file.name;
    drapeLines(singles);
    // A surface with a file missing would mislead. This one is returned for the user to choose its columns or field.
    const faulty = firstFaulty(singles);
    if (faulty) return [faulty];
    checkAgreement(
      files.map(({surveys}) => surveys[0]),
      options,
    );
  }

  const surveys: Survey[] = [];
  for (const group of groupsOf(singles)) {
    const [first] = group;
    if (first.file && group.length === 1) first.name = first.file;
    surveys.push(await join(group, size, options, progress));
  }

  const others = files.flatMap(({surveys}) => (surveys.length > 1 ? surveys : []));
  for (const survey of others) if (survey.file) survey.name = `${survey.file}: ${survey.name}`;
  checkSurveys(others, size, options);
  return [...surveys, ...others];
}

/** Lets a file of lines with no heights take them from the other files. */
function drapeLines(surveys: Survey[]): void {
  if (surveys.every(({error}) => error)) return;
  for (const survey of surveys) {
    if (!survey.lacksHeights || survey.pointCount || !survey.breaklines.length) continue;
    survey.error = undefined;
    survey.warn('lines-draped');
  }
}

function groupsOf(surveys: Survey[]): Survey[][] {
  const meshes = surveys.filter(({hasFaces}) => hasFaces);
  const grids = surveys.filter(({grid}) => grid);
  const loose = surveys.filter(({hasFaces, grid}) => !hasFaces && !grid);
  const [firstGrids = [], ...otherGrids] = adjoining(grids);
  // Breaklines alone belong to a grid. Points on the same ground are another survey of it.
  const pointsRival = loose.some(
    (each) => (each.cloud ?? each.pointCount) && firstGrids.some((grid) => isSameGround(each, grid)),
  );
  const groups = pointsRival ? [firstGrids, loose] : [[...firstGrids, ...loose]];
  return [...groups, ...otherGrids, ...adjoining(meshes)]
    .filter(({length}) => length)
    .sort(([a], [b]) => surveys.indexOf(a) - surveys.indexOf(b));
}

/** Each survey joins the first group in which none shows the same ground. */
function adjoining(surveys: Survey[]): Survey[][] {
  const groups: Survey[][] = [];
  for (const survey of surveys) {
    const group = groups.find((members) => !members.some((member) => isSameGround(member, survey)));
    if (group) group.push(survey);
    else groups.push([survey]);
  }
  return groups;
}

/** Makes one checked survey of some parts. */
async function join(parts: Survey[], size: number, options: OpenOptions, progress: Progress): Promise<Survey> {
  const grids = parts.flatMap(({grid}) => grid ?? []);
  const isTrimmed = options.boundary ?? (options.breaklines?.length || options.holes?.length);
  const joined = grids.length === parts.length && !isTrimmed ? joinGrids(grids) : undefined;
  if (joined) {
    const {grid, conflicts, maxDifference} = joined;
    const survey = asOne(parts);
    if (conflicts)
      survey.warn('tiles-disagree', undefined, {difference: Number(maxDifference.toPrecision(3))}, conflicts);
    for (const part of parts) part.grid = undefined;
    survey.grid = grid;
    sampleGrid(survey, grid);
    checkSurveys([survey], size, options);
    return survey;
  }

  const clouds = parts.filter(({cloud, grid}) => cloud ?? grid);
  const ready = parts.filter((part) => !clouds.includes(part));
  if (clouds.length) ready.unshift(await joinClouds(clouds, options, progress));
  checkSurveys(ready, size, options);
  return firstFaulty(ready) ?? asOne(ready);
}

/** The first survey with an error, which is made to name its file. */
function firstFaulty(surveys: Survey[]): Survey | undefined {
  const faulty = surveys.find(({error}) => error);
  if (faulty) faulty.error = inFile(faulty.error, faulty.file);
  return faulty;
}

function asOne(parts: Survey[]): Survey {
  return parts.length === 1 ? parts[0] : new JoinedSurvey(parts);
}

function joinGrids(grids: Grid[]): Mosaic | undefined {
  return grids.length === 1 ? {grid: grids[0], conflicts: 0, maxDifference: 0} : mosaic(grids, MAX_CELLS);
}

/** Reads clouds, and grids as clouds, into one survey. They share one budget. */
async function joinClouds(parts: Survey[], options: OpenOptions, progress: Progress): Promise<Survey> {
  const survey = asOne(parts);
  const rival = parts.find((part, i) => i > 0 && isSameGround(parts[0], part));
  if (rival) survey.warn('files-overlap', undefined, {first: String(parts[0].file), second: String(rival.file)});

  const grids = parts.flatMap(({grid}) => grid ?? []);
  if (grids.length) {
    survey.warn('cells-triangulated');
    survey.isVoid = (x, y) => {
      const heights = grids.flatMap((grid) => heightAt(grid, x, y) ?? []);
      return heights.length > 0 && heights.every(Number.isNaN);
    };
  }
  for (const part of parts) {
    if (part.grid) part.cloud = cloudOfGrid(part.grid);
    part.grid = undefined;
  }
  await readClouds(survey, parts, options, progress);
  return survey;
}
