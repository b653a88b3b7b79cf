import type {Feature, Geometry, Position} from 'geojson';
import {mapPaths, POINT} from '../geometry/paths.js';
import {boxOf, type Box} from '../geometry/plane.js';
import type {Topology} from './topology.js';

/**
 * Marks the paths to drop. Paths joined by shared borders count as one part, so a small county never leaves a gap and
 * an enclave goes together with its hole.
 */
export function smallPaths({xy, arcs, routes}: Topology, size: number): boolean[] {
  const leaders = Int32Array.from({length: arcs.length - 1}, (_, arc) => arc);
  const leaderOf = (step: number): number => {
    let arc = step < 0 ? ~step : step;
    while (leaders[arc] !== arc) arc = leaders[arc] = leaders[leaders[arc]];
    return arc;
  };
  for (const route of routes) for (const step of route) leaders[leaderOf(step)] = leaderOf(route[0]);
  const boxes: Box[] = [];
  leaders.forEach((_, arc) => {
    const box = boxOf(xy, 2, 2 * arcs[arc], 2 * arcs[arc + 1]);
    const leader = leaderOf(arc);
    boxes[leader] = boxes[leader] ? boxOf([...box, ...boxes[leader]]) : box;
  });
  return routes.map((route) => {
    if (!route.length) return false;
    const [left, bottom, right, top] = boxes[leaderOf(route[0])];
    return Math.max(right - left, top - bottom) < size;
  });
}

/** The same features without their small parts. A feature that loses all its parts keeps an empty geometry. */
export function withoutSmallParts(features: Feature[], topology: Topology, size: number): Feature[] {
  const small = smallPaths(topology, size);
  let path = 0;
  return features.map((feature) => {
    if (!feature.geometry) return feature;
    const emptied = mapPaths(feature.geometry, (positions, kind) => (small[path++] && kind !== POINT ? [] : positions));
    return {...feature, geometry: withoutEmptyParts(emptied)};
  });
}

export function withoutEmptyParts(geometry: Geometry): Geometry {
  const filled = (part: unknown[]): boolean => part.length > 0;
  const polygon = (rings: Position[][]): Position[][] => (rings[0]?.length ? rings.filter(filled) : []);
  switch (geometry.type) {
    case 'MultiLineString':
      return {...geometry, coordinates: geometry.coordinates.filter(filled)};
    case 'Polygon':
      return {...geometry, coordinates: polygon(geometry.coordinates)};
    case 'MultiPolygon':
      return {...geometry, coordinates: geometry.coordinates.map(polygon).filter(filled)};
    case 'GeometryCollection':
      return {...geometry, geometries: geometry.geometries.map(withoutEmptyParts)};
    default:
      return geometry;
  }
}
