import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {followRoute, keptArcs} from '../../algorithms/generalise/arcLines.js';
import {PathGeneraliser} from '../../algorithms/generalise/PathGeneraliser.js';
import type {MethodOptions} from '../../algorithms/generalise/Simplifier.js';
import {smallPaths} from '../../algorithms/generalise/smallParts.js';
import {arcOf} from '../../algorithms/generalise/topology.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {POINT, RING, type Paths} from '../../algorithms/geometry/paths.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {joinPieces, smoothWithoutCrossing, stepsForFlatness} from '../../algorithms/smooth/smoothWithoutCrossing.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import {geometryOf, rebuild, type PathWriter} from './geometries.js';
import {PathBuffer} from './PathBuffer.js';

/** Arcs are cut at this many vertices, so that no step of the slowest method takes long. */
const LONGEST_ARC = 4096;
/** An arc that keeps this share of its vertices is being seen past its own detail. */
const SMOOTHED_SHARE = 0.5;

/** One feature, as it was when the snapshot was taken. */
interface Entry {
  geometry?: Geometry;
  revision?: number;
  /** The range of its paths. It is empty if the feature has none, or cannot be generalised. */
  firstPath: number;
  endPath: number;
}

/** The arcs of a level as curves, which are true within a box. */
interface Curves {
  arcs: number[][];
  isCurved: boolean[];
  within: Box;
}

/** A snapshot at one tolerance. */
export interface Level {
  snapshot: Snapshot;
  /** For each vertex of each arc, 1 if it stays. */
  keep: Uint8Array;
  /** For each path, whether it is too small to show. */
  isSmall?: boolean[];
  curves?: Curves;
  vertexCount: number;
  /** The geometries built so far. */
  geometries: Map<FeatureLike, Geometry>;
}

export interface LevelRequest {
  tolerance: number;
  minSize: number;
  smoothing?: {flatness: number; within: Box};
}

export interface SnapshotRequest {
  options: MethodOptions;
  /** Under a user projection, the ways from the features' coordinates to the view's and back. */
  toView?: Mapping;
  fromView?: Mapping;
  /** Called for each feature with a coordinate that is not finite. It is then drawn as it is. */
  onBadFeature(feature: FeatureLike): void;
}

/** Some features as they were at one moment, prepared for generalising in a view's projection. */
export class Snapshot {
  private constructor(
    private readonly entries: Map<FeatureLike, Entry>,
    private readonly paths: Omit<Paths, 'xy'>,
    private readonly generaliser: PathGeneraliser,
    private readonly fromView?: Mapping,
  ) {}

  static *take(features: FeatureLike[], {options, toView, fromView, onBadFeature}: SnapshotRequest): Steps<Snapshot> {
    const entries = new Map<FeatureLike, Entry>();
    const buffer = new PathBuffer(toView);
    yield* forEachInSteps(features.length, (i) => {
      const geometry = geometryOf(features[i]);
      const {pathCount: firstPath, vertexCount} = buffer;
      if (geometry && !buffer.add(geometry)) onBadFeature(features[i]);
      entries.set(features[i], {geometry, revision: geometry?.getRevision(), firstPath, endPath: buffer.pathCount});
      return buffer.vertexCount - vertexCount;
    });
    const paths = buffer.toPaths();
    const generaliser = yield* PathGeneraliser.prepare(paths, options, LONGEST_ARC);
    return new Snapshot(entries, {starts: paths.starts, kinds: paths.kinds}, generaliser, fromView);
  }

  get vertexCount(): number {
    return this.paths.starts[this.paths.kinds.length];
  }

  /** Whether these are the same features, with the same geometries. Their styles and properties do not matter. */
  matches(features: FeatureLike[]): boolean {
    return features.length === this.entries.size && features.every((feature) => this.entryOf(feature));
  }

  *level({tolerance, minSize, smoothing}: LevelRequest): Steps<Level> {
    const keep = yield* this.generaliser.keep({tolerance});
    const isSmall = minSize ? smallPaths(this.generaliser.topology, minSize) : undefined;
    const keptCounts = yield* this.countKept(keep);
    const curves = smoothing && (yield* this.smooth(keep, keptCounts, smoothing));
    const arcSizes = curves?.arcs.map(({length}) => length / 2) ?? keptCounts;
    const vertexCount = this.countVertices(arcSizes, isSmall);
    return {snapshot: this, keep, isSmall, curves, vertexCount, geometries: new Map()};
  }

