import type {Position} from 'geojson';
import {layRun} from '../../algorithms/pack/layRun.js';
import {centreOf, EXACT} from '../../algorithms/pack/snapArcs.js';
import type {BitReader} from './BitReader.js';
import {aheadOn, COUNT, DEEPER, DEPTH, FIRST_MOVE, JUMP, LENGTH, QUANTUM, RUN, STAY, STEP, unzigzag} from './layout.js';

/** Reads what `ArcWriter` wrote. */
export class ArcReader {
  private cellX = 0;
  private cellY = 0;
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
      this.cellX = Math.round(path[path.length - 1][0] / grid);
      this.cellY = Math.round(path[path.length - 1][1] / grid);
    } else path.push(this.corner(JUMP, input.symbol(JUMP)));
    for (let step = closes ? 1 : 0; step < steps; step++) {
      const symbol = input.symbol(STEP);
      if (symbol === RUN) this.run(path);
      else path.push(this.corner(STEP, symbol));
    }
    if (closes && steps) path.push([path[0][0], path[0][1]]);
  }

  private run(path: Position[]): void {
    const {input} = this;
    const lengths: number[] = [];
    for (let left = input.count(COUNT), size = 0, side = 1; left > 0; left--) {
      const change = input.number(LENGTH);
      size += unzigzag(Math.floor(change / 2));
      if (change % 2) side = -side;
      lengths.push(side * size * QUANTUM);
    }
    const [fromX, fromY] = path[path.length - 1];
    const end = this.corner(STEP, input.symbol(STEP));
    const points = layRun(lengths, fromX, fromY, end[0], end[1]);
    if (!points.every(Number.isFinite)) input.fail('a run does not decode');
    for (let at = 0; at < points.length; at += 2) path.push([points[at], points[at + 1]]);
    path.push(end);
  }

  private corner(table: number, symbol: number): Position {
    const {input, grid} = this;
    if (symbol !== DEEPER) {
      this.move(symbol);
      return [this.cellX * grid, this.cellY * grid];
    }
    const depth = input.number(DEPTH);
    if (depth > EXACT) input.fail('a vertex is too deep');
    const x = depth === EXACT ? input.float() : input.bits(depth);
    const y = depth === EXACT ? input.float() : input.bits(depth);
    if (!Number.isFinite(x + y)) input.fail('a coordinate is not finite');
    this.move(input.symbol(table));
    return depth === EXACT ? [x, y] : [centreOf(this.cellX, x, grid, depth), centreOf(this.cellY, y, grid, depth)];
  }

  private move(symbol: number): void {
    if (symbol === STAY) return;
    const {input} = this;
    if (symbol < FIRST_MOVE) input.fail('a move was expected');
    const size = input.ofClass((symbol - FIRST_MOVE) >> 3) + 1;
    let place = ((symbol - FIRST_MOVE) & 7) * size + input.below(size) + aheadOn(size, this.lastPlace, this.lastSize);
    if (place >= 8 * size) place -= 8 * size;
    // A clamped triangle wave walks round the ring without a branch.
    this.cellX += Math.max(-size, Math.min(size, Math.abs(place - 5 * size) - 2 * size));
    this.cellY += Math.max(-size, Math.min(size, 2 * size - Math.abs(place - 3 * size)));
    this.lastPlace = place;
    this.lastSize = size;
  }
}
