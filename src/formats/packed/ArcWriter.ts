import {cellOf, EXACT_DEPTH, snapAtDepth} from '../../algorithms/pack/grid.js';
import {lengthChanges, type Corner} from './ArcCorners.js';
import {classOf, type BitWriter} from './BitWriter.js';
import {COUNT, DEEPER, DEPTH, FIRST_MOVE, JUMP, LENGTH, placeAhead, RUN, STAY, STEP} from './layout.js';

/** Writes arcs as moves between the cells of a grid. `ArcReader` keeps the same state as it reads them. */
export class ArcWriter {
  /** The grid cell of the last corner. */
  private cellX = 0;
  private cellY = 0;
  /** The last move, from whose direction the next is counted. */
  private lastPlace = 0;
  private lastSize = 1;

  constructor(
    private readonly out: BitWriter,
    private readonly grid: number,
  ) {}

  /** Writes an arc, without the ends that its path already has. */
  write(corners: Corner[], hasStart: boolean, hasEnd: boolean): void {
    const last = corners.length - 1;
    this.out.number(COUNT, last);
    if (hasStart) this.startAt(corners[0]);
    else this.writeCorner(JUMP, corners[0]);
    for (let i = 1; i <= last; i++) {
      if (corners[i].lengths.length) this.writeRun(corners[i].lengths);
      if (i < last || !hasEnd) this.writeCorner(STEP, corners[i]);
    }
  }

  /** The reader knows only the decoded position of a start that is not stored, and finds the cell from that. */
  private startAt({x, y, depth}: Corner): void {
    const {grid} = this;
    this.cellX = Math.round(snapAtDepth(x, grid, depth) / grid);
    this.cellY = Math.round(snapAtDepth(y, grid, depth) / grid);
  }

  private writeRun(lengths: number[]): void {
    this.out.symbol(STEP, RUN);
    this.out.number(COUNT, lengths.length);
    for (const change of lengthChanges(lengths)) this.out.number(LENGTH, change);
  }

  private writeCorner(table: number, {x, y, depth}: Corner): void {
    const {out, grid} = this;
    const [cellX, partX] = cellOf(x, grid, depth);
    const [cellY, partY] = cellOf(y, grid, depth);
    if (depth) {
      out.symbol(table, DEEPER);
      out.number(DEPTH, depth);
      if (depth === EXACT_DEPTH) {
        out.float(x);
        out.float(y);
      } else {
        out.bits(partX, depth);
        out.bits(partY, depth);
      }
    }
    this.writeMove(table, cellX - this.cellX, cellY - this.cellY);
    this.cellX = cellX;
    this.cellY = cellY;
  }

  /** A move is the size of the square ring that it ends on, and its place round that ring from straight ahead. */
  private writeMove(table: number, dx: number, dy: number): void {
    const {out} = this;
    const size = Math.max(Math.abs(dx), Math.abs(dy));
    if (!size) {
      out.symbol(table, STAY);
      return;
    }
    const place = placeOnRing(dx, dy, size);
    const turn = (place - placeAhead(size, this.lastPlace, this.lastSize) + 8 * size) % (8 * size);
    const [sizeClass, extraBits] = classOf(size - 1);
    const octant = Math.floor(turn / size);
    out.symbol(table, FIRST_MOVE + 8 * sizeClass + octant);
    out.bits(size - 1, extraBits);
    out.below(turn % size, size);
    this.lastPlace = place;
    this.lastSize = size;
  }
}

/** Numbers the 8 × `size` cells of a square ring anticlockwise from its south-east corner. */
function placeOnRing(dx: number, dy: number, size: number): number {
  if (dx === size && dy < size) return size + dy;
  if (dy === size && dx > -size) return 3 * size - dx;
  if (dx === -size && dy > -size) return 5 * size - dy;
  return 7 * size + dx;
}
