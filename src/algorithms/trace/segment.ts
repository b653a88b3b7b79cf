// Ely and Liu's curve P(X) = (AX + B) X (X − L) is the cubic Bézier with control points at the thirds of its chord.
// Here a control point is described by its handle, the fraction of the chord from its own end, and by its slope or its
// height, which is the handle times the slope.
import {clamp, norm} from '../geometry/plane.js';
import {STEP_X, STEP_Y} from './boundaries.js';
import type {Knot} from './Knots.js';
import {MAX_TIGHTNESS, THIN_INK, THIN_PAPER, type SampledBoundary} from './SampledBoundary.js';

/** The kind of curve that tracing fits. Both are given as cubic Béziers. */
export type CurveFit = 'cubic' | 'parabola';

/** The least cosine of the angle between a segment's chord and a tangent that it must keep. */
const MIN_TANGENT_COSINE = 0.3;
/** Fits tried for one segment. A ragged boundary gets fewer, except beside thin pixels. */
const MAX_TRIALS = 5;
const MAX_RAGGED_TRIALS = 2;
const DEFAULT_HANDLE = 1 / 3;
const MIN_HANDLE = 0.12;
const MAX_HANDLE = 0.5;
/** The greatest height, in chords. Control points further out let a curve swing wide between its midpoints. */
const MAX_HEIGHT = 1.2;
/** The range of the chord over which a parabola's end tangents may meet. */
const MIN_APEX = 0.1;
const MAX_APEX = 0.9;
/** A tangent of less slope than this lies along the chord. */
const FLAT_SLOPE = 0.02;
/** Added to the diagonal of the normal equations, so that they can be solved with one midpoint or none. */
const REGULARISATION = 1e-3;
/** The worst midpoint of a trial gains one in weight for this many samples in the segment. */
const SAMPLES_PER_WEIGHT = 8;
/** A miss by this many pixels ends the trials. */
const MAX_MENDABLE_MISS = 0.3;
/** How far, in pixels, a curve must stay from the centre of a pixel that it may not pass. */
const CLEARANCE = 0.012;
const ROUNDING_MARGIN = 1e-7;
/** Points of a curve that are tried in seeking the nearest to a midpoint. */
const NEAREST_POINT_ROUNDS = 3;

// Scratch space for the segment being fitted.
/** The normal equations' sums of products, where v is a midpoint's height, and a and b are its Bézier weights. */
const sums = {aa: 0, ab: 0, bb: 0, av: 0, bv: 0};
/** How far the last trial missed each midpoint. */
const misses: number[] = [];

/**
 * Fits a curve to the samples between two knots. A stretch with no midpoint inside always has one.
 * @returns The x and y of its two inner control points, or `undefined` if no curve is within the tolerance.
 */
