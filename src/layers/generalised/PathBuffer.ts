import type Geometry from 'ol/geom/Geometry.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import type {PathKind, Paths} from '../../algorithms/geometry/paths.js';
import {eachPath} from './geometries.js';

/** Gathers the points, lines and rings of OpenLayers geometries into one flat array. */
export class PathBuffer {
  private xy = new Float64Array(4096);
  private readonly starts = [0];
  private readonly kinds: PathKind[] = [];

  /** @param mapping Applied to every vertex on the way in. */
  constructor(private readonly mapping?: Mapping) {}

  get pathCount(): number {
    return this.kinds.length;
  }

  get vertexCount(): number {
    return this.starts[this.pathCount];
  }

  /** Adds a geometry's paths, unless one of its coordinates is not finite. Returns whether it did. */
  add(geometry: Geometry): boolean {
    const {pathCount} = this;
    let isFinite = true;
    eachPath(geometry, (flat, start, end, stride, kind) => {
      if (!this.addVertices(flat, start, end, stride)) isFinite = false;
      this.kinds.push(kind);
    });
    if (!isFinite) {
      this.starts.length = pathCount + 1;
      this.kinds.length = pathCount;
    }
    return isFinite;
  }

  toPaths(): Paths {
    return {xy: this.xy.subarray(0, 2 * this.vertexCount), starts: this.starts, kinds: this.kinds};
  }

  private addVertices(flat: number[], start: number, end: number, stride: number): boolean {
    let size = 2 * this.vertexCount;
    this.reserve(size + end - start);
    const {xy, mapping} = this;
    // The sum is finite only if every coordinate is.
    let sum = 0;
    for (let at = start; at < end; at += stride) {
      const mapped = mapping?.(flat[at], flat[at + 1]);
      xy[size] = mapped ? mapped[0] : flat[at];
      xy[size + 1] = mapped ? mapped[1] : flat[at + 1];
      sum += xy[size] + xy[size + 1];
      size += 2;
    }
    this.starts.push(size / 2);
    return Number.isFinite(sum);
  }

  private reserve(size: number): void {
    if (size <= this.xy.length) return;
    const larger = new Float64Array(2 * size);
    larger.set(this.xy);
    this.xy = larger;
  }
}
