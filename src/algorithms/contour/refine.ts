import {followRoute, keptArcs} from '../generalise/arcLines.js';
import {PathGeneraliser} from '../generalise/PathGeneraliser.js';
import {arcOf} from '../generalise/topology.js';
import {joinPaths, LINE, RING} from '../geometry/paths.js';
import type {Box, FlatCoordinates} from '../geometry/plane.js';
import {joinPieces, smoothWithoutCrossing, type StepRule} from '../smooth/smoothWithoutCrossing.js';
import {runToEnd} from '../steps.js';

/**
 * Generalises and smooths contours together with the surface's border, so that they cross neither it nor each other.
 * @param tolerance How far a line may move when generalised. With 0, every vertex stays.
 * @param smoothing How many steps each curve gets. Without it, nothing is smoothed.
 * @param within Smoothing is needed only inside this box.
 * @returns The coordinates of the lines, and then of the border's pieces.
 */
export function refineContours(
  lines: {closed: boolean; coordinates: FlatCoordinates}[],
  border: {coordinates: FlatCoordinates}[],
  tolerance: number,
  smoothing?: StepRule,
  within?: Box,
): Float64Array[] {
  const paths = joinPaths(
    [...lines, ...border].map(({coordinates}) => coordinates),
    [...lines.map(({closed}) => (closed ? RING : LINE)), ...border.map((): typeof LINE => LINE)],
  );
  const generaliser = runToEnd(PathGeneraliser.prepare(paths, {}));
  const {topology} = generaliser;
  const keep = tolerance
    ? runToEnd(generaliser.keep({tolerance}, true))
    : new Uint8Array(topology.xy.length / 2).fill(1);
  let arcs = keptArcs(topology, keep);
  if (smoothing) {
    // The border stays straight. A route names an arc that it follows backwards as `~arc`.
    const onBorder = new Set(topology.routes.slice(lines.length).flatMap((route) => route.map(arcOf)));
    const pieces = runToEnd(
      smoothWithoutCrossing(arcs, smoothing, within, (arc) => (onBorder.has(arc) ? 0 : Infinity)),
    );
    arcs = arcs.map((arc, i) => joinPieces(arc, pieces[i]));
  }
  return topology.routes.map((route) => new Float64Array(followRoute(route, arcs)));
}
