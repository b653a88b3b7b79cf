// Instruments and CAD programs write 0 for what they do not know. These checks tell that from a measured 0.

import {norm} from '../../algorithms/geometry/plane.js';
import type {Survey} from '../survey.js';
import type {ReadWarning} from '../warnings.js';
import {leaveOut} from './leaveOut.js';
import {centralBox, quantile, sampleAxes, spreadOf} from './statistics.js';

/** Fewer other points than this make no surface, and so cannot show a zero to be wrong. */
const MIN_OTHERS = 3;
/** On a local grid, a point at the origin is kept up to this many times the site's size away from it. */
const LOCAL_ORIGIN_REACH = 5;
/** Coordinates this large belong to a map projection, whose origin nobody surveys. */
const PROJECTED_SIZE = 1e4;
/** Ground that comes this near to height 0 may well reach it. */
const SHORE_HEIGHT = 2;
/** Ground that stays this far from height 0 does not reach it, even at its edge. */
const INLAND_HEIGHT = 20;

type Test = (x: number, y: number, z: number) => boolean;

const isAtOrigin: Test = (x, y) => x === 0 && y === 0;
const isAtHeightZero: Test = (_x, _y, z) => z === 0;

/** Leaves out points at 0, 0 that are far from all the others, as a receiver logs them when it has no fix. */
export function checkOrigin(survey: Survey, keep?: boolean): void {
  if (!countOf(survey, isAtOrigin)) return;
  const others = sampleAxes(survey, (x, y, z) => !isAtOrigin(x, y, z));
  if (others[0].length < MIN_OTHERS) return;
  const [left, bottom, right, top] = centralBox(others);
  const size = norm(right - left, top - bottom);
  const gap = norm(Math.max(0, left, -right), Math.max(0, bottom, -top));
  if (gap <= size) return;
  const isLocalOrigin = !survey.crs && gap < PROJECTED_SIZE && gap <= LOCAL_ORIGIN_REACH * size;
  if (keep || isLocalOrigin || survey.hasFaces) warnOfEach(survey, isAtOrigin, 'origin-kept');
  else leaveOut(survey, isAtOrigin, 'origin-left-out');
}

/** Leaves out heights of exactly 0 among ground that is far from 0. Where they might be a shore, it only warns. */
export function checkZeroHeights(survey: Survey, keep?: boolean): void {
  const zeroCount = countOf(survey, isAtHeightZero);
  if (!zeroCount) return;
  const hasOtherHeight: Test = (_x, _y, z) => Math.abs(z) > 0;
  const others = sampleAxes(survey, hasOtherHeight);
  const heights = others[2];
  if (!heights.length) survey.warn('all-at-zero', survey.firstLocation, undefined, zeroCount);
  if (heights.length < MIN_OTHERS) return;

  // One stray height near 0 should not hide the rest, so the warning goes by the nearest twentieth.
  if (!standsApart(quantile(heights.map(Math.abs).sort(), 0.05), heights)) return;
  let gap = Infinity;
  survey.eachVertex((x, y, z) => {
    if (hasOtherHeight(x, y, z)) gap = Math.min(gap, Math.abs(z));
  });
  // A shore or the toe of a bank lies around the other points, and missing heights lie among them.
  const [left, bottom, right, top] = centralBox(others, 0);
  const inside = countOf(survey, (x, y, z) => z === 0 && x >= left && x <= right && y >= bottom && y <= top);
  const isMissing = standsApart(gap, heights) && (gap > INLAND_HEIGHT || 2 * inside > zeroCount);
  if (keep || !isMissing || survey.hasFaces) warnOfEach(survey, isAtHeightZero, 'zero-heights-kept');
  else leaveOut(survey, isAtHeightZero, 'zero-heights-left-out');
}

/** Whether the gap between 0 and some sorted heights is out of keeping with their range and their own steps. */
function standsApart(gap: number, heights: Float64Array): boolean {
  const central = heights.subarray(Math.floor(0.02 * heights.length), Math.ceil(0.98 * heights.length));
  const range = spreadOf(central, 0);
  const largestStep = central.reduce((max, height, i) => Math.max(max, height - (central[i - 1] ?? height)), 0);
  return gap > Math.max(SHORE_HEIGHT, range) || gap > Math.max(INLAND_HEIGHT, 3 * largestStep, range / 10);
}

function countOf(survey: Survey, test: Test): number {
  let count = 0;
  survey.eachVertex((x, y, z) => {
    if (test(x, y, z)) count++;
  });
  return count;
}

function warnOfEach(survey: Survey, test: Test, code: ReadWarning): void {
  survey.eachVertex((x, y, z, location) => {
    if (test(x, y, z)) survey.warn(code, location);
  });
}
