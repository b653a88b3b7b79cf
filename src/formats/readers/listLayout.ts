import {eachLine} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {cellsOf, parseCell, sniffDialect, type Dialect} from './cells.js';
import {assumeColumns, columnsOfHeader, columnsOfOption, lettersOf, roleOf, type Columns} from './columns.js';

const SAMPLE_ROWS = 300;
export const COMMENT = /^\s*"?(#|\/\/|!|%|\*|--|;;)/;

interface Layout extends Omit<Dialect, 'doubtful'>, Columns {
  /** The line after which the points start. */
  skip: number;
  /** The header's number of cells, where a row with another number may have its columns shifted. */
  width?: number;
}

/** Works out from the first rows how the list is written. Notes what it had to assume on the survey. */
export function detectLayout(text: string, option: string | undefined, survey: Survey): Layout {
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
  const {delimiter, decimalComma, doubtful} = dialect;
  if (doubtful) {
    survey.warnings.push(
      `Numbers such as 1,234 can be read two ways, and the ${decimalComma ? 'comma' : 'point'} was taken as the decimal mark (line ${plain[0].line}).`,
    );
  }
  const data = plain
    .map(({row, line}) => ({line, cells: cellsOf(row, delimiter)}))
    .map((row) => ({...row, values: row.cells.map((cell) => parseCell(cell, decimalComma))}))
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
  let width: number | undefined;
  if (header && !option) {
    const spare = typical.values.flatMap((value, i) =>
      Number.isFinite(value) && i > Math.max(...header.indices) ? [i] : [],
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
    const filled = (cells: string[]): number => cells.findLastIndex(Boolean) + 1;
    const unnamed = typical.values.slice(filled(header.cells), filled(typical.cells));
    if (
      (unnamed.length && unnamed.every(Number.isFinite)) ||
      (delimiter === ' ' && header.cells.length > typical.cells.length)
    ) {
      survey.warnings.push(
        `The header has ${filled(header.cells)} names for ${filled(typical.cells)} columns, which were taken as ${lettersOf(header)}: the columns option sets another order (line ${header.line}).`,
      );
    } else if (delimiter === ' ' || Math.max(...header.indices) > 3)
      width = typical.cells.length === header.cells.length ? typical.cells.length : undefined;
    const heights = header.cells.filter((cell) => roleOf(cell) === 'Z');
    if (heights.length > 1) {
      survey.warnings.push(
        `Of the heights ${heights.map(quote).join(' and ')}, column ${header.indices[2] + 1} was taken: the columns option names another (line ${header.line}).`,
      );
    }
    if (header.indices[2] < 0) {
      if (!spare.length)
        throw new FormatError(
          'The header names no column of heights: if there is one, set the columns option',
          header.line,
        );
      header.indices[2] = spare[0];
      survey.warnings.push(
        `The header names no column of heights, so column ${spare[0] + 1} was taken: the columns option names another (line ${header.line}).`,
      );
    }
  }
  if (!columns) {
    columns = assumeColumns(full.map(({values}) => values));
    if (columns.indices.length < 3) throw refuse();
    const letters = lettersOf(columns);
    const swapped = letters.replace(/[EN]/g, (letter) => (letter === 'E' ? 'N' : 'E'));
    survey.warnings.push(
      `No header names the columns, so they were taken as ${letters}, easting first. If northing comes first, set the columns option to ${swapped} (line ${full[0].line}).`,
    );
  }
  const {indices: places, crs, unit, heightUnit} = columns;
  const first = data.find(
    ({values, line}) => line > (header?.line ?? 0) && Number.isFinite(values[places[0]] + values[places[1]]),
  );
  if (!first) throw new FormatError(`No row has numbers in the columns ${lettersOf(columns)}`, typical.line);
  const shown = data.slice(data.indexOf(first), data.indexOf(first) + 4).map(({cells}) => cells.slice(0, 12));
  survey.preview = {columns: lettersOf(columns), rows: header ? [header.cells.slice(0, 12), ...shown] : shown};
  // Rows before the first point are a title, unless they look like a point gone wrong.
  return {
    delimiter,
    decimalComma,
    width,
    indices: places,
    crs,
    unit,
    heightUnit,
    skip: header?.line ?? data[0].line - 1,
  };
}

function headerCells(row: string, delimiter: string): string[] {
  const bare = row.replace(/^\s*(#|\/\/|!|%|\*)+ */, '');
  if (delimiter !== ' ') return cellsOf(bare, delimiter);
  // Among spaces, a name of two words or a unit in brackets would pass for a column of its own.
  const joined = bare
    .replace(/ (?=[([])/g, '')
    .replace(/(\p{L}\.?) (id|no|nr|number|#|(?<=(?:point|pt) )name)(?!\p{L})/iu, '$1$2');
  return cellsOf(joined.replace(/[,;]/g, ' '), ' ');
}
