import {boxesIntersect, segmentRelation, type Box} from '../geometry/plane.js';
import type {LeafIndex} from './LeafIndex.js';
import type {Arcs} from './topology.js';

/** Two arcs that cross this many times are woven together, and are not guarded from each other anywhere. */
const WEAVE_CROSSINGS = 8;

/** Where arcs cross at full detail. A pair is looked at only when one gets in the other's way. */
export class Crossings {
  /** For each arc, its crossings with each other arc: the slot that starts its own segment, the other's, and so on. */
  private readonly known = new Map<number, Map<number, number[]>>();

  /** @param areAlwaysGuarded Says which pairs of arcs must not get worse, even if they cross. */
  constructor(
    private readonly topology: Arcs,
    private readonly leaves: LeafIndex,
    private readonly areAlwaysGuarded: (a: number, b: number) => boolean,
  ) {}

  /** Some leaves, without those of the arcs that are known to be woven with one. */
  withoutWoven(arc: number, nearLeaves: number[]): number[] {
    const known = this.known.get(arc);
    const {arcOfLeaf} = this.leaves;
    return known ? nearLeaves.filter((leaf) => known.get(arcOfLeaf[leaf])?.length !== 2 * WEAVE_CROSSINGS) : nearLeaves;
  }

  /** Whether the stretch of slots `from` to `to` needs no guarding from the stretch `otherFrom` to `otherTo`. */
  excuses(from: number, to: number, otherFrom: number, otherTo: number): boolean {
    const {leaves} = this;
    const slots = this.between(leaves.arcOfSlot(from), leaves.arcOfSlot(otherFrom));
    if (slots.length === 2 * WEAVE_CROSSINGS) return true;
    for (let at = 0; at < slots.length; at += 2) {
      if (slots[at] >= from && slots[at] < to && slots[at + 1] >= otherFrom && slots[at + 1] < otherTo) return true;
    }
    return false;
  }

  private between(arc: number, other: number): number[] {
    if (this.areAlwaysGuarded(arc, other)) return [];
    const known = this.known.get(arc) ?? new Map<number, number[]>();
    const slots =
      known.get(other) ??
      this.known
        .get(other)
        ?.get(arc)
        ?.map((_, i, all) => all[i ^ 1]) ??
      this.find(arc, other);
    this.known.set(arc, known.set(other, slots));
    return slots;
  }

  /** The first crossings of two arcs, up to as many as make them woven. */
  private find(arc: number, other: number): number[] {
    const {leaves} = this;
    const {xy} = this.topology;
    const otherBox = leaves.boxOfArc(other);
    const slots: number[] = [];
    for (let leaf = leaves.firstLeaves[arc]; leaf < leaves.firstLeaves[arc + 1]; leaf++) {
      const box = leaves.boxOfLeaf(leaf);
      if (!boxesIntersect(box, otherBox)) continue;
      for (const otherLeaf of leaves.search(box)) {
        if (leaves.arcOfLeaf[otherLeaf] !== other) continue;
        const otherSegments = this.segmentsIn(otherLeaf, box);
        for (const segment of this.segmentsIn(leaf, leaves.boxOfLeaf(otherLeaf))) {
          for (const otherSegment of otherSegments) {
            if (segmentRelation(xy, segment, xy, otherSegment) !== 'crossing') continue;
            slots.push(segment, otherSegment);
            if (slots.length === 2 * WEAVE_CROSSINGS) return slots;
          }
        }
      }
    }
    return slots;
  }

  /** The segments of a leaf that overlap a box, each as the slot that it starts from. */
  private segmentsIn(leaf: number, [left, bottom, right, top]: Box): number[] {
    const {xy, arcs} = this.topology;
    const {starts, arcOfLeaf} = this.leaves;
    const end = Math.min(starts[leaf + 1], arcs[arcOfLeaf[leaf] + 1] - 1);
    const segments: number[] = [];
    for (let slot = starts[leaf]; slot < end; slot++) {
      const at = 2 * slot;
      if (Math.max(xy[at], xy[at + 2]) < left || Math.min(xy[at], xy[at + 2]) > right) continue;
      if (Math.max(xy[at + 1], xy[at + 3]) >= bottom && Math.min(xy[at + 1], xy[at + 3]) <= top) segments.push(slot);
    }
    return segments;
  }
}
