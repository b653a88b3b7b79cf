import {featureCollection, polygon} from '@turf/helpers';
import type {FeatureCollection, Polygon, Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {generalise} from '../generalise/generalise.js';
import {areaOf, toPositions} from '../geometry/plane.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';

/** Options of `toPolygons`. */
export interface PolygonOptions {
  /** How far the polygons may stray from the curves, in pixels. Default 0.1. */
  flatness?: number;
  /** Takes a place in pixels from the top left corner to the coordinates wanted. */
  transform?: (x: number, y: number) => Position;
}

/** One valid polygon, with its holes, for each shape of an outline. Shells run counter-clockwise. */
export function toPolygons(
  outline: Outline,
  {flatness = 0.1, transform}: PolygonOptions = {},
): FeatureCollection<Polygon> {
  checkPositive('flatness', flatness);
  const fine = Math.max(1e-4, Math.min(flatness, CHECKED_FLATNESS));
  const shapes = new Map<number, Position[][]>();
  outline.rings.forEach(({curves, hole, parent}, ring) => {
    const positions = toPositions(flattenRing(curves, fine));
    if (hole) shapes.get(parent)?.push(positions);
    else shapes.set(ring, [positions]);
  });
  let polygons = featureCollection(Array.from(shapes.values(), (rings) => polygon(rings)));
  if (flatness > fine) polygons = generalise(polygons, {tolerance: flatness - fine});
  for (const {geometry} of polygons.features) {
    if (transform) geometry.coordinates = geometry.coordinates.map((ring) => ring.map(([x, y]) => transform(x, y)));
    if (areaOf(geometry.coordinates[0].flat()) < 0) for (const ring of geometry.coordinates) ring.reverse();
  }
  return polygons;
}
