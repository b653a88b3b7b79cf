import {partOf, partsOf, type Progress} from '../../algorithms/progress.js';
import {formatError, FormatError, inFile, quote} from '../FormatError.js';
import {checkFileSize, limitFor} from '../limits.js';
import {applyDefinition} from '../readers/prj.js';
import {checkOpenOptions, type OpenOptions} from '../readOptions.js';
import {parseText, readSurveys} from '../readSurfaces.js';
import type {Survey} from '../survey.js';
import {combineFiles, type ReadFile} from './combineFiles.js';
import {textOf, toInputFiles, type Files, type InputFile} from './InputFile.js';
import {archiveKindOf, findLazyFormat, headOf, type ReadContext} from './lazyFormats.js';
import {loadDecoder} from './loadDecoder.js';
import {isLitter, isSidecar, Sidecars} from './sidecars.js';

/** A file of an archive that has no ground in it, such as a report or a picture. */
interface LeftOut {
  file: InputFile;
  error: FormatError;
}

/** The errors which show that a file never held ground. Any other shows ground that would be lost. */
const NOT_GROUND = ['empty-file', 'unknown-format', 'unsupported-format', 'photograph', 'no-ground', 'no-columns'];
const MAX_LISTED_FILES = 5;
/** The share of the progress that unpacking gets, if there is an archive, and then that of the readers. */
const UNPACKING = 0.15;
const READING = {withCloud: 0.02, other: 0.9};

/** The surveys of some files in any format, checked and ready to build: at least one, or an error. */
export async function openSurveys(input: Files, options: OpenOptions, progress: Progress): Promise<Survey[]> {
  checkOpenOptions(options);
  if (typeof input === 'string' && !findLazyFormat(input)) return readSurveys(input, options);
  let files = toInputFiles(input).filter(({name}) => !isLitter(name));
  let rest = progress;
  const heads = await Promise.all(files.map(headOf));
  if (heads.some(archiveKindOf)) {
    const {unpack} = await loadDecoder(
      'archive',
      () => import(/* webpackChunkName: "archive" */ '../archives/unpack.js'),
    );
    files = await unpack(files, partOf(progress, 0, UNPACKING));
    rest = partOf(progress, UNPACKING, 1);
  }

  // A LAS reader only reads the header. Its points are read when the files are combined.
  const hasCloud = (await Promise.all(files.map(headOf))).some((head) => head.startsWith('LASF'));
  const share = hasCloud ? READING.withCloud : READING.other;
  const sidecars = new Sidecars(files);
  const {read, leftOut} = await readFiles(mainFilesOf(files), sidecars, options, partOf(rest, 0, share));
  const surveys = await combineFiles(read, options, partOf(rest, share, 1));
  for (const survey of surveys) warnOfUnused(survey, leftOut, sidecars.strays);
  return surveys;
}

function mainFilesOf(files: InputFile[]): InputFile[] {
  const mainFiles = files.filter((file) => !isSidecar(file));
  if (mainFiles.length) return mainFiles;
  if (!files.length) throw formatError('empty-file', 'There is no file with ground in it');
  const name = quote(files[0].baseName);
  throw formatError('missing-file', `${name} only describes another file: open it together with its .shp or grid`, {
    name,
  });
}

