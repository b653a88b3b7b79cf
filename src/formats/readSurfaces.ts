import {WorkBudget} from '../algorithms/tin/WorkBudget.js';
import {buildSurvey} from './buildSurvey.js';
import {checkSurvey} from './checks/checkSurvey.js';
import {TEXT_FORMATS} from './readers/index.js';
import {checkReadOptions, type ReadOptions} from './readOptions.js';
import type {Surface} from './surface.js';
import {SurfaceList} from './SurfaceList.js';
import type {Survey} from './survey.js';
import {decodeText} from './text.js';
import type {Warn} from './warnings.js';

/** The content of a file: its bytes, or its text. */
export type FileContent = Uint8Array | ArrayBuffer | string;

/** How many characters at the start of a file are used to detect its format. */
const HEAD_LENGTH = 65536;

// The work that a file's lines may cause. A real survey needs less than a step for each byte of its lines.
const BASE_STEPS = 2.5e7;
const STEPS_PER_BYTE = 5;
const BYTES_PER_VERTEX = 30;

/**
 * Reads every surface of a survey file in a text format, in file order. The format is detected from the content.
 * `openSurfaces` reads all the other formats too.
 */
export function readSurfaces(input: FileContent, options: ReadOptions = {}): Surface[] {
  const surfaces = new SurfaceList();
  for (const survey of readSurveys(input, options)) {
    try {
      surfaces.add(survey, buildSurvey(survey, options));
    } catch (error) {
      surfaces.fail(survey, error);
    }
  }
  return surfaces.finish();
}

/** The surveys of a file in any of the text formats: at least one, or an error. */
export function readSurveys(input: FileContent, options: ReadOptions): Survey[] {
  checkReadOptions(options);
  const surveys = parseText(input, options);
  checkSurveys(surveys, typeof input === 'string' ? input.length : input.byteLength, options);
  return surveys;
}

/** The same surveys, before they are checked. */
export function parseText(input: FileContent, options: ReadOptions): Survey[] {
  const encodingWarnings: Parameters<Warn>[] = [];
  const text = decodeText(input, options.encoding, (...warning) => encodingWarnings.push(warning));
  const file = {text, head: text.slice(0, HEAD_LENGTH).trimStart()};
  const format = TEXT_FORMATS.find(({matches}) => matches(file, options));
  const surveys = [format?.read(text, options) ?? []].flat();
  for (const survey of surveys) {
    for (const warning of encodingWarnings) survey.warn(...warning);
  }
  return surveys;
}

/** Checks what readers found, and limits the work of building it by the size of the input. */
export function checkSurveys(surveys: Survey[], fileSize: number, options: ReadOptions): void {
  const givenLines = [...(options.breaklines ?? []), ...(options.holes ?? []), options.boundary];
  const givenVertices = givenLines.reduce((sum, line) => sum + (line?.length ?? 0), 0);
  const budget = new WorkBudget(BASE_STEPS + STEPS_PER_BYTE * (fileSize + BYTES_PER_VERTEX * givenVertices));
  for (const survey of surveys) {
    checkSurvey(survey, options);
    survey.budget = budget;
  }
}