export function fitSegment(
  samples: SampledBoundary,
  from: number,
  to: number,
  start: Knot,
  end: Knot,
  fit: CurveFit,
): number[] | undefined {
  const length = norm(end.x - start.x, end.y - start.y);
  const alongX = (end.x - start.x) / length;
  const alongY = (end.y - start.y) / length;
  const isEmpty = midpointAfter(from) >= to;
  const startCos = start.dx * alongX + start.dy * alongY;
  const endCos = end.dx * alongX + end.dy * alongY;
  const startFree = !start.dx && !start.dy;
  const endFree = !end.dx && !end.dy;
  const canKeepTangents = (startFree || startCos > MIN_TANGENT_COSINE) && (endFree || endCos > MIN_TANGENT_COSINE);
  if (isEmpty && (!canKeepTangents || hasTightestEnd(samples, from, to))) {
    return controlsOf(start, end, DEFAULT_HANDLE, 0, DEFAULT_HANDLE, 0);
  }
  if (!canKeepTangents) return undefined;

  let startSlope = (start.dy * alongX - start.dx * alongY) / startCos;
  let endSlope = (end.dx * alongY - end.dy * alongX) / endCos;
  clearSums();
  addMidpoints(samples, from, to, start, end, 0);
  const trials = trialsFor(samples, from, to);
  for (let trial = 0; trial < trials; trial++) {
    // Solve for the heights. A free end takes its slope from them, allowing for the other end if that is fixed.
    const {aa, ab, bb, av, bv} = sums;
    const startHeight = (av * bb - bv * ab) / (aa * bb - ab * ab);
    const endHeight = (bv * aa - av * ab) / (aa * bb - ab * ab);
    if (startFree) startSlope = 3 * (endFree ? startHeight : (av - (ab * endSlope) / 3) / aa);
    if (endFree) endSlope = 3 * (startFree ? endHeight : (bv - (ab * startSlope) / 3) / bb);

    // At a fixed end, only the handle is left to choose. A cubic tries a circle's first, and then the least squares'.
    let startHandle = DEFAULT_HANDLE;
    let endHandle = DEFAULT_HANDLE;
    if (fit === 'cubic') {
      if (!startFree) startHandle = trial ? handleForHeight(startHeight, startSlope) : circularHandle(startSlope);
      if (!endFree) endHandle = trial ? handleForHeight(endHeight, endSlope) : circularHandle(endSlope);
    } else {
      // A parabola's handles reach two thirds of the way to where its end tangents meet.
      const apex = endSlope / (startSlope + endSlope);
      if (apex > MIN_APEX && apex < MAX_APEX) {
        startHandle = (2 * apex) / 3;
        endHandle = 2 / 3 - startHandle;
      } else {
        // Parallel end tangents have no parabola, so the flattest curve that keeps them stands in.
        const isFlat = (startFree || Math.abs(startSlope) < FLAT_SLOPE) && (endFree || Math.abs(endSlope) < FLAT_SLOPE);
        if (!isEmpty && !isFlat) return undefined;
      }
    }

    const controls = controlsOf(start, end, startHandle, startSlope, endHandle, endSlope);
    if (isEmpty) return controls;
    const worst = worstMiss(samples, from, to, start, end, controls);
    if (!worst) {
      const height = Math.max(Math.abs(startHandle * startSlope), Math.abs(endHandle * endSlope));
      return height < MAX_HEIGHT ? controls : undefined;
    }
    if (worst === Infinity || fit === 'parabola') return undefined;

    // Least squares is not least worst, so each midpoint that a trial misses is counted again, more heavily. A trial
    // with circular handles says nothing about the least squares.
    const usedLeastSquares = trial > 0 || (startFree && endFree);
    if (usedLeastSquares && trial + 1 < trials) addMidpoints(samples, from, to, start, end, worst);
  }
  return undefined;
}

/** The first midpoint after a sample. */
function midpointAfter(sample: number): number {
  return (sample + 1) | 1;
}

/** The last midpoint before a sample. */
function midpointBefore(sample: number): number {
  return (sample - 2) | 1;
}

function hasTightestEnd(samples: SampledBoundary, from: number, to: number): boolean {
  return Math.max(samples.tightness[samples.wrap(from)], samples.tightness[samples.wrap(to)]) >= MAX_TIGHTNESS;
}

function trialsFor(samples: SampledBoundary, from: number, to: number): number {
  if (!samples.ragged) return MAX_TRIALS;
  const hasThinEnd = samples.flags[samples.wrap(midpointAfter(from))] | samples.flags[samples.wrap(midpointBefore(to))];
  return hasThinEnd ? MAX_TRIALS : MAX_RAGGED_TRIALS;
}

/** The handle of a circular arc that leaves its chord at a slope. */
function circularHandle(slope: number): number {
  return 2 / 3 / (1 + norm(1, slope));
}

/** The handle that reaches a height along a slope, within limits. No height along no slope gives the default. */
function handleForHeight(height: number, slope: number): number {
  return clamp(height / slope || DEFAULT_HANDLE, MIN_HANDLE, MAX_HANDLE);
}

function clearSums(): void {
  sums.aa = REGULARISATION;
  sums.ab = 0;
  sums.bb = REGULARISATION;
  sums.av = 0;
  sums.bv = 0;
}

/**
 * Adds a segment's midpoints to `sums`.
 * @param worst The greatest of `misses`, to weight each midpoint by its miss, or 0 to count each once.
 */
