import {clamp, norm} from '../geometry/plane.js';
import type {Corners} from './corners.js';
import {TIGHTEST, type SampledBoundary} from './SampledBoundary.js';

/** Where two segments join. */
export interface Knot {
  x: number;
  y: number;
  /** The unit tangent that both take, or zeros at a corner. */
  dx: number;
  dy: number;
}

/** Edges either side. */
const WINDOWS = [2, 4, 7, 12, 20, 34];

/** On a ragged rim, where no parabola fits even this window, there is no tangent to keep. */
const ROUGH_WINDOW = 7;
const offsets = /* @__PURE__ */ new Float64Array(256);

export function toleranceAt(rim: SampledBoundary, sample: number, tolerance: number): number {
  const tightness = rim.tightness[sample];
  return tightness ? Math.min(tolerance, 0.6) / (1 + tightness) : tolerance;
}

/** The place and direction of the boundary at a sample, from the widest parabola that fits the edges around it. */
export function knotAt(rim: SampledBoundary, corners: Corners, sample: number, tolerance: number): Knot {
  const x = rim.x(sample);
  const y = rim.y(sample);
  const corner = corners[sample];
  if (corner && rim.tightness[sample] < TIGHTEST)
    return rim.tightness[sample] ? {x, y, dx: 0, dy: 0} : {x: corner[0], y: corner[1], dx: 0, dy: 0};
  const odd = sample & 1;
  if (rim.tightness[sample] >= TIGHTEST) {
    return odd
      ? {x, y, dx: 0, dy: 0}
      : {x: (rim.x(sample - 1) + rim.x(sample + 1)) / 2, y: (rim.y(sample - 1) + rim.y(sample + 1)) / 2, dx: 0, dy: 0};
  }
  let dx = rim.x(sample + 1) - rim.x(sample - 1);
  let dy = rim.y(sample + 1) - rim.y(sample - 1);
  let shiftX = 0;
  let shiftY = 0;
  let first = sample - 1 + odd;
  let last = sample + 1 - odd;
  let thinEdges = 0;
  for (let offset = -5 - odd; offset <= 5 + odd; offset += 2) thinEdges += +(rim.flags[rim.wrap(sample + offset)] > 0);
  // Along a hairline, the pixels leave a curve too little room to hold a tangent as well.
  let free = thinEdges > 2;
  for (const window of WINDOWS) {
    if (window > rim.size / 10) break;
    while (sample - first < 2 * window && !corners[rim.wrap(first - 1)]) first -= 2;
    while (last - sample < 2 * window && !corners[rim.wrap(last + 1)]) last += 2;
    if (last - first < 6) break;
    const fitted = parabolaThrough(rim, first, last, x, y);
    free ||= !fitted && rim.ragged && window <= ROUGH_WINDOW;
    if (!fitted) break;
    shiftX = fitted[0];
    shiftY = fitted[1];
    dx = fitted[2];
    dy = fitted[3];
  }
  const nearby =
    rim.flags[sample] | rim.flags[rim.wrap(sample - 2 + (1 - odd))] | rim.flags[rim.wrap(sample + 2 - (1 - odd))];
  const limit = 0.99 * Math.min(toleranceAt(rim, sample, tolerance), nearby ? 0.495 : Infinity);
  const scale = clamp(limit / norm(shiftX, shiftY), 0, 1) || 0;
  const size = free ? Infinity : norm(dx, dy);
  return {x: x + scale * shiftX, y: y + scale * shiftY, dx: dx / size, dy: dy / size};
}

/** The offset from (x, y) to the least-squares parabola through some midpoints, and its direction there. */
function parabolaThrough(
  rim: SampledBoundary,
  first: number,
  last: number,
  x: number,
  y: number,
): number[] | undefined {
  const length = norm(rim.x(last) - rim.x(first), rim.y(last) - rim.y(first));
  const alongX = (rim.x(last) - rim.x(first)) / length;
  const alongY = (rim.y(last) - rim.y(first)) / length;
  let s0 = 0,
    s1 = 0,
    s2 = 0,
    s3 = 0,
    s4 = 0,
    t0 = 0,
    t1 = 0,
    t2 = 0;
  for (let sample = first; sample <= last; sample += 2) {
    const at = 2 * rim.wrap(sample);
    const u = (offsets[2 * s0] = (rim.xy[at] - x) * alongX + (rim.xy[at + 1] - y) * alongY);
    const v = (offsets[2 * s0 + 1] = (rim.xy[at + 1] - y) * alongX - (rim.xy[at] - x) * alongY);
    s0++;
    s1 += u;
    s2 += u * u;
    s3 += u * u * u;
    s4 += u * u * u * u;
    t0 += v;
    t1 += u * v;
    t2 += u * u * v;
  }
  const determinant = s0 * (s2 * s4 - s3 * s3) - s1 * (s1 * s4 - s2 * s3) + s2 * (s1 * s3 - s2 * s2);
  if (!(determinant > 1e-6)) return undefined;
  const a = (t0 * (s2 * s4 - s3 * s3) - s1 * (t1 * s4 - t2 * s3) + s2 * (t1 * s3 - t2 * s2)) / determinant;
  const b = (s0 * (t1 * s4 - t2 * s3) - t0 * (s1 * s4 - s2 * s3) + s2 * (s1 * t2 - s2 * t1)) / determinant;
  const c = (t0 - a * s0 - b * s1) / s2;
  for (let at = 0; at < 2 * s0; at += 2)
    if (Math.abs(a + offsets[at] * (b + c * offsets[at]) - offsets[at + 1]) > rim.residual) return undefined;
  return [-a * alongY, a * alongX, alongX - b * alongY, alongY + b * alongX];
}
