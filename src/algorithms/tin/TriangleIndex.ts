import Flatbush from 'flatbush';
import {boxOf, orientation} from '../geometry/plane.js';
import type {TinParts, TriangleIndexData} from './parts.js';
import {spatialOrder} from '../geometry/spatialOrder.js';

/** Triangles in each box of the tree. Indexing groups, not single triangles, takes an eighth of the memory and time. */
const GROUP_SIZE = 8;

/** How far outside a triangle a position may lie, as a barycentric weight, and still be given its height. */
const WEIGHT_TOLERANCE = 1e-9;

/** A spatial index of a surface's triangles. */
export class TriangleIndex {
  readonly data: TriangleIndexData;
  private readonly tree: Flatbush;
  private readonly order: Uint32Array;

  /** Uses the index that `parts` has, or builds one and stores it there. */
  constructor(private readonly parts: TinParts) {
    parts.index ??= buildIndex(parts.points, parts.triangles);
    this.data = parts.index;
    this.tree = Flatbush.from(this.data.tree);
    this.order = this.data.order;
  }

  /** Every triangle that meets a box, and some near it. */
  search(left: number, bottom: number, right: number, top: number): number[] {
    const found: number[] = [];
    for (const group of this.tree.search(left, bottom, right, top)) {
      const end = Math.min(GROUP_SIZE * (group + 1), this.order.length);
      for (let i = GROUP_SIZE * group; i < end; i++) found.push(this.order[i]);
    }
    return found;
  }

  /** A triangle close to a position, though not always the closest. */
  anyCloseTo(x: number, y: number): number {
    const [group] = this.tree.neighbors(x, y, 1);
    return this.order[GROUP_SIZE * group];
  }

  /** The triangle that contains a position, and the height there. */
  locate(x: number, y: number): {triangle: number; z: number} | undefined {
    const {points: p, triangles} = this.parts;
    if (!Number.isFinite(x + y)) return undefined;
    let found: {triangle: number; z: number} | undefined;
    for (const triangle of this.search(x, y, x, y)) {
      // The barycentric weights of corners a, b and c are u, v and w. None is negative inside the triangle.
      const a = 3 * triangles[3 * triangle];
      const b = 3 * triangles[3 * triangle + 1];
      const c = 3 * triangles[3 * triangle + 2];
      const u = orientation(p[b], p[b + 1], p[c], p[c + 1], x, y);
      const v = orientation(p[c], p[c + 1], p[a], p[a + 1], x, y);
      const w = orientation(p[a], p[a + 1], p[b], p[b + 1], x, y);
      const total = u + v + w;
      const minWeight = Math.min(u, v, w);
      // A position computed to be on the border may have been rounded to just outside it.
      if (!(minWeight >= -WEIGHT_TOLERANCE * total)) continue;

      // A corner gives its own height exactly, which interpolation might not.
      let z: number;
      if (u + w === 0) z = p[b + 2];
      else if (u + v === 0) z = p[c + 2];
      else if (v + w === 0) z = p[a + 2];
      else z = p[a + 2] + (v / total) * (p[b + 2] - p[a + 2]) + (w / total) * (p[c + 2] - p[a + 2]);
      found = {triangle, z};
      // After a near miss, a later triangle may still contain the position.
      if (minWeight >= 0) break;
    }
    return found;
  }
}

function buildIndex(points: Float64Array, triangles: Uint32Array): TriangleIndexData {
  const count = triangles.length / 3;
  const order = spatialOrder(count, boxOf(points, 3), (triangle, axis) => points[3 * triangles[3 * triangle] + axis]);
  const tree = new Flatbush(Math.ceil(count / GROUP_SIZE));
  const corners = new Float64Array(6 * GROUP_SIZE);
  for (let first = 0; first < count; first += GROUP_SIZE) {
    // Collect the x and y of every corner in the group, and index their box.
    const end = Math.min(first + GROUP_SIZE, count);
    let size = 0;
    for (let i = first; i < end; i++) {
      for (let k = 0; k < 3; k++) {
        const offset = 3 * triangles[3 * order[i] + k];
        corners[size++] = points[offset];
        corners[size++] = points[offset + 1];
      }
    }
    const box = boxOf(corners, 2, 0, size);
    tree.add(box[0], box[1], box[2], box[3]);
  }
  tree.finish();
  return {order, tree: tree.data as ArrayBuffer};
}
