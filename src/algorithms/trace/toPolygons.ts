import {featureCollection, polygon} from '@turf/helpers';
import type {FeatureCollection, Polygon, Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {followRoute, keptArcs} from '../generalise/arcLines.js';
import {PathGeneraliser} from '../generalise/PathGeneraliser.js';
import {joinPaths, RING, type PathKind} from '../geometry/paths.js';
import {areaOf, toPositions, type Box} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {findFaults} from './faults.js';
import {CHECKED_FLATNESS, flattenRing, type Outline, type OutlineRing} from './outline.js';

/** Options of `toPolygons`. */
export interface PolygonOptions {
  /** How far the polygons may stray from the curves, in pixels. Default 0.1. */
  flatness?: number;
  /** Transforms a position, in pixels from the image's top left corner, into the coordinates wanted. */
  transform?: (x: number, y: number) => Position;
}

/** Curves are never flattened more finely than this, in pixels. */
const MIN_FLATNESS = 1e-4;

/**
 * For each shape, its shell and its holes, as closed rings of x y …
 * @param within Curves outside this box are flattened no finer than they were checked.
 */
export function shapesOf({rings}: Outline, flatness: number, within?: Box): number[][][] {
  // Flattening coarsely could make rings cross, so they are flattened finely and then generalised.
  const fine = Math.max(MIN_FLATNESS, Math.min(flatness, CHECKED_FLATNESS));
  let lines = rings.map(({curves}) => flattenRing(curves, fine, undefined, within));
  if (fine < CHECKED_FLATNESS) coarsenFaultyRings(rings, lines);
  if (flatness > fine) lines = generaliseRings(lines, flatness - fine);

  const shapes = new Map<number, number[][]>();
  rings.forEach(({hole, parent}, ring) => {
    if (hole) shapes.get(parent)?.push(lines[ring]);
    else shapes.set(ring, [lines[ring]]);
  });
  return [...shapes.values()];
}

/**
 * Curves that all but touch can cross once they are flattened more finely than tracing checked. This replaces their
 * `lines` with the ones that were checked.
 */
function coarsenFaultyRings(rings: OutlineRing[], lines: number[][]): void {
  const coarsened = new Set<number>();
  for (;;) {
    // Only the ring at fault matters here, and not the segment.
    const flatRings = lines.map((line, ring) => ({
      line,
      hole: rings[ring].hole,
      segmentOfChord: new Array<number>(line.length / 2 - 1).fill(0),
    }));
    const faulty = [...findFaults(flatRings, [], 0).keys()].filter((ring) => !coarsened.has(ring));
    if (!faulty.length) return;
    for (const ring of faulty) {
      lines[ring] = flattenRing(rings[ring].curves, CHECKED_FLATNESS);
      coarsened.add(ring);
    }
  }
}

/** Simplifies rings together, so that none comes to cross another. */
function generaliseRings(lines: number[][], tolerance: number): number[][] {
  const kinds = lines.map((): PathKind => RING);
  const generaliser = runToEnd(PathGeneraliser.prepare(joinPaths(lines, kinds), {}));
  const {topology} = generaliser;
  const arcs = keptArcs(topology, runToEnd(generaliser.keep({tolerance}, true)));
  return topology.routes.map((route) => followRoute(route, arcs));
}

/** One valid polygon, with its holes, for each shape of an outline. Shells run counter-clockwise. */
export function toPolygons(
  outline: Outline,
  {flatness = 0.1, transform}: PolygonOptions = {},
): FeatureCollection<Polygon> {
  checkPositive('flatness', flatness);
  const features = shapesOf(outline, flatness).map((lines) => {
    const rings = lines.map((line) => toPositions(line).map(([x, y]) => transform?.(x, y) ?? [x, y]));
    // The transform may or may not flip the image, so the direction is measured after it.
    const isClockwise = areaOf(rings[0].flatMap(([x, y]) => [x, y])) < 0;
    if (isClockwise) {
      for (const ring of rings) ring.reverse();
    }
    return polygon(rings);
  });
  return featureCollection(features);
}
