// Surfer's three kinds of grid. Each gives the places of its nodes, row by row from the south, and blanks of 1.70141e38.

import {formatError} from '../../FormatError.js';
import {textOf, type InputFile} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import type {Survey} from '../../survey.js';
import {checkGridSize, gridSurvey, makeVoid} from './gridSurvey.js';
import {readCells, wordsOf} from './textCells.js';
import {withAuxiliary} from './withAuxiliary.js';

const VERSION_6_HEADER_BYTES = 56;
const SECTION_HEADER_BYTES = 8;
const GRID_SECTION_BYTES = 72;

export async function read(file: InputFile, context: ReadContext): Promise<Survey> {
  const tag = textOf(await file.head(4));
  const readKind = {DSBB: readVersion6, DSRB: readVersion7}[tag] ?? readText;
  return withAuxiliary(await readKind(file, context), context);
}

async function readText(file: InputFile, {options, progress}: ReadContext): Promise<Survey> {
  const words = wordsOf(await file.whole(), options.encoding);
  words.advance();
  const [columns, rows, ...ranges] = Array.from({length: 8}, () => words.number('the header'));
  return spanning(columns, rows, ranges, await readCells(words, columns, rows, progress));
}

async function readVersion6(file: InputFile): Promise<Survey> {
  const header = await file.view(0, VERSION_6_HEADER_BYTES, 'its header');
  const [columns, rows] = [4, 6].map((at) => header.getInt16(at, true));
  const ranges = [8, 16, 24, 32].map((at) => header.getFloat64(at, true));
  const bytes = await readNodes(file, [VERSION_6_HEADER_BYTES, file.size - VERSION_6_HEADER_BYTES], columns, rows, 4);
  return spanning(columns, rows, ranges, new Float32Array(bytes));
}

async function readVersion7(file: InputFile): Promise<Survey> {
  let grid: DataView | undefined;
  for (let at = 0; ;) {
    const section = await file.view(at, SECTION_HEADER_BYTES, 'its next section');
    const tag = textOf(await file.read(at, 4, 'its next section'));
    const length = section.getUint32(4, true);
    if (!/^[A-Z]{4}$/.test(tag)) throw formatError('malformed', `The Surfer grid has no section at byte ${at}`);
    at += SECTION_HEADER_BYTES;
    if (tag === 'GRID') grid = await file.view(at, GRID_SECTION_BYTES, 'its GRID section');
    if (tag === 'DATA' && grid) {
      const header = grid;
      const [rows, columns] = [0, 4].map((field) => header.getInt32(field, true));
      // It also has a rotation, which Surfer itself does not use.
      const [x, y, width, height, blank] = [8, 16, 24, 32, 64].map((field) => header.getFloat64(field, true));
      const heights = new Float64Array(await readNodes(file, [at, length], columns, rows, 8));
      makeVoid(heights, blank);
      return gridSurvey({columns, rows, heights, origin: [x, y], columnStep: [width, 0], rowStep: [0, height]});
    }
    at += length;
  }
}

/** A copy of the nodes' bytes, which must be all that a part of the file holds. */
async function readNodes(
  file: InputFile,
  [start, length]: number[],
  columns: number,
  rows: number,
  nodeBytes: number,
): Promise<ArrayBuffer> {
  checkGridSize(columns, rows);
  const what = `the ${columns} by ${rows} nodes that its header declares`;
  const bytes = await file.read(start, nodeBytes * columns * rows, what);
  if (length !== bytes.length) throw formatError('malformed', `The file has ${length} bytes for ${what}`);
  return new Uint8Array(bytes).buffer;
}

function spanning(
  columns: number,
  rows: number,
  [west, east, south, north]: number[],
  heights: Float32Array | Float64Array,
): Survey {
  const columnStep = [(east - west) / (columns - 1), 0];
  const rowStep = [0, (north - south) / (rows - 1)];
  return gridSurvey({columns, rows, heights, origin: [west, south], columnStep, rowStep});
}
