import {distance, lengthOf, RADIANS} from '../../geometry/plane.js';
import type {MethodInput} from './method.js';

/** Keeps every Nth vertex. Unless it is given, N makes the mean step as long as the tolerance. */
export function nthPoint({xy, first, last, tolerance, keep, every}: MethodInput): void {
  // A line of no length at a tolerance of 0 gives NaN.
  const wanted = every ?? ((tolerance * (last - first)) / lengthOf(xy, first, last) || 1);
  const step = Math.max(1, wanted);
  for (let at = first + step; at < last; at += step) keep[Math.round(at)] = 1;
}

/** Keeps each vertex that is at least the tolerance from the last one kept. */
export function byDistance({xy, first, last, tolerance, keep, accumulate}: MethodInput): void {
  let anchor = first;
  let travelled = 0;
  for (let i = first + 1; i < last; i++) {
    travelled = accumulate ? travelled + distance(xy, i - 1, i) : distance(xy, anchor, i);
    if (travelled < tolerance) continue;
    keep[i] = 1;
    anchor = i;
    travelled = 0;
  }
}

/**
 * Keeps a vertex when, seen from the last one kept, it and its successor are more than an angle apart.
 * Unless it is given, the angle is the one that the tolerance subtends there.
 */
export function byAngle({xy, first, last, tolerance, keep, angle: degrees}: MethodInput): void {
  let anchor = first;
  for (let i = first + 1; i < last; i++) {
    const bx = xy[2 * i] - xy[2 * anchor];
    const by = xy[2 * i + 1] - xy[2 * anchor + 1];
    const cx = xy[2 * i + 2] - xy[2 * anchor];
    const cy = xy[2 * i + 3] - xy[2 * anchor + 1];
    const angle = Math.atan2(Math.abs(bx * cy - by * cx), bx * cx + by * cy);
    const threshold = degrees === undefined ? tolerance / distance(xy, anchor, i) : degrees * RADIANS;
    if (angle > threshold) {
      keep[i] = 1;
      anchor = i;
    }
  }
}
