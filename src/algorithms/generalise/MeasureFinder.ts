import Flatbush from 'flatbush';
import {clamp, norm} from '../geometry/plane.js';

/** How many of the nearest boxes are looked in for the nearest segment. */
const CANDIDATES = 8;

/** Finds the Z and M of redrawn vertices, from the nearest place on the paths of their original geometry. */
export class MeasureFinder {
  /** The positions of all the paths, and the first of each path. */
  private readonly positions: number[][];
  private readonly starts = [0];
  /** The position that ends the segment from each one. At the end of a path it is that one itself. */
  private readonly ends: number[] = [];
  private readonly index: Flatbush;

  /** @param paths At least one must have a position. */
  constructor(paths: number[][][]) {
    this.positions = paths.flat();
    const {positions, starts, ends} = this;
    this.index = new Flatbush(positions.length);
    for (const {length} of paths) {
      const end = ends.length + length;
      while (ends.length < end) {
        const [x, y] = positions[ends.length];
        ends.push(Math.min(ends.length + 1, end - 1));
        const [toX, toY] = positions[ends[ends.length - 1]];
        this.index.add(Math.min(x, toX), Math.min(y, toY), Math.max(x, toX), Math.max(y, toY));
      }
      starts.push(end);
    }
    this.index.finish();
  }

  /** The positions of a ring, given as x y … */
  ring(xy: number[]): number[][] {
    const ring: number[][] = [];
    for (let at = 0; at < xy.length; at += 2) ring.push(this.nearest(xy[at], xy[at + 1], 0, Infinity));
    return ring;
  }

  /** The positions of a line that stands for a path. They keep its order, even where it passes a place twice. */
  line(xy: number[], path: number): number[][] {
    const first = this.starts[path];
    const last = this.starts[path + 1] - 1;
    const count = xy.length / 2;
    // The vertices that have not moved are found first. They bound the search for the others.
    const originals = new Array<number>(count).fill(-1);
    originals[0] = first;
    originals[count - 1] = last;
    for (let i = 1, after = first; i < count - 1; i++) {
      const [x, y] = [xy[2 * i], xy[2 * i + 1]];
      const isSame = (at: number): boolean => at > after && at < last && this.isAt(at, x, y);
      const found = this.index.search(x, y, x, y, isSame).reduce((a, b) => Math.min(a, b), Infinity);
      if (found === Infinity) continue;
      originals[i] = found;
      after = found;
    }
    let from = first;
    let next = 0;
    return originals.map((original, i) => {
      if (original >= 0) from = original;
      while (next < i || originals[next] < 0) next++;
      const [x, y] = [xy[2 * i], xy[2 * i + 1]];
      return original >= 0 ? [x, y, ...this.positions[original].slice(2)] : this.nearest(x, y, from, originals[next]);
    });
  }

  private isAt(position: number, x: number, y: number): boolean {
    return this.positions[position][0] === x && this.positions[position][1] === y;
  }

  /** A position with the Z and M of the nearest place on the segments from `first` up to `end`. */
  private nearest(x: number, y: number, first: number, end: number): number[] {
    const isInRange = (segment: number): boolean => segment >= first && segment < end;
    const few = Array.from({length: Math.min(end - first, CANDIDATES)}, (_, i) => first + i);
    const segments = end - first <= CANDIDATES ? few : this.index.neighbors(x, y, CANDIDATES, Infinity, isInRange);
    let best = {distance: Infinity, measures: [] as number[]};
    for (const segment of segments) {
      const from = this.positions[segment];
      const to = this.positions[this.ends[segment]];
      const dx = to[0] - from[0];
      const dy = to[1] - from[1];
      const share = clamp(((x - from[0]) * dx + (y - from[1]) * dy) / (dx * dx + dy * dy) || 0, 0, 1);
      const distance = norm(from[0] + share * dx - x, from[1] + share * dy - y);
      if (distance >= best.distance) continue;
      const between = (value: number, i: number): number => value + share * ((to[i + 2] ?? value) - value);
      best = {distance, measures: share === 1 ? to.slice(2) : from.slice(2).map(between)};
    }
    return [x, y, ...best.measures];
  }
}
