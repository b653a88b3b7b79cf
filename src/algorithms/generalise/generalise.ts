import type {Feature, FeatureCollection, Geometry, GeoJsonProperties, Position} from 'geojson';
import {checkNotNegative} from '../checks.js';
import {flattenFeatures} from '../geometry/flatten.js';
import {longestPath, mapPaths, RING} from '../geometry/paths.js';
import {runToEnd} from '../steps.js';
import {PathGeneraliser} from './PathGeneraliser.js';
import {withoutSmallParts} from './smallParts.js';
import type {Amount, MethodOptions} from './Simplifier.js';
import type {Topology} from './topology.js';

/** What one level of a generaliser keeps. */
export interface LevelOptions extends Amount {
  /** Removes islands, holes and loose lines that fit in a square of this size. By default every part stays. */
  minSize?: number;
}

/** Options of `generalise`. */
export interface GeneraliseOptions extends MethodOptions, LevelOptions {}

/** Features prepared once for generalising at many tolerances. */
export interface Generaliser<G extends Geometry | null = Geometry, P = GeoJsonProperties> {
  /** The features at a tolerance. */
  at(level: number | LevelOptions): FeatureCollection<G, P>;
}

/** Prepares features for generalising at many tolerances. It reads their coordinates again later, so leave them unchanged. */
export function createGeneraliser<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: MethodOptions = {},
): Generaliser<G, P> {
  return prepare(features as FeatureCollection, false, options) as Generaliser<G, P>;
}

/** Thins every line and ring, so that shared borders stay shared, nothing newly crosses and nothing changes side. */
export function generalise<G extends Geometry | null = Geometry, P = GeoJsonProperties>(
  features: FeatureCollection<G, P>,
  options: GeneraliseOptions,
): FeatureCollection<G, P> {
  return prepare(features as FeatureCollection, true, options).at(options) as FeatureCollection<G, P>;
}

function prepare(collection: FeatureCollection, once: boolean, method: MethodOptions = {}): Generaliser {
  const paths = runToEnd(flattenFeatures(collection));
  const {starts, kinds, flat} = paths;
  const generaliser = runToEnd(PathGeneraliser.prepare(paths, method));
  const {topology} = generaliser;
  const {slots, fixed} = topology;
  const chosen = new Int32Array(longestPath(paths));
  return {
    at(level) {
      const options = typeof level === 'object' && level ? level : {tolerance: level};
      checkNotNegative('minSize', options.minSize ?? 0);
      const keep = runToEnd(generaliser.keep(options, once));
      let path = -1;
      const thin = (positions: Position[]): Position[] => {
        if (fixed[++path]) return positions.map(copy);
        const start = starts[path];
        const last = positions.length - 1;
        const kept = keptOf(topology, keep, chosen, start, start + last, flat[path] ? undefined : positions);
        if (kinds[path] === RING) kept.push(copy(flat[path] || !keep[slots[start]] ? kept[0] : positions[last]));
        else kept[kept.length - 1] = copy(positions[last]);
        return kept;
      };
      const thinned = collection.features.map((feature): Feature => ({
        ...feature,
        properties: feature.properties && {...feature.properties},
        geometry: feature.geometry && mapPaths(feature.geometry, thin),
      }));
      return {
        ...collection,
        features: options.minSize ? withoutSmallParts(thinned, topology, options.minSize) : thinned,
      };
    },
  };
}

/** Copies of a path's kept vertices. With no Z to carry, they come from the topology, which lies closer in memory. */
function keptOf(
  {slots, xy}: Topology,
  keep: Uint8Array,
  chosen: Int32Array,
  first: number,
  last: number,
  positions?: Position[],
): Position[] {
  let count = 0;
  // Whether a vertex stays cannot be predicted, so this adds rather than branches.
  for (let vertex = first; vertex <= last; vertex++) {
    chosen[count] = vertex;
    if (slots[vertex] >= 0) count += keep[slots[vertex]];
  }
  const kept = new Array<Position>(count);
  for (let i = 0; i < count; i++) {
    const slot = slots[chosen[i]];
    kept[i] = positions ? positions[chosen[i] - first].slice() : [xy[2 * slot], xy[2 * slot + 1]];
  }
  return kept;
}

function copy(position: Position): Position {
  return position.length === 2 ? [position[0], position[1]] : position.slice();
}
