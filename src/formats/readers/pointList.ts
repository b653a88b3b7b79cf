import {eachLine} from '../text.js';
import {FormatError, quote} from '../FormatError.js';
import {isNoData, parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';
import {parseCell, RowSplitter} from './cells.js';
import type {ListColumn} from './choosePlan.js';
import {detectLayout, type ListLayout} from './listLayout.js';
import {COMMENT} from './listSample.js';

// Character codes.
const ZERO = 48;
const NINE = 57;

/** Anything but white space, delimiters and quotes. */
const CONTENT = /[^\s,;|"]/;

/**
 * Reads a CSV, XYZ or similar list with one point to a row.
 * @param columnsOption The order of the columns, such as 'PNEZD'.
 */
export function readPointList(text: string, columnsOption?: string): Survey {
  const survey = new Survey('Points');
  const layout = detectLayout(text, columnsOption, survey.warn);
  const {columns, header, skipLines, preview, error} = layout;
  survey.preview = preview;
  if (error) {
    survey.refuse(error);
    return survey;
  }
  const [easting, northing, height] = columns;
  if (easting.name.isDegrees && northing.name.isDegrees) survey.crs = 'EPSG:4326';
  else survey.unit = easting.name.unit;
  if (height.name.unit !== survey.unit) survey.heightUnit = height.name.unit;
  if (height.name.role === 'depth' && !columnsOption) {
    survey.depths = {name: quote(height.name.text), arePositive: height.values.median > 0, location: header?.line};
  }

  const reader = new RowReader(text, layout, survey);
  eachLine(text, (start, end, line) => {
    if (line > skipLines) reader.read(start, end, line);
  });
  // Under a header that names the columns, such rows are only a log's time without a fix.
  if (reader.unreadableCount > survey.pointCount && (columnsOption || !easting.name.role)) {
    const message = `Most rows have no numbers in the columns ${preview.columns}: if this is a point list, set the columns option`;
    const details = {
      code: 'no-columns' as const,
      count: reader.unreadableCount,
      values: {row: quote(preview.rows[0].join(' '))},
    };
    survey.refuse(new FormatError(message, reader.firstUnreadableLine, details));
  }
  return survey;
}

/** Adds the rows of a point list to a survey, and warns of those that are unreadable or suspect. */
class RowReader {
  unreadableCount = 0;
  firstUnreadableLine = 0;
  private readonly splitter: RowSplitter;
  /** How many cells a row needs in order to hold all three coordinates. */
  private readonly neededCells: number;
  /** How many cells were found in the present row. */
  private cellCount = 0;
  /** The length of the last cell that was split from the previous point's row. */
  private previousCellLength = 0;

  constructor(
    private readonly text: string,
    private readonly layout: ListLayout,
    private readonly survey: Survey,
  ) {
    const {dialect, columns, hemispheres, width} = layout;
    this.neededCells = Math.max(...columns.map(({index}) => index), ...hemispheres) + 1;
    // One cell more than the header has is enough to show that a row has too many.
    this.splitter = new RowSplitter(text, dialect.delimiter, width ? width + 1 : this.neededCells);
  }

  read(start: number, end: number, line: number): void {
    const {text, survey} = this;
    const {columns, hemispheres} = this.layout;
    this.cellCount = this.splitter.split(start, end);
    const x = this.numberAt(columns[0].index) * this.signOf(columns[0], hemispheres[0]);
    const y = this.numberAt(columns[1].index) * this.signOf(columns[1], hemispheres[1]);
    const z = this.numberAt(columns[2].index);
    const hasXy = Number.isFinite(x + y);

    // A readable row that starts with a digit is neither a comment nor blank, which saves most rows these tests.
    const first = text.charCodeAt(start);
    if (!hasXy || first < ZERO || first > NINE) {
      const row = text.slice(start, end);
      if (COMMENT.test(row)) {
        if (hasXy) survey.warn('comment-rows', line);
        return;
      }
      if (!CONTENT.test(row)) return;
    }
    if (end === text.length && this.cellCount < this.neededCells && survey.pointCount && /\d/.test(text.slice(start))) {
      throw new FormatError('The last row is cut short', line, {code: 'cut-short'});
    }
    if (!hasXy) {
      this.firstUnreadableLine ||= line;
      this.unreadableCount++;
      survey.warn('unreadable-rows', line);
      return;
    }
    if (this.mayBeShifted()) {
      survey.warn('shifted-rows', line);
    }
    survey.addPoint(x, y, isNoData(z) ? NaN : z * columns[2].name.unitsPerValue, line);
    this.checkLastCell(line);
  }

  /** The number in a column of the present row, or NaN. */
  private numberAt(column: number): number {
    if (column >= this.cellCount) return NaN;
    const {bounds} = this.splitter;
    const {decimalComma} = this.layout.dialect;
    const start = bounds[2 * column];
    const end = bounds[2 * column + 1];
    // Most cells are plain numbers, which need no substring.
    const plain = decimalComma ? NaN : parseNumber(this.text, start, end);
    return Number.isNaN(plain) ? parseCell(this.text.slice(start, end), decimalComma) : plain;
  }

  /** -1 if a column's name, or its hemisphere's column in the present row, says west or south. Otherwise 1. */
  private signOf({name, values}: ListColumn, column: number): number {
    if (column < 0 || column >= this.cellCount) return name.isWestOrSouth && values.low > 0 ? -1 : 1;
    return /[WS]/i.test(this.text[this.splitter.bounds[2 * column]]) ? -1 : 1;
  }

  /** Further cells shift nothing unless a text stands before the coordinates, and fewer only among spaces. */
  private mayBeShifted(): boolean {
    const {width, dialect} = this.layout;
    if (!width) return false;
    if (this.cellCount > width) return this.neededCells > 4;
    return this.cellCount < width && dialect.delimiter === ' ';
  }

  /** Warns if the file ends in a number much shorter than the one above it. */
  private checkLastCell(line: number): void {
    const {bounds} = this.splitter;
    const cellEnd = bounds[2 * this.cellCount - 1];
    const cellLength = cellEnd - bounds[2 * this.cellCount - 2];
    if (cellEnd === this.text.length && cellLength < this.previousCellLength - 1) {
      this.survey.warn('short-last-row', line);
    }
    this.previousCellLength = cellLength;
  }
}
