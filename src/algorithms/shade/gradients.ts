import type {Tin} from '../tin/Tin.js';
import {next, previous} from '../tin/halfedges.js';
import {isBreak, normalOf} from '../tin/parts.js';

/** The gradient of the ground at each corner of each triangle. Corners that share one form a smoothing group. */
export interface Gradients {
  /** The smoothing group of each corner. */
  groups: Uint32Array;
  /** For each group, the rise in one unit east and then in one unit north. */
  rises: Float32Array;
}

/**
 * Averages the gradients of the triangles around each point by area, but never across a breakline.
 * @param flat Averages nothing, so that each triangle is shaded as a flat facet.
 */
export function gradientsOf(tin: Tin, flat = false): Gradients {
  const {points, triangles} = tin;
  const {groups, count} = flat ? groupByTriangle(tin) : groupByPoint(tin);

  // A normal is as long as twice its triangle's area, so a plain sum weights by area.
  const sums = new Float64Array(3 * count);
  const normal = new Float64Array(3);
  for (let corner = 0; corner < triangles.length; corner++) {
    if (corner % 3 === 0) normalOf(points, triangles, corner / 3, normal);
    for (let axis = 0; axis < 3; axis++) sums[3 * groups[corner] + axis] += normal[axis];
  }

  const rises = new Float32Array(2 * count);
  for (let group = 0; group < count; group++) {
    if (!(sums[3 * group + 2] > 0)) continue;
    rises[2 * group] = -sums[3 * group] / sums[3 * group + 2];
    rises[2 * group + 1] = -sums[3 * group + 1] / sums[3 * group + 2];
  }
  return {groups, rises};
}

function groupByTriangle({triangles}: Tin): {groups: Uint32Array; count: number} {
  return {groups: triangles.map((_, corner) => corner / 3), count: triangles.length / 3};
}

/** One group for each point, and one more for each wedge of triangles around a point that starts at a breakline. */
function groupByPoint(tin: Tin): {groups: Uint32Array; count: number} {
  const {breaks} = tin.parts;
  let count = tin.points.length / 3;
  if (!breaks) return {groups: tin.triangles, count};
  const {halfedges} = tin;
  const groups = tin.triangles.slice();
  for (let first = 0; first < groups.length; first++) {
    if (!isBreak(breaks, previous(first))) continue;
    // Turn about the point as far as the next breakline or the border.
    let edge = first;
    groups[edge] = count;
    while (halfedges[edge] >= 0 && !isBreak(breaks, edge)) {
      edge = next(halfedges[edge]);
      groups[edge] = count;
    }
    count++;
  }
  return {groups, count};
}
