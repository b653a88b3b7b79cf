import type Geometry from 'ol/geom/Geometry.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import type {GroupedPaths, Paths} from '../../algorithms/geometry/paths.js';
import {eachPath, type PathVisitor} from './geometries.js';

/** Gathers the points, lines and rings of OpenLayers geometries into one flat array. */
export class PathBuffer {
  private xy = new Float64Array(4096);
  private readonly paths: GroupedPaths = {starts: [0], kinds: [], features: [], geometries: [], shells: []};
  /** The first path of the feature being added, and whether its coordinates are finite so far. */
  private feature = 0;
  private isFinite = true;

  /**
   * @param mapping Must give a finite result for every vertex of a geometry that is added.
   * @param isMapped Whether that result is stored in the vertex's place.
   */
  constructor(
    private readonly mapping?: Mapping,
    private readonly isMapped = true,
  ) {}

  get pathCount(): number {
    return this.paths.kinds.length;
  }

  get vertexCount(): number {
    return this.paths.starts[this.pathCount];
  }

  /** Adds the paths of a feature's geometry, unless one of its coordinates is not finite. Returns whether it did. */
  add(geometry: Geometry): boolean {
    this.feature = this.pathCount;
    this.isFinite = true;
    eachPath(geometry, this.addPath);
    if (this.isFinite) return true;
    const {starts, ...lists} = this.paths;
    starts.length = this.feature + 1;
    for (const list of Object.values(lists)) list.length = this.feature;
    return false;
  }

  toPaths(): Paths & GroupedPaths {
    return {...this.paths, xy: this.xy.subarray(0, 2 * this.vertexCount)};
  }

  private readonly addPath: PathVisitor = (flat, start, end, stride, kind, index, ring) => {
    const {paths, pathCount, mapping, isMapped} = this;
    let size = 2 * this.vertexCount;
    this.reserve(size + end - start);
    const {xy} = this;
    // The sum is finite only if every coordinate is.
    let sum = 0;
    for (let at = start; at < end; at += stride) {
      const mapped = mapping?.(flat[at], flat[at + 1]);
      xy[size] = mapped && isMapped ? mapped[0] : flat[at];
      xy[size + 1] = mapped && isMapped ? mapped[1] : flat[at + 1];
      sum += mapped ? mapped[0] + mapped[1] : flat[at] + flat[at + 1];
      size += 2;
    }
    if (!Number.isFinite(sum)) this.isFinite = false;
    paths.starts.push(size / 2);
    paths.kinds.push(kind);
    paths.features.push(this.feature);
    paths.geometries.push(pathCount - index);
    paths.shells.push(pathCount - ring);
  };

  private reserve(size: number): void {
    if (size <= this.xy.length) return;
    const larger = new Float64Array(2 * size);
    larger.set(this.xy);
    this.xy = larger;
  }
}
