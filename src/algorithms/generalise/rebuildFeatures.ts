import type {Feature, Geometry, Position} from 'geojson';
import {longestPath, mapPaths, RING} from '../geometry/paths.js';
import {toPositions} from '../geometry/plane.js';
import {needsRedrawing, redraw, type DrawnPath, type Level} from './level.js';
import {MeasureFinder} from './MeasureFinder.js';

/** A level on its way back to GeoJSON. */
interface Output {
  level: Level;
  /** Whether each path has only x and y. */
  flat: boolean[];
  /** Room for the vertex numbers of the longest path. */
  scratch: Int32Array;
  /** Whether any path is left out. */
  omits: boolean;
  /** The number of the next path. `mapPaths` visits them in the order in which they were numbered. */
  path: number;
}

/** Copies of features as they are at a level. A feature that loses all its parts keeps an empty geometry. */
export function rebuildFeatures(features: Feature[], level: Level, flat: boolean[]): Feature[] {
  const scratch = new Int32Array(longestPath(level.paths));
  const output = {level, flat, scratch, omits: level.omitted.some(Boolean), path: 0};
  return features.map((feature) => ({
    ...feature,
    properties: feature.properties && {...feature.properties},
    geometry: feature.geometry && rebuildGeometry(output, feature.geometry),
  }));
}

function rebuildGeometry(output: Output, geometry: Geometry): Geometry {
  if (geometry.type === 'GeometryCollection') {
    return {...geometry, geometries: geometry.geometries.map((member) => rebuildGeometry(output, member))};
  }
  const {level} = output;
  const isPoints = geometry.type === 'Point' || geometry.type === 'MultiPoint';
  if (!isPoints && needsRedrawing(level, output.path)) return redrawGeometry(output, geometry);
  const rebuilt = mapPaths(geometry, (positions) => {
    const {path} = output;
    output.path++;
    return level.omitted[path] ? [] : keptPath(output, path, positions);
  });
  return output.omits ? withoutEmptyParts(rebuilt) : rebuilt;
}

/** A geometry made from the level's arcs. Its Z and M come from the nearest place on the original. */
function redrawGeometry(output: Output, geometry: Exclude<Geometry, {type: 'GeometryCollection'}>): Geometry {
  const {level, flat, path: first} = output;
  const originals: Position[][] = [];
  mapPaths(geometry, (positions) => {
    originals.push(positions);
    return positions;
  });
  output.path += originals.length;
  const measures = originals.every((_, i) => flat[first + i]) ? undefined : new MeasureFinder(originals);
  const positionsOf = ({path, xy}: DrawnPath): Position[] => {
    if (level.topology.degenerate[path]) return originals[path - first].map(copyPosition);
    if (!measures) return toPositions(xy);
    return level.paths.kinds[first] === RING ? measures.ring(xy) : measures.line(xy, path - first);
  };
  const polygons = originals.length ? redraw(level, first).map((rings) => rings.map(positionsOf)) : [];
  if (geometry.type === 'LineString') return {...geometry, coordinates: polygons[0]?.[0] ?? []};
  if (geometry.type === 'MultiLineString') return {...geometry, coordinates: polygons.flat()};
  if (geometry.type === 'Polygon' && polygons.length < 2) return {...geometry, coordinates: polygons[0] ?? []};
  return {...geometry, type: 'MultiPolygon', coordinates: polygons};
}

/** A geometry without its empty points, lines and rings. A polygon whose shell is empty loses its holes too. */
function withoutEmptyParts(geometry: Geometry): Geometry {
  const isFilled = (part: unknown[]): boolean => part.length > 0;
  const polygon = (rings: Position[][]): Position[][] => (rings[0]?.length ? rings.filter(isFilled) : []);
  switch (geometry.type) {
    case 'MultiPoint':
      return {...geometry, coordinates: geometry.coordinates.filter(isFilled)};
    case 'MultiLineString':
      return {...geometry, coordinates: geometry.coordinates.filter(isFilled)};
    case 'Polygon':
      return {...geometry, coordinates: polygon(geometry.coordinates)};
    case 'MultiPolygon':
      return {...geometry, coordinates: geometry.coordinates.map(polygon).filter(isFilled)};
    default:
      return geometry;
  }
}

/** A copy of one path with only its kept vertices, properly ended. */
function keptPath(output: Output, path: number, positions: Position[]): Position[] {
  const {paths, topology, keep} = output.level;
  if (topology.degenerate[path]) return positions.map(copyPosition);
  const kept = keptPositions(output, path, positions);
  const last = positions[positions.length - 1];
  if (paths.kinds[path] === RING) {
    // A ring that keeps its start also keeps its own closing position, whose Z or M may differ.
    const keepsClosing = !output.flat[path] && keep[topology.slots[paths.starts[path]]];
    kept.push(copyPosition(keepsClosing ? last : kept[0]));
  } else {
    // Where a line's end is repeated, the last repeat has the Z and M to keep.
    kept[kept.length - 1] = copyPosition(last);
  }
  return kept;
}

/** Copies of a path's kept vertices. With no Z to carry, they come from the topology, which lies closer in memory. */
function keptPositions({level, flat, scratch}: Output, path: number, positions: Position[]): Position[] {
  const {paths, topology, keep} = level;
  const {slots, xy} = topology;
  const first = paths.starts[path];
  const end = first + positions.length;
  let count = 0;
  // Whether a vertex stays cannot be predicted, so this adds rather than branches.
  for (let vertex = first; vertex < end; vertex++) {
    scratch[count] = vertex;
    if (slots[vertex] >= 0) count += keep[slots[vertex]];
  }
  const isFlat = flat[path];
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
