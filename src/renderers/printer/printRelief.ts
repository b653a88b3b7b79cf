import {lightOf, toneClass, type ShadeOptions} from '../../algorithms/shade/shade.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import {normalOf} from '../../algorithms/tin/parts.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {CHARACTERS_PER_INCH, LINES_PER_INCH, TONES} from './page.js';

/** Options of `printRelief`. */
export interface PrintOptions extends ShadeOptions {
  /** The page's width in characters, including any frame. The default and the most is 132. */
  columns?: number;
  /** With `false`, each tone is one character and there are no carriage returns. Default `true`. */
  overprint?: boolean;
  /** A line of text to print above the map. */
  title?: string;
  /** Draws a frame round the map. Default `false`. */
  frame?: boolean;
}

/** Ten tones, light to dark, of one character each. */
const PLAIN_TONES = ['.', "'", '-', '=', '+', 'X', 'O', '8', '#', '@'];
/** The darkest tone has four characters, each printed in a pass of its own. */
const PASSES = [0, 1, 2, 3];
const MAX_COLUMNS = 132;
const MAX_LINES = 20_000;

/** Returns a surface's shaded relief as text, as GREYSHDE printed it at 10 characters and 6 lines to the inch. */
export function printRelief(tin: Tin, options: PrintOptions = {}): string {
  checkTin(tin);
  const {columns = MAX_COLUMNS, overprint = true, title, frame = false} = options;
  const frameColumns = frame ? 2 : 0;
  const mapColumns = columns - frameColumns;
  if (!Number.isInteger(columns) || mapColumns < 1 || columns > MAX_COLUMNS) {
    throw new RangeError(`columns must be a whole number from ${frameColumns + 1} to ${MAX_COLUMNS}, not ${columns}`);
  }
  const [left, bottom, right, top] = tin.extent;
  const cellAspect = LINES_PER_INCH / CHARACTERS_PER_INCH;
  const mapRows = Math.max(1, Math.round((cellAspect * mapColumns * (top - bottom)) / (right - left)));
  if (mapRows > MAX_LINES) {
    throw new RangeError(`The page would have ${mapRows} lines, and the limit is ${MAX_LINES}: use fewer columns`);
  }

  const charactersAt = toneSampler(tin, options, overprint ? TONES : PLAIN_TONES);
  const lines = Array.from({length: mapRows}, (_, row) => {
    const y = top - ((row + 0.5) * (top - bottom)) / mapRows;
    const cells = Array.from({length: mapColumns}, (_, column) =>
      charactersAt(left + ((column + 0.5) * (right - left)) / mapColumns, y),
    );
    return overprintedLine(frame ? ['|', ...cells, '|'] : cells);
  });
  const rule = frame ? [`+${'-'.repeat(mapColumns)}+`] : [];
  // A control character in a title would work the printer's carriage.
  const heading = title ? [title.replace(/\p{Cc}/gu, ' ').slice(0, columns), ''] : [];
  return `${[...heading, ...rule, ...lines, ...rule].join('\n')}\n`;
}

/** Makes the function that gives the characters for the shade at a point, or a space off the surface. */
function toneSampler(tin: Tin, options: ShadeOptions, tones: string[]): (x: number, y: number) => string {
  const light = lightOf(options);
  const normal = new Float64Array(3);
  return (x, y) => {
    const found = tin.index.locate(x, y);
    if (!found) return ' ';
    normalOf(tin.points, tin.triangles, found.triangle, normal);
    const brightness = light(-normal[0] / normal[2], -normal[1] / normal[2]) || 0;
    return tones[toneClass(brightness)];
  };
}

/** One line of cells as the passes that print it, separated by carriage returns. */
function overprintedLine(cells: string[]): string {
  const [first, ...overprints] = PASSES.map((pass) =>
    cells
      .map((characters) => characters[pass] ?? ' ')
      .join('')
      .trimEnd(),
  );
  return [first, ...overprints.filter(Boolean)].join('\r');
}
