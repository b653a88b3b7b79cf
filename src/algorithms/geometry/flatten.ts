import type {Feature, FeatureCollection, Position} from 'geojson';
import {checkPosition} from '../checks.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {mapPaths, membersOf, type GroupedPaths, type PathKind, type Paths} from './paths.js';

/** The paths of a feature collection, with what is needed to restore their Z and M. */
export interface FeaturePaths extends Paths, GroupedPaths {
  /** The input's own positions, for each path. */
  positions: Position[][];
  /** The index of each path's feature in the collection. */
  owners: number[];
  /** Whether each path has only x and y. */
  flat: boolean[];
}

/** The cost of listing one feature's paths, in the units of `forEachInSteps`. */
const WORK_PER_FEATURE = 4;

/** A feature's name in error messages, such as 'Feature 3 (Peru)'. */
export function nameOfFeature(feature: Feature, index: number): string {
  const name: unknown = feature?.id ?? feature?.properties?.name;
  return `Feature ${index}${name === undefined ? '' : ` (${String(name)})`}`;
}

/**
 * Checks a path's positions, and writes their x and y into `xy` from vertex `start` on.
 * @param owner Gives the path's name for an error. It is a function so that valid input builds no strings.
 * @returns Whether the positions have only x and y.
 */
function writePositions(path: Position[], xy: Float64Array, start: number, owner: () => string): boolean {
  let flat = true;
  for (let i = 0; i < path.length; i++) {
    const position = path[i];
    if (position?.length !== 2 || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
      const isValid = position?.length > 2 && position.every(Number.isFinite);
      if (!isValid) checkPosition(owner(), position, i);
      flat = false;
    }
    xy[2 * (start + i)] = position[0];
    xy[2 * (start + i) + 1] = position[1];
  }
  return flat;
}

/** Checks a line, and copies its x and y into one array. */
export function flattenLine(line: Position[]): Float64Array {
  if (!Array.isArray(line)) throw new TypeError('The line must be an array of positions');
  const xy = new Float64Array(2 * line.length);
  writePositions(line, xy, 0, () => 'The line');
  return xy;
}

/** Checks a collection, and copies every path into one array, in the order that `mapPaths` visits them. */
export function* flattenFeatures(collection: FeatureCollection): Steps<FeaturePaths> {
  const features = collection?.features;
  if (!Array.isArray(features)) throw new TypeError('Expected a GeoJSON FeatureCollection');

  // List the paths first, so that the array can be allocated once.
  const positions: Position[][] = [];
  const owners: number[] = [];
  const kinds: PathKind[] = [];
  const starts = [0];
  const groups = {features: [] as number[], geometries: [] as number[], shells: [] as number[]};
  yield* forEachInSteps(features.length, (index) => {
    try {
      const {geometry} = features[index];
      if (!geometry) return 0;
      const featureStart = positions.length;
      for (const member of membersOf(geometry)) {
        const memberStart = positions.length;
        mapPaths(member, (path, kind, ring) => {
          if (!Array.isArray(path)) throw new TypeError('its coordinates are not nested as its type requires');
          starts.push(starts[positions.length] + path.length);
          groups.features.push(featureStart);
          groups.geometries.push(memberStart);
          groups.shells.push(positions.length - ring);
          positions.push(path);
          owners.push(index);
          kinds.push(kind);
          return path;
        });
      }
    } catch (cause) {
      const name = nameOfFeature(features[index], index);
      throw new TypeError(`${name} is not valid GeoJSON: ${(cause as Error).message}`, {cause});
    }
    return WORK_PER_FEATURE;
  });

  const xy = new Float64Array(2 * starts[positions.length]);
  const flat: boolean[] = [];
  yield* forEachInSteps(positions.length, (path) => {
    const owner = (): string => nameOfFeature(features[owners[path]], owners[path]);
    flat[path] = writePositions(positions[path], xy, starts[path], owner);
    return positions[path].length;
  });
  return {xy, starts, kinds, ...groups, positions, owners, flat};
}
