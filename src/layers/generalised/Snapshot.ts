import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {followRoute, keptArcs} from '../../algorithms/generalise/arcLines.js';
import {PathGeneraliser} from '../../algorithms/generalise/PathGeneraliser.js';
import {smallPaths} from '../../algorithms/generalise/smallParts.js';
import type {MethodOptions} from '../../algorithms/generalise/Simplifier.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {RING, type PathKind} from '../../algorithms/geometry/paths.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {joinPieces, smoothApart, stepsForFlatness} from '../../algorithms/smooth/smoothApart.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import {keepAsIs} from '../exactGeometries.js';
import {eachPath, geometryOf, rebuild} from './geometries.js';

/** Arcs are cut at this many vertices, so that no step of the slowest method takes long. */
const LONGEST_ARC = 4096;
/** An arc that keeps this share of its vertices is being seen past its own detail. */
const SMOOTHED_SHARE = 0.5;

interface Entry {
  geometry?: Geometry;
  revision?: number;
  /** Its first path, or -1 if it cannot be generalised. */
  path: number;
}

/** A snapshot at one tolerance. */
export interface Level {
  snapshot: Snapshot;
  keep: Uint8Array;
  small?: boolean[];
  /** The arcs as curves, true within a box. */
  curves?: {arcs: number[][]; curved: boolean[]; within: Box};
  vertexCount: number;
  geometries: Map<FeatureLike, Geometry>;
}

export interface LevelRequest {
  tolerance: number;
  minSize: number;
  smoothing?: {flatness: number; within: Box};
}

/** Some features as they were at one moment, prepared for generalising in a view's projection. */
export class Snapshot {
  private constructor(
    private readonly entries: Map<FeatureLike, Entry>,
    private readonly starts: number[],
    private readonly kinds: PathKind[],
    private readonly generaliser: PathGeneraliser,
    private readonly fromView?: Mapping,
  ) {}

  /** @param onFault Told of each feature with a coordinate that is not finite. It is then drawn as it is. */
  static *take(
    features: FeatureLike[],
    options: MethodOptions,
    onFault: (feature: FeatureLike) => void,
    toView?: Mapping,
    fromView?: Mapping,
  ): Steps<Snapshot> {
    const entries = new Map<FeatureLike, Entry>();
    const starts = [0];
    const kinds: PathKind[] = [];
    let xy = new Float64Array(4096);
    yield* forEachInSteps(features.length, (i) => {
      const geometry = geometryOf(features[i]);
      const path = kinds.length;
      let size = 2 * starts[path];
      let sum = 0;
      if (geometry) {
        eachPath(geometry, (flat, start, end, stride, kind) => {
          if (size + end - start > xy.length) {
            const larger = new Float64Array(2 * (size + end - start));
            larger.set(xy);
            xy = larger;
          }
          for (let at = start; at < end; at += stride) {
            const place = toView?.(flat[at], flat[at + 1]);
            sum += (xy[size++] = place ? place[0] : flat[at]) + (xy[size++] = place ? place[1] : flat[at + 1]);
          }
          starts.push(size / 2);
          kinds.push(kind);
        });
      }
      const sound = Number.isFinite(sum);
      if (!sound) {
        [starts.length, kinds.length] = [path + 1, path];
        onFault(features[i]);
      }
      entries.set(features[i], {geometry, revision: geometry?.getRevision(), path: sound ? path : -1});
      return size / 2 - starts[path];
    });
    const paths = {xy: xy.subarray(0, 2 * starts[kinds.length]), starts, kinds};
    return new Snapshot(entries, starts, kinds, yield* PathGeneraliser.prepare(paths, options, LONGEST_ARC), fromView);
  }

  get vertexCount(): number {
    return this.starts[this.kinds.length];
  }

  /** Whether these are the same features, with the same geometries. Their styles and properties do not matter. */
  matches(features: FeatureLike[]): boolean {
    return features.length === this.entries.size && features.every((feature) => this.entryOf(feature));
  }

  *level({tolerance, minSize, smoothing}: LevelRequest): Steps<Level> {
    const {topology} = this.generaliser;
    const {arcs, routes} = topology;
    const keep = yield* this.generaliser.keep({tolerance});
    const small = minSize ? smallPaths(topology, minSize) : undefined;
    const counts: number[] = [];
    yield* forEachInSteps(arcs.length - 1, (arc) => {
      let count = 0;
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) count += keep[slot];
      counts.push(count);
      return count / 8;
    });
    let curves: Level['curves'];
    if (smoothing) {
      const lines = keptArcs(topology, keep);
      yield;
      const isCoarse = (arc: number): boolean => counts[arc] < SMOOTHED_SHARE * (arcs[arc + 1] - arcs[arc]);
      const pieces = yield* smoothApart(lines, stepsForFlatness(smoothing.flatness), smoothing.within, isCoarse);
      curves = {
        arcs: lines.map((line, arc) => joinPieces(line, pieces[arc])),
        curved: pieces.map(({length}) => length > 0),
        within: smoothing.within,
      };
      curves.arcs.forEach(({length}, arc) => (counts[arc] = length / 2));
    }
    let vertexCount = 0;
    routes.forEach((route, path) => {
      if (route.length && !(small?.[path] && this.kinds[path]))
        vertexCount += route.reduce((sum, step) => sum + counts[step < 0 ? ~step : step] - 1, 1);
    });
    return {snapshot: this, keep, small, curves, vertexCount, geometries: new Map()};
  }

  /** A feature's geometry at a level, or `undefined` if it has changed since. */
  geometryAt(level: Level, feature: FeatureLike): Geometry | undefined {
    const entry = this.entryOf(feature);
    if (!entry?.geometry || entry.path < 0) return entry?.geometry;
    const known = level.geometries.get(feature);
    if (known) return known;
    const {keep, small, curves} = level;
    const {slots, fixed, routes} = this.generaliser.topology;
    let path = entry.path - 1;
    let curved = false;
    if (curves)
      eachPath(
        entry.geometry,
        () => (curved = routes[++path].some((step) => curves.curved[step < 0 ? ~step : step]) || curved),
      );
    path = entry.path - 1;
    const geometry = rebuild(entry.geometry, curved, (into, flat, start, stride) => {
      const first = this.starts[++path];
      const count = this.starts[path + 1] - first;
      if (!into || !count || small?.[path]) return;
      if (curved && curves) {
        const line = followRoute(routes[path], curves.arcs);
        for (let at = 0; at < line.length; at += 2)
          into.push(...(this.fromView?.(line[at], line[at + 1]) ?? [line[at], line[at + 1]]));
        return;
      }
      const opening = into.length;
      for (let i = 0; i < count; i++) {
        const slot = slots[first + i];
        if (fixed[path] || (slot >= 0 && keep[slot]))
          for (let at = start + i * stride, end = at + stride; at < end; at++) into.push(flat[at]);
      }
      if (this.kinds[path] === RING && !fixed[path])
        for (let axis = 0; axis < stride; axis++) into.push(into[opening + axis]);
    });
    level.geometries.set(feature, keepAsIs(geometry));
    return geometry;
  }

  private entryOf(feature: FeatureLike): Entry | undefined {
    const entry = this.entries.get(feature);
    const geometry = geometryOf(feature);
    return entry?.geometry === geometry && entry?.revision === geometry?.getRevision() ? entry : undefined;
  }
}
