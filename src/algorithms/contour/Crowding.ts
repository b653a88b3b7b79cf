import {clipLine} from '../geometry/clip.js';
import {norm, type Box, type FlatCoordinates} from '../geometry/plane.js';
import type {Isoline} from './isolines.js';

/** Pixels across a cell. Levels are counted in a window of three cells by three. */
const CELL = 3;
const MAX_CELLS_PER_SIDE = 3000;

/** With more levels than this in the window, fine lines are about two pixels apart, and heavy ones three. */
const MAX_LEVELS = {fine: 4.7, heavy: 3.7};
/** With more than this, they are under a pixel apart. */
const PACKED_LEVELS = 9;
/** One level that passes through the window more often than this is wandering in noise. */
const MAX_PASSES = 2.9;
/** Lines are walked in steps of this many cells. */
const STEP = 0.8;
/** The count is averaged over this many cells each way along a line, and no dash or gap is shorter than as many. */
const REACH = 5;

const NO_RANK = 0xffff;

/**
 * How many contour levels pass close by each place in a box. It counts lines rather than measuring slope, so a kerb
 * with one contour on it is no bank.
 */
export class Crowding {
  private readonly cellSize: number;
  private readonly box: Box;
  private readonly columns: number;
  /** The number of levels in the window around each cell. */
  private readonly counts: Uint16Array;
  /** How many steps of any line fall in each cell. */
  private readonly ink: Uint16Array;

  constructor(lines: Isoline[], [left, bottom, right, top]: Box, pixel: number) {
    const cellSize = Math.max(CELL * pixel, Math.max(right - left, top - bottom) / MAX_CELLS_PER_SIDE);
    // The cells stay where they are as the box moves, so that lines break at the same places after a pan.
    this.cellSize = cellSize;
    this.box = [cellSize * Math.floor(left / cellSize), cellSize * Math.floor(bottom / cellSize), right, top];
    this.columns = Math.floor((right - this.box[0]) / cellSize) + 3;
    const size = this.columns * (Math.floor((top - this.box[1]) / cellSize) + 3);

    const lowest = new Uint16Array(size).fill(NO_RANK);
    const highest = new Uint16Array(size);
    this.ink = new Uint16Array(size);
    for (const {rank, coordinates} of lines) {
      this.walk(coordinates, (cell) => {
        this.ink[cell]++;
        if (rank < lowest[cell]) lowest[cell] = rank;
        if (rank > highest[cell]) highest[cell] = rank;
      });
    }
    this.counts = countInWindows(lowest, highest, this.columns);
  }

  /** How many levels pass within a few pixels of a position. Outside the box there are none. */
  levelsNear(x: number, y: number): number {
    const cell = this.cellAt(x, y);
    return cell < 0 ? 0 : this.counts[cell];
  }

  /** Whether lines are so close at a position that nobody could see them generalised. */
  isPacked(x: number, y: number): boolean {
    return this.levelsNear(x, y) > PACKED_LEVELS;
  }

  /**
   * The stretches of a line that have to drop out, as pairs of fractional indices.
   * @param stride The number of levels from this line to the next that is as important.
   */
  crowdedStretches(xy: FlatCoordinates, stride: number, isHeavy: boolean): number[][] {
    const limit = stride * (isHeavy ? MAX_LEVELS.heavy : MAX_LEVELS.fine);
    return this.stretchesOver(xy, limit, (cell) => this.counts[cell]);
  }

  /** The stretches where a line scribbles back and forth with no other level near, as it does on level, noisy ground. */
  scribbles(xy: FlatCoordinates): number[][] {
    const {ink, counts, columns} = this;
    return this.stretchesOver(xy, (MAX_PASSES * 3) / STEP, (cell) => {
      if (counts[cell] > 1) return 0;
      let steps = 0;
      for (let middle = cell - columns; middle <= cell + columns; middle += columns) {
        steps += ink[middle - 1] + ink[middle] + ink[middle + 1];
      }
      return steps;
    });
  }

  /** The stretches of a line along which the mean of some value of the cells is over a limit. */
  private stretchesOver(xy: FlatCoordinates, limit: number, valueOf: (cell: number) => number): number[][] {
    const indices: number[] = [];
    const sums = [0];
    this.walk(xy, (cell, index) => {
      indices.push(index);
      sums.push(sums[sums.length - 1] + valueOf(cell));
    });

    const count = indices.length;
    const runs: number[][] = [];
    for (let i = 0; i < count; i++) {
      const first = Math.max(0, i - REACH);
      const end = Math.min(count, i + REACH + 1);
      if (sums[end] - sums[first] <= limit * (end - first)) continue;
      const last = runs.at(-1);
      if (last && i - last[1] <= 2 * REACH) last[1] = i;
      else runs.push([i < REACH ? 0 : i, i]);
    }
    const lastIndex = xy.length / 2 - 1;
    return runs
      .filter(([from, to]) => to - from >= Math.min(REACH, count - 1))
      .map(([from, to]) => [from ? indices[from] : 0, to >= count - REACH ? lastIndex : indices[to]]);
  }

  /** -1 outside the box. There is a border of one cell, so that every window lies within the arrays. */
  private cellAt(x: number, y: number): number {
    const {box, cellSize} = this;
    if (!(x >= box[0] && x <= box[2] && y >= box[1] && y <= box[3])) return -1;
    return ((((y - box[1]) / cellSize) | 0) + 1) * this.columns + (((x - box[0]) / cellSize) | 0) + 1;
  }

  /** Visits positions a little under a cell apart along the part of a line that is in the box. */
  private walk(xy: FlatCoordinates, visit: (cell: number, index: number) => void): void {
    const step = STEP * this.cellSize;
    let along = 0;
    for (let segment = 0; segment < xy.length / 2 - 1; segment++) {
      const x = xy[2 * segment];
      const y = xy[2 * segment + 1];
      const dx = xy[2 * segment + 2] - x;
      const dy = xy[2 * segment + 3] - y;
      const length = norm(dx, dy);
      let end = length;
      // Zoomed far in, a segment may be millions of pixels long.
      if (length > MAX_CELLS_PER_SIDE * step) {
        const [inside] = clipLine([x, y, x + dx, y + dy], this.box);
        along = inside ? norm(inside[0] - x, inside[1] - y) : length;
        end = inside ? norm(inside[2] - x, inside[3] - y) : 0;
      }
      for (; along < end; along += step) {
        const cell = this.cellAt(x + (dx * along) / length, y + (dy * along) / length);
        if (cell >= 0) visit(cell, segment + along / length);
      }
      along = Math.max(0, along - length);
    }
  }
}

/** For each cell, how many levels there are from the lowest to the highest in it and the eight around it. */
function countInWindows(lowest: Uint16Array, highest: Uint16Array, columns: number): Uint16Array {
  const counts = new Uint16Array(lowest.length);
  for (let cell = columns + 1; cell < counts.length - columns - 1; cell++) {
    let low = NO_RANK;
    let high = 0;
    for (let middle = cell - columns; middle <= cell + columns; middle += columns) {
      low = Math.min(low, lowest[middle - 1], lowest[middle], lowest[middle + 1]);
      high = Math.max(high, highest[middle - 1], highest[middle], highest[middle + 1]);
    }
    if (low <= high) counts[cell] = high - low + 1;
  }
  return counts;
}
