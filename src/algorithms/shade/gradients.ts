import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import {isBreak, normalOf} from '../tin/parts.js';

/** The slope of the ground at each corner of each triangle. */
export interface Gradients {
  /** For each corner, its entry in `rises`. */
  groups: Uint32Array;
  /** The rise in one unit east, then north. */
  rises: Float32Array;
}

/** Averages the triangles around each point by area, but never across a breakline. With `flat`, not at all. */
export function gradientsOf(ground: Tin, flat = false): Gradients {
  const {points, triangles, parts} = ground;
  let groups = triangles;
  let count = points.length / 3;
  if (flat) {
    groups = triangles.map((_, corner) => corner / 3);
    count = triangles.length / 3;
  } else if (parts.breaks) {
    const {halfedges} = ground;
    groups = triangles.slice();
    const crossable = (edge: number): boolean => halfedges[edge] >= 0 && !isBreak(parts.breaks, edge);
    for (let first = 0; first < triangles.length; first++) {
      if (!isBreak(parts.breaks, next(next(first)))) continue;
      // Each wedge that starts at a breakline is a group of its own.
      for (let edge = first; ; edge = next(halfedges[edge])) {
        groups[edge] = count;
        if (!crossable(edge)) break;
      }
      count++;
    }
  }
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
