import Flatbush from 'flatbush';
import type {Position} from 'geojson';
import {areaOf, orientation} from '../geometry/plane.js';
import type {WorkBudget} from './WorkBudget.js';

/** A ring that limits a surface. */
export interface Ring {
  /** There is surface only inside an outer ring, never inside a hole, and inside a void only on a smaller island. */
  kind: 'outer' | 'hole' | 'void' | 'island';
  /** Whether triangles are cut at the ring. If not, those that it crosses are left out whole. */
  trims: boolean;
  positions: Position[];
}

/** A triangle is shrunk by this share before it is tested, so that a ring along its edge may be a little rounded. */
const CLEARANCE = 0.01;

/** Finds quickly where there is surface, however many rings there are. */
export class RingIndex {
  private readonly segments: {ring: number; from: Position; to: Position}[];
  private readonly tree: Flatbush;
  private readonly areas: number[];
  private readonly hasOuter: boolean;

  /** @param rings At least one. */
  constructor(
    private readonly rings: Ring[],
    private readonly budget?: WorkBudget,
  ) {
    this.segments = rings.flatMap(({positions}, ring) =>
      positions.map((from, i) => ({ring, from, to: positions[(i + 1) % positions.length]})),
    );
    this.tree = new Flatbush(this.segments.length);
    for (const {
      from: [ax, ay],
      to: [bx, by],
    } of this.segments) {
      this.tree.add(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by));
    }
    this.tree.finish();
    this.areas = rings.map(({positions}) => Math.abs(areaOf(positions.flatMap(([x, y]) => [x, y]))));
    this.hasOuter = rings.some(({kind}) => kind === 'outer');
  }

  /** Whether the rings leave no surface at a position. */
  excludes(x: number, y: number): boolean {
    const smallest = {outer: Infinity, hole: Infinity, void: Infinity, island: Infinity};
    for (const ring of this.enclosing(x, y)) {
      const {kind} = this.rings[ring];
      smallest[kind] = Math.min(smallest[kind], this.areas[ring]);
    }
    if (this.hasOuter && smallest.outer === Infinity) return true;
    return smallest.hole < Infinity || smallest.void < smallest.island;
  }

  /** Whether a ring that does not trim passes near a counter-clockwise triangle, or through it. */
  meets(corners: number[][]): 'near' | 'through' | undefined {
    const [xs, ys] = [0, 1].map((axis) => corners.map((corner) => corner[axis]));
    const near = this.search(Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)).filter(
      ({ring}) => !this.rings[ring].trims,
    );
    if (!near.length) return undefined;
    const centre = [xs, ys].map(([a, b, c]) => (a + b + c) / 3);
    const shrunk = corners.map((corner) =>
      centre.map((middle, axis) => corner[axis] + CLEARANCE * (middle - corner[axis])),
    );
    return near.some(({from, to}) => passesThrough(from, to, shrunk)) ? 'through' : 'near';
  }

  /** The rings that a ray to the east crosses an odd number of times. */
  private enclosing(x: number, y: number): Set<number> {
    const rings = new Set<number>();
    for (const {ring, from, to} of this.search(x, y, Infinity, y)) {
      const rises = to[1] > y;
      const straddles = from[1] > y !== rises;
      if (!straddles || orientation(from[0], from[1], to[0], to[1], x, y) > 0 !== rises) continue;
      if (!rings.delete(ring)) rings.add(ring);
    }
    return rings;
  }

  private search(left: number, bottom: number, right: number, top: number): RingIndex['segments'] {
    const found = this.tree.search(left, bottom, right, top);
    this.budget?.spend(2 * found.length);
    return found.map((segment) => this.segments[segment]);
  }
}

/** A segment misses a triangle only if its own line, or that of one of the triangle's sides, lies between them. */
function passesThrough(from: Position, to: Position, corners: number[][]): boolean {
  const sideOf = ([ax, ay]: number[], [bx, by]: number[], [x, y]: number[]): number =>
    orientation(ax, ay, bx, by, x, y);
  const sides = corners.map((corner) => sideOf(from, to, corner));
  if (Math.min(...sides) >= 0 || Math.max(...sides) <= 0) return false;
  return corners.every((corner, i) => [from, to].some((end) => sideOf(corner, corners[(i + 1) % 3], end) > 0));
}
