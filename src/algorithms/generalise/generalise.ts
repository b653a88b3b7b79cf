import type {Feature, FeatureCollection, Geometry, GeoJsonProperties, Position} from 'geojson';
import {checkNotNegative} from '../checks.js';
import {flattenFeatures, type FeaturePaths} from '../geometry/flatten.js';
import {longestPath, mapPaths, RING} from '../geometry/paths.js';
import {runToEnd} from '../steps.js';
import {PathGeneraliser} from './PathGeneraliser.js';
import {withoutSmallParts} from './smallParts.js';
import type {Amount, MethodOptions} from './Simplifier.js';
import type {Topology} from './topology.js';

/** How far to generalise for one level of detail. */
export interface LevelOptions extends Amount {
  /** Removes islands, holes and loose lines that fit in a square of this size. By default every part stays. */
  minSize?: number;
}

/** Options of `generalise`. */
export interface GeneraliseOptions extends MethodOptions, LevelOptions {}

/** Features prepared once for generalising at many tolerances. */
export interface Generaliser<G extends Geometry | null = Geometry, P = GeoJsonProperties> {
  /** Returns a generalised copy of the features. A number is taken as the tolerance. */
  at(level: number | LevelOptions): FeatureCollection<G, P>;
}

/**
 * Prepares features for generalising at many tolerances.
 * The generaliser reads their coordinates again later, so leave them unchanged.
 */
export function createGeneraliser<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: MethodOptions = {},
): Generaliser<G, P> {
  return prepare(features as FeatureCollection, false, options) as Generaliser<G, P>;
}

/** Simplifies lines and rings so that shared borders stay shared, nothing newly crosses and nothing changes side. */
export function generalise<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: GeneraliseOptions,
): FeatureCollection<G, P> {
  return prepare(features as FeatureCollection, true, options).at(options) as FeatureCollection<G, P>;
}

/** @param once Whether only one level will be asked for, which spares some work. */
function prepare(collection: FeatureCollection, once: boolean, method: MethodOptions = {}): Generaliser {
  const flattened = runToEnd(flattenFeatures(collection));
  const generaliser = runToEnd(PathGeneraliser.prepare(flattened, method));
  // The topology has its own coordinates, so the flattened ones are let go.
  const paths = {starts: flattened.starts, kinds: flattened.kinds, flat: flattened.flat};
  const {topology} = generaliser;
  const scratch = new Int32Array(longestPath(flattened));
  return {
    at(level) {
      const options = typeof level === 'object' && level ? level : {tolerance: level};
      checkNotNegative('minSize', options.minSize ?? 0);
      const keep = runToEnd(generaliser.keep(options, once));
      const features = rebuildFeatures(collection.features, {paths, topology, keep, scratch});
      return {
        ...collection,
        features: options.minSize ? withoutSmallParts(features, topology, options.minSize) : features,
      };
    },
  };
}

/** The vertices chosen for one level, and what is needed to turn them back into GeoJSON. */
interface Level {
  paths: Pick<FeaturePaths, 'starts' | 'kinds' | 'flat'>;
  topology: Topology;
  /** 1 for each slot that is kept. */
  keep: Uint8Array;
  /** Room for the vertex numbers of the longest path. */
  scratch: Int32Array;
}

/** Copies of features with only their kept vertices. */
function rebuildFeatures(features: Feature[], level: Level): Feature[] {
  // `mapPaths` visits the paths in the order in which they were numbered.
  let path = -1;
  const rebuildNext = (positions: Position[]): Position[] => {
    path++;
    return rebuildPath(level, path, positions);
  };
  return features.map((feature) => ({
    ...feature,
    properties: feature.properties && {...feature.properties},
    geometry: feature.geometry && mapPaths(feature.geometry, rebuildNext),
  }));
}

/** A copy of one path with only its kept vertices, properly ended. */
function rebuildPath(level: Level, path: number, positions: Position[]): Position[] {
  const {paths, topology, keep} = level;
  if (topology.degenerate[path]) return positions.map(copyPosition);
  const kept = keptPositions(level, path, positions);
  const last = positions[positions.length - 1];
  if (paths.kinds[path] === RING) {
    // A ring that keeps its start also keeps its own closing position, whose Z or M may differ.
    const keepsClosing = !paths.flat[path] && keep[topology.slots[paths.starts[path]]];
    kept.push(copyPosition(keepsClosing ? last : kept[0]));
  } else {
    // Where a line's end is repeated, the last repeat has the Z and M to keep.
    kept[kept.length - 1] = copyPosition(last);
  }
  return kept;
}

/** Copies of a path's kept vertices. With no Z to carry, they come from the topology, which lies closer in memory. */
function keptPositions({paths, topology, keep, scratch}: Level, path: number, positions: Position[]): Position[] {
  const {slots, xy} = topology;
  const first = paths.starts[path];
  const end = first + positions.length;
  let count = 0;
  // Whether a vertex stays cannot be predicted, so this adds rather than branches.
  for (let vertex = first; vertex < end; vertex++) {
    scratch[count] = vertex;
    if (slots[vertex] >= 0) count += keep[slots[vertex]];
  }
  const isFlat = paths.flat[path];
  const kept = new Array<Position>(count);
  for (let i = 0; i < count; i++) {
    const slot = slots[scratch[i]];
    kept[i] = isFlat ? [xy[2 * slot], xy[2 * slot + 1]] : positions[scratch[i] - first].slice();
  }
  return kept;
}

/** A literal is quicker than `slice`, for the usual two ordinates. */
function copyPosition(position: Position): Position {
  return position.length === 2 ? [position[0], position[1]] : position.slice();
}
