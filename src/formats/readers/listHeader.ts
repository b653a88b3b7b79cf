import {FormatError, quote} from '../FormatError.js';
import {cellsOf} from './cells.js';
import {roleOf} from './columnNames.js';
import {columnsOfHeader, lettersOf, type Columns} from './columns.js';

/** A line of a point list as it is written. */
export interface TextRow {
  text: string;
  line: number;
}

/** A row with at least two numbers. */
export interface DataRow {
  cells: string[];
  /** The cells as numbers, with NaN for text. */
  values: number[];
  line: number;
}

/** The row that names a point list's columns. */
export interface Header extends Columns {
  cells: string[];
  line: number;
}

/** The marks before a header that is written as a comment. */
const COMMENT_MARKS = /^\s*(#|\/\/|!|%|\*)+ */;
const SPACE_BEFORE_BRACKET = / (?=[([])/g;
/** A name of two words for the point's id, such as "Point ID", "Punkt Nr" or "Pt name". */
const TWO_WORD_ID = /(\p{L}\.?) (id|no|nr|number|#|(?<=(?:point|pt) )name)(?!\p{L})/iu;
const NUMERIC_CELL = /^[-\d.,]+$/;

/** The first row that names easting and northing, and holds no number. */
export function findHeader(rows: TextRow[], delimiter: string): Header | undefined {
  for (const {text, line} of rows) {
    const cells = headerCells(text, delimiter);
    const columns = columnsOfHeader(cells);
    if (columns && !cells.some((cell) => NUMERIC_CELL.test(cell))) return {...columns, cells, line};
  }
  return undefined;
}

/** Whether a row names easting and northing with any usual delimiter. */
export function couldBeHeader({text}: TextRow): boolean {
  return [',', ';', '\t', ' '].some((delimiter) => columnsOfHeader(headerCells(text, delimiter)));
}

function headerCells(text: string, delimiter: string): string[] {
  const bare = text.replace(COMMENT_MARKS, '');
  if (delimiter !== ' ') return cellsOf(bare, delimiter);
  // Among spaces, a name of two words or a unit in brackets would pass for a column of its own.
  const joined = bare.replace(SPACE_BEFORE_BRACKET, '').replace(TWO_WORD_ID, '$1$2');
  return cellsOf(joined.replace(/[,;]/g, ' '), ' ');
}

/**
 * Compares a header with a typical row, and warns or throws where they do not fit.
 * @returns The number of cells that each row should have, if another number could mean that its columns are shifted.
 */
export function checkWidth(
  header: Header,
  typical: DataRow,
  delimiter: string,
  warnings: string[],
): number | undefined {
  if (delimiter === ',' && isSplitAtDecimalCommas(header, typical)) {
    throw new FormatError(
      'The rows have more cells than the header: decimal commas need quotes or another delimiter',
      typical.line,
    );
  }
  const nameCount = countToLastFilled(header.cells);
  const columnCount = countToLastFilled(typical.cells);
  const unnamed = typical.values.slice(nameCount, columnCount);
  const hasTooFewNames = unnamed.length > 0 && unnamed.every(Number.isFinite);
  const hasTooManyNames = delimiter === ' ' && header.cells.length > typical.cells.length;
  if (hasTooFewNames || hasTooManyNames) {
    warnings.push(
      `The header has ${nameCount} names for ${columnCount} columns, which were taken as ${lettersOf(header)}: the columns option sets another order (line ${header.line}).`,
    );
    return undefined;
  }
  // Among spaces an empty cell vanishes. Otherwise it takes a text before the coordinates, which may hold a delimiter.
  const canShift = delimiter === ' ' || Math.max(...header.indices) > 3;
  return canShift && typical.cells.length === header.cells.length ? header.cells.length : undefined;
}

/** The column of heights: the one that the header names, or else the first number after the coordinates. */
export function chooseHeightColumn(header: Header, typical: DataRow, warnings: string[]): number {
  const named = header.indices[2];
  const heightNames = header.cells.filter((cell) => roleOf(cell) === 'Z');
  if (heightNames.length > 1) {
    warnings.push(
      `Of the heights ${heightNames.map(quote).join(' and ')}, column ${named + 1} was taken: the columns option names another (line ${header.line}).`,
    );
  }
  if (named >= 0) return named;
  const [spare] = spareNumericColumns(header, typical);
  if (spare === undefined) {
    throw new FormatError(
      'The header names no column of heights: if there is one, set the columns option',
      header.line,
    );
  }
  warnings.push(
    `The header names no column of heights, so column ${spare + 1} was taken: the columns option names another (line ${header.line}).`,
  );
  return spare;
}

/** Unquoted decimal commas turn each coordinate into two whole numbers. */
function isSplitAtDecimalCommas(header: Header, row: DataRow): boolean {
  return (
    row.cells.length > header.cells.length + 1 &&
    spareNumericColumns(header, row).length > 1 &&
    row.values.slice(1, 5).every(Number.isInteger)
  );
}

/** The columns after the coordinates in which a row has numbers. */
function spareNumericColumns({indices}: Header, {values}: DataRow): number[] {
  const lastCoordinate = Math.max(...indices);
  return values.flatMap((value, column) => (column > lastCoordinate && Number.isFinite(value) ? [column] : []));
}

/** The number of cells, without the empty ones at the end. */
function countToLastFilled(cells: string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}
