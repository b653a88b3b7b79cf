import Flatbush from 'flatbush';
import {countUpTo} from '../countUpTo.js';
import {boxOf, type Box} from '../geometry/plane.js';

/** The most slots in a leaf. `KeptVertices` stores a leaf as the bits of one 32-bit word. */
const LEAF_SIZE = 32;
/** Children of each node of the R-tree. */
const NODE_SIZE = 8;

/** An R-tree of the vertices of some arcs. Each leaf is a short run of consecutive slots in one arc. */
export class LeafIndex {
  /** The first slot of each leaf, then the number of slots. */
  readonly starts: number[] = [];
  /** The bounding box of each leaf, as four numbers. */
  readonly boxes: Float64Array;
  private readonly tree: Flatbush;

  /** @param arcs The first slot of each arc, then the number of slots. */
  constructor(xy: Float64Array, arcs: number[]) {
    const {starts} = this;
    for (let arc = 0; arc < arcs.length - 1; arc++) {
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot += LEAF_SIZE) starts.push(slot);
    }
    const count = starts.length;
    starts.push(xy.length / 2);
    this.boxes = new Float64Array(4 * count);
    // Flatbush refuses to be empty.
    this.tree = new Flatbush(Math.max(1, count), NODE_SIZE);
    for (let leaf = 0; leaf < count; leaf++) {
      const box = boxOf(xy, 2, 2 * starts[leaf], 2 * starts[leaf + 1]);
      this.boxes.set(box, 4 * leaf);
      this.tree.add(box[0], box[1], box[2], box[3]);
    }
    if (count) this.tree.finish();
  }

  /** The leaves that overlap a box. */
  search(box: Box): number[] {
    return this.tree.search(box[0], box[1], box[2], box[3]);
  }

  /** The leaf that holds a slot. */
  leafOf(slot: number): number {
    return countUpTo(this.starts, slot) - 1;
  }
}
