import {toneClass} from '../../algorithms/shade/shade.js';
import type {Drawing, Label, Stroke} from '../Device.js';
import {walkCells, type Grid} from '../Grid.js';

export const CHARACTERS_PER_INCH = 10;
export const LINES_PER_INCH = 6;

/** SYMAP's ten tones, light to dark. The characters of a tone are overprinted in one cell. */
export const TONES = ['.', "'", '-', '=', '+', 'X', 'O', 'O-', 'OX', 'OXAV'];

/** Among the characters of tones, a line can be followed only if it is made of others. */
const LINE_OVER_TONES = '**I';
// Lines flatter than the first slope are printed as -, and those steeper than the second as |.
const FLAT_SLOPE = 0.5;
const STEEP_SLOPE = 2;
/** Lines that would fill more than this share of the 4 × 4 blocks of cells that they touch are too dense to follow. */
const MAX_LINE_COVERAGE = 0.45;
const CELLS_PER_BLOCK = 16;
/** More than the columns of any page, so that a row and a column make one key. */
const KEY_STRIDE = 65536;

/** Sets the characters of one cell. Cells off the page are ignored. */
type Strike = (column: number, row: number, characters: string) => void;

/** The characters struck in each cell of a grid, row by row. */
export function composePage(drawing: Drawing, grid: Grid): string[] {
  const {columns, rows} = grid;
  const page = new Array<string>(columns * rows).fill('');
  const strike: Strike = (column, row, characters) => {
    if (grid.contains(column, row)) page[row * columns + column] = characters;
  };
  const hasTones = Boolean(drawing.toneAt);
  if (hasTones) {
    for (let cell = 0; cell < page.length; cell++) {
      page[cell] = toneCharacters(drawing, grid, cell % columns, Math.floor(cell / columns));
    }
  }
  // Fine lines are left out where they would hide the heavy ones.
  const heavy = drawing.strokes.filter((stroke) => stroke.heavy === true);
  const fine = drawing.strokes.filter((stroke) => stroke.heavy === false);
  const heavyOnly = heavy.length > 0 && (hasTones || isCrowded(fine, grid));
  for (const stroke of heavyOnly ? heavy : [...fine, ...heavy]) printStroke(stroke, grid, hasTones, strike);
  for (const label of drawing.labels) printLabel(label, grid, strike);
  return page;
}

/** The characters for the mean tone of a cell's four quarters, if at least two of them are on the surface. */
function toneCharacters(drawing: Drawing, grid: Grid, column: number, row: number): string {
  let sum = 0;
  let count = 0;
  for (let quarter = 0; quarter < 4; quarter++) {
    const tone = grid.toneOf(drawing, column + (quarter & 1 ? 0.25 : -0.25), row + (quarter & 2 ? 0.25 : -0.25));
    if (tone === undefined) continue;
    sum += tone;
    count++;
  }
  return count > 1 ? TONES[toneClass(sum / count)] : '';
}

function printStroke({points, heavy}: Stroke, grid: Grid, overTones: boolean, strike: Strike): void {
  const cells: number[] = [];
  walkCells(grid.cellsOf(points), (column, row) => cells.push(column, row));
  // One or two cells would not read as a line.
  if (cells.length <= 4) return;
  for (let at = 0; at < cells.length; at += 2) {
    // The slope runs from the cell before to the cell after.
    const from = Math.max(0, at - 2);
    const to = Math.min(cells.length - 2, at + 2);
    const slope = ((cells[to + 1] - cells[from + 1]) * grid.cellHeight) / ((cells[to] - cells[from]) * grid.cellWidth);
    const character = characterOfSlope(slope);
    const struck = heavy ? character + character : character;
    strike(cells[at], cells[at + 1], overTones ? LINE_OVER_TONES : struck);
  }
}

/** @param slope With y down. */
function characterOfSlope(slope: number): string {
  if (Math.abs(slope) < FLAT_SLOPE) return '-';
  if (Math.abs(slope) < STEEP_SLOPE) return slope > 0 ? '\\' : '/';
  return '|';
}

/** Prints a label level and struck twice, with a blank cell at each end. */
function printLabel({text, x, y}: Label, grid: Grid, strike: Strike): void {
  const characters = [' ', ...text, ' '];
  const [column, row] = grid.cellsOf([x - ((characters.length - 1) * grid.cellWidth) / 2, y]);
  characters.forEach((character, i) => strike(column + i, row, (character + character).trim()));
}

function isCrowded(strokes: Stroke[], grid: Grid): boolean {
  const cells = new Set<number>();
  const blocks = new Set<number>();
  for (const {points} of strokes) {
    walkCells(grid.cellsOf(points), (column, row) => {
      cells.add(row * KEY_STRIDE + column);
      blocks.add(((row + grid.firstRow) >> 2) * KEY_STRIDE + ((column + grid.firstColumn) >> 2));
    });
  }
  return cells.size > MAX_LINE_COVERAGE * CELLS_PER_BLOCK * blocks.size;
}
