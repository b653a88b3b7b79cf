import Flatbush from 'flatbush';
import {boxOf, orientation, type Box} from '../geometry/plane.js';
import type {TinParts, TriangleIndexData} from './parts.js';
import {orderByKey, spatialKeys} from '../geometry/spatialOrder.js';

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

  /** The same for a box that may hold millions, with neighbours together. */
  searchInOrder(box: Box): Uint32Array {
    const {order, tree} = this;
    if (box[0] <= tree.minX && box[1] <= tree.minY && box[2] >= tree.maxX && box[3] >= tree.maxY) return order;
    const groups = Uint32Array.from(tree.search(...box)).sort();
    const found = new Uint32Array(GROUP_SIZE * groups.length);
    let count = 0;
    for (const group of groups) {
      const end = Math.min(GROUP_SIZE * (group + 1), order.length);
      for (let i = GROUP_SIZE * group; i < end; i++) found[count++] = order[i];
    }
    return found.subarray(0, count);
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
  const order = triangleOrder(points, triangles);
  return {order, tree: buildTree(points, triangles, order)};
}

/** The numbers of the triangles, sorted so that neighbours in the list lie close together. */
export function triangleOrder(points: Float64Array, triangles: Uint32Array): Uint32Array {
  const pointKeys = spatialKeys(points.length / 3, boxOf(points, 3), (point, axis) => points[3 * point + axis]);
  const keys = new Uint32Array(triangles.length / 3);
  for (let triangle = 0; triangle < keys.length; triangle++) keys[triangle] = pointKeys[triangles[3 * triangle]];
  return orderByKey(keys);
}

/** An R-tree with a box for each group of triangles that follow each other in an order. */
export function buildTree(points: Float64Array, triangles: Uint32Array, order: Uint32Array): ArrayBuffer {
  const tree = new Flatbush(Math.ceil(order.length / GROUP_SIZE));
  for (let first = 0; first < order.length; first += GROUP_SIZE) {
    let left = Infinity;
    let bottom = Infinity;
    let right = -Infinity;
    let top = -Infinity;
    for (let i = first; i < first + GROUP_SIZE && i < order.length; i++) {
      for (let k = 0; k < 3; k++) {
        const x = points[3 * triangles[3 * order[i] + k]];
        const y = points[3 * triangles[3 * order[i] + k] + 1];
        left = Math.min(left, x);
        bottom = Math.min(bottom, y);
        right = Math.max(right, x);
        top = Math.max(top, y);
      }
    }
    tree.add(left, bottom, right, top);
  }
  tree.finish();
  return tree.data as ArrayBuffer;
}
