import {locateInRing, squaredDeviation, squaredDistanceToSegment} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import type {Crossings} from './Crossings.js';
import type {LeafIndex} from './LeafIndex.js';
import {splitVertex} from './methods/douglasPeucker.js';

// Margins for rounding, so that the quick test of distance never overrules the exact test of side.
const DEVIATION_MARGIN = 1.001;
const BOX_MARGIN = 1e-20;

/** The vertices kept at one tolerance, as a set that can grow and be searched by area. */
export class KeptVertices {
  /** For each leaf, one bit for each of its slots, set if that is kept. */
  private readonly masks: Int32Array;
  private changedLeaves = new Set<number>();

  private constructor(
    private readonly xy: Float64Array,
    private readonly leaves: LeafIndex,
    private readonly keep: Uint8Array,
    private readonly tolerance: number,
    private readonly crossings?: Crossings,
  ) {
    this.masks = new Int32Array(leaves.starts.length);
  }

  /**
   * @param keep 1 for each slot that is kept. Vertices that are added are marked in it.
   * @param tolerance How far the chords that `split` makes may lie from the vertices they skip.
   * @param crossings If given, a vertex does not count as in the loop of a stretch that its own line crosses.
   */
  static *create(
    xy: Float64Array,
    leaves: LeafIndex,
    keep: Uint8Array,
    tolerance: number,
    crossings?: Crossings,
  ): Steps<KeptVertices> {
    const kept = new KeptVertices(xy, leaves, keep, tolerance, crossings);
    const {masks} = kept;
    const {starts} = leaves;
    yield* forEachInSteps(starts.length - 1, (leaf) => {
      const first = starts[leaf];
      let mask = 0;
      for (let slot = starts[leaf + 1] - 1; slot >= first; slot--) mask = (mask << 1) | keep[slot];
      masks[leaf] = mask;
      return 1;
    });
    return kept;
  }

  /** The first kept slot after `slot`, which must not be the last of its arc. */
  next(slot: number): number {
    const {keep} = this;
    let next = slot + 1;
    while (!keep[next]) next++;
    return next;
  }

  /** Puts back one vertex that a chord skips, and then as many as the new chords need to hold the tolerance. */
  split(from: number, to: number, depth = 0): void {
    const {xy, leaves, tolerance} = this;
    const middle = splitVertex(xy, from, to, depth);
    const leaf = leaves.leafOf(middle);
    this.keep[middle] = 1;
    this.masks[leaf] |= 1 << (middle - leaves.starts[leaf]);
    this.changedLeaves.add(leaf);
    if (squaredDeviation(xy, from, middle) > tolerance * tolerance) this.split(from, middle, depth + 1);
    if (squaredDeviation(xy, middle, to) > tolerance * tolerance) this.split(middle, to, depth + 1);
  }

  /** The leaves in which `split` has put a vertex back since the last call. */
  takeChangedLeaves(): Set<number> {
    const changed = this.changedLeaves;
    this.changedLeaves = new Set();
    return changed;
  }

  /**
   * Whether any kept vertex lies in or on the loop made by a chord and the vertices that it skips.
   * @param loopBoxes Holds the loop's bounding box, from offset `boxAt`.
   * @param nearLeaves The leaves to look in.
   */
  anyInLoop(from: number, to: number, loopBoxes: Float64Array, boxAt: number, nearLeaves: number[]): boolean {
    const {xy, masks} = this;
    const {starts, boxes} = this.leaves;
    const left = loopBoxes[boxAt];
    const bottom = loopBoxes[boxAt + 1];
    const right = loopBoxes[boxAt + 2];
    const top = loopBoxes[boxAt + 3];
    const fromX = xy[2 * from];
    const fromY = xy[2 * from + 1];
    const toX = xy[2 * to];
    const toY = xy[2 * to + 1];
    // How far the loop reaches from its chord. It is measured only when first needed.
    let squaredReach = -1;
    // This is generalising's hottest loop. No comparison with the box can be predicted, so they are combined as bits,
    // to make one branch in place of four.
    for (let i = 0; i < nearLeaves.length; i++) {
      const leaf = nearLeaves[i];
      const at = 4 * leaf;
      const isApart =
        +(boxes[at] > right) | +(boxes[at + 1] > top) | +(boxes[at + 2] < left) | +(boxes[at + 3] < bottom);
      if (isApart) continue;
      // Visit the leaf's kept vertices, by taking the lowest set bit each time.
      for (let mask = masks[leaf]; mask; mask &= mask - 1) {
        const slot = starts[leaf] + 31 - Math.clz32(mask & -mask);
        const x = xy[2 * slot];
        const y = xy[2 * slot + 1];
        // Pass over vertices outside the box, and those of the loop itself.
        const isCandidate =
          +(x >= left) & +(x <= right) & +(y >= bottom) & +(y <= top) & (+(slot < from) | +(slot > to));
        if (!isCandidate) continue;
        // Other arcs may end where the chord does.
        if ((x === fromX && y === fromY) || (x === toX && y === toY)) continue;
        // Try the quick test of distance before the exact one.
        if (squaredReach < 0) {
          squaredReach =
            DEVIATION_MARGIN * squaredDeviation(xy, from, to) + BOX_MARGIN * (right - left + top - bottom) ** 2;
        }
        if (squaredDistanceToSegment(x - fromX, y - fromY, toX - fromX, toY - fromY) > squaredReach) continue;
        if (locateInRing(xy, x, y, from, to) >= 0 && !this.isExcused(from, to, slot, leaf)) return true;
      }
    }
    return false;
  }

  /** Whether the stretch `from` to `to` already crosses one of the two that meet at a kept slot of a leaf. */
  private isExcused(from: number, to: number, slot: number, leaf: number): boolean {
    const {crossings, keep} = this;
    if (!crossings) return false;
    const {starts, firstLeaves, arcOfLeaf} = this.leaves;
    const arc = arcOfLeaf[leaf];
    const before = slot > starts[firstLeaves[arc]] ? keep.lastIndexOf(1, slot - 1) : slot;
    const after = slot < starts[firstLeaves[arc + 1]] - 1 ? this.next(slot) : slot;
    return crossings.excuses(from, to, before, after);
  }
}
