import Flatbush from 'flatbush';
import {countUpTo} from '../countUpTo.js';
import {boxesIntersect, boxOf, type Box} from '../geometry/plane.js';
import {lengthened} from '../lengthened.js';
import type {Arcs} from './topology.js';

/** The most slots in a leaf. `KeptVertices` stores a leaf as the bits of one 32-bit word. */
const LEAF_SIZE = 32;
/** Children of each node of the R-tree. */
const NODE_SIZE = 8;
const EMPTY_BOX = [Infinity, Infinity, -Infinity, -Infinity];

/** An R-tree of the vertices of some arcs. Each leaf is a short run of consecutive slots in one arc. */
export class LeafIndex {
  /** The first slot of each leaf, then the number of slots. */
  readonly starts = [0];
  readonly arcOfLeaf: number[] = [];
  /** The first leaf of each arc, then the number of leaves. */
  readonly firstLeaves = [0];
  /** The bounding box of each leaf, as four numbers. It holds the segment that leads on to the next leaf. */
  boxes = new Float64Array(0);
  private readonly tree?: Flatbush;
  /** The leaves of arcs that came later, in a tree of their own, as Flatbush cannot be added to. */
  private later?: {leaves: number[]; tree?: Flatbush};

  constructor(private readonly topology: Arcs) {
    this.addLeaves();
    this.tree = this.treeOf(this.arcOfLeaf.length, (leaf) => leaf);
  }

  /** Takes in the arcs that have been added to the topology, and forgets some others. */
  update(retiredArcs: number[]): void {
    const leaves = this.later?.leaves ?? [];
    const firstNew = this.arcOfLeaf.length;
    this.addLeaves();
    for (let leaf = firstNew; leaf < this.arcOfLeaf.length; leaf++) leaves.push(leaf);
    for (const arc of retiredArcs) {
      for (let leaf = this.firstLeaves[arc]; leaf < this.firstLeaves[arc + 1]; leaf++) {
        this.boxes.set(EMPTY_BOX, 4 * leaf);
      }
    }
    const live = leaves.filter((leaf) => this.boxes[4 * leaf] < Infinity);
    this.later = {leaves: live, tree: this.treeOf(live.length, (i) => live[i])};
  }

  /** The leaves that overlap a box. */
  search(box: Box): number[] {
    const {later, boxes} = this;
    const found = this.tree?.search(box[0], box[1], box[2], box[3]) ?? [];
    if (!later) return found;
    for (const i of later.tree?.search(box[0], box[1], box[2], box[3]) ?? []) found.push(later.leaves[i]);
    return found.filter((leaf) => boxes[4 * leaf] < Infinity);
  }

  /** The leaf that holds a slot. */
  leafOf(slot: number): number {
    return countUpTo(this.starts, slot) - 1;
  }

  /** The arc that holds a slot. */
  arcOfSlot(slot: number): number {
    return this.arcOfLeaf[this.leafOf(slot)];
  }

  boxOfLeaf(leaf: number): Box {
    const {boxes} = this;
    return [boxes[4 * leaf], boxes[4 * leaf + 1], boxes[4 * leaf + 2], boxes[4 * leaf + 3]];
  }

  /** The bounding box of an arc. That of a retired one overlaps nothing. */
  boxOfArc(arc: number): Box {
    const first = this.firstLeaves[arc];
    const box = this.boxOfLeaf(first);
    const isOneLeaf = this.firstLeaves[arc + 1] === first + 1;
    return isOneLeaf || box[0] === Infinity ? box : boxOf(this.boxes, 2, 4 * first, 4 * this.firstLeaves[arc + 1]);
  }

  /** The arcs whose bounding boxes overlap a box. */
  arcsOverlapping(box: Box): number[] {
    const {boxes, firstLeaves} = this;
    const found: number[] = [];
    for (let arc = 0; arc < firstLeaves.length - 1; arc++) {
      // Most arcs are one leaf, and far off. This passes over them without making a box.
      const at = 4 * firstLeaves[arc];
      const isOneLeaf = firstLeaves[arc + 1] === firstLeaves[arc] + 1;
      if (isOneLeaf && (boxes[at] > box[2] || boxes[at + 2] < box[0])) continue;
      if (boxesIntersect(this.boxOfArc(arc), box)) found.push(arc);
    }
    return found;
  }

  private addLeaves(): void {
    const {xy, arcs} = this.topology;
    const {starts, arcOfLeaf, firstLeaves} = this;
    const firstNew = arcOfLeaf.length;
    for (let arc = firstLeaves.length - 1; arc < arcs.length - 1; arc++) {
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot += LEAF_SIZE) {
        starts.push(Math.min(slot + LEAF_SIZE, arcs[arc + 1]));
        arcOfLeaf.push(arc);
      }
      firstLeaves.push(arcOfLeaf.length);
    }
    const boxes = lengthened(this.boxes, 4 * arcOfLeaf.length);
    for (let leaf = firstNew; leaf < arcOfLeaf.length; leaf++) {
      const box = boxOf(xy, 2, 2 * starts[leaf], 2 * Math.min(starts[leaf + 1] + 1, arcs[arcOfLeaf[leaf] + 1]));
      for (let side = 0; side < 4; side++) boxes[4 * leaf + side] = box[side];
    }
    this.boxes = boxes;
  }

  private treeOf(count: number, leafAt: (index: number) => number): Flatbush | undefined {
    // Flatbush refuses to be empty.
    if (!count) return undefined;
    const {boxes} = this;
    const tree = new Flatbush(count, NODE_SIZE);
    for (let i = 0; i < count; i++) {
      const at = 4 * leafAt(i);
      tree.add(boxes[at], boxes[at + 1], boxes[at + 2], boxes[at + 3]);
    }
    tree.finish();
    return tree;
  }
}
