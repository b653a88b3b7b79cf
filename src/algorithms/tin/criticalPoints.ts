import {rootOf} from '../unionFind.js';
import {next, previous} from './halfedges.js';

/**
 * The peaks, pits and passes of a surface, as point numbers. A level patch counts once. The border has none, since the
 * ground beyond it is unknown.
 */
export interface CriticalPoints {
  /** Points higher than all their neighbours. */
  peaks: number[];
  /** Points lower than all their neighbours. */
  pits: number[];
  /** Saddle points, where the ground rises in two or more separate directions and falls between them. */
  passes: number[];
}

const ON_BORDER = 1;
const HAS_HIGHER = 2;
const HAS_LOWER = 4;

export function findCriticalPoints(
  points: Float64Array,
  triangles: Uint32Array,
  halfedges: Int32Array,
): CriticalPoints {
  const count = points.length / 3;
  // A union-find forest joins the points of each level patch under one root.
  const parents = new Uint32Array(count).map((_, point) => point);
  const flags = new Uint8Array(count);
  // Twice each point's Morse index: 2, less one for each change between higher and lower around it.
  // That makes 2 at a peak or pit, 0 on a slope, and less than 0 at a pass.
  const indices = new Int32Array(count).fill(2);

  // Compare each corner of each triangle with the other two.
  for (let edge = 0; edge < triangles.length; edge++) {
    const point = triangles[edge];
    const after = triangles[next(edge)];
    const before = triangles[previous(edge)];
    const riseAfter = points[3 * after + 2] - points[3 * point + 2];
    const riseBefore = points[3 * before + 2] - points[3 * point + 2];
    if (halfedges[edge] < 0) flags[point] |= ON_BORDER;
    if (riseAfter > 0) flags[point] |= HAS_HIGHER;
    else if (riseAfter < 0) flags[point] |= HAS_LOWER;
    else parents[rootOf(parents, point)] = rootOf(parents, after);
    // Point numbers break ties between equal heights.
    const isAfterHigher = (riseAfter || after - point) > 0;
    const isBeforeHigher = (riseBefore || before - point) > 0;
    if (isAfterHigher !== isBeforeHigher) indices[point]--;
  }

  // Gather each level patch into its root.
  for (let point = 0; point < count; point++) {
    const root = rootOf(parents, point);
    if (root === point) continue;
    flags[root] |= flags[point];
    indices[root] += indices[point];
  }

  // Classify the roots. Flags are compared whole, so that nothing on the border matches.
  const found: CriticalPoints = {peaks: [], pits: [], passes: []};
  for (let point = 0; point < count; point++) {
    if (parents[point] !== point) continue;
    if (flags[point] === HAS_LOWER) found.peaks.push(point);
    else if (flags[point] === HAS_HIGHER) found.pits.push(point);
    else if (flags[point] === (HAS_HIGHER | HAS_LOWER) && indices[point] < 0) found.passes.push(point);
  }
  return found;
}
