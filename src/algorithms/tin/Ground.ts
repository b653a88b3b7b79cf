import type {Box} from '../geometry/plane.js';
import {pairEdges} from './halfedges.js';
import type {TinParts} from './parts.js';
import {TriangleIndex} from './TriangleIndex.js';

/** A triangle mesh and what is derived from it on demand. The algorithms need no more of a `Tin` than this. */
export class Ground {
  /** x y z … */
  readonly points: Float64Array;
  /** Three point numbers for each triangle, counter-clockwise. */
  readonly triangles: Uint32Array;
  /** @internal */
  readonly parts: TinParts;
  private triangleIndex?: TriangleIndex;

  /** @internal */
  constructor(parts: TinParts) {
    this.parts = parts;
    this.points = parts.points;
    this.triangles = parts.triangles;
  }

  /** Least x, least y, greatest x, greatest y. */
  get extent(): Box {
    const [left, bottom, , right, top] = this.bounds;
    return [left, bottom, right, top];
  }

  /** The lowest and highest heights. */
  get elevationRange(): [number, number] {
    return [this.bounds[2], this.bounds[5]];
  }

  /** The height at a place, or `undefined` off the surface. */
  elevationAt(x: number, y: number): number | undefined {
    return this.index.locate(x, y)?.z;
  }

  /** @internal */
  get halfedges(): Int32Array {
    return (this.parts.halfedges ??= pairEdges(this.triangles, this.points.length / 3));
  }

  /** @internal */
  get index(): TriangleIndex {
    return (this.triangleIndex ??= new TriangleIndex(this.parts));
  }

  private get bounds(): number[] {
    if (this.parts.bounds) return this.parts.bounds;
    const {points, triangles} = this;
    const used = new Uint8Array(points.length / 3);
    for (let corner = 0; corner < triangles.length; corner++) used[triangles[corner]] = 1;
    const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let point = 0; point < used.length; point++) {
      for (let axis = 0; used[point] && axis < 3; axis++) {
        const value = points[3 * point + axis];
        if (value < bounds[axis]) bounds[axis] = value;
        if (value > bounds[axis + 3]) bounds[axis + 3] = value;
      }
    }
    return (this.parts.bounds = bounds);
  }
}

export function checkGround(tin: Ground): void {
  if (!tin?.parts) throw new TypeError('Expected a Tin: make one with Tin.fromPoints or Tin.fromTriangles');
}
