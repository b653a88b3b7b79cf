import {FormatError, quote, shorten} from '../FormatError.js';
import {eachLine} from '../text.js';
import type {Warn} from '../warnings.js';
import {cellsOf, detectDialect, parseCell, type Dialect} from './cells.js';
import {couldBeHeader, type DataRow, type TextRow} from './listHeader.js';

/** The rows from which the layout of a point list is worked out. */
export interface ListSample {
  dialect: Dialect;
  /** The first rows that are not blank. */
  top: TextRow[];
  /** Those of them that hold two numbers or more. */
  data: DataRow[];
  /** Such rows from all through the rest of the file, since a log may start with no fix, and a grid with the sea. */
  further: DataRow[];
}

/** A row that starts, inside any quote, with one of the usual comment marks. */
export const COMMENT = /^\s*"?(#|\/\/|!|%|\*|--|;;)/;

const TOP_ROWS = 300;
const FURTHER_ROWS = 200;
const MAX_ROW_LENGTH = 4000;
const MAX_QUOTED_ROW = 160;

/** Takes a sample of a list's rows, detects their dialect, and parses those that hold numbers. */
export function sampleList(text: string, warn: Warn): ListSample {
  const top: TextRow[] = [];
  let topEnd = 0;
  eachLine(text, (start, end, line) => {
    const row = text.slice(start, Math.min(end, start + MAX_ROW_LENGTH));
    if (row.trim()) top.push({text: row, line});
    topEnd = end;
    return top.length < TOP_ROWS;
  });
  const [topRows, furtherRows] = [top, rowsAfter(text, topEnd)].map((rows) =>
    rows.filter(({text}) => !COMMENT.test(text)),
  );
  const dialect = detectDialect([...topRows, ...furtherRows].map(({text}) => text));
  if (!dialect) {
    const header = top.find(couldBeHeader);
    if (!header) throw unknownFormatError(top[0]);
    const message = `The list has a header, but no rows of numbers under it: ${quoteRow(header)}`;
    throw new FormatError(message, header.line, {code: 'no-ground'});
  }
  const {delimiter, decimalComma, ambiguous} = dialect;
  if (ambiguous) warn(decimalComma ? 'decimal-comma' : 'decimal-point', topRows[0]?.line);
  const parse = ({text, line}: TextRow): DataRow => {
    const cells = cellsOf(text, delimiter);
    return {text, line, cells, values: cells.map((cell) => parseCell(cell, decimalComma))};
  };
  const [data, further] = [topRows, furtherRows].map((rows) => rows.map(parse).filter((row) => countNumbers(row) > 1));
  return {dialect, top, data, further};
}

export function countNumbers({values}: DataRow): number {
  return values.filter(Number.isFinite).length;
}

/** A point list is the last format tried, so its error speaks for them all. */
export function unknownFormatError({text, line}: TextRow): FormatError {
  return new FormatError(
    `This is not LandXML, DXF, GeoJSON or any other format that is read here, and not a list of points with three numbers a row: it starts ${quote(text)}`,
    line,
    {code: 'unknown-format', values: {row: quote(text)}},
  );
}

/** A header or row for a message. It is given more room than other quotations. */
export function quoteRow({text}: TextRow): string {
  return JSON.stringify(shorten(text.trim().replaceAll('\t', ' '), MAX_QUOTED_ROW));
}

/** Rows at even steps through the text after an offset. Their lines are not counted, and are given as Infinity. */
function rowsAfter(text: string, offset: number): TextRow[] {
  const rows: TextRow[] = [];
  const step = Math.ceil((text.length - offset) / FURTHER_ROWS);
  for (let start = offset + 1; start > 0 && start < text.length; start = text.indexOf('\n', start + step) + 1) {
    rows.push({text: text.slice(start, start + MAX_ROW_LENGTH).split('\n', 1)[0], line: Infinity});
  }
  return rows;
}
