import {FormatError} from '../FormatError.js';
import {cellsOf} from './cells.js';
import {parseColumnName, WORD_DOUBT, type ColumnName} from './columnNames.js';

/** A line of a point list as it is written. */
export interface TextRow {
  text: string;
  line: number;
}

/** A row with at least two numbers. */
export interface DataRow extends TextRow {
  cells: string[];
  /** The cells as numbers, with NaN for text. */
  values: number[];
}

/** The row that names a point list's columns. */
export interface Header extends TextRow {
  names: ColumnName[];
}

/** The marks before a header that is written as a comment. */
const COMMENT_MARKS = /^\s*(#|\/\/|!|%|\*)+ */;
const SPACE_BEFORE_BRACKET = / (?=[([])/g;
/** A name of two words for the point's id, such as "Point ID", "Punkt Nr" or "Pt name". */
const TWO_WORD_ID = /(\p{L}\.?) (id|no|nr|number|#|(?<=(?:point|pt) )name)(?!\p{L})/iu;
const NUMERIC_CELL = /^[-\d.,]+$/;
const DELIMITERS = [',', ';', '\t', ' '];
const MAX_HEADER_CELLS = 200;
/** A header is looked for in this many rows of text before the points. */
const MAX_TITLE_ROWS = 100;

/**
 * The row that names the columns: one that names easting and northing, or else any row of words that is as wide as the
 * points' rows. Titles, comments and a row of units may stand around it.
 * @param rows The rows above the typical one that are not rows of numbers.
 * @param firstLine The line of the first row of numbers.
 */
export function findHeader(
  rows: TextRow[],
  delimiter: string,
  typical: DataRow,
  firstLine: number,
): Header | undefined {
  const width = countToLastFilled(typical.cells);
  const fits = ({length}: unknown[]): boolean => length >= width && length <= typical.cells.length;
  let best: {header: Header; score: number} | undefined;
  for (const row of rows.slice(-MAX_TITLE_ROWS)) {
    // People type a header with another delimiter than the instrument's.
    const own = headerCells(row.text, delimiter);
    const cells = own.length > 1 ? own : (DELIMITERS.map((other) => headerCells(row.text, other)).find(fits) ?? own);
    const names = cells.map(parseColumnName);
    const isWords = !cells.some((cell) => NUMERIC_CELL.test(cell));
    const isAsWide = fits(cells.slice(0, Math.max(countToLastFilled(cells), typical.cells.length)));
    const isFull = row.line < firstLine && isAsWide && cells.filter(Boolean).length > 2;
    const hasPlan = namesPlan(names);
    // Prose that happens to hold "north" and "east" is told from a header by its width.
    const isPlain = isWords && namesPlanPlainly(names);
    const isNearlyFull = isWords && hasPlan && row === rows.at(-1) && Math.abs(cells.length - width) < 2;
    if (!isPlain && !isNearlyFull && !(isFull && (isWords || hasPlan))) continue;
    const score = 4 * Number(hasPlan) + 2 * Number(isFull) + Number(names.some(({role}) => role));
    if (!best || score > best.score) best = {header: {...row, names}, score};
  }
  return best?.header;
}

/** Whether a row names easting and northing with any usual delimiter. */
export function couldBeHeader({text}: TextRow): boolean {
  return DELIMITERS.some((delimiter) => namesPlanPlainly(headerCells(text, delimiter).map(parseColumnName)));
}

/** Whether easting and northing are whole names, and not only words inside longer ones. */
function namesPlanPlainly(names: ColumnName[]): boolean {
  return namesPlan(names.filter(({doubt}) => doubt < WORD_DOUBT));
}

function namesPlan(names: ColumnName[]): boolean {
  return ['E', 'N'].every((wanted) => names.some(({role}) => role === wanted));
}

function headerCells(text: string, delimiter: string): string[] {
  const bare = text.replace(COMMENT_MARKS, '');
  if (delimiter !== ' ') return cellsOf(bare, delimiter).slice(0, MAX_HEADER_CELLS);
  // Among spaces, a name of two words or a unit in brackets would pass for a column of its own.
  const joined = bare.replace(SPACE_BEFORE_BRACKET, '').replace(TWO_WORD_ID, '$1$2');
  return cellsOf(joined.replace(/[,;]/g, ' '), ' ').slice(0, MAX_HEADER_CELLS);
}

/** Whether a header has fewer names than a row has numbers or, among spaces, more names than it has cells. */
export function isMisaligned({names}: Header, typical: DataRow, delimiter: string): boolean {
  const unnamed = typical.values.slice(
    countToLastFilled(names.map(({text}) => text)),
    countToLastFilled(typical.cells),
  );
  const hasTooFewNames = unnamed.length > 0 && unnamed.every(Number.isFinite);
  return hasTooFewNames || (delimiter === ' ' && names.length > typical.cells.length);
}

/** Throws if unquoted decimal commas have turned each coordinate into two whole numbers. */
export function checkDecimalCommas({names}: Header, {values, line}: DataRow): void {
  const unnamed = values.slice(names.length).filter(Number.isFinite);
  if (values.length > names.length + 1 && unnamed.length > 0 && values.slice(1, 5).every(Number.isInteger)) {
    throw new FormatError(
      'The rows have more cells than the header: decimal commas need quotes or another delimiter',
      line,
    );
  }
}

/** The number of cells, without the empty ones at the end. */
export function countToLastFilled(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}
