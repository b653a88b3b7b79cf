import Flatbush from 'flatbush';
import {boxOf, turn} from '../geometry/plane.js';
import type {TinParts} from './parts.js';
import {spatialOrder} from './spatialOrder.js';

/** Indexing groups rather than single triangles takes an eighth of the memory and time. */
const GROUP = 8;

export function buildIndex(points: Float64Array, triangles: Uint32Array): Required<TinParts>['index'] {
  const count = triangles.length / 3;
  const order = spatialOrder(count, boxOf(points, 3), (triangle, axis) => points[3 * triangles[3 * triangle] + axis]);
  const tree = new Flatbush(Math.ceil(count / GROUP));
  const corners = new Float64Array(6 * GROUP);
  for (let first = 0; first < count; first += GROUP) {
    let size = 0;
    for (let i = first; i < first + GROUP && i < count; i++) {
      for (let k = 0; k < 3; k++) {
        const at = 3 * triangles[3 * order[i] + k];
        corners[size++] = points[at];
        corners[size++] = points[at + 1];
      }
    }
    const box = boxOf(corners, 2, 0, size);
    tree.add(box[0], box[1], box[2], box[3]);
  }
  tree.finish();
  return {order, tree: tree.data as ArrayBuffer};
}

/** Finds triangles by place. */
export class TriangleIndex {
  private readonly tree: Flatbush;
  private readonly order: Uint32Array;

  readonly data: Required<TinParts>['index'];

  constructor(private readonly parts: TinParts) {
    this.data = parts.index ??= buildIndex(parts.points, parts.triangles);
    this.tree = Flatbush.from(this.data.tree);
    this.order = this.data.order;
  }

  /** Every triangle that meets a box, and some near it. */
  near(left: number, bottom: number, right: number, top: number): number[] {
    const found: number[] = [];
    for (const group of this.tree.search(left, bottom, right, top)) {
      for (let i = GROUP * group; i < GROUP * group + GROUP && i < this.order.length; i++) found.push(this.order[i]);
    }
    return found;
  }

  /** Some triangle close to a place. */
  closeTo(x: number, y: number): number {
    return this.order[GROUP * this.tree.neighbors(x, y, 1)[0]];
  }

  /** The triangle that holds a place, and the height there. */
  locate(x: number, y: number): {triangle: number; z: number} | undefined {
    const {points: p, triangles} = this.parts;
    if (!Number.isFinite(x + y)) return undefined;
    let nearMiss: {triangle: number; z: number} | undefined;
    for (const triangle of this.near(x, y, x, y)) {
      const a = 3 * triangles[3 * triangle];
      const b = 3 * triangles[3 * triangle + 1];
      const c = 3 * triangles[3 * triangle + 2];
      const u = turn(p[b], p[b + 1], p[c], p[c + 1], x, y);
      const v = turn(p[c], p[c + 1], p[a], p[a + 1], x, y);
      const w = turn(p[a], p[a + 1], p[b], p[b + 1], x, y);
      const total = u + v + w;
      const least = Math.min(u, v, w);
      // A place computed to be on the border may have been rounded to just outside it.
      if (!(least >= -1e-9 * total)) continue;
      const z = v + w ? p[a + 2] + (v / total) * (p[b + 2] - p[a + 2]) + (w / total) * (p[c + 2] - p[a + 2]) : p[a + 2];
      nearMiss = {triangle, z: u + w === 0 ? p[b + 2] : u + v === 0 ? p[c + 2] : z};
      if (least >= 0) break;
    }
    return nearMiss;
  }
}
