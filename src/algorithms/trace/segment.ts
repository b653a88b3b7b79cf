import {clamp, norm} from '../geometry/plane.js';
import {STEP_X, STEP_Y} from './boundaries.js';
import {toleranceAt, type Knot} from './knots.js';
import {THIN_INK, THIN_PAPER, TIGHTEST, type Rim} from './Rim.js';

/** Which of the report's curves to fit. */
export type Fit = 'cubic' | 'parabola';

/** A stretch of a rim between two knots, where `from` is less than `to`. */
export interface Stretch {
  rim: Rim;
  from: number;
  to: number;
  start: Knot;
  end: Knot;
}

/** How far a curve must stay from the centre of a pixel that it may not pass. */
const CLEARANCE = 0.004;

/**
 * The curve for a stretch, as a cubic Bézier's two inner control points, or `undefined` if none is within the tolerance.
 * A stretch with no midpoint inside always has one.
 */
export function fitSegment(stretch: Stretch, tolerance: number, fit: Fit): number[] | undefined {
  const {rim, from, to, start, end} = stretch;
  const length = norm(end.x - start.x, end.y - start.y);
  const alongX = (end.x - start.x) / length;
  const alongY = (end.y - start.y) / length;
  /** From the chord's frame, in which the end lies at (1, 0). */
  const controls = (u1: number, v1: number, u2: number, v2: number): number[] => {
    const [dx, dy] = [end.x - start.x, end.y - start.y];
    return [
      start.x + u1 * dx - v1 * dy,
      start.y + u1 * dy + v1 * dx,
      start.x + u2 * dx - v2 * dy,
      start.y + u2 * dy + v2 * dx,
    ];
  };
  const bare = ((from + 1) | 1) >= to;
  const straight = controls(1 / 3, 0, 2 / 3, 0);
  if (bare && Math.max(rim.tightness[rim.wrap(from)], rim.tightness[rim.wrap(to)]) >= TIGHTEST) return straight;
  const startCos = start.dx * alongX + start.dy * alongY;
  const endCos = end.dx * alongX + end.dy * alongY;
  const [startFree, endFree] = [!start.dx && !start.dy, !end.dx && !end.dy];
  if (!((startFree || startCos > 0.3) && (endFree || endCos > 0.3))) return bare ? straight : undefined;

  // The report's P(X) = (AX + B) X (X − L) is the Bézier with controls at the thirds, at heights v1 and v2.
  let [aa, ab, bb, av, bv] = [1e-3, 0, 1e-3, 0, 0];
  for (let sample = (from + 1) | 1; sample < to; sample += 2) {
    const x = (rim.x(sample) - start.x) / length;
    const y = (rim.y(sample) - start.y) / length;
    const u = clamp(x * alongX + y * alongY, 0, 1);
    const v = y * alongX - x * alongY;
    const a = 3 * u * (1 - u) * (1 - u);
    const b = 3 * u * u * (1 - u);
    aa += a * a;
    ab += a * b;
    bb += b * b;
    av += a * v;
    bv += b * v;
  }
  let v1 = (av * bb - bv * ab) / (aa * bb - ab * ab);
  let v2 = (bv * aa - av * ab) / (aa * bb - ab * ab);
  let startSlope = (start.dy * alongX - start.dx * alongY) / startCos;
  let endSlope = (end.dx * alongY - end.dy * alongX) / endCos;
  if (startFree) startSlope = 3 * (v1 = endFree ? v1 : (av - (ab * endSlope) / 3) / aa);
  if (endFree) endSlope = 3 * (v2 = startFree ? v2 : (bv - (ab * startSlope) / 3) / bb);

  // At a smooth join the tangent is fixed, so only the distance along it is left to choose.
  const reaches: number[][] = [];
  if (fit === 'parabola') {
    const apex = endSlope / (startSlope + endSlope);
    if (apex > 0.1 && apex < 0.9) reaches.push([(2 * apex) / 3, (2 * (1 - apex)) / 3]);
  } else {
    const circular = (slope: number, free: boolean): number => (free ? 1 / 3 : 2 / 3 / (1 + norm(1, slope)));
    const matched = (v: number, slope: number, free: boolean): number =>
      free ? 1 / 3 : clamp(v / slope || 1 / 3, 0.12, 0.5);
    reaches.push([circular(startSlope, startFree), circular(endSlope, endFree)]);
    if (!startFree || !endFree) reaches.push([matched(v1, startSlope, startFree), matched(v2, endSlope, endFree)]);
  }
  // Parallel end tangents have no parabola, so the flattest curve that keeps them stands in.
  const isLevel = (startFree || Math.abs(startSlope) < 0.02) && (endFree || Math.abs(endSlope) < 0.02);
  if (fit === 'parabola' && !reaches.length && (bare || isLevel)) reaches.push([1 / 3, 1 / 3]);
  for (const [a, b] of reaches) {
    const curve = controls(a, a * startSlope, 1 - b, b * endSlope);
    if (bare || follows(stretch, curve, tolerance)) return curve;
  }
  return undefined;
}

/** Whether every midpoint is within the tolerance of a curve, and no thin pixel's centre on its wrong side. */
function follows({rim, from, to, start, end}: Stretch, curve: number[], tolerance: number): boolean {
  const cx = 3 * (curve[0] - start.x);
  const cy = 3 * (curve[1] - start.y);
  const bx = 3 * (curve[2] - curve[0]) - cx;
  const by = 3 * (curve[3] - curve[1]) - cy;
  const ax = end.x - start.x - cx - bx;
  const ay = end.y - start.y - cy - by;
  for (let index = (from + 1) | 1, t = 0; index < to; index += 2) {
    const sample = rim.wrap(index);
    const x = rim.xy[2 * sample] - start.x;
    const y = rim.xy[2 * sample + 1] - start.y;
    let [gapX, gapY, dx, dy] = [0, 0, 0, 0];
    for (let round = 0; round < 3; round++) {
      if (round) t = clamp(t + (gapX * dx + gapY * dy) / (dx * dx + dy * dy), 0, 1);
      gapX = x - t * (cx + t * (bx + t * ax));
      gapY = y - t * (cy + t * (by + t * ay));
      dx = cx + t * (2 * bx + 3 * t * ax);
      dy = cy + t * (2 * by + 3 * t * ay);
    }
    const limit = toleranceAt(rim, sample, tolerance) - 1e-7;
    if (rim.tightness[sample] >= TIGHTEST || !(gapX * gapX + gapY * gapY <= limit * limit)) return false;
    const thin = rim.flags[sample];
    if (!thin) continue;
    const heading = rim.headings[sample >> 1];
    const speed = norm(dx, dy);
    const towardsPaper = (gapY * dx - gapX * dy) / speed;
    const room = (0.5 * (STEP_X[heading] * dx + STEP_Y[heading] * dy)) / speed - CLEARANCE;
    if ((thin & THIN_INK && towardsPaper > room) || (thin & THIN_PAPER && -towardsPaper > room)) return false;
  }
  return true;
}
