import {featureCollection, polygon} from '@turf/helpers';
import type {FeatureCollection, Polygon, Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {followRoute, keptArcs} from '../generalise/arcLines.js';
import {PathGeneraliser} from '../generalise/PathGeneraliser.js';
import {joinPaths, RING} from '../geometry/paths.js';
import {areaOf, toPositions, type Box} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {findFaults} from './faults.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';

/** Options of `toPolygons`. */
export interface PolygonOptions {
  /** How far the polygons may stray from the curves, in pixels. Default 0.1. */
  flatness?: number;
  /** Takes a place in pixels from the top left corner to the coordinates wanted. */
  transform?: (x: number, y: number) => Position;
}

/**
 * For each shape, its shell and its holes, as closed rings of x y …
 * @param within Curves outside this box are flattened no finer than they were checked.
 */
export function shapesOf({rings}: Outline, flatness: number, within?: Box): number[][][] {
  const fine = Math.max(1e-4, Math.min(flatness, CHECKED_FLATNESS));
  let lines = rings.map(({curves}) => flattenRing(curves, fine, undefined, within));
  // Curves that all but touch can cross once they are flattened more finely than tracing checked.
  for (const coarsened = new Set<number>(); fine < CHECKED_FLATNESS;) {
    const flat = lines.map((line, ring) => ({
      line,
      hole: rings[ring].hole,
      owners: new Array<number>(line.length / 2 - 1).fill(0),
    }));
    const faulty = [...findFaults(flat, [], 0).keys()].filter((ring) => !coarsened.has(ring));
    if (!faulty.length) break;
    for (const ring of faulty) {
      lines[ring] = flattenRing(rings[ring].curves, CHECKED_FLATNESS);
      coarsened.add(ring);
    }
  }
  if (flatness > fine) {
    const generaliser = runToEnd(
      PathGeneraliser.prepare(
        joinPaths(
          lines,
          lines.map(() => RING),
        ),
        {},
      ),
    );
    const arcs = keptArcs(generaliser.topology, runToEnd(generaliser.keep({tolerance: flatness - fine}, true)));
    lines = generaliser.topology.routes.map((route) => followRoute(route, arcs));
  }
  const shapes = new Map<number, number[][]>();
  rings.forEach(({hole, parent}, ring) =>
    hole ? shapes.get(parent)?.push(lines[ring]) : shapes.set(ring, [lines[ring]]),
  );
  return [...shapes.values()];
}

/** One valid polygon, with its holes, for each shape of an outline. Shells run counter-clockwise. */
export function toPolygons(
  outline: Outline,
  {flatness = 0.1, transform}: PolygonOptions = {},
): FeatureCollection<Polygon> {
  checkPositive('flatness', flatness);
  const features = shapesOf(outline, flatness).map((lines) => {
    const rings = lines.map((line) => toPositions(line).map(([x, y]) => transform?.(x, y) ?? [x, y]));
    if (areaOf(rings[0].flatMap(([x, y]) => [x, y])) < 0) for (const ring of rings) ring.reverse();
    return polygon(rings);
  });
  return featureCollection(features);
}
