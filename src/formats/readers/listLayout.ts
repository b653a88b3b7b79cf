import {FormatError} from '../FormatError.js';
import type {PointListPreview} from '../survey.js';
import type {Warn} from '../warnings.js';
import type {Dialect} from './cells.js';
import {chooseColumns} from './chooseColumns.js';
import {holdsPositiveDepths} from './chooseHeight.js';
import type {ListColumn} from './choosePlan.js';
import {indicesOf, lettersOf} from './columns.js';
import {columnsAt, describeColumns, MAX_COLUMNS} from './listColumns.js';
import {checkDecimalCommas, countToLastFilled, findHeader, isMisaligned} from './listHeader.js';
import type {DataRow, Header, TextRow} from './listHeader.js';
import {countNumbers, quoteRow, sampleList, unknownFormatError} from './listSample.js';

/** How a point list is written. */
export interface ListLayout {
  dialect: Dialect;
  /** The columns of easting, northing and height. */
  columns: ListColumn[];
  /** The columns of E or W and of N or S that follow a longitude and a latitude, or -1. */
  hemispheres: number[];
  header?: Header;
  /** The number of lines before the points. */
  skipLines: number;
  /** The header's number of cells, if a row with another number may have its columns shifted. */
  width?: number;
  preview: PointListPreview;
  /** Why the list cannot be read. The columns are then only a start for the user's own choice. */
  error?: FormatError;
}

const PREVIEW_ROWS = 4;
const HEMISPHERES = [/^(E|W|east|west)$/i, /^(N|S|north|south)$/i];

/**
 * Works out from a sample of its rows how a point list is written.
 * @param option The `columns` option, which overrules a header.
 * @param warn Receives whatever had to be assumed.
 */
export function detectLayout(text: string, option: string | undefined, warn: Warn): ListLayout {
  const {dialect, top, data, further} = sampleList(text, warn);
  const {delimiter} = dialect;
  const all = [...data, ...further];
  const complete = all.filter((row) => countNumbers(row) > 2);
  // The first rows with numbers may be a title, so one from the middle stands for the points.
  const candidates = complete.length ? complete : all;
  const typical = candidates[candidates.length >> 1];
  if (!typical) throw unknownFormatError(top[0]);
  const firstFull = candidates.find(({cells}) => cells.length >= typical.cells.length) ?? typical;
  const titles = top.filter(({line}) => line < typical.line && !data.some((row) => row.line === line));
  const header = findHeader(titles, delimiter, typical, firstFull.line);
  if (!header && !complete.length) throw unknownFormatError(top[0]);
  if (header && !option && delimiter === ',') checkDecimalCommas(header, typical);

  const rows = header ? all.filter(({line}) => line > header.line) : complete;
  const columns = describeColumns(rows, header, typical);
  const first = header ?? (Number.isFinite(firstFull.line) ? firstFull : top[0]);
  const choice = option ? columnsAt(indicesOf(option), columns) : chooseColumns(columns, !!header, first.line, warn);
  const chosen = suggestColumns(choice, columns);
  const indices = chosen.map(({index}) => index);
  const points = rows.filter(({values}) => Number.isFinite(values[indices[0]] + values[indices[1]]));
  const layout: ListLayout = {
    dialect,
    columns: chosen,
    hemispheres: HEMISPHERES.map((pattern, axis) => hemisphereColumn(chosen[axis], pattern, points)),
    header,
    // Rows before the first point are a title, unless they look like a point gone wrong.
    skipLines: header?.line ?? (data.at(0) ?? top[0]).line - 1,
    preview: previewOf(indices, columns, header, points.length ? points : rows),
  };
  if (choice.length < 3) layout.error = refusal(choice.length ? 'no-height-column' : 'no-columns', first, !!header);
  else if (!points.length) layout.error = refusal('no-numbers', first, !!header, lettersOf(indices));
  else if (header && !option) layout.width = checkWidth(layout, header, typical, warn);
  return layout;
}

/** Three columns for the user to start from: those that were found, and then the first others that hold numbers. */
function suggestColumns(found: ListColumn[], columns: ListColumn[]): ListColumn[] {
  const candidates = [...found, ...columns.filter(({values}) => values.count)].map(({index}) => index);
  return columnsAt([...new Set([...candidates, 0, 1, 2])].slice(0, 3), columns);
}

/** GPS loggers write degrees without a sign, and the hemisphere in the next column. */
function hemisphereColumn({index, values}: ListColumn, pattern: RegExp, rows: DataRow[]): number {
  const matching = rows.filter(({cells}) => pattern.test(cells[index + 1] ?? ''));
  return values.low >= 0 && values.high <= 180 && 2 * matching.length > rows.length ? index + 1 : -1;
}

/** Warns if the header does not fit the rows. Returns the number of cells that each row should have, if that matters. */
function checkWidth(
  {dialect, columns, preview}: ListLayout,
  header: Header,
  typical: DataRow,
  warn: Warn,
): number | undefined {
  const {names, line} = header;
  if (isMisaligned(header, typical, dialect.delimiter)) {
    const values = {names: countToLastFilled(names.map(({text}) => text)), cells: countToLastFilled(typical.cells)};
    warn('header-width', line, {...values, columns: preview.columns});
    return undefined;
  }
  // Among spaces an empty cell vanishes. Otherwise it takes a text before the coordinates, which may hold a delimiter.
  const canShift = dialect.delimiter === ' ' || columns.some(({index}) => index > 3);
  return canShift && typical.cells.length === names.length ? names.length : undefined;
}

function previewOf(
  indices: number[],
  columns: ListColumn[],
  header: Header | undefined,
  points: DataRow[],
): PointListPreview {
  const rows = points.slice(0, PREVIEW_ROWS).map(({cells}) => cells.slice(0, MAX_COLUMNS));
  const depthColumns = columns.filter(holdsPositiveDepths).map(({index}) => index);
  return {
    columns: lettersOf(indices),
    rows: header ? [columns.map(({name}) => name.text), ...rows] : rows,
    depthColumns,
  };
}

function refusal(
  cause: 'no-columns' | 'no-height-column' | 'no-numbers',
  first: TextRow,
  isHeader: boolean,
  letters = '',
): FormatError {
  const row = quoteRow(first);
  const where = `${isHeader ? 'the header' : 'the first row'} is ${row}`;
  const message = {
    'no-columns': `No columns look like easting, northing and height, and ${where}. Raw angles and distances must be reduced to coordinates first. If these are coordinates, set the columns option`,
    'no-height-column': `The header names no column of heights: if there is one in ${row}, set the columns option`,
    'no-numbers': `No row has numbers in the columns ${letters}, and ${where}`,
  }[cause];
  return new FormatError(message, first.line, {code: cause === 'no-numbers' ? 'no-columns' : cause, values: {row}});
}
