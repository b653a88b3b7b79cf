import {eachLine} from '../text.js';
import {FormatError, quote} from '../FormatError.js';
import type {PointListPreview} from '../survey.js';
import {cellsOf, detectDialect, parseCell, type Dialect} from './cells.js';
import {columnsOfOption, guessColumns, lettersOf, type Columns} from './columns.js';
import {checkWidth, chooseHeightColumn, couldBeHeader, findHeader} from './listHeader.js';
import type {DataRow, Header, TextRow} from './listHeader.js';

/** How a point list is written. */
export interface ListLayout {
  dialect: Dialect;
  columns: Columns;
  /** The number of lines before the points. */
  skipLines: number;
  /** The header's number of cells, if a row with another number may have its columns shifted. */
  width?: number;
  preview: PointListPreview;
}

/** A row that starts, inside any quote, with one of the usual comment marks. */
export const COMMENT = /^\s*"?(#|\/\/|!|%|\*|--|;;)/;

const SAMPLE_ROWS = 300;
const SAMPLE_ROW_LENGTH = 4000;
const PREVIEW_ROWS = 4;
const PREVIEW_CELLS = 12;

/**
 * Works out from its first rows how a point list is written.
 * @param option The `columns` option, which overrules a header.
 * @param warnings Receives whatever had to be assumed.
 */
export function detectLayout(text: string, option: string | undefined, warnings: string[]): ListLayout {
  const sample = sampleRows(text);
  const {dialect, data} = parseSample(sample, warnings);
  const complete = data.filter((row) => countNumbers(row) > 2);
  // The first rows with numbers may be a title, so one from the middle stands for the points.
  const candidates = complete.length ? complete : data;
  const typical = candidates[candidates.length >> 1];
  const rowsAbove = sample.filter(({line}) => line < typical.line);
  const header = findHeader(rowsAbove, dialect.delimiter);

  let columns: Columns;
  let width: number | undefined;
  if (option) {
    columns = {...header, ...columnsOfOption(option)};
  } else if (header) {
    width = checkWidth(header, typical, dialect.delimiter, warnings);
    columns = {...header, indices: header.indices.with(2, chooseHeightColumn(header, typical, warnings))};
  } else {
    columns = guessColumns(complete.map(({values}) => values));
    if (columns.indices.length < 3) throw unknownFormatError(sample[0]);
    warnings.push(guessWarning(columns, complete[0].line));
  }

  const [easting, northing] = columns.indices;
  const firstPoint = data.findIndex(
    ({values, line}) => line > (header?.line ?? 0) && Number.isFinite(values[easting] + values[northing]),
  );
  if (firstPoint < 0) throw new FormatError(`No row has numbers in the columns ${lettersOf(columns)}`, typical.line);
  // Rows before the first point are a title, unless they look like a point gone wrong.
  const skipLines = header?.line ?? data[0].line - 1;
  return {dialect, columns, skipLines, width, preview: previewOf(columns, header, data.slice(firstPoint))};
}

/** The first rows that are not blank. */
function sampleRows(text: string): TextRow[] {
  const rows: TextRow[] = [];
  eachLine(text, (start, end, line) => {
    const row = text.slice(start, Math.min(end, start + SAMPLE_ROW_LENGTH));
    if (row.trim()) rows.push({text: row, line});
    return rows.length < SAMPLE_ROWS;
  });
  return rows;
}

/** Detects the dialect, and with it parses the rows that hold numbers. */
function parseSample(sample: TextRow[], warnings: string[]): {dialect: Dialect; data: DataRow[]} {
  const rows = sample.filter(({text}) => !COMMENT.test(text));
  const dialect = detectDialect(rows.map(({text}) => text));
  if (!dialect) {
    const header = sample.find(couldBeHeader);
    if (header) throw new FormatError('The list has a header, but no rows of numbers', header.line);
    throw unknownFormatError(sample[0]);
  }
  const {delimiter, decimalComma, ambiguous} = dialect;
  if (ambiguous) {
    warnings.push(
      `Numbers such as 1,234 can be read two ways, and the ${decimalComma ? 'comma' : 'point'} was taken as the decimal mark (line ${rows[0].line}).`,
    );
  }
  const parsed = rows.map(({text, line}): DataRow => {
    const cells = cellsOf(text, delimiter);
    return {cells, values: cells.map((cell) => parseCell(cell, decimalComma)), line};
  });
  return {dialect, data: parsed.filter((row) => countNumbers(row) > 1)};
}

function countNumbers({values}: DataRow): number {
  return values.filter(Number.isFinite).length;
}

function previewOf(columns: Columns, header: Header | undefined, points: DataRow[]): PointListPreview {
  const rows = [...(header ? [header] : []), ...points.slice(0, PREVIEW_ROWS)];
  return {columns: lettersOf(columns), rows: rows.map(({cells}) => cells.slice(0, PREVIEW_CELLS))};
}

function guessWarning(columns: Columns, line: number): string {
  const letters = lettersOf(columns);
  const swapped = letters.replace(/[EN]/g, (letter) => (letter === 'E' ? 'N' : 'E'));
  return `No header names the columns, so they were taken as ${letters}, easting first. If northing comes first, set the columns option to ${swapped} (line ${line}).`;
}

/** A point list is the last format tried, so its error speaks for them all. */
function unknownFormatError({text, line}: TextRow): FormatError {
  return new FormatError(
    `This is not LandXML, DXF, GeoJSON, 2dm, OBJ or Cochrane's records, and not a list of points with three numbers a row: it starts ${quote(text)}`,
    line,
  );
}
