import {partsOf, type Progress} from '../progress.js';
import {isBreak} from '../tin/parts.js';
import {reorderForLocality} from '../tin/reorderForLocality.js';
import {Tin} from '../tin/Tin.js';
import {measureFit, SEED_SHARE, type Fit} from './fitStream.js';
import {coversTheSame, seedsOf, triangulateKept, withinOutlines} from './fitting.js';
import {streamOf} from './PointStream.js';
import {Refiner} from './Refiner.js';

/**
 * A surface with the same border and breaklines, and those other points that matter most to its heights.
 * There is none if it has walls or overlapping faces.
 */
export async function thinTin(
  given: Tin,
  budget: number,
  progress: Progress,
): Promise<{tin: Tin; fit: Fit} | undefined> {
  // This also leaves out the points that are in no triangle.
  const tin = reorderForLocality(given);
  const {points, halfedges, parts} = tin;
  const fixedEdges: number[] = [];
  for (let edge = 0; edge < halfedges.length; edge++) {
    const twin = halfedges[edge];
    if (twin < 0 || (twin < edge && isBreak(parts.breaks, edge))) fixedEdges.push(edge);
  }
  const mesh = triangulateKept(tin, seedsOf(tin, SEED_SHARE * budget), fixedEdges);
  if (!mesh) return undefined;

  const [fitting, measuring] = partsOf(progress, [9, 1]);
  await new Refiner(mesh, points, budget).refine(0, fitting);
  const fit = await measureFit(mesh, streamOf(points), measuring);
  const thinned = new Tin(withinOutlines(mesh, !!parts.breaks));
  return coversTheSame(thinned, tin) ? {tin: thinned, fit} : undefined;
}
