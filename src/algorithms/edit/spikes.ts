// A spike stands far off the plane through its neighbours, on ground that is otherwise much smoother. Points along a
// bank or a ridge stand off it too, but have neighbours that do the same.

import {norm} from '../geometry/plane.js';
import {edgesByPoint, next, previous} from '../tin/halfedges.js';
import {sampleOf} from '../tin/quality.js';
import type {Tin} from '../tin/Tin.js';

/** A point whose height is likely a blunder. */
export interface Spike {
  position: number[];
  /** The height that its neighbours suggest. */
  expected: number;
}

const MAX_SPIKES = 200;
/** A spike stands off at least this many times as far as the surface's usual point, and as rough points two edges away. */
const OVER_USUAL = 6;
const OVER_SURROUNDINGS = 4;
/** The share of those points that count as smoother than rough. */
const SMOOTH_SHARE = 0.8;
/** It also rises at least this steeply from its nearest neighbour. */
const MIN_SLOPE = 0.15;
const SAMPLE_SIZE = 5000;

/**
 * The likely spikes and pits, largest first.
 * @param zScale Units of the plan in one unit of height.
 * @param precision The step that the heights were rounded to, which makes no spike.
 */
export function findSpikes(tin: Tin, zScale: number, precision: number): Spike[] {
  const {points} = tin;
  const neighboursOf = neighbourFinder(tin);
  const offsets = new Float64Array(points.length / 3).map((_, point) => offsetOf(points, point, neighboursOf(point)));
  const usual = quantile(sampleOf(offsets.length, SAMPLE_SIZE), offsets, 0.5);
  const least = Math.max(OVER_USUAL * usual, 2 * precision);

  const isSpike = (point: number): boolean => {
    const size = Math.abs(offsets[point]);
    const neighbours = neighboursOf(point);
    const [x, y, z] = points.subarray(3 * point);
    const nearest = Math.min(...neighbours.map((other) => norm(points[3 * other] - x, points[3 * other + 1] - y)));
    if (size * zScale < MIN_SLOPE * nearest) return false;
    // It is above or below them all, by a good part of its offset.
    if (neighbours.some((other) => (z - points[3 * other + 2]) / offsets[point] < 1 / 3)) return false;
    const further = [...new Set(neighbours.flatMap(neighboursOf))].filter(
      (other) => other !== point && !neighbours.includes(other),
    );
    return size > OVER_SURROUNDINGS * quantile(further, offsets, SMOOTH_SHARE);
  };
  const found: number[] = [];
  offsets.forEach((offset, point) => {
    if (Math.abs(offset) > least && isSpike(point)) found.push(point);
  });
  found.sort((a, b) => Math.abs(offsets[b]) - Math.abs(offsets[a]));
  return found.slice(0, MAX_SPIKES).map((point) => ({
    position: [...points.subarray(3 * point, 3 * point + 3)],
    expected: points[3 * point + 2] - offsets[point],
  }));
}

function neighbourFinder({points, triangles, halfedges}: Tin): (point: number) => number[] {
  const {starts, edges} = edgesByPoint(triangles, points.length / 3);
  return (point) => {
    const found: number[] = [];
    for (let i = starts[point]; i < starts[point + 1]; i++) {
      found.push(triangles[next(edges[i])]);
      if (halfedges[previous(edges[i])] < 0) found.push(triangles[previous(edges[i])]);
    }
    return found;
  };
}

/** How far a point is above the plane that best fits its neighbours, which is never taken beyond their own heights. */
function offsetOf(points: Float64Array, point: number, neighbours: number[]): number {
  const count = neighbours.length;
  if (!count) return 0;
  const sum = {x: 0, y: 0, z: 0, xx: 0, xy: 0, yy: 0, xz: 0, yz: 0};
  let low = Infinity;
  let high = -Infinity;
  for (const other of neighbours) {
    const x = points[3 * other] - points[3 * point];
    const y = points[3 * other + 1] - points[3 * point + 1];
    const z = points[3 * other + 2] - points[3 * point + 2];
    sum.x += x;
    sum.y += y;
    sum.z += z;
    sum.xx += x * x;
    sum.xy += x * y;
    sum.yy += y * y;
    sum.xz += x * z;
    sum.yz += y * z;
    low = Math.min(low, z);
    high = Math.max(high, z);
  }
  const xx = sum.xx - (sum.x * sum.x) / count;
  const xy = sum.xy - (sum.x * sum.y) / count;
  const yy = sum.yy - (sum.y * sum.y) / count;
  const xz = sum.xz - (sum.x * sum.z) / count;
  const yz = sum.yz - (sum.y * sum.z) / count;
  const tilt = ((xz * yy - yz * xy) * sum.x + (yz * xx - xz * xy) * sum.y) / (xx * yy - xy * xy);
  const height = (sum.z - (count > 2 && Number.isFinite(tilt) ? tilt : 0)) / count;
  return -Math.max(low, Math.min(high, height));
}

/** The size of offset that a share of some points stay within. */
function quantile(list: number[], offsets: Float64Array, share: number): number {
  return (
    Float64Array.from(list, (point) => Math.abs(offsets[point])).sort()[Math.floor(share * (list.length - 1))] ?? 0
  );
}
