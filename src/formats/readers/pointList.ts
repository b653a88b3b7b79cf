import {eachLine} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import {numberIn} from '../numbers.js';
import {Survey} from '../survey.js';
import {cellsOf, numberOfCell, sniffDialect, splitRow, type Dialect} from './cells.js';
import {assumeColumns, columnsOfHeader, columnsOfOption, lettersOf, type Columns} from './columns.js';

const SAMPLE_ROWS = 300;
const COMMENT = /^\s*"?(#|\/\/|!|%|\*|--|;;)/;
/** What programs write for a height that is not known. */
const NO_DATA = [-9999, -9999.9, -9999.99, -9999.999, -32767, -32768, -99999, -99999.999, -999999];

interface Layout extends Dialect, Columns {
  /** The line after which the points start. */
  skip: number;
}

export function readPointList(text: string, option?: string): Survey {
  const survey = new Survey('Points');
  const {delimiter, decimalComma, places, skip, ...system} = layoutOf(text, option, survey);
  Object.assign(survey, system);
  const [east, north, height] = places;
  const needed = Math.max(...places) + 1;
  const bounds: number[] = [];
  let count = 0;
  const valueAt = (column: number): number => {
    if (column >= count) return NaN;
    const start = bounds[2 * column];
    const end = bounds[2 * column + 1];
    const value = decimalComma ? NaN : numberIn(text, start, end);
    return value === value ? value : numberOfCell(text.slice(start, end), decimalComma);
  };
  let [unread, firstUnread, lastCell, cellBefore] = [0, 0, 0, 0];
  eachLine(text, (start, end, line) => {
    if (line <= skip) return;
    count = splitRow(text, start, end, delimiter, bounds, needed);
    const x = valueAt(east);
    const y = valueAt(north);
    const z = valueAt(height);
    const first = text.charCodeAt(start);
    const sound = Number.isFinite(x + y);
    if (!sound || first < 48 || first > 57) {
      const row = text.slice(start, end);
      if (COMMENT.test(row) || !/[^\s,;|"]/.test(row)) return;
    }
    if (end === text.length && count < needed && survey.points.length && /\d/.test(text.slice(start))) {
      throw new FormatError('The last row is cut short', line);
    }
    if (!sound) {
      firstUnread ||= line;
      unread++;
      return survey.warn('Left out # row(s) with no readable easting and northing', line);
    }
    survey.addPoint(x, y, z < -9000 && NO_DATA.includes(z) ? NaN : z, line);
    cellBefore = lastCell;
    lastCell = bounds[2 * count - 1] - bounds[2 * count - 2];
    if (end === text.length && bounds[2 * count - 1] === end && lastCell < cellBefore - 1) {
      survey.warn('The last row has no line end and a shorter last number, so the file may be cut short', line);
    }
  });
  if (unread > survey.points.length / 3) {
    throw new FormatError(
      `Most rows have no numbers in the columns ${survey.preview?.columns}: if this is a point list, set the columns option`,
      firstUnread,
    );
  }
  return survey;
}

/** Works out from the first rows how the list is written. Notes what it had to assume on the survey. */
function layoutOf(text: string, option: string | undefined, survey: Survey): Layout {
  const sample: {row: string; line: number}[] = [];
  eachLine(text, (start, end, line) => {
    const row = text.slice(start, Math.min(end, start + 4000));
    if (row.trim()) sample.push({row, line});
    return sample.length < SAMPLE_ROWS;
  });
  const plain = sample.filter(({row}) => !COMMENT.test(row));
  const dialect = sniffDialect(plain.map(({row}) => row));
  const refuse = (): FormatError =>
    new FormatError(
      `This is not LandXML, DXF, GeoJSON, 2dm, OBJ or Cochrane's records, and not a list of points with three numbers a row: it starts ${quote(sample[0].row)}`,
      sample[0].line,
    );
  const titles = dialect
    ? undefined
    : sample.find(({row}) => [',', ';', '\t', ' '].some((mark) => columnsOfHeader(headerCells(row, mark))));
  if (!dialect) throw titles ? new FormatError('The list has a header, but no rows of numbers', titles.line) : refuse();
  const {delimiter, decimalComma} = dialect;
  const data = plain
    .map(({row, line}) => ({line, cells: cellsOf(row, delimiter)}))
    .map((row) => ({...row, values: row.cells.map((cell) => numberOfCell(cell, decimalComma))}))
    .filter(({values}) => values.filter(Number.isFinite).length > 1);
  const full = data.filter(({values}) => values.filter(Number.isFinite).length > 2);
  const typical = (full.length ? full : data)[(full.length || data.length) >> 1];

  let header: (Columns & {line: number; cells: string[]}) | undefined;
  for (const {row, line} of sample) {
    if (line >= typical.line) break;
    const cells = headerCells(row, delimiter);
    const named = columnsOfHeader(cells);
    if (named && !cells.some((cell) => /^[-\d.,]+$/.test(cell))) header ??= {...named, line, cells};
  }
  let columns: Columns | undefined = option ? {...header, ...columnsOfOption(option)} : header;
  if (header && !option) {
    const spare = typical.values.flatMap((value, i) =>
      Number.isFinite(value) && i > Math.max(...header.places) ? [i] : [],
    );
    if (
      delimiter === ',' &&
      typical.cells.length > header.cells.length + 1 &&
      spare.length > 1 &&
      typical.values.slice(1, 5).every(Number.isInteger)
    ) {
      throw new FormatError(
        'The rows have more cells than the header: decimal commas need quotes or another delimiter',
        typical.line,
      );
    }
    if (header.places[2] < 0) {
      if (!spare.length)
        throw new FormatError(
          'The header names no column of heights: if there is one, set the columns option',
          header.line,
        );
      header.places[2] = spare[0];
      survey.notes.push(
        `The header names no column of heights, so column ${spare[0] + 1} was taken: the columns option names another (line ${header.line}).`,
      );
    }
  }
  if (!columns) {
    columns = assumeColumns(full.map(({values}) => values));
    if (columns.places.length < 3) throw refuse();
    const letters = lettersOf(columns);
    const swapped = letters.replace(/[EN]/g, (letter) => (letter === 'E' ? 'N' : 'E'));
    survey.notes.push(
      `No header names the columns, so they were taken as ${letters}, easting first. If northing comes first, set the columns option to ${swapped} (line ${full[0].line}).`,
    );
  }
  const {places, crs, unit, heightUnit} = columns;
  const first = data.find(
    ({values, line}) => line > (header?.line ?? 0) && Number.isFinite(values[places[0]] + values[places[1]]),
  );
  if (!first) throw new FormatError(`No row has numbers in the columns ${lettersOf(columns)}`, typical.line);
  const shown = data.slice(data.indexOf(first), data.indexOf(first) + 4).map(({cells}) => cells.slice(0, 12));
  survey.preview = {columns: lettersOf(columns), rows: header ? [header.cells.slice(0, 12), ...shown] : shown};
  // Rows before the first point are a title, unless they look like a point gone wrong.
  return {...dialect, places, crs, unit, heightUnit, skip: header?.line ?? data[0].line - 1};
}

function headerCells(row: string, delimiter: string): string[] {
  const bare = row.replace(/^\s*(#|\/\/|!|%|\*)+ */, '');
  if (delimiter !== ' ') return cellsOf(bare, delimiter);
  // Among spaces, a name of two words or a unit in brackets would pass for a column of its own.
  const joined = bare.replace(/ (?=[([])/g, '').replace(/\b(point|pt\.?) (id|no|nr|number|name|#)/i, '$1$2');
  return cellsOf(joined.replace(/[,;]/g, ' '), ' ');
}
