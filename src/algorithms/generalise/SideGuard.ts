import Flatbush from 'flatbush';
import {boxOf, sideOfLoop, squaredDeviation, squaredGap} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {splitVertex} from './methods/douglasPeucker.js';
import type {Topology} from './topology.js';

/** A leaf's kept vertices are the bits of one word. */
const LEAF_SIZE = 32;
const CHORDS_PER_SEARCH = 16;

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

  constructor(private readonly topology: Pick<Topology, 'xy' | 'arcs' | 'minInnerVertices'>) {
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
    const {xy, arcs, minInnerVertices} = this.topology;
    const {leaves, boxes, index} = this;
    /** Leaves that have gained a vertex since the chords near them were checked. */
    let stale = new Set<number>();

    const masks = new Int32Array(leaves.length);
    yield* forEachInSteps(leaves.length - 1, (leaf) => {
      let mask = 0;
      for (let slot = leaves[leaf + 1] - 1, first = leaves[leaf]; slot >= first; slot--)
        mask = (mask << 1) | keep[slot];
      masks[leaf] = mask;
      return 1;
    });

    const split = (from: number, to: number, depth = 0): void => {
      const middle = splitVertex(xy, from, to, depth);
      keep[middle] = 1;
      const leaf = this.leafOf(middle);
      masks[leaf] |= 1 << (middle - leaves[leaf]);
      stale.add(leaf);
      if (squaredDeviation(xy, from, middle) > tolerance * tolerance) split(from, middle, depth + 1);
      if (squaredDeviation(xy, middle, to) > tolerance * tolerance) split(middle, to, depth + 1);
    };

    /** The boxes of the chords being checked, four numbers each. */
    const chordBoxes = new Float64Array(4 * CHORDS_PER_SEARCH + 4);
    // This is `boxOf` without a new array for every chord.
    const measure = (from: number, to: number, at: number): void => {
      let left = xy[2 * to];
      let bottom = xy[2 * to + 1];
      let right = left;
      let top = bottom;
      for (let i = 2 * from; i < 2 * to; i += 2) {
        const x = xy[i];
        const y = xy[i + 1];
        if (x < left) left = x;
        if (x > right) right = x;
        if (y < bottom) bottom = y;
        if (y > top) top = y;
      }
      chordBoxes[at] = left;
      chordBoxes[at + 1] = bottom;
      chordBoxes[at + 2] = right;
      chordBoxes[at + 3] = top;
    };

    const intruded = (from: number, to: number, box: number, near: number[]): boolean => {
      const left = chordBoxes[box];
      const bottom = chordBoxes[box + 1];
      const right = chordBoxes[box + 2];
      const top = chordBoxes[box + 3];
      const fromX = xy[2 * from];
      const fromY = xy[2 * from + 1];
      const toX = xy[2 * to];
      const toY = xy[2 * to + 1];
      let reach = -1;
      for (let i = 0; i < near.length; i++) {
        const leaf = near[i];
        const at = 4 * leaf;
        // One branch, not four, since none of them could be predicted.
        if (+(boxes[at] > right) | +(boxes[at + 1] > top) | +(boxes[at + 2] < left) | +(boxes[at + 3] < bottom))
          continue;
        for (let mask = masks[leaf]; mask; mask &= mask - 1) {
          const slot = leaves[leaf] + 31 - Math.clz32(mask & -mask);
          const x = xy[2 * slot];
          const y = xy[2 * slot + 1];
          if (+(x >= left) & +(x <= right) & +(y >= bottom) & +(y <= top) & (+(slot < from) | +(slot > to))) {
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
        if (to - from > 1) measure(from, to, 4 * CHORDS_PER_SEARCH);
        // After a split, the new chords are checked in turn.
        if (to - from > 1 && intruded(from, to, 4 * CHORDS_PER_SEARCH, near)) split(from, to);
        else from = to;
      }
    };

    yield* forEachInSteps(minInnerVertices.length, (arc) => {
      const first = arcs[arc];
      const last = arcs[arc + 1] - 1;
      if (!minInnerVertices[arc] || last - first <= minInnerVertices[arc]) {
        if (minInnerVertices[arc]) keep.fill(1, first, last);
        return 0;
      }
      if (nextKept(first) === last) split(first, last);
      const middle = nextKept(first);
      if (minInnerVertices[arc] === 2 && nextKept(middle) === last) {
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
    const ends = new Int32Array(2 * CHORDS_PER_SEARCH);
    yield* forEachInSteps(minInnerVertices.length, (arc) => {
      const end = arcs[arc + 1] - 1;
      for (let first = arcs[arc], last = first; first < end; first = last) {
        let count = 0;
        for (let chords = 0; last < end && chords < 4 * CHORDS_PER_SEARCH && count < CHORDS_PER_SEARCH; chords++) {
          const next = nextKept(last);
          if (next - last > 1) {
            measure(last, next, 4 * count);
            ends[2 * count] = last;
            ends[2 * count++ + 1] = next;
          }
          last = next;
        }
        if (!count) continue;
        const box = boxOf(chordBoxes, 2, 0, 4 * count);
        const near = index.search(box[0], box[1], box[2], box[3]);
        stretches.push({first, last, near});
        for (let i = 0; i < count; i++)
          if (intruded(ends[2 * i], ends[2 * i + 1], 4 * i, near)) check(ends[2 * i], ends[2 * i + 1], near);
      }
      return end - arcs[arc];
    });

    while (stale.size) {
      const changed = new Uint8Array(leaves.length);
      for (const leaf of stale) changed[leaf] = 1;
      stale = new Set();
      yield* forEachInSteps(stretches.length, (i) => {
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
