import Flatbush from 'flatbush';
import {boxOf, sideOfLoop, squaredDeviation, squaredGap, type Box} from '../geometry/plane.js';
import {each, type Steps} from '../steps.js';
import {splitOf} from './methods/douglasPeucker.js';
import type {Topology} from './topology.js';

const LEAF_SIZE = 16;
const CHORDS_PER_SEARCH = 8;

/**
 * Puts vertices back until generalising has changed no topology.
 *
 * A chord and the vertices it skips enclose a loop. If no kept vertex lies in or on any loop, every vertex keeps its
 * side of every line, and two chords cross only if the stretches they replace did.
 */
export class SideGuard {
  /** The first slot of each leaf: a short run of one arc. */
  private readonly leaves: number[] = [];
  private readonly boxes: Float64Array;
  private readonly index: Flatbush;

  constructor(private readonly topology: Pick<Topology, 'xy' | 'arcs' | 'floors'>) {
    const {xy, arcs} = topology;
    for (let arc = 0; arc < arcs.length - 1; arc++) {
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot += LEAF_SIZE) this.leaves.push(slot);
    }
    const count = this.leaves.length;
    this.leaves.push(xy.length / 2);
    this.boxes = new Float64Array(4 * count);
    this.index = new Flatbush(Math.max(1, count), 8);
    for (let leaf = 0; leaf < count; leaf++) {
      const box = boxOf(xy, 2, 2 * this.leaves[leaf], 2 * this.leaves[leaf + 1]);
      this.boxes.set(box, 4 * leaf);
      this.index.add(box[0], box[1], box[2], box[3]);
    }
    if (count) this.index.finish();
  }

  /** Adds to `keep`. Chords that this creates stay within `tolerance` of the vertices they skip. */
  *repair(keep: Uint8Array, tolerance: number): Steps<void> {
    const {xy, arcs, floors} = this.topology;
    const {leaves, boxes, index} = this;
    /** Leaves that have gained a vertex since the chords near them were checked. */
    let stale = new Set<number>();

    const split = (from: number, to: number, depth = 0): void => {
      const middle = splitOf(xy, from, to, depth);
      keep[middle] = 1;
      stale.add(this.leafOf(middle));
      if (squaredDeviation(xy, from, middle) > tolerance * tolerance) split(from, middle, depth + 1);
      if (squaredDeviation(xy, middle, to) > tolerance * tolerance) split(middle, to, depth + 1);
    };

    const intruded = (from: number, to: number, box: Box, near: number[]): boolean => {
      const left = box[0];
      const bottom = box[1];
      const right = box[2];
      const top = box[3];
      const fromX = xy[2 * from];
      const fromY = xy[2 * from + 1];
      const toX = xy[2 * to];
      const toY = xy[2 * to + 1];
      let reach = -1;
      for (const leaf of near) {
        const at = 4 * leaf;
        if (boxes[at] > right || boxes[at + 1] > top || boxes[at + 2] < left || boxes[at + 3] < bottom) continue;
        for (let slot = leaves[leaf], end = leaves[leaf + 1]; slot < end; slot++) {
          if (slot >= from && slot <= to) slot = to;
          else if (keep[slot]) {
            const x = xy[2 * slot];
            const y = xy[2 * slot + 1];
            if (x < left || x > right || y < bottom || y > top) continue;
            if ((x === fromX && y === fromY) || (x === toX && y === toY)) continue;
            // The margin covers rounding, so that this quick test never overrules the exact one.
            if (reach < 0) reach = 1.001 * squaredDeviation(xy, from, to) + 1e-20 * (right - left + top - bottom) ** 2;
            if (squaredGap(x - fromX, y - fromY, toX - fromX, toY - fromY) > reach) continue;
            if (sideOfLoop(xy, x, y, from, to) >= 0) return true;
          }
        }
      }
      return false;
    };

    const nextKept = (slot: number): number => {
      do slot++;
      while (!keep[slot]);
      return slot;
    };

    /** Checks the chords between two kept slots against the vertices in some leaves. */
    const check = (first: number, last: number, near: number[]): void => {
      for (let from = first; from < last;) {
        const to = nextKept(from);
        if (to - from > 1 && intruded(from, to, boxOf(xy, 2, 2 * from, 2 * to + 2), near)) {
          split(from, to);
          // The new chords are checked in turn.
        } else from = to;
      }
    };

    yield* each(floors.length, (arc) => {
      const first = arcs[arc];
      const last = arcs[arc + 1] - 1;
      if (!floors[arc] || last - first <= floors[arc]) {
        if (floors[arc]) keep.fill(1, first, last);
        return 0;
      }
      if (nextKept(first) === last) split(first, last);
      const middle = nextKept(first);
      if (floors[arc] === 2 && nextKept(middle) === last) {
        const before = middle - first > 1 ? squaredDeviation(xy, first, middle) : -1;
        const after = last - middle > 1 ? squaredDeviation(xy, middle, last) : -1;
        if (before > after) split(first, middle);
        else split(middle, last);
      }
      return last - first;
    });
    stale.clear();

    // A stretch is a few chords that share one search. It lies within its box however its chords are split.
    const stretches: {first: number; last: number; near: number[]}[] = [];
    yield* each(floors.length, (arc) => {
      const end = arcs[arc + 1] - 1;
      for (let first = arcs[arc], last = first; first < end; first = last) {
        let skipping = 0;
        for (let chords = 0; last < end && chords < 3 * CHORDS_PER_SEARCH && skipping < CHORDS_PER_SEARCH; chords++) {
          const next = nextKept(last);
          if (next - last > 1) skipping++;
          last = next;
        }
        if (!skipping) continue;
        const box = boxOf(xy, 2, 2 * first, 2 * last + 2);
        const near = index.search(box[0], box[1], box[2], box[3]);
        stretches.push({first, last, near});
        check(first, last, near);
      }
      return end - arcs[arc];
    });

    while (stale.size) {
      const changed = new Uint8Array(leaves.length);
      for (const leaf of stale) changed[leaf] = 1;
      stale = new Set();
      yield* each(stretches.length, (i) => {
        const {first, last, near} = stretches[i];
        for (const leaf of near) {
          if (!changed[leaf]) continue;
          check(first, last, near);
          return last - first;
        }
        return 0;
      });
    }
  }

  private leafOf(slot: number): number {
    let low = 0;
    for (let high = this.leaves.length - 1; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.leaves[middle] <= slot) low = middle;
      else high = middle;
    }
    return low;
  }
}
