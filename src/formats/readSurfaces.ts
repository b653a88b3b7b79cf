import {NoticeLog, type Notice} from '../algorithms/notices.js';
import {Tin} from '../algorithms/tin/Tin.js';
import {WorkBudget} from '../algorithms/tin/WorkBudget.js';
import {buildSurvey} from './buildSurvey.js';
import {checkSurvey} from './checks/checkSurvey.js';
import {FormatError, quote} from './FormatError.js';
import {LAZY_FORMATS, TEXT_FORMATS} from './readers/index.js';
import {checkReadOptions, type ReadOptions} from './readOptions.js';
import type {Surface} from './surface.js';
import type {Survey} from './survey.js';
import {decodeText} from './text.js';
import {READ_WARNINGS, type Warn} from './warnings.js';

/** The content of a file: its bytes, or its text. */
export type FileContent = Uint8Array | ArrayBuffer | string;

/** How many characters at the start of a file are used to detect its format. */
const HEAD_LENGTH = 65536;

// The work that a file's lines may cause. A real survey needs less than a step for each byte of its lines.
const BASE_STEPS = 2.5e7;
const STEPS_PER_BYTE = 5;
const BYTES_PER_VERTEX = 30;

/** Further surfaces that cannot be built are only counted, since every good one carries the list. */
const MAX_LISTED_FAILURES = 5;

/** Reads every surface of a survey file, in file order. The format is detected from the content. */
export function readSurfaces(input: FileContent, options: ReadOptions = {}): Surface[] {
  const surfaces: Surface[] = [];
  const failures: {name: string; error: FormatError}[] = [];
  for (const survey of readSurveys(input, options)) {
    const {name, crs, unit, heightUnit} = survey;
    try {
      const tin = new Tin(buildSurvey(survey, options));
      surfaces.push({name, tin, ...(crs && {crs}), ...(unit && {unit}), ...(heightUnit && {heightUnit}), warnings: []});
    } catch (error) {
      if (!(error instanceof FormatError)) throw error;
      failures.push({name, error});
    }
  }
  // A surface that cannot be built is only a warning, as long as another can be.
  if (!surfaces.length) throw failures[0].error;
  const leftOut = noticesOfFailures(failures);
  for (const surface of surfaces) {
    surface.notices = [...surface.tin.notices, ...leftOut];
    surface.warnings = surface.notices.map(({message}) => message);
  }
  return surfaces;
}

function noticesOfFailures(failures: {name: string; error: FormatError}[]): Notice[] {
  const log = new NoticeLog(READ_WARNINGS);
  for (const {name, error} of failures.slice(0, MAX_LISTED_FAILURES)) {
    log.add('surface-left-out', {values: {name: quote(name), cause: error.message}});
  }
  const lines = new Map<unknown, number | undefined>(failures.map(({error}) => [error.message, error.line]));
  const more = failures.length - MAX_LISTED_FAILURES;
  if (more > 0) log.add('more-surfaces-left-out', {count: more});
  // The cause names its own line, so the log is given no place to add.
  return log.notices.map((notice) => ({...notice, line: lines.get(notice.values.cause)}));
}

/** The surveys of a file in any of the text formats: at least one, or an error. */
export function readSurveys(input: FileContent, options: ReadOptions): Survey[] {
  checkReadOptions(options);
  const encodingWarnings: Parameters<Warn>[] = [];
  const text = decodeText(input, options.encoding, (...warning) => encodingWarnings.push(warning));
  const file = {text, head: text.slice(0, HEAD_LENGTH).trimStart()};
  const format = TEXT_FORMATS.find(({matches}) => matches(file, options));
  const surveys = [format?.read(text, options) ?? []].flat();
  for (const survey of surveys) {
    for (const warning of encodingWarnings) survey.warn(...warning);
  }
  return finish(surveys, text.length, options);
}

/** The surveys of a file in any format. It loads a decoder if the file needs one. */
export async function openSurveys(input: ArrayBuffer | string, options: ReadOptions): Promise<Survey[]> {
  if (typeof input === 'string') return readSurveys(input, options);
  const bytes = new Uint8Array(input);
  const format = LAZY_FORMATS.find(({matches}) => matches(bytes));
  if (!format) return readSurveys(bytes, options);
  checkReadOptions(options);
  const {read} = await format.load();
  return finish(await read(bytes, options), bytes.length, options);
}

/** Checks what a reader found, and limits the work of building it by the size of the input. */
function finish(surveys: Survey[], fileSize: number, options: ReadOptions): Survey[] {
  const givenLines = [...(options.breaklines ?? []), ...(options.holes ?? []), options.boundary];
  const givenVertices = givenLines.reduce((sum, line) => sum + (line?.length ?? 0), 0);
  const budget = new WorkBudget(BASE_STEPS + STEPS_PER_BYTE * (fileSize + BYTES_PER_VERTEX * givenVertices));
  for (const survey of surveys) {
    checkSurvey(survey, options);
    survey.budget = budget;
  }
  return surveys;
}
