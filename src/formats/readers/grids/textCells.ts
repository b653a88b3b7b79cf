import type {Progress} from '../../../algorithms/progress.js';
import {decodeText} from '../../text.js';
import {Words} from '../Words.js';
import {checkGridSize} from './gridSurvey.js';

/** The words of a grid that is written as text, perhaps with decimal commas. */
export function wordsOf(bytes: Uint8Array, encoding?: string): Words {
  // A grid has no names that a wrong guess at its encoding could spoil.
  const text = decodeText(bytes, encoding, () => undefined, false);
  return new Words(text.includes(',') ? text.replace(/(\d),(?=\d)/g, '$1.') : text);
}

/** The rest of the words, which must be exactly the cells of a grid. */
export async function readCells(
  words: Words,
  columns: number,
  rows: number,
  progress: Progress,
): Promise<Float64Array> {
  checkGridSize(columns, rows);
  const what = `the ${columns} by ${rows} cells that its header declares`;
  if (2 * columns * rows > words.remaining) throw words.error(`The file is too short for ${what}`, 'cut-short');
  const heights = new Float64Array(columns * rows);
  for (let row = 0; row < rows; row++) {
    for (let cell = row * columns; cell < (row + 1) * columns; cell++) heights[cell] = words.number(what);
    await progress(row / rows);
  }
  if (words.advance()) throw words.error(`The file has more than ${what}`);
  return heights;
}
