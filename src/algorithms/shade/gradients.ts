import {norm} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {next, previous, triangleOf} from '../tin/halfedges.js';
import {isBreak, normalOf, setBreak} from '../tin/parts.js';

/** The gradient of the ground at each corner of each triangle. Corners that share one form a smoothing group. */
export interface Gradients {
  /** The smoothing group of each corner. */
  groups: Uint32Array;
  /** For each group, the rise in one unit east and then in one unit north. */
  rises: Float32Array;
}

/**
 * Where gradients are averaged: across no edge, across all but breaklines, or across all but those and the tops and
 * feet of banks.
 */
export type Smoothing = 'flat' | 'smooth' | 'creased';

/**
 * An edge is a crease if one side is `ratio` times as steep as the other and `excess` more again, and the other is `size`
 * times as large. Between triangles of one size, as on a grid, a crease would only show their teeth.
 */
const CREASE = {ratio: 2.5, excess: 0.3, size: 3};
/** Among fewer triangles than this, each was placed on purpose, and size does not matter. */
const FEW_TRIANGLES = 1000;
/** An edge is no crease if smoothing would add less than this to the gentler slope, as beside a sliver that noise tilts. */
const MIN_BLEED = 0.04;
/** More triangles than this come from a scanner, and are so small that a bank does not bleed far. */
const MAX_CREASED_TRIANGLES = 120_000;

export function isCreasable({triangles}: Tin): boolean {
  return triangles.length / 3 <= MAX_CREASED_TRIANGLES;
}

/** Averages the gradients of the triangles around each point, by area. */
export function gradientsOf(tin: Tin, smoothing: Smoothing = 'smooth'): Gradients {
  const {points, triangles} = tin;
  const isCreased = smoothing === 'creased' && isCreasable(tin);
  const breaks = isCreased ? withCreases(tin) : tin.parts.breaks;
  const {groups, count} = smoothing === 'flat' ? groupByTriangle(tin) : groupByPoint(tin, breaks);

  // A normal is as long as twice its triangle's area, so a plain sum weights by area.
  const sums = new Float64Array(3 * count);
  const normal = new Float64Array(3);
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    normalOf(points, triangles, triangle, normal);
    for (let k = 0; k < 3; k++) {
      const at = 3 * groups[3 * triangle + k];
      sums[at] += normal[0];
      sums[at + 1] += normal[1];
      sums[at + 2] += normal[2];
    }
  }

  const rises = new Float32Array(2 * count);
  for (let group = 0; group < count; group++) {
    if (!(sums[3 * group + 2] > 0)) continue;
    rises[2 * group] = -sums[3 * group] / sums[3 * group + 2];
    rises[2 * group + 1] = -sums[3 * group + 1] / sums[3 * group + 2];
  }
  return {groups, rises};
}

/** The breaklines, and the creases that many files do not mark. A wall's shadow would bleed over the pad below it. */
function withCreases({points, triangles, halfedges, parts}: Tin): Uint8Array {
  const breaks = parts.breaks?.slice() ?? new Uint8Array(triangles.length / 3);
  const normal = new Float64Array(3);
  const areas = new Float64Array(breaks.length);
  const slopes = Float64Array.from(breaks, (_, triangle) => {
    normalOf(points, triangles, triangle, normal);
    areas[triangle] = normal[2];
    return norm(normal[0], normal[1]) / normal[2];
  });
  halfedges.forEach((twin, edge) => {
    if (twin < 0 || !(slopes[triangleOf(edge)] > CREASE.ratio * slopes[triangleOf(twin)] + CREASE.excess)) return;
    const share = areas[triangleOf(edge)] / areas[triangleOf(twin)];
    const isSlight =
      (share > 1 / CREASE.size && breaks.length > FEW_TRIANGLES) || share * slopes[triangleOf(edge)] < MIN_BLEED;
    // On ground that is dead level, even a slight bleed would be steepened into a shadow.
    if (isSlight && slopes[triangleOf(twin)] > 0) return;
    setBreak(breaks, edge);
    setBreak(breaks, twin);
  });
  return breaks;
}

function groupByTriangle({triangles}: Tin): {groups: Uint32Array; count: number} {
  return {groups: triangles.map((_, corner) => corner / 3), count: triangles.length / 3};
}

/** One group for each point, and one more for each wedge of triangles around a point that starts at a breakline. */
function groupByPoint(tin: Tin, breaks?: Uint8Array): {groups: Uint32Array; count: number} {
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
