import type {Geometry, Position} from 'geojson';

export const POINT = 0;
export const LINE = 1;
export const RING = 2;
/** A path is one point, one line or one ring of a geometry. */
export type PathKind = typeof POINT | typeof LINE | typeof RING;

/** Many points, lines and rings in one array. */
export interface Paths {
  /** The vertices of all the paths, as x y … */
  xy: Float64Array;
  /** The first vertex of each path, then the number of vertices. */
  starts: number[];
  kinds: PathKind[];
}

/** What some paths are, and how they make up features. Each group is a run of paths, and is named by its first. */
export interface GroupedPaths extends Omit<Paths, 'xy'> {
  /** The feature of each path. */
  features: number[];
  /** The geometry of each path. Each member of a collection counts as one. */
  geometries: number[];
  /** The shell of each ring's polygon. Any other path has itself. */
  shells: number[];
}

/** Copies separate arrays of x y … into one. */
export function joinPaths(lines: ArrayLike<number>[], kinds: PathKind[]): Paths {
  const starts = [0];
  for (const line of lines) starts.push(starts[starts.length - 1] + line.length / 2);
  const xy = new Float64Array(2 * starts[lines.length]);
  lines.forEach((line, path) => xy.set(line, 2 * starts[path]));
  return {xy, starts, kinds};
}

/** The x y … of each path, as a view of the one array. */
export function splitPaths({xy, starts, kinds}: Paths): Float64Array[] {
  return kinds.map((_, path) => xy.subarray(2 * starts[path], 2 * starts[path + 1]));
}

/** The number of vertices in the longest path. */
export function longestPath({starts}: Pick<Paths, 'starts'>): number {
  let longest = 0;
  for (let path = 1; path < starts.length; path++) longest = Math.max(longest, starts[path] - starts[path - 1]);
  return longest;
}

/** The members of a collection, however deeply nested, or else the geometry itself. */
export function membersOf(geometry: Geometry): Geometry[] {
  return geometry.type === 'GeometryCollection' ? geometry.geometries.flatMap(membersOf) : [geometry];
}

/**
 * Copies a geometry, replacing each of its points, lines and rings in order.
 * @param replace Its `ring` is a ring's place in its polygon, and 0 for any other path.
 */
export function mapPaths(
  geometry: Geometry,
  replace: (path: Position[], kind: PathKind, ring: number) => Position[],
): Geometry {
  const point = (position: Position): Position => {
    // An empty point is a path with no vertices.
    const path = position?.length === 0 ? [] : [position];
    return replace(path, POINT, 0)[0] ?? [];
  };
  const line = (path: Position[]): Position[] => replace(path, LINE, 0);
  const polygon = (rings: Position[][]): Position[][] => rings.map((ring, i) => replace(ring, RING, i));
  switch (geometry.type) {
    case 'Point':
      return {...geometry, coordinates: point(geometry.coordinates)};
    case 'MultiPoint':
      return {...geometry, coordinates: geometry.coordinates.map(point)};
    case 'LineString':
      return {...geometry, coordinates: line(geometry.coordinates)};
    case 'MultiLineString':
      return {...geometry, coordinates: geometry.coordinates.map(line)};
    case 'Polygon':
      return {...geometry, coordinates: polygon(geometry.coordinates)};
    case 'MultiPolygon':
      return {...geometry, coordinates: geometry.coordinates.map(polygon)};
    case 'GeometryCollection':
      return {...geometry, geometries: geometry.geometries.map((member) => mapPaths(member, replace))};
    default:
      throw new TypeError(`unknown geometry type ${String((geometry as Geometry).type)}`);
  }
}