async function readFiles(
  files: InputFile[],
  sidecars: Sidecars,
  options: OpenOptions,
  progress: Progress,
): Promise<{read: ReadFile[]; leftOut: LeftOut[]}> {
  const stages = partsOf(
    progress,
    files.map(({size}) => size),
  );
  const outcomes: (ReadFile & {error?: FormatError})[] = [];
  for (const [i, file] of files.entries()) {
    const context = {options, progress: stages[i], sidecar: (ending: string) => sidecars.find(file, ending)};
    try {
      const surveys = await readFile(file, context, files.length > 1);
      outcomes.push({file, surveys, error: surveys.every(({error}) => error) ? surveys[0].error : undefined});
    } catch (error) {
      if (!isNotGround(file, error)) throw inFile(error, files.length > 1 || file.isFromArchive ? file.name : '');
      outcomes.push({file, surveys: [], error});
    }
    await stages[i](1);
  }

  const hasTerrain = outcomes.some(({surveys}) => surveys[0]?.grid ?? surveys[0]?.cloud);
  const read: ReadFile[] = [];
  const leftOut: LeftOut[] = [];
  for (const {file, surveys, error} of outcomes) {
    const cause = isNotGround(file, error) ? error : whyAnIndex(file, surveys[0], hasTerrain);
    if (cause) leftOut.push({file, error: cause});
    else read.push({file, surveys});
  }
  if (read.length) return {read, leftOut};
  // With nothing else to show, a list whose columns are in doubt is kept for the user to choose them.
  const doubtful = outcomes.find(({surveys}) => surveys.length);
  if (doubtful) return {read: [doubtful], leftOut: []};
  const {file, error} = leftOut.reduce((largest, each) => (each.file.size > largest.file.size ? each : largest));
  throw inFile(error, file.name);
}

function isNotGround(file: InputFile, error: unknown): error is FormatError {
  const isKnownFormat = /\.(la[sz]|hgt|shp)$/i.test(file.name) && file.size > 100;
  return file.isFromArchive && !isKnownFormat && error instanceof FormatError && NOT_GROUND.includes(error.code);
}

/** Deliveries list their tiles, as footprints or as a table of corners, and neither is ground. */
function whyAnIndex(file: InputFile, survey: Survey, hasTerrain: boolean): FormatError | undefined {
  const has = (...codes: string[]): boolean => survey.notices.some(({code}) => codes.includes(code));
  if (!file.isFromArchive) return undefined;
  if (survey.lacksHeights && has('polygon-breaklines')) return formatError('no-ground', 'Its polygons have no heights');
  if (!hasTerrain || !has('unknown-header', 'unnamed-height')) return undefined;
  return formatError('no-columns', 'Its header does not name easting, northing and height');
}

async function readFile(file: InputFile, context: ReadContext, isOneOfMany: boolean): Promise<Survey[]> {
  const {options} = context;
  checkFileSize(file.size, limitFor(await file.head(4)));
  const format = findLazyFormat(await headOf(file), file.name);
  const surveys = format
    ? [await (await loadDecoder(format.name, format.load)).read(file, context)].flat()
    : parseText(await file.whole(), options);
  // One option serves all the files, and those without that property may have heights of their own.
  if (isOneOfMany && options.heightProperty && surveys[0].lacksHeights) {
    const other = await readFile(file, {...context, options: {...options, heightProperty: undefined}}, true);
    other[0].warn('property-absent', undefined, {name: quote(options.heightProperty)});
    if (!other[0].error) return other;
  }

  const prj = context.sidecar('prj');
  const definition = prj && textOf((await prj.whole()).filter(Boolean));
  for (const survey of surveys) {
    if (definition && !survey.crs && !survey.wkt) applyDefinition(survey, definition);
  }
  return surveys;
}

function warnOfUnused(survey: Survey, leftOut: LeftOut[], strays: InputFile[]): void {
  for (const {file, error} of leftOut.slice(0, MAX_LISTED_FILES)) {
    const cause = error.code === 'unknown-format' ? 'It is in no format that is read here' : error.message;
    survey.warn('file-left-out', undefined, {name: quote(file.baseName), cause});
  }
  if (leftOut.length > MAX_LISTED_FILES) {
    survey.warn('more-files-left-out', undefined, undefined, leftOut.length - MAX_LISTED_FILES);
  }
  for (const {baseName} of strays.slice(0, MAX_LISTED_FILES)) {
    survey.warn('unused-sidecar', undefined, {name: quote(baseName)});
  }
}
