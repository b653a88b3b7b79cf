import {parseNumber} from '../numbers.js';

/** How a list is written. A space as the delimiter stands for any run of spaces and tabs. */
export interface Dialect {
  delimiter: string;
  decimalComma: boolean;
  /** Whether its commas and points could as well be read the other way round. */
  doubtful: boolean;
}

const MOST_CELLS = 1000;
const QUOTE = 34;

/**
 * Finds the cells of the row from `start` to `end`, as pairs of offsets in `bounds`, inside any quotes.
 * @returns How many cells there are.
 */
export function splitRow(
  text: string,
  start: number,
  end: number,
  delimiter: string,
  bounds: number[],
  most = MOST_CELLS,
): number {
  const mark = delimiter.charCodeAt(0);
  const spaced = mark === 32;
  let count = 0;
  for (let at = start; at <= end && count < most; at++) {
    let code = text.charCodeAt(at);
    while (at < end && (code === 32 || (code === 9 && mark !== 9))) code = text.charCodeAt(++at);
    if (spaced && at === end) break;
    let first = at;
    let last = -1;
    if (code === QUOTE && at < end) {
      for (last = at + 1; last < end; last++)
        if (text.charCodeAt(last) === QUOTE && text.charCodeAt(++last) !== QUOTE) break;
      if (text.charCodeAt(last - 1) === QUOTE && last - 1 > at) [first, at] = [at + 1, last--];
      else last = -1;
    }
    for (; at < end; at++) {
      code = text.charCodeAt(at);
      if (code === mark || (spaced && code === 9)) break;
    }
    bounds[2 * count] = first;
    bounds[2 * count++ + 1] = last < 0 ? at : last;
  }
  return count;
}

export function cellsOf(row: string, delimiter: string): string[] {
  const bounds: number[] = [];
  const count = splitRow(row, 0, row.length, delimiter, bounds);
  return Array.from({length: count}, (_, i) => row.slice(bounds[2 * i], bounds[2 * i + 1]).trim());
}

const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;

/** A number as people and spreadsheets write it, or NaN. */
export function parseCell(cell: string, decimalComma: boolean): number {
  if (cell.length > 60) return NaN;
  const plain = cell
    .normalize('NFKC')
    .trim()
    .replace(/^='?"?|^'|"$/g, '')
    .replace('\u2212', '-')
    .replace(/(?<=\d)[ '\u2019\u00a0\u2009\u202f](?=\d{3}(\D|$))/g, '');
  // "1,234" and "1.234" can be read both ways, and follow the rest of the file.
  const doubtful = /^[^.,]*[.,]\d{3}$/.test(plain);
  if (GROUPED_BY_COMMAS.test(plain) && !(doubtful && decimalComma)) return parseNumber(plain.replaceAll(',', ''));
  if (GROUPED_BY_POINTS.test(plain) && !(doubtful && !decimalComma))
    return parseNumber(plain.replaceAll('.', '').replace(',', '.'));
  return parseNumber(plain.replace(',', '.'));
}

/** The dialect in which most rows have three numbers. */
export function sniffDialect(rows: string[]): Dialect | undefined {
  let best: Dialect | undefined;
  let most = 0;
  for (const delimiter of ['\t', ';', '|', ',', ' ']) {
    const numbers = rows.map((row) => cellsOf(row, delimiter).filter((cell) => Number.isFinite(parseCell(cell, true))));
    // Rows with a missing height count for a little, so that a list of them is still told from its title.
    const score = numbers.reduce((sum, {length}) => sum + (length > 2 ? 1 : length > 1 ? 0.01 : 0), 0);
    if (score <= most) continue;
    const marked = numbers.flat().filter((cell) => /[.,]/.test(cell));
    const sure = marked.filter((cell) => !/^[+-]?[1-9]\d{0,2}([.,]\d{3})+$/.test(cell));
    // Failing all else, the last number of a row is a height, and too small to have thousands.
    const evidence = sure.length ? sure : numbers.flatMap((cells) => cells.findLast((cell) => /[.,]/.test(cell)) ?? []);
    const has = (mark: string): boolean => marked.some((cell) => cell.includes(mark));
    most = score;
    best = {
      delimiter,
      decimalComma: 2 * evidence.filter((cell) => /,[^.]*$/.test(cell)).length > evidence.length,
      doubtful: !sure.length && has(',') && (has('.') || delimiter === ','),
    };
  }
  return best;
}
