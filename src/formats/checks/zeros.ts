// Instruments and CAD programs write 0 for what they do not know. These checks tell that from a measured 0.

import {indexPoints} from '../../algorithms/geometry/indexPoints.js';
import {norm, RADIANS} from '../../algorithms/geometry/plane.js';
import type {Survey} from '../survey.js';
import {metresPerUnit} from '../units.js';
import type {ReadWarning} from '../warnings.js';
import {leaveOut} from './leaveOut.js';
import {
  centralBox,
  countOf,
  isAtOrigin,
  isOffOrigin,
  sampleAxes,
  samplePositions,
  spreadOf,
  type VertexTest,
} from './statistics.js';

/** Fewer other points than this make no surface, and so cannot show a zero to be wrong. */
const MIN_OTHERS = 3;
/** On a local grid, a point at the origin is kept up to this many times the site's size away from it. */
const LOCAL_ORIGIN_REACH = 5;
/** Coordinates this large belong to a map projection, whose origin nobody surveys. */
const PROJECTED_SIZE = 1e4;
/** Ground that comes this near to height 0, in metres, may well reach it. */
const SHORE_HEIGHT = 2;
/** Ground that stays this far from height 0 does not reach it, even at its edge. */
const INLAND_HEIGHT = 20;
/** More zeros than this are a sea. It is also the size of the sample in which their neighbours are found. */
const MAX_JUDGED_POINTS = 100_000;
const NEIGHBOURS = 8;
/** A point is surrounded if no wider angle, in degrees, is free of neighbours. */
const MAX_OPEN_ANGLE = 190;

interface Pits {
  isMissing?: VertexTest;
  isDoubtful?: VertexTest;
}

const isAtHeightZero: VertexTest = (_x, _y, z) => z === 0;
const hasOtherHeight: VertexTest = (_x, _y, z) => Math.abs(z) > 0;

/** Leaves out points at 0, 0 that are far from all the others, as a receiver logs them when it has no fix. */
export function checkOrigin(survey: Survey, keep?: boolean): void {
  if (!countOf(survey, isAtOrigin)) return;
  const others = sampleAxes(survey, isOffOrigin);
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
  const heights = sampleAxes(survey, hasOtherHeight)[2];
  if (!heights.length) survey.warn('all-at-zero', survey.firstLocation, undefined, zeroCount);
  if (heights.length < MIN_OTHERS) return;
  const unit = survey.heightUnit ?? (survey.hasDefaultUnit ? undefined : survey.unit) ?? 'meter';
  const [shore, inland] = [SHORE_HEIGHT, INLAND_HEIGHT].map((metres) => metres / metresPerUnit(unit));

  let gap = Infinity;
  survey.eachVertex((x, y, z) => {
    if (hasOtherHeight(x, y, z)) gap = Math.min(gap, Math.abs(z));
  });
  // If all the ground is far from 0, so is every zero. Otherwise each is judged by the ground around it.
  const isInland = gap > inland && standsApart(gap, heights);
  const {isMissing, isDoubtful}: Pits = isInland ? {isMissing: isAtHeightZero} : findPits(survey, zeroCount, shore);
  const isBelowAStep = gap > Math.max(shore, spreadOf(heights, 0));
  const isSuspect = isMissing ?? (isBelowAStep ? isAtHeightZero : isDoubtful);
  if (isMissing && !keep && !survey.hasFaces) leaveOut(survey, isMissing, 'zero-heights-left-out');
  else if (isSuspect) warnOfEach(survey, isSuspect, 'zero-heights-kept');
}

/** Whether the gap between 0 and some sorted heights is out of keeping with their range and their own steps. */
function standsApart(gap: number, heights: Float64Array): boolean {
  const central = heights.subarray(Math.floor(0.02 * heights.length), Math.ceil(0.98 * heights.length));
  const range = spreadOf(central, 0);
  const largestStep = central.reduce((max, height, i) => Math.max(max, height - (central[i - 1] ?? height)), 0);
  return gap > range || gap > Math.max(3 * largestStep, range / 10);
}

/**
 * Finds the zeros that their neighbours do not lead to. A shore or the toe of a bank has those on one side, and a missing
 * height has them all round. So they are missing if most are surrounded, and doubtful if only some are.
 * @param shore How near to 0 a neighbour may be and still lead to it.
 */
function findPits(survey: Survey, zeroCount: number, shore: number): Pits {
  if (zeroCount > MAX_JUDGED_POINTS) return {};
  const others = samplePositions(survey, hasOtherHeight, MAX_JUDGED_POINTS);
  const index = indexPoints(others);
  const apart = new Set<string>();
  const surrounded = new Set<string>();
  survey.eachVertex((x, y, z) => {
    if (z !== 0) return;
    const neighbours = index.neighbors(x, y, NEIGHBOURS).map((point) => others[point]);
    const heights = neighbours.map(([, , height]) => height);
    const gap = Math.min(...heights.map(Math.abs));
    if (gap <= Math.max(shore, Math.max(...heights) - Math.min(...heights))) return;
    apart.add(`${x} ${y}`);
    if (surround(neighbours, x, y)) surrounded.add(`${x} ${y}`);
  });
  const isIn =
    (places: Set<string>): VertexTest =>
    (x, y, z) =>
      z === 0 && places.has(`${x} ${y}`);
  if (!surrounded.size) return {};
  return 2 * surrounded.size >= apart.size ? {isMissing: isIn(apart)} : {isDoubtful: isIn(surrounded)};
}

/** Whether some points lie all round a position, or on both sides of it, as they do along a track. */
function surround(points: number[][], x: number, y: number): boolean {
  const angles = Float64Array.from(points, ([otherX, otherY]) => Math.atan2(otherY - y, otherX - x) / RADIANS).sort();
  return angles.every((angle, i) => (angles[i + 1] ?? angles[0] + 360) - angle < MAX_OPEN_ANGLE);
}

function warnOfEach(survey: Survey, test: VertexTest, code: ReadWarning): void {
  survey.eachVertex((x, y, z, location) => {
    if (test(x, y, z)) survey.warn(code, location);
  });
}
