import type {Feature, FeatureCollection, Position} from 'geojson';
import {checkPosition} from '../checks.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {mapPaths, type PathKind, type Paths} from './paths.js';

export function nameOfFeature(feature: Feature, index: number): string {
  const name: unknown = feature?.id ?? feature?.properties?.name;
  return `Feature ${index}${name === undefined ? '' : ` (${String(name)})`}`;
}

/** Writes the x and y of each position from vertex `start` on. Says whether that was all they had. */
function writePositions(path: Position[], xy: Float64Array, start: number, owner: () => string): boolean {
  let flat = true;
  for (let i = 0; i < path.length; i++) {
    const position = path[i];
    if (position?.length !== 2 || !Number.isFinite(position[0]) || !Number.isFinite(position[1])) {
      if (!(position?.length > 2 && position.every(Number.isFinite))) checkPosition(owner(), position, i);
      flat = false;
    }
    xy[2 * (start + i)] = position[0];
    xy[2 * (start + i) + 1] = position[1];
  }
  return flat;
}

export function flattenLine(line: Position[]): Float64Array {
  if (!Array.isArray(line)) throw new TypeError('The line must be an array of positions');
  const xy = new Float64Array(2 * line.length);
  writePositions(line, xy, 0, () => 'The line');
  return xy;
}

/** Every path of a collection, in the order that `mapPaths` visits them. */
export function* flattenFeatures(
  collection: FeatureCollection,
): Steps<Paths & {positions: Position[][]; flat: boolean[]}> {
  const features = collection?.features;
  if (!Array.isArray(features)) throw new TypeError('Expected a GeoJSON FeatureCollection');
  const positions: Position[][] = [];
  const owners: number[] = [];
  const kinds: PathKind[] = [];
  const starts = [0];
  yield* forEachInSteps(features.length, (index) => {
    try {
      const {geometry} = features[index];
      if (!geometry) return 0;
      mapPaths(geometry, (path, kind) => {
        if (!Array.isArray(path)) throw new TypeError('its coordinates are not nested as its type requires');
        starts.push(starts[positions.length] + path.length);
        positions.push(path);
        owners.push(index);
        kinds.push(kind);
        return path;
      });
    } catch (cause) {
      const name = nameOfFeature(features[index], index);
      throw new TypeError(`${name} is not valid GeoJSON: ${(cause as Error).message}`, {cause});
    }
    return 4;
  });
  const xy = new Float64Array(2 * starts[positions.length]);
  const flat: boolean[] = [];
  yield* forEachInSteps(positions.length, (path) => {
    flat[path] = writePositions(positions[path], xy, starts[path], () =>
      nameOfFeature(features[owners[path]], owners[path]),
    );
    return positions[path].length;
  });
  return {xy, starts, kinds, positions, flat};
}
