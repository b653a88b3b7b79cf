import {clamp, lengthOf} from '../algorithms/geometry/plane.js';
import type {Drawing, Label} from './Device.js';
import {walkCells, type Grid} from './Grid.js';
import {glyphOf} from './strokeFont.js';

type CellVisitor = (column: number, row: number) => void;

/** The digits 0 to 9 in three dots by five, one octal digit to a row. Shrunken strokes would confuse them. */
const DIGIT_BITMAPS = [0o75557, 0o26227, 0o71747, 0o71317, 0o55711, 0o74717, 0o74757, 0o71222, 0o75757, 0o75717];
const DIGIT_COLUMNS = 3;
const DIGIT_ROWS = 5;
// Dots from a character's centre to its edge.
const HALF_WIDTH = 1;
const HALF_HEIGHT = 2;
/** Dots from one character to the next. */
const ADVANCE = 4;

/** The share of the dots that are set on black ground under lines, where lighter shading leaves them legible. */
const DENSITY_UNDER_LINES = 0.5;
/** Keeps middle tones light. */
const GAMMA = 1.5;
/** Fine lines that would cover more than this share of the drawing are too close for the dots to separate. */
const MAX_LINE_COVERAGE = 0.1;

/** A drawing as dots: 1 for each cell of the grid that is set, row by row. */
export function rasteriseDots(drawing: Drawing, grid: Grid): Uint8Array {
  const {columns, rows} = grid;
  const dots = new Uint8Array(columns * rows);
  const setTo =
    (value: number): CellVisitor =>
    (column, row) => {
      if (grid.contains(column, row)) dots[row * columns + column] = value;
    };
  const set = setTo(1);
  const clear = setTo(0);

  if (drawing.toneAt) ditherTones(drawing, grid, set);
  const heavyOnly = isCrowded(drawing, grid);
  for (const {points, heavy} of drawing.strokes) {
    if (heavy || !heavyOnly) walkCells(grid.cellsOf(points), set);
  }
  for (const label of drawing.labels) drawLabel(label, grid, set, clear);
  return dots;
}

function ditherTones(drawing: Drawing, grid: Grid, set: CellVisitor): void {
  const {columns, rows} = grid;
  const density = drawing.strokes.length ? DENSITY_UNDER_LINES : 1;
  for (let row = 0; row < rows; row++) {
    for (let column = 0; column < columns; column++) {
      const tone = grid.toneOf(drawing, column, row);
      if (tone !== undefined && grid.isDithered(column, row, density * (1 - tone) ** GAMMA)) set(column, row);
    }
  }
}

/** Whether the fine lines should be left out in favour of the heavy ones. */
function isCrowded({strokes, width, height}: Drawing, {cellWidth}: Grid): boolean {
  const fineLength = strokes.reduce((sum, {points, heavy}) => sum + (heavy ? 0 : lengthOf(points)), 0);
  return strokes.some(({heavy}) => heavy) && fineLength * cellWidth > MAX_LINE_COVERAGE * width * height;
}

/** Draws a label level, on a cleared box with a margin of one dot. */
function drawLabel({text, x, y}: Label, grid: Grid, set: CellVisitor, clear: CellVisitor): void {
  const characters = [...text];
  const halfLength = (ADVANCE * characters.length) / 2;
  // This is the centre of the first character.
  const [column, row] = grid.cellsOf([x - (halfLength - HALF_WIDTH) * grid.cellWidth, y]);
  const left = column - HALF_WIDTH - 1;
  const right = left + ADVANCE * characters.length;
  for (let down = -HALF_HEIGHT - 1; down <= HALF_HEIGHT + 1; down++) {
    walkCells([left, row + down, right, row + down], clear);
  }
  characters.forEach((character, i) => {
    const isDigit = character >= '0' && character <= '9';
    if (isDigit) drawBitmap(DIGIT_BITMAPS[Number(character)], column + ADVANCE * i, row, set);
    else drawGlyph(character, column + ADVANCE * i, row, set);
  });
}

/** The bitmap's lowest bit is its bottom right dot. */
function drawBitmap(bitmap: number, column: number, row: number, set: CellVisitor): void {
  for (let bit = 0; bit < DIGIT_COLUMNS * DIGIT_ROWS; bit++) {
    if (bitmap & (1 << bit)) {
      set(column + HALF_WIDTH - (bit % DIGIT_COLUMNS), row + HALF_HEIGHT - Math.floor(bit / DIGIT_COLUMNS));
    }
  }
}

/** Draws a character of the stroke font, squeezed to the size of a digit. */
function drawGlyph(character: string, column: number, row: number, set: CellVisitor): void {
  for (const stroke of glyphOf(character)) {
    const cells = stroke.map((value, i) =>
      i % 2 ? row + clamp(value, -HALF_HEIGHT, HALF_HEIGHT) : column + clamp(value, -HALF_WIDTH, HALF_WIDTH),
    );
    walkCells(cells, set);
  }
}
