import type {Feature, Geometry, Position} from 'geojson';
import {mapPaths, POINT} from '../geometry/paths.js';
import {boxOf, type Box} from '../geometry/plane.js';
import {rootOf} from '../unionFind.js';
import {arcOf, type Topology} from './topology.js';

/**
 * Marks the paths whose part fits in a square of side `size`. Paths joined by shared borders count as one part, so a
 * small county never leaves a gap and an enclave goes together with its hole.
 */
export function smallPaths({xy, arcs, routes}: Topology, size: number): boolean[] {
  // Group the arcs into parts by union-find. A part is named by its root arc.
  const parents = Uint32Array.from({length: arcs.length - 1}, (_, arc) => arc);
  const partOf = (entry: number): number => rootOf(parents, arcOf(entry));
  for (const route of routes) {
    for (const entry of route) parents[partOf(entry)] = partOf(route[0]);
  }

  const boxes: Box[] = [];
  for (let arc = 0; arc < parents.length; arc++) {
    const box = boxOf(xy, 2, 2 * arcs[arc], 2 * arcs[arc + 1]);
    const part = partOf(arc);
    boxes[part] = boxes[part] ? boxOf([...box, ...boxes[part]]) : box;
  }

  return routes.map((route) => {
    if (!route.length) return false;
    const [left, bottom, right, top] = boxes[partOf(route[0])];
    return Math.max(right - left, top - bottom) < size;
  });
}

/** The same features without their small parts. A feature that loses all its parts keeps an empty geometry. */
export function withoutSmallParts(features: Feature[], topology: Topology, size: number): Feature[] {
  const small = smallPaths(topology, size);
  let path = 0;
  return features.map((feature) => {
    if (!feature.geometry) return feature;
    const emptied = mapPaths(feature.geometry, (positions, kind) => {
      const isDropped = small[path] && kind !== POINT;
      path++;
      return isDropped ? [] : positions;
    });
    return {...feature, geometry: withoutEmptyParts(emptied)};
  });
}

/** A geometry without its empty lines and rings. A polygon whose shell is empty loses its holes too. */
function withoutEmptyParts(geometry: Geometry): Geometry {
  const isFilled = (part: unknown[]): boolean => part.length > 0;
  const polygon = (rings: Position[][]): Position[][] => (rings[0]?.length ? rings.filter(isFilled) : []);
  switch (geometry.type) {
    case 'MultiLineString':
      return {...geometry, coordinates: geometry.coordinates.filter(isFilled)};
    case 'Polygon':
      return {...geometry, coordinates: polygon(geometry.coordinates)};
    case 'MultiPolygon':
      return {...geometry, coordinates: geometry.coordinates.map(polygon).filter(isFilled)};
    case 'GeometryCollection':
      return {...geometry, geometries: geometry.geometries.map(withoutEmptyParts)};
    default:
      return geometry;
  }
}
