import {boxOf} from '../../geometry/plane.js';
import {spatialOrder} from '../../geometry/spatialOrder.js';

/** An R-tree whose boxes can grow. It is a heap with four children to a node, and so never changes shape. */
export class BoxTree {
  /** The result of the latest search. */
  readonly found: Uint32Array;
  private readonly stack = new Uint32Array(64);
  private readonly boxes: Float64Array;
  private readonly firstLeaf: number;
  /** The item in each leaf, and the node that is each item's leaf. */
  private readonly items: Uint32Array;
  private readonly leaves: Uint32Array;

  /** @param itemBoxes Least x, least y, greatest x and greatest y of each item. */
  constructor(itemBoxes: number[]) {
    const count = itemBoxes.length / 4;
    let firstLeaf = 1;
    for (let leafCount = 4; leafCount < count; leafCount *= 4) firstLeaf += leafCount;
    this.firstLeaf = firstLeaf;
    this.items = spatialOrder(count, boxOf(itemBoxes), (item, axis) => itemBoxes[4 * item + axis]);
    this.found = new Uint32Array(count);
    this.leaves = new Uint32Array(count);
    this.boxes = new Float64Array(4 * (firstLeaf + count + 4)).map((_, i) => (i % 4 < 2 ? Infinity : -Infinity));
    this.items.forEach((item, i) => {
      this.leaves[item] = firstLeaf + i;
      this.extend(item, itemBoxes[4 * item], itemBoxes[4 * item + 1]);
      this.extend(item, itemBoxes[4 * item + 2], itemBoxes[4 * item + 3]);
    });
  }

  /** Grows an item's box to hold a position. */
  extend(item: number, x: number, y: number): void {
    const {boxes} = this;
    for (let node = this.leaves[item]; node > 0; node = (node - 1) >> 2) {
      const at = 4 * node;
      if (x >= boxes[at] && y >= boxes[at + 1] && x <= boxes[at + 2] && y <= boxes[at + 3]) return;
      boxes[at] = Math.min(boxes[at], x);
      boxes[at + 1] = Math.min(boxes[at + 1], y);
      boxes[at + 2] = Math.max(boxes[at + 2], x);
      boxes[at + 3] = Math.max(boxes[at + 3], y);
    }
  }

  /** Lists the items that overlap a box in `found`, and returns their number. It stops once that passes `limit`. */
  search(left: number, bottom: number, right: number, top: number, limit: number): number {
    const {boxes, firstLeaf, items, found, stack} = this;
    let count = 0;
    let depth = 1;
    stack[0] = 0;
    while (depth && count <= limit) {
      depth--;
      const firstChild = 4 * stack[depth] + 1;
      for (let child = firstChild; child < firstChild + 4; child++) {
        const at = 4 * child;
        // None of these can be predicted, so they are combined as bits, to make one branch in place of four.
        const isApart =
          +(boxes[at] > right) | +(boxes[at + 1] > top) | +(boxes[at + 2] < left) | +(boxes[at + 3] < bottom);
        if (isApart) continue;
        if (child < firstLeaf) stack[depth++] = child;
        else found[count++] = items[child - firstLeaf];
      }
    }
    return count;
  }
}