function addMidpoints(samples: SampledBoundary, from: number, to: number, start: Knot, end: Knot, worst: number): void {
  const length = norm(end.x - start.x, end.y - start.y);
  const alongX = (end.x - start.x) / length;
  const alongY = (end.y - start.y) / length;
  let {aa, ab, bb, av, bv} = sums;
  for (let sample = midpointAfter(from), i = 0; sample < to; sample += 2, i++) {
    const weight = worst ? ((to - from) / SAMPLES_PER_WEIGHT) * (misses[i] / worst) ** 2 : 1;
    if (!weight) continue;
    // Measure the midpoint in chords, as u along the chord and v across it.
    const at = 2 * samples.wrap(sample);
    const x = (samples.xy[at] - start.x) / length;
    const y = (samples.xy[at + 1] - start.y) / length;
    const u = clamp(x * alongX + y * alongY, 0, 1);
    const v = y * alongX - x * alongY;
    const a = 3 * u * (1 - u) * (1 - u);
    const b = 3 * u * u * (1 - u);
    aa += weight * a * a;
    ab += weight * a * b;
    bb += weight * b * b;
    av += weight * a * v;
    bv += weight * b * v;
  }
  sums.aa = aa;
  sums.ab = ab;
  sums.bb = bb;
  sums.av = av;
  sums.bv = bv;
}

/** The x and y of the two inner control points. */
function controlsOf(
  start: Knot,
  end: Knot,
  startHandle: number,
  startSlope: number,
  endHandle: number,
  endSlope: number,
): number[] {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  return [
    start.x + startHandle * (dx - startSlope * dy),
    start.y + startHandle * (dy + startSlope * dx),
    end.x - endHandle * (dx + endSlope * dy),
    end.y - endHandle * (dy - endSlope * dx),
  ];
}

/**
 * Fills `misses` with how far a curve leaves the tolerance, or passes a thin pixel's centre, at each midpoint.
 * @returns The greatest miss: 0 if the curve fits, and Infinity if it is past mending.
 */
function worstMiss(
  samples: SampledBoundary,
  from: number,
  to: number,
  start: Knot,
  end: Knot,
  controls: number[],
): number {
  // Write the curve as at³ + bt² + ct, from its start.
  const cx = 3 * (controls[0] - start.x);
  const cy = 3 * (controls[1] - start.y);
  const bx = 3 * (controls[2] - controls[0]) - cx;
  const by = 3 * (controls[3] - controls[1]) - cy;
  const ax = end.x - start.x - cx - bx;
  const ay = end.y - start.y - cy - by;
  let worst = 0;
  for (let index = midpointAfter(from); index < to; index += 2) {
    const sample = samples.wrap(index);
    const x = samples.xy[2 * sample] - start.x;
    const y = samples.xy[2 * sample + 1] - start.y;
    const thin = samples.flags[sample];
    const allowed = samples.toleranceAt(sample) - ROUNDING_MARGIN;

    // Seek the nearest point of the curve, by sliding along its tangent (dx, dy). Starting from the last midpoint's t
    // would be quicker, but a mirror image would then fit differently.
    let t = (index - from) / (to - from);
    let errorX = 0;
    let errorY = 0;
    let dx = 0;
    let dy = 0;
    for (let round = 0; round < NEAREST_POINT_ROUNDS; round++) {
      if (round) t = clamp(t + (errorX * dx + errorY * dy) / (dx * dx + dy * dy), 0, 1);
      errorX = x - t * (cx + t * (bx + t * ax));
      errorY = y - t * (cy + t * (by + t * ay));
      // Any point that is near enough will do, unless its side of a thin pixel matters.
      if (!thin && allowed > 0 && errorX * errorX + errorY * errorY < allowed * allowed) break;
      dx = cx + t * (2 * bx + 3 * t * ax);
      dy = cy + t * (2 * by + 3 * t * ay);
    }
    let miss = norm(errorX, errorY) - allowed;

    // The centres of the pixels beside an edge are half a pixel from it, or less when measured across the curve.
    if (thin) {
      const heading = samples.headings[sample >> 1];
      const speed = norm(dx, dy);
      const intoInk = (errorY * dx - errorX * dy) / speed;
      const room = (0.5 * (STEP_X[heading] * dx + STEP_Y[heading] * dy)) / speed - CLEARANCE;
      if (thin & THIN_INK) miss = Math.max(miss, intoInk - room);
      if (thin & THIN_PAPER) miss = Math.max(miss, -intoInk - room);
    }
    if (samples.tightness[sample] >= MAX_TIGHTNESS || !(miss < MAX_MENDABLE_MISS)) return Infinity;
    misses[(index - from - 1) >> 1] = Math.max(0, miss);
    if (miss > worst) worst = miss;
  }
  return worst;
}
