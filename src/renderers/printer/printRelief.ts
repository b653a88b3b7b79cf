import {lightOf, toneClass, type ShadeOptions} from '../../algorithms/shade/shade.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import {normalOf} from '../../algorithms/tin/parts.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {TONES} from './page.js';

/** Options of `printRelief`. */
export interface PrintOptions extends ShadeOptions {
  /** The page's width, a frame included, up to the default of 132. */
  columns?: number;
  /** With `false`, each tone is one character and there are no carriage returns. Default `true`. */
  overprint?: boolean;
  title?: string;
  /** Default `false`. */
  frame?: boolean;
}

const PLAIN_TONES = ['.', "'", '-', '=', '+', 'X', 'O', '8', '#', '@'];
const MOST_LINES = 20_000;

/** GREYSHDE's page of shaded relief, for a printer of 10 characters and 6 lines to the inch. */
export function printRelief(tin: Tin, options: PrintOptions = {}): string {
  checkTin(tin);
  const {columns = 132, overprint = true, title, frame = false} = options;
  const across = columns - (frame ? 2 : 0);
  if (!Number.isInteger(columns) || across < 1 || columns > 132)
    throw new RangeError(`columns must be a whole number from ${frame ? 3 : 1} to 132, not ${columns}`);
  const [left, bottom, right, top] = tin.extent;
  const down = Math.max(1, Math.round((0.6 * across * (top - bottom)) / (right - left)));
  if (down > MOST_LINES)
    throw new RangeError(`The page would have ${down} lines, and the limit is ${MOST_LINES}: use fewer columns`);
  const light = lightOf(options);
  const normal = new Float64Array(3);
  const lines = Array.from({length: down}, (_, row) => {
    const cells = Array.from({length: across}, (_, column) => {
      const found = tin.index.locate(
        left + ((column + 0.5) * (right - left)) / across,
        top - ((row + 0.5) * (top - bottom)) / down,
      );
      if (!found) return ' ';
      normalOf(tin.points, tin.triangles, found.triangle, normal);
      return (overprint ? TONES : PLAIN_TONES)[toneClass(light(-normal[0] / normal[2], -normal[1] / normal[2]) || 0)];
    });
    const struck = frame ? ['|', ...cells, '|'] : cells;
    const passes = [0, 1, 2, 3].map((pass) =>
      struck
        .map((group) => group[pass] ?? ' ')
        .join('')
        .trimEnd(),
    );
    return passes.filter((pass, i) => pass || !i).join('\r');
  });
  const rule = frame ? [`+${'-'.repeat(across)}+`] : [];
  // A control character in a title would work the printer's carriage.
  const heading = title ? [title.replace(/\p{Cc}/gu, ' ').slice(0, columns), ''] : [];
  return `${[...heading, ...rule, ...lines, ...rule].join('\n')}\n`;
}
