import {parseNumber} from '../numbers.js';

/** How the rows of a point list are written. */
export interface Dialect {
  /** A space stands for any run of spaces and tabs. */
  delimiter: string;
  decimalComma: boolean;
  /** Whether the decimal mark and the thousands separator could as well be the other way round. */
  ambiguous: boolean;
}

// Character codes.
const TAB = 9;
const SPACE = 32;
const QUOTE = 34;

const MAX_CELLS = 1000;
const MAX_NUMBER_LENGTH = 60;
/** Where two delimiters fit equally well, the earlier wins. */
const DELIMITERS = ['\t', ';', '|', ',', ' '];
/** Rows with a missing height count for a little, so that a list of them is still told from its title. */
const TWO_NUMBER_SCORE = 0.01;

/** What spreadsheets put round a number to keep it as text, as in ="12" and '12. */
const TEXT_MARKS = /^='?"?|^'|"$/g;
/** A space or apostrophe that separates thousands, as in 1 234 and 1'234. */
const THOUSANDS_SPACE = /(?<=\d)[ '\u2019\u00a0\u2009\u202f](?=\d{3}(\D|$))/g;
const UNICODE_MINUS = '\u2212';
/** Such as 1,234,567.8 */
const GROUPED_BY_COMMAS = /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/;
/** Such as 1.234.567,8 */
const GROUPED_BY_POINTS = /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/;
/** Groups of three digits only, which do not show whether a mark is the decimal one. */
const GROUPED_BY_EITHER = /^[+-]?[1-9]\d{0,2}([.,]\d{3})+$/;
/** One mark with three digits after it, such as 1,234 or 1.234. */
const ONE_GROUP = /^[^.,]*[.,]\d{3}$/;
/** Degrees, minutes and seconds, with a hemisphere's letter or a sign. Normalising has turned º into o, and ″ into ′′. */
const HEMISPHERE_MARKS = /^([NSEW]?) ?(-?)(\d[\d.°o'"′’” ]*?) ?([NSEW]?)$/;
const COMMA_IS_LAST_MARK = /,[^.]*$/;

/** Splits rows of a text into cells. It gives offsets rather than strings, so that a large file allocates nothing. */
export class RowSplitter {
  /** The start and end of each cell of the last row, inside any quotes. */
  readonly bounds: number[] = [];
  private readonly delimiter: number;

  /** @param maxCells Further cells of a row are ignored. */
  constructor(
    private readonly text: string,
    delimiter: string,
    private readonly maxCells = MAX_CELLS,
  ) {
    this.delimiter = delimiter.charCodeAt(0);
  }

  /** Fills `bounds` for the row from `start` to `end`, and returns how many cells it has. */
  split(start: number, end: number): number {
    const {text, delimiter, bounds, maxCells} = this;
    const spaced = delimiter === SPACE;
    let count = 0;
    for (let at = start; at <= end && count < maxCells; at++) {
      // Skip the white space before the cell.
      let code = text.charCodeAt(at);
      while (at < end && (code === SPACE || (code === TAB && delimiter !== TAB))) {
        at++;
        code = text.charCodeAt(at);
      }
      if (spaced && at === end) break;

      // Pass over quoted text, in which a delimiter does not count.
      const closingQuote = code === QUOTE && at < end ? findClosingQuote(text, at, end) : -1;
      const cellStart = closingQuote < 0 ? at : at + 1;
      if (closingQuote >= 0) at = closingQuote + 1;

      // Find the delimiter.
      for (; at < end; at++) {
        code = text.charCodeAt(at);
        if (code === delimiter || (spaced && code === TAB)) break;
      }
      bounds[2 * count] = cellStart;
      bounds[2 * count + 1] = closingQuote < 0 ? at : closingQuote;
      count++;
    }
    return count;
  }
}

/** The offset of the quote that closes the one at `opening`, or -1. Two quotes together are part of the text. */
function findClosingQuote(text: string, opening: number, end: number): number {
  for (let at = opening + 1; at < end; at++) {
    if (text.charCodeAt(at) !== QUOTE) continue;
    if (text.charCodeAt(at + 1) !== QUOTE) return at;
    at++;
  }
  // A row that ends in a doubled quote is closed by it.
  return end - 1 > opening && text.charCodeAt(end - 1) === QUOTE ? end - 1 : -1;
}

/** The trimmed cells of one row. */
export function cellsOf(row: string, delimiter: string): string[] {
  const splitter = new RowSplitter(row, delimiter);
  const count = splitter.split(0, row.length);
  const {bounds} = splitter;
  return Array.from({length: count}, (_, i) => row.slice(bounds[2 * i], bounds[2 * i + 1]).trim());
}

/** A number as people and spreadsheets write it, or NaN. */
export function parseCell(cell: string, decimalComma: boolean): number {
  if (cell.length > MAX_NUMBER_LENGTH) return NaN;
  const plain = cell
    .normalize('NFKC')
    .trim()
    .replace(TEXT_MARKS, '')
    .replace(UNICODE_MINUS, '-')
    .replace(THOUSANDS_SPACE, '');
  // "1,234" and "1.234" can be read both ways, and follow the rest of the file.
  const isAmbiguous = ONE_GROUP.test(plain);
  if (GROUPED_BY_COMMAS.test(plain) && (!isAmbiguous || !decimalComma)) return parseNumber(plain.replaceAll(',', ''));
  if (GROUPED_BY_POINTS.test(plain) && (!isAmbiguous || decimalComma)) {
    return parseNumber(plain.replaceAll('.', '').replace(',', '.'));
  }
  const value = parseNumber(plain.replace(',', '.'));
  return Number.isNaN(value) ? parseDegrees(plain.replace(',', '.')) : value;
}

/** A longitude or latitude such as 60°10'11.003"N or 93.2041W, or NaN. */
function parseDegrees(text: string): number {
  const [, before, sign, body, after] = HEMISPHERE_MARKS.exec(text) ?? [];
  // A point may be called N12 or 12.1E, so without a degree sign it takes more decimals or minutes to tell.
  if (!body) return NaN;
  const isDegrees = /[°o]/.test(body) || ((before || after) && /\.\d{3}|\d \d/.test(body));
  const parts = isDegrees
    ? body
        .split(/[^\d.]+/)
        .filter(Boolean)
        .map(Number)
    : [];
  const [degrees = NaN, minutes = 0, seconds = 0] = parts;
  if (parts.length > 3 || degrees > 360 || minutes >= 60 || seconds >= 60) return NaN;
  const size = degrees + minutes / 60 + seconds / 3600;
  return sign || /[SW]/.test(before + after) ? -size : size;
}

/** The dialect in which most rows have three numbers, or undefined if no row has even two. */
export function detectDialect(rows: string[]): Dialect | undefined {
  let best: Dialect | undefined;
  let bestScore = 0;
  for (const delimiter of DELIMITERS) {
    const numericCells = rows.map((row) =>
      cellsOf(row, delimiter).filter((cell) => Number.isFinite(parseCell(cell, true))),
    );
    let score = 0;
    for (const {length} of numericCells) {
      if (length > 2) score += 1;
      else if (length === 2) score += TWO_NUMBER_SCORE;
    }
    if (score > bestScore) {
      bestScore = score;
      best = {delimiter, ...detectDecimalMark(numericCells, delimiter)};
    }
  }
  return best;
}

/** @param rows The cells of each row that are numbers. */
function detectDecimalMark(rows: string[][], delimiter: string): Omit<Dialect, 'delimiter'> {
  const hasMark = (cell: string): boolean => /[.,]/.test(cell);
  const marked = rows.flat().filter(hasMark);
  const unambiguous = marked.filter((cell) => !GROUPED_BY_EITHER.test(cell));
  // Failing all else, the last number of a row is a height, and too small to have thousands.
  const evidence = unambiguous.length ? unambiguous : rows.flatMap((cells) => cells.findLast(hasMark) ?? []);
  const occurs = (mark: string): boolean => marked.some((cell) => cell.includes(mark));
  return {
    decimalComma: 2 * evidence.filter((cell) => COMMA_IS_LAST_MARK.test(cell)).length > evidence.length,
    ambiguous: !unambiguous.length && occurs(',') && (occurs('.') || delimiter === ','),
  };
}