  /** A feature's geometry at a level, or `undefined` if it has changed since. */
  geometryAt(level: Level, feature: FeatureLike): Geometry | undefined {
    const entry = this.entryOf(feature);
    if (!entry?.geometry || entry.firstPath === entry.endPath) return entry?.geometry;
    const known = level.geometries.get(feature);
    if (known) return known;

    const curves = this.curvesOf(entry, level);
    const write: PathWriter = (into, index, flat, start, stride) => {
      const path = entry.firstPath + index;
      if (level.isSmall?.[path] || this.paths.starts[path] === this.paths.starts[path + 1]) return;
      if (curves) this.writeCurve(into, path, curves);
      else this.writeKept(into, path, level.keep, {flat, start, stride});
    };
    // Curves have new vertices, which have no Z or M.
    const geometry = rebuild(entry.geometry, write, curves && 'XY');
    level.geometries.set(feature, geometry);
    return geometry;
  }

  private entryOf(feature: FeatureLike): Entry | undefined {
    const entry = this.entries.get(feature);
    const geometry = geometryOf(feature);
    return entry?.geometry === geometry && entry?.revision === geometry?.getRevision() ? entry : undefined;
  }

  /** The number of vertices that each arc keeps. */
  private *countKept(keep: Uint8Array): Steps<number[]> {
    const {arcs} = this.generaliser.topology;
    const counts: number[] = [];
    yield* forEachInSteps(arcs.length - 1, (arc) => {
      let count = 0;
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) count += keep[slot];
      counts.push(count);
      return count / 8;
    });
    return counts;
  }

  private *smooth(
    keep: Uint8Array,
    keptCounts: number[],
    {flatness, within}: {flatness: number; within: Box},
  ): Steps<Curves> {
    const {topology} = this.generaliser;
    const lines = keptArcs(topology, keep);
    yield;
    const isCoarse = (arc: number): boolean =>
      keptCounts[arc] < SMOOTHED_SHARE * (topology.arcs[arc + 1] - topology.arcs[arc]);
    const pieces = yield* smoothWithoutCrossing(lines, stepsForFlatness(flatness), within, isCoarse);
    return {
      arcs: lines.map((line, arc) => joinPieces(line, pieces[arc])),
      isCurved: pieces.map(({length}) => length > 0),
      within,
    };
  }

  private countVertices(arcSizes: number[], isSmall?: boolean[]): number {
    let count = 0;
    this.generaliser.topology.routes.forEach((route, path) => {
      const isLeftOut = isSmall?.[path] && this.paths.kinds[path] !== POINT;
      // Each arc starts where the last one ended.
      if (route.length && !isLeftOut) count += route.reduce((sum, step) => sum + arcSizes[arcOf(step)] - 1, 1);
    });
    return count;
  }

  /** The level's curves, if any arc of a feature is one. */
  private curvesOf({firstPath, endPath}: Entry, {curves}: Level): Curves | undefined {
    if (!curves) return undefined;
    const routes = this.generaliser.topology.routes.slice(firstPath, endPath);
    return routes.some((route) => route.some((step) => curves.isCurved[arcOf(step)])) ? curves : undefined;
  }

  private writeCurve(into: number[], path: number, curves: Curves): void {
    const line = followRoute(this.generaliser.topology.routes[path], curves.arcs);
    for (let at = 0; at < line.length; at += 2) {
      const [x, y] = this.fromView?.(line[at], line[at + 1]) ?? [line[at], line[at + 1]];
      into.push(x, y);
    }
  }

  /** Copies the vertices that stay from the feature's own coordinates, so that they keep their Z and M. */
  private writeKept(
    into: number[],
    path: number,
    keep: Uint8Array,
    original: {flat: number[]; start: number; stride: number},
  ): void {
    const {flat, start, stride} = original;
    const {slots, degenerate} = this.generaliser.topology;
    const {starts, kinds} = this.paths;
    const firstValue = into.length;
    for (let vertex = starts[path], at = start; vertex < starts[path + 1]; vertex++, at += stride) {
      const slot = slots[vertex];
      if (!degenerate[path] && (slot < 0 || !keep[slot])) continue;
      for (let axis = 0; axis < stride; axis++) into.push(flat[at + axis]);
    }
    // A ring may have lost its first vertex, so it is closed anew.
    if (kinds[path] === RING && !degenerate[path]) {
      for (let axis = 0; axis < stride; axis++) into.push(into[firstValue + axis]);
    }
  }
}
