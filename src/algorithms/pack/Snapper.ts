import {forEachOverlap} from '../geometry/overlaps.js';
import {distance} from '../geometry/plane.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {runToEnd} from '../steps.js';
import {cellOf, centreOf, EXACT_DEPTH, snapAtDepth} from './grid.js';
import {mayTouch} from './mayTouch.js';

/** How far a vertex can be from the centre of its part of a cell, in parts: a half, and a margin for rounding. */
const MAX_SHIFT = 0.501;

/**
 * Snaps the vertices of arcs to a grid, which it refines wherever snapping would change their topology.
 *
 * The arcs that meet at a junction each have a slot there, and must agree on where it goes. So the work is done on
 * points, each numbered by the first slot at its position, and then copied to the other slots.
 */
export class Snapper {
  /** The snapped x and y of each slot. */
  readonly snapped: Float64Array;
  /** For each slot, how many times the grid is halved there. */
  readonly depths: Uint8Array;
  /** The point of each slot. */
  readonly points: Int32Array;

  constructor(
    private readonly xy: Float64Array,
    private readonly grid: number,
  ) {
    const hash = new VertexHash(xy);
    this.points = new Int32Array(xy.length / 2).map((_, slot) => hash.findOrAdd(slot));
    this.depths = new Uint8Array(xy.length / 2);
    this.snapped = xy.map((value) => centreOf(cellOf(value, grid, 0)[0], 0, grid, 0));
  }

  /**
   * Refines the grid until no point would touch a segment while all slide to their snapped positions.
   * @param segments The two points of each segment.
   */
  separate(segments: number[]): void {
    const {xy, grid, points, depths, snapped} = this;
    // Starting each point at the scale of its own segments keeps the pairs to test few, however coarse the grid.
    for (let i = 0; i < segments.length; i += 2) {
      const depth = Math.floor(Math.log2(grid / distance(xy, segments[i], segments[i + 1])));
      this.deepen(segments[i], depth);
      this.deepen(segments[i + 1], depth);
    }

    this.separatePairs(segments, this.findNearPairs(segments));

    for (let slot = 0; slot < points.length; slot++) {
      const point = points[slot];
      depths[slot] = depths[point];
      snapped[2 * slot] = snapped[2 * point];
      snapped[2 * slot + 1] = snapped[2 * point + 1];
    }
  }

  /** Snaps a point again at a depth, unless it is that deep already. */
  private deepen(point: number, wanted: number): void {
    const {xy, grid, depths, snapped} = this;
    if (wanted <= depths[point] || depths[point] === EXACT_DEPTH) return;
    const depth = Math.min(wanted, EXACT_DEPTH);
    depths[point] = depth;
    for (let at = 2 * point; at < 2 * point + 2; at++) {
      snapped[at] = snapAtDepth(xy[at], grid, depth);
    }
  }

  /** The pairs of segments that could meet at their present depths or any greater, as offsets into `segments`. */
  private findNearPairs(segments: number[]): number[] {
    const {grid, depths, snapped} = this;
    const boxes = new Float64Array(2 * segments.length);
    for (let i = 0; i < segments.length; i += 2) {
      const from = segments[i];
      const to = segments[i + 1];
      const fromShift = (MAX_SHIFT * grid) / 2 ** depths[from];
      const toShift = (MAX_SHIFT * grid) / 2 ** depths[to];
      for (let axis = 0; axis < 2; axis++) {
        const a = snapped[2 * from + axis];
        const b = snapped[2 * to + axis];
        boxes[2 * i + axis] = Math.min(a - fromShift, b - toShift);
        boxes[2 * i + 2 + axis] = Math.max(a + fromShift, b + toShift);
      }
    }
    const pairs: number[] = [];
    runToEnd(forEachOverlap(boxes, (a, b) => pairs.push(2 * a, 2 * b)));
    return pairs;
  }

  /** Tests the ends of each segment of a pair against the other, in rounds, until a round moves no point. */
  private separatePairs(segments: number[], pairs: number[]): void {
    // The last round in which each point needs testing: the one after it last moved.
    const testUntil = new Uint32Array(this.depths.length);
    let round = 0;
    let lastRound = 0;
    const test = (point: number, from: number, to: number): void => {
      if (point === from || point === to) return;
      if (Math.max(testUntil[point], testUntil[from], testUntil[to]) < round) return;
      while (this.needsDeepening(point, from, to)) {
        // The point that moves furthest is the likeliest cause.
        const culprit = [point, from, to].reduce((a, b) => (this.shiftOf(b) > this.shiftOf(a) ? b : a));
        this.deepen(culprit, this.depths[culprit] + 1);
        lastRound = round + 1;
        testUntil[culprit] = lastRound;
      }
    };
    for (; round <= lastRound; round++) {
      for (let i = 0; i < pairs.length; i++) {
        const own = pairs[i];
        // Flipping the lowest bit gives the other half of the pair.
        const other = pairs[i ^ 1];
        test(segments[own], segments[other], segments[other + 1]);
        test(segments[own + 1], segments[other], segments[other + 1]);
      }
    }
  }

  /** Whether a point might touch a segment in sliding, and one of the three can still be refined. */
  private needsDeepening(point: number, from: number, to: number): boolean {
    const {xy, snapped, depths} = this;
    return Math.min(depths[point], depths[from], depths[to]) < EXACT_DEPTH && mayTouch(xy, snapped, point, from, to);
  }

  /** How far snapping moves a point, in x plus y, or -1 if it cannot be refined. */
  private shiftOf(point: number): number {
    const {xy, snapped} = this;
    if (this.depths[point] === EXACT_DEPTH) return -1;
    return Math.abs(snapped[2 * point] - xy[2 * point]) + Math.abs(snapped[2 * point + 1] - xy[2 * point + 1]);
  }
}
