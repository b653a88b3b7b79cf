import {FormatError, quote} from '../FormatError.js';
import type {Unit} from '../units.js';
import {keysOf, parseColumnName, ROLES} from './columnNames.js';

/** Where a point list keeps its coordinates, and what its header says about them. */
export interface Columns {
  /** The columns of easting, northing and height, or -1 where there is none. */
  indices: number[];
  crs?: string;
  unit?: Unit;
  heightUnit?: Unit;
}

const MAX_HEADER_CELLS = 500;
const MAX_GUESSED_COLUMNS = 50;
/** The start of those keys for easting that mean longitude. */
const LONGITUDE = /^(lon|lng|la)/;
/** The letters of the `columns` option for easting, northing and height. */
const ROLE_LETTERS = [/[EX]/g, /[NY]/g, /[ZH]/g];
const UNKNOWN_LETTER = /[^EXNYZHPD-]/;

/** The share of a column's values that must differ for it to be point numbers. */
const MIN_DISTINCT_IDS = 0.9;
// The sizes by which projected coordinates and heights are told from point numbers.
const MIN_PROJECTED_COORDINATE = 1e5;
const MAX_HEIGHT = 1e4;

/** The columns that a row names, if it names both easting and northing. */
export function columnsOfHeader(cells: string[]): Columns | undefined {
  const names = cells.slice(0, MAX_HEADER_CELLS).map(parseColumnName);
  const keys = names.map(({key}) => key);
  const indices = ROLES.map((role) => {
    const best = keysOf(role).find((key) => keys.includes(key));
    return best === undefined ? -1 : keys.indexOf(best);
  });
  const [easting, northing, height] = indices;
  if (easting < 0 || northing < 0) return undefined;
  const {key, unit} = names[easting];
  const heightUnit = names[height]?.unit;
  return {
    indices,
    crs: LONGITUDE.test(key) ? 'EPSG:4326' : undefined,
    unit,
    heightUnit: heightUnit === unit ? undefined : heightUnit,
  };
}

/** The columns that the `columns` option names, such as 'PNEZD'. */
export function columnsOfOption(option: string): Columns {
  const letters = String(option).toUpperCase();
  const indices = ROLE_LETTERS.map((role) => (letters.match(role)?.length === 1 ? letters.search(role) : -1));
  if (indices.includes(-1) || UNKNOWN_LETTER.test(letters)) {
    throw new FormatError(
      `columns must name E, N and Z once each, with P, D or - for the others, as in PNEZD, not ${quote(letters)}`,
    );
  }
  return {indices};
}

/**
 * With no header: the first three numeric columns as easting, northing and height, after any column of point ids.
 * @param rows The cells as numbers, with NaN for text.
 */
export function guessColumns(rows: number[][]): Columns {
  const isMostlyNumeric = (column: number): boolean =>
    2 * rows.filter((row) => !Number.isNaN(row[column] ?? NaN)).length > rows.length;
  const width = Math.min(MAX_GUESSED_COLUMNS, Math.max(...rows.map((row) => row.length)));
  const numeric = Array.from({length: width}, (_, column) => column).filter(isMostlyNumeric);
  const first = numeric[0] === 0 && numeric.length > 3 && startsWithIds(rows) ? 1 : 0;
  return {indices: numeric.slice(first, first + 3)};
}

/** Whether the first column holds point ids: some text, or distinct whole numbers that do not look like eastings. */
function startsWithIds(rows: number[][]): boolean {
  const numbers = rows.map((row) => row[0]).filter((value) => !Number.isNaN(value));
  if (numbers.length < rows.length) return true;
  const medianSize = (column: number): number =>
    rows.map((row) => Math.abs(row[column]) || 0).sort((a, b) => a - b)[rows.length >> 1];
  const startsWithCoordinates =
    medianSize(0) >= MIN_PROJECTED_COORDINATE &&
    medianSize(1) >= MIN_PROJECTED_COORDINATE &&
    medianSize(2) < MAX_HEIGHT;
  const areDistinct = new Set(numbers).size >= MIN_DISTINCT_IDS * numbers.length;
  return numbers.every(Number.isInteger) && areDistinct && !startsWithCoordinates;
}

/** Columns in the letters of the `columns` option. */
export function lettersOf({indices}: Columns): string {
  const letters = Array.from({length: Math.max(...indices) + 1}, (_, column) => {
    const role = indices.indexOf(column);
    if (role >= 0) return ROLES[role];
    return column === 0 ? 'P' : '-';
  });
  return letters.join('');
}
