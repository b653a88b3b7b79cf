import type {Drawing} from './Device.js';

/** A machine's cells, laid so that they keep still on the map. Column and row 0 hold the drawing's corner. */
export class Grid {
  readonly columns: number;
  readonly rows: number;
  /** Where cell 0 starts, which is at or just before the corner. */
  readonly left: number;
  readonly top: number;
  /** The number of cell 0 among all on the map, to within a multiple of every period that a pattern has. */
  readonly firstColumn: number;
  readonly firstRow: number;

  constructor(
    {width, height, origin}: Drawing,
    readonly cellWidth: number,
    readonly cellHeight = cellWidth,
  ) {
    const [column, row] = [Math.floor(-origin[0] / cellWidth), Math.floor(-origin[1] / cellHeight)];
    [this.left, this.top] = [origin[0] + column * cellWidth, origin[1] + row * cellHeight];
    [this.firstColumn, this.firstRow] = [column, row].map((count) => count - 42240 * Math.floor(count / 42240));
    this.columns = Math.ceil((width - this.left) / cellWidth);
    this.rows = Math.ceil((height - this.top) / cellHeight);
  }

  /** A line's vertices as the cells that hold them. */
  cellsOf(points: number[]): number[] {
    return points.map((value, i) =>
      Math.floor(i & 1 ? (value - this.top) / this.cellHeight : (value - this.left) / this.cellWidth),
    );
  }

  /** The tone at a cell's centre. */
  toneOf({toneAt}: Drawing, column: number, row: number): number | undefined {
    return toneAt?.(this.left + (column + 0.5) * this.cellWidth, this.top + (row + 0.5) * this.cellHeight);
  }

  /** Whether an ordered dither that is to fill some share of the cells fills this one. */
  isDithered(column: number, row: number, share: number): boolean {
    const y = row + this.firstRow;
    const mixed = (column + this.firstColumn) ^ y;
    const rank =
      ((mixed & 1) << 5) | ((y & 1) << 4) | ((mixed & 2) << 2) | ((y & 2) << 1) | ((mixed & 4) >> 1) | ((y & 4) >> 2);
    return rank + 0.5 < 64 * share;
  }

  /** A number from 0 to 1 that belongs to a cell's place on the map. */
  noise(column: number, row: number): number {
    const hash = Math.imul(((column + this.firstColumn) % 42240) + 65599 * ((row + this.firstRow) % 42240), 0x9e3779b1);
    return (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8) / 2 ** 24;
  }
}

/** Visits each cell along a line of cells, every one a step in one of eight directions from the last. */
export function walkCells(cells: number[], visit: (column: number, row: number) => void): void {
  visit(cells[0], cells[1]);
  for (let at = 2; at < cells.length; at += 2) {
    const dx = cells[at] - cells[at - 2];
    const dy = cells[at + 1] - cells[at - 1];
    const steps = Math.max(Math.abs(dx), Math.abs(dy));
    for (let step = 1; step <= steps; step++)
      visit(cells[at - 2] + Math.round((dx * step) / steps), cells[at - 1] + Math.round((dy * step) / steps));
  }
}
