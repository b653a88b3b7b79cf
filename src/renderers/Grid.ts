import type {Drawing} from './Device.js';

/** Cells are numbered modulo this, a multiple of every pattern's period: 8 for dither, 66 for a page, and so on. */
const PERIOD = 42240;
/** The number of thresholds in the 8 × 8 Bayer matrix. */
const DITHER_LEVELS = 64;

// Multipliers of well-known hash functions: sdbm, Fibonacci hashing and MurmurHash3.
const ROW_MULTIPLIER = 65599;
const FIRST_MIX = 0x9e3779b1;
const SECOND_MIX = 0x85ebca6b;

/**
 * A machine's cells, such as dots or characters, laid over a drawing so that they move with the map as it pans.
 * Column 0 and row 0 hold the drawing's top left corner.
 */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  /** The pixel at which cell 0 starts, which is at or just before the corner. */
  readonly left: number;
  readonly top: number;
  /** The number of cell 0 among all the cells on the map, modulo PERIOD. */
  readonly firstColumn: number;
  readonly firstRow: number;

  constructor(
    {width, height, origin}: Drawing,
    readonly cellWidth: number,
    readonly cellHeight = cellWidth,
  ) {
    const column = Math.floor(-origin[0] / cellWidth);
    const row = Math.floor(-origin[1] / cellHeight);
    this.left = origin[0] + column * cellWidth;
    this.top = origin[1] + row * cellHeight;
    this.firstColumn = column - PERIOD * Math.floor(column / PERIOD);
    this.firstRow = row - PERIOD * Math.floor(row / PERIOD);
    this.columns = Math.ceil((width - this.left) / cellWidth);
    this.rows = Math.ceil((height - this.top) / cellHeight);
  }

  contains(column: number, row: number): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  /** Turns a flat list of x and y into the column and row of each vertex. */
  cellsOf(points: number[]): number[] {
    return points.map((value, i) =>
      Math.floor(i % 2 ? (value - this.top) / this.cellHeight : (value - this.left) / this.cellWidth),
    );
  }

  /** The tone at a cell's centre. */
  toneOf({toneAt}: Drawing, column: number, row: number): number | undefined {
    return toneAt?.(this.left + (column + 0.5) * this.cellWidth, this.top + (row + 0.5) * this.cellHeight);
  }

  /** Whether an ordered dither fills this cell, if it is to fill a share of all the cells from 0 to 1. */
  isDithered(column: number, row: number, share: number): boolean {
    // A Bayer threshold is the low three bits of x XOR y and of y, interleaved and reversed.
    const y = row + this.firstRow;
    const xor = (column + this.firstColumn) ^ y;
    const threshold =
      ((xor & 1) << 5) | ((y & 1) << 4) | ((xor & 2) << 2) | ((y & 2) << 1) | ((xor & 4) >> 1) | ((y & 4) >> 2);
    return threshold + 0.5 < DITHER_LEVELS * share;
  }

  /** A pseudo-random number from 0 to 1 that stays with a cell as the map pans. */
  noise(column: number, row: number): number {
    const seed = ((column + this.firstColumn) % PERIOD) + ROW_MULTIPLIER * ((row + this.firstRow) % PERIOD);
    const hash = Math.imul(seed, FIRST_MIX);
    return (Math.imul(hash ^ (hash >>> 15), SECOND_MIX) >>> 8) / 2 ** 24;
  }

  /** Noise that is the same all along a row. */
  rowNoise(row: number): number {
    return this.noise(-this.firstColumn, row);
  }

  /** Noise that is the same all down a column. Each `series` is independent of the others. */
  columnNoise(column: number, series = 0): number {
    return this.noise(column, series - this.firstRow);
  }
}

/**
 * Visits each cell along a line, every one a step in one of eight directions from the last.
 * @param cells The column and row of each vertex in turn.
 */
export function walkCells(cells: number[], visit: (column: number, row: number) => void): void {
  visit(cells[0], cells[1]);
  for (let at = 2; at < cells.length; at += 2) {
    const column = cells[at - 2];
    const row = cells[at - 1];
    const dx = cells[at] - column;
    const dy = cells[at + 1] - row;
    const steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (let step = 1; step <= steps; step++) {
      visit(column + Math.round((dx * step) / steps), row + Math.round((dy * step) / steps));
    }
  }
}
