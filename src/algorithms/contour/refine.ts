import {followRoute, keptArcs} from '../generalise/arcLines.js';
import {PathGeneraliser} from '../generalise/PathGeneraliser.js';
import {arcOf} from '../generalise/topology.js';
import {joinPaths, LINE, RING} from '../geometry/paths.js';
import {boxesIntersect, distance, type Box, type FlatCoordinates} from '../geometry/plane.js';
import {joinPieces, smoothWithoutCrossing, type StepRule} from '../smooth/smoothWithoutCrossing.js';
import {runToEnd} from '../steps.js';

/** A segment that is this many times as long as it may bulge stays straight. */
const STRAIGHT_LENGTH = 40;

/** How contours are to be refined. */
export interface Refinement {
  /** How far a line may move when generalised. With 0, every vertex stays. */
  tolerance: number;
  /** How many steps each curve gets. Without it, nothing is smoothed. */
  smoothing?: StepRule;
  /** How far a curve may lie from its segment. */
  maxBulge?: number;
  /** Smoothing is needed only inside this box. */
  within?: Box;
  /** Where lines are to stay as they are. Keeping packed lines apart takes time as the square of their number. */
  isPacked?: (x: number, y: number) => boolean;
}

/**
 * Generalises and smooths contours together with the surface's border, so that they cross neither it nor each other.
 * @returns The coordinates of the lines, and then of the border's pieces.
 */
export function refineContours(
  lines: {closed: boolean; coordinates: FlatCoordinates}[],
  border: {coordinates: FlatCoordinates}[],
  {tolerance, smoothing, maxBulge = Infinity, within, isPacked}: Refinement,
): Float64Array[] {
  const paths = joinPaths(
    [...lines, ...border].map(({coordinates}) => coordinates),
    [...lines.map(({closed}) => (closed ? RING : LINE)), ...border.map((): typeof LINE => LINE)],
  );
  const generaliser = runToEnd(PathGeneraliser.prepare(paths, {}));
  const {topology} = generaliser;
  // What is out of sight is not worth the work either.
  const isPinned = (x: number, y: number): boolean =>
    !!isPacked?.(x, y) || (!!within && !boxesIntersect(within, [x, y, x, y]));
  const keep = tolerance
    ? runToEnd(generaliser.keep({tolerance}, true, isPinned))
    : new Uint8Array(topology.xy.length / 2).fill(1);
  let arcs = keptArcs(topology, keep);
  if (smoothing) {
    // The border stays straight. A route names an arc that it follows backwards as `~arc`.
    const onBorder = new Set(topology.routes.slice(lines.length).flatMap((route) => route.map(arcOf)));
    const bulgeLimitOf = (arc: number, segment: number): number => {
      const xy = arcs[arc];
      const at = 2 * segment;
      const isStraight = onBorder.has(arc) || distance(xy, segment, segment + 1) > STRAIGHT_LENGTH * maxBulge;
      return isStraight || isPacked?.(xy[at], xy[at + 1]) || isPacked?.(xy[at + 2], xy[at + 3]) ? 0 : maxBulge;
    };
    const pieces = runToEnd(smoothWithoutCrossing(arcs, smoothing, within, bulgeLimitOf));
    arcs = arcs.map((arc, i) => joinPieces(arc, pieces[i]));
  }
  return topology.routes.map((route) => new Float64Array(followRoute(route, arcs)));
}
