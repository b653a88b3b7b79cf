import {clamp, norm} from '../geometry/plane.js';
import {STEP_X, STEP_Y} from './boundaries.js';
import {toleranceAt, type Knot} from './knots.js';
import {THIN_INK, THIN_PAPER, TIGHTEST, type SampledBoundary} from './SampledBoundary.js';

/** Which of the report's curves to fit. */
export type Fit = 'cubic' | 'parabola';

/** How far a curve must stay from the centre of a pixel that it may not pass. */
const CLEARANCE = 0.012;
const TRIALS = 5;
/** In chords. Control points further out let a curve swing wide between its midpoints. */
const MOST_SWING = 1.2;
/** By how much the last trial missed each midpoint. */
const misses: number[] = [];
/** A miss by more pixels than this ends the trials. */
const MENDABLE = 0.3;

/**
 * The curve from one knot to a later one, as a cubic Bézier's two inner control points, or `undefined` if none is
 * within the tolerance. A stretch with no midpoint inside always has one.
 */
export function fitSegment(
  rim: SampledBoundary,
  from: number,
  to: number,
  start: Knot,
  end: Knot,
  tolerance: number,
  fit: Fit,
): number[] | undefined {
  const length = norm(end.x - start.x, end.y - start.y);
  const alongX = (end.x - start.x) / length;
  const alongY = (end.y - start.y) / length;
  const bare = ((from + 1) | 1) >= to;
  const startCos = start.dx * alongX + start.dy * alongY;
  const endCos = end.dx * alongX + end.dy * alongY;
  const startFree = !start.dx && !start.dy;
  const endFree = !end.dx && !end.dy;
  const rigid = bare && Math.max(rim.tightness[rim.wrap(from)], rim.tightness[rim.wrap(to)]) >= TIGHTEST;
  if (rigid || !((startFree || startCos > 0.3) && (endFree || endCos > 0.3)))
    return bare ? controlsOf(start, end, 1 / 3, 0, 1 / 3, 0) : undefined;

  // The report's P(X) = (AX + B) X (X − L) is the Bézier with controls at the thirds, at heights v1 and v2.
  let aa = 1e-3,
    ab = 0,
    bb = 1e-3,
    av = 0,
    bv = 0;
  let startSlope = (start.dy * alongX - start.dx * alongY) / startCos;
  let endSlope = (end.dx * alongY - end.dy * alongX) / endCos;
  const trials = rim.ragged && !(rim.flags[rim.wrap((from + 1) | 1)] | rim.flags[rim.wrap((to - 2) | 1)]) ? 2 : TRIALS;
  // Least squares is not least worst, so each midpoint that a trial misses is counted again, more heavily.
  for (let trial = 0, worst = 0; trial < trials; trial++) {
    for (let sample = (from + 1) | 1, i = 0; sample < to && (worst || !trial); sample += 2, i++) {
      const weight = trial ? ((to - from) / 8) * (misses[i] / worst) ** 2 : 1;
      if (!weight) continue;
      const at = 2 * rim.wrap(sample);
      const x = (rim.xy[at] - start.x) / length;
      const y = (rim.xy[at + 1] - start.y) / length;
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
    let v1 = (av * bb - bv * ab) / (aa * bb - ab * ab);
    let v2 = (bv * aa - av * ab) / (aa * bb - ab * ab);
    if (startFree) startSlope = 3 * (v1 = endFree ? v1 : (av - (ab * endSlope) / 3) / aa);
    if (endFree) endSlope = 3 * (v2 = startFree ? v2 : (bv - (ab * startSlope) / 3) / bb);

    // At a smooth join the tangent is fixed, so only the distance along it is left to choose.
    let a = 1 / 3;
    let b = 1 / 3;
    if (fit === 'cubic') {
      // First as on a circle, then as the least squares have it.
      if (!startFree) a = trial ? clamp(v1 / startSlope || a, 0.12, 0.5) : 2 / 3 / (1 + norm(1, startSlope));
      if (!endFree) b = trial ? clamp(v2 / endSlope || b, 0.12, 0.5) : 2 / 3 / (1 + norm(1, endSlope));
    } else {
      const apex = endSlope / (startSlope + endSlope);
      // Parallel end tangents have no parabola, so the flattest curve that keeps them stands in.
      if (apex > 0.1 && apex < 0.9) b = 2 / 3 - (a = (2 * apex) / 3);
      else if (!bare && !((startFree || Math.abs(startSlope) < 0.02) && (endFree || Math.abs(endSlope) < 0.02))) break;
    }
    const curve = controlsOf(start, end, a, startSlope, b, endSlope);
    worst = bare ? 0 : worstMiss(rim, from, to, start, end, curve, tolerance);
    if (!worst)
      return Math.max(Math.abs(a * startSlope), Math.abs(b * endSlope)) < MOST_SWING || bare ? curve : undefined;
    if (worst === Infinity || fit === 'parabola') break;
    // The circle's trial says nothing about the least squares.
    if (!trial && !(startFree && endFree)) worst = 0;
  }
  return undefined;
}

/** Control points some fractions along the chord from each end, at some slopes to it. */
function controlsOf(start: Knot, end: Knot, a: number, startSlope: number, b: number, endSlope: number): number[] {
  const dx = end.x - start.x;
  const dy = end.y - start.y;
  return [
    start.x + a * (dx - startSlope * dy),
    start.y + a * (dy + startSlope * dx),
    end.x - b * (dx + endSlope * dy),
    end.y - b * (dy - endSlope * dx),
  ];
}

/**
 * How far a curve misses by at worst, in leaving the tolerance or passing a thin pixel's centre.
 * It is 0 if the curve fits, and Infinity if it is past mending.
 */
function worstMiss(
  rim: SampledBoundary,
  from: number,
  to: number,
  start: Knot,
  end: Knot,
  curve: number[],
  tolerance: number,
): number {
  const cx = 3 * (curve[0] - start.x);
  const cy = 3 * (curve[1] - start.y);
  const bx = 3 * (curve[2] - curve[0]) - cx;
  const by = 3 * (curve[3] - curve[1]) - cy;
  const ax = end.x - start.x - cx - bx;
  const ay = end.y - start.y - cy - by;
  let most = 0;
  for (let index = (from + 1) | 1; index < to; index += 2) {
    // Starting from the last midpoint's place would be quicker, but a mirror image would then fit differently.
    let t = (index - from) / (to - from);
    const sample = rim.wrap(index);
    const x = rim.xy[2 * sample] - start.x;
    const y = rim.xy[2 * sample + 1] - start.y;
    let gapX = 0,
      gapY = 0,
      dx = 0,
      dy = 0;
    const thin = rim.flags[sample];
    const allowed = toleranceAt(rim, sample, tolerance) - 1e-7;
    for (let round = 0; round < 3; round++) {
      if (round) t = clamp(t + (gapX * dx + gapY * dy) / (dx * dx + dy * dy), 0, 1);
      gapX = x - t * (cx + t * (bx + t * ax));
      gapY = y - t * (cy + t * (by + t * ay));
      // Any place on the curve that is near enough will do, unless its side of a thin pixel matters.
      if (!thin && allowed > 0 && gapX * gapX + gapY * gapY < allowed * allowed) break;
      dx = cx + t * (2 * bx + 3 * t * ax);
      dy = cy + t * (2 * by + 3 * t * ay);
    }
    let excess = norm(gapX, gapY) - allowed;
    if (thin) {
      const heading = rim.headings[sample >> 1];
      const speed = norm(dx, dy);
      const towardsPaper = (gapY * dx - gapX * dy) / speed;
      const room = (0.5 * (STEP_X[heading] * dx + STEP_Y[heading] * dy)) / speed - CLEARANCE;
      excess = Math.max(
        excess,
        thin & THIN_INK ? towardsPaper - room : -1,
        thin & THIN_PAPER ? -towardsPaper - room : -1,
      );
    }
    if (rim.tightness[sample] >= TIGHTEST || !(excess < MENDABLE)) return Infinity;
    misses[(index - from - 1) >> 1] = Math.max(0, excess);
    if (excess > most) most = excess;
  }
  return most;
}
