import {next, previous} from './halfedges.js';

/** Point numbers. A level patch counts once, and the border has none, since the ground beyond it is unknown. */
export interface CriticalPoints {
  peaks: number[];
  pits: number[];
  passes: number[];
}

const BORDER = 1;
const HAS_HIGHER = 2;
const HAS_LOWER = 4;

export function findCriticalPoints(
  points: Float64Array,
  triangles: Uint32Array,
  halfedges: Int32Array,
): CriticalPoints {
  const count = points.length / 3;
  const leaders = new Uint32Array(count).map((_, point) => point);
  const leaderOf = (point: number): number => {
    while (leaders[point] !== point) point = leaders[point] = leaders[leaders[point]];
    return point;
  };
  const flags = new Uint8Array(count);
  // Twice the Morse index: 2, less one for each change between higher and lower around the point.
  const indices = new Int32Array(count).fill(2);
  for (let edge = 0; edge < triangles.length; edge++) {
    const point = triangles[edge];
    const after = triangles[next(edge)];
    const before = triangles[previous(edge)];
    const rise = points[3 * after + 2] - points[3 * point + 2];
    const otherRise = points[3 * before + 2] - points[3 * point + 2];
    if (!rise) leaders[leaderOf(point)] = leaderOf(after);
    flags[point] |= (halfedges[edge] < 0 ? BORDER : 0) | (rise > 0 ? HAS_HIGHER : rise < 0 ? HAS_LOWER : 0);
    if ((rise || after - point) > 0 !== (otherRise || before - point) > 0) indices[point]--;
  }
  for (let point = 0; point < count; point++) {
    const leader = leaderOf(point);
    if (leader === point) continue;
    flags[leader] |= flags[point];
    indices[leader] += indices[point];
  }
  const found: CriticalPoints = {peaks: [], pits: [], passes: []};
  for (let point = 0; point < count; point++) {
    if (leaders[point] !== point) continue;
    if (flags[point] === HAS_LOWER) found.peaks.push(point);
    else if (flags[point] === HAS_HIGHER) found.pits.push(point);
    else if (flags[point] === (HAS_HIGHER | HAS_LOWER) && indices[point] < 0) found.passes.push(point);
  }
  return found;
}
