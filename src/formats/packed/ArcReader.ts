import type {Position} from 'geojson';
import {decodeRun} from '../../algorithms/pack/decodeRun.js';
import {centreOf, EXACT_DEPTH} from '../../algorithms/pack/grid.js';
import type {BitReader} from './BitReader.js';
import {
  COUNT,
  DEEPER,
  DEPTH,
  FIRST_MOVE,
  JUMP,
  LENGTH,
  placeAhead,
  QUANTUM,
  RUN,
  STAY,
  STEP,
  unzigzag,
} from './layout.js';

/** Reads what `ArcWriter` wrote. */
export class ArcReader {
  /** The grid cell of the last corner. */
  private cellX = 0;
  private cellY = 0;
  /** The last move, from whose direction the next is counted. */
  private lastPlace = 0;
  private lastSize = 1;

  constructor(
    private readonly input: BitReader,
    private readonly grid: number,
  ) {}

  /**
   * Adds an arc to a path, whose last position, if it has any, is the arc's first.
   * @param closes Whether the arc ends at the path's first position.
   */
  read(path: Position[], closes: boolean): void {
    const {input, grid} = this;
    const steps = input.count(COUNT);
    if (path.length) {
      const start = path[path.length - 1];
      this.cellX = Math.round(start[0] / grid);
      this.cellY = Math.round(start[1] / grid);
    } else {
      path.push(this.readCorner(JUMP, input.symbol(JUMP)));
    }
    const storedSteps = closes ? steps - 1 : steps;
    for (let step = 0; step < storedSteps; step++) {
      const symbol = input.symbol(STEP);
      if (symbol === RUN) this.readRun(path);
      else path.push(this.readCorner(STEP, symbol));
    }
    if (closes && steps) path.push([path[0][0], path[0][1]]);
  }

  /** Adds the vertices of a run to a path, and the corner that ends it. */
  private readRun(path: Position[]): void {
    const {input} = this;
    const lengths: number[] = [];
    let size = 0;
    let side = 1;
    for (let left = input.count(COUNT); left > 0; left--) {
      // The lowest bit changes the side, and the others change the size.
      const change = input.number(LENGTH);
      size += unzigzag(Math.floor(change / 2));
      if (change % 2) side = -side;
      lengths.push(side * size * QUANTUM);
    }
    const [fromX, fromY] = path[path.length - 1];
    const end = this.readCorner(STEP, input.symbol(STEP));
    const points = decodeRun(lengths, fromX, fromY, end[0], end[1]);
    if (!points.every(Number.isFinite)) input.fail('a run does not decode');
    for (let at = 0; at < points.length; at += 2) path.push([points[at], points[at + 1]]);
    path.push(end);
  }

  /** Reads the rest of a corner whose first symbol has been read from `table`. */
  private readCorner(table: number, symbol: number): Position {
    const {input, grid} = this;
    if (symbol !== DEEPER) {
      this.readMove(symbol);
      return [this.cellX * grid, this.cellY * grid];
    }
    // The corner lies in a part of its cell, or is stored exactly.
    const depth = input.number(DEPTH);
    if (depth > EXACT_DEPTH) input.fail('a vertex is too deep');
    const x = depth === EXACT_DEPTH ? input.float() : input.bits(depth);
    const y = depth === EXACT_DEPTH ? input.float() : input.bits(depth);
    if (!Number.isFinite(x + y)) input.fail('a coordinate is not finite');
    this.readMove(input.symbol(table));
    return depth === EXACT_DEPTH
      ? [x, y]
      : [centreOf(this.cellX, x, grid, depth), centreOf(this.cellY, y, grid, depth)];
  }

  /** Moves to another cell, which is one of the 8 × `size` places on a square ring round the present one. */
  private readMove(symbol: number): void {
    if (symbol === STAY) return;
    const {input} = this;
    if (symbol < FIRST_MOVE) input.fail('a move was expected');
    const sizeClass = (symbol - FIRST_MOVE) >> 3;
    const octant = (symbol - FIRST_MOVE) & 7;
    const size = input.numberInClass(sizeClass) + 1;
    let place = octant * size + input.below(size) + placeAhead(size, this.lastPlace, this.lastSize);
    if (place >= 8 * size) place -= 8 * size;
    // A clamped triangle wave walks round the ring without a branch.
    this.cellX += Math.max(-size, Math.min(size, Math.abs(place - 5 * size) - 2 * size));
    this.cellY += Math.max(-size, Math.min(size, 2 * size - Math.abs(place - 3 * size)));
    this.lastPlace = place;
    this.lastSize = size;
  }
}
