import {clamp, norm} from '../geometry/plane.js';
import type {Corners} from './corners.js';
import {isMidpoint, MAX_TIGHTNESS, type SampledBoundary} from './SampledBoundary.js';

/** The point at which two segments join. */
export interface Knot {
  x: number;
  y: number;
  /** The unit tangent that both take, or zeros where each is free to choose its own. */
  dx: number;
  dy: number;
}

/** Windows in which to fit a parabola, narrowest first, as the number of edges on either side. */
const WINDOWS = [2, 4, 7, 12, 20, 34];
/** A window is tried only on a boundary with this many samples for each of its edges. */
const SAMPLES_PER_WINDOW_EDGE = 10;
/** Three midpoints fit any parabola, and so prove nothing. */
const MIN_MIDPOINTS = 4;
/** On a ragged boundary, where no parabola fits even this window, there is no tangent to keep. */
const RAGGED_WINDOW = 7;
/** A knot is on a hairline if this many midpoints are thin, of those within `HAIRLINE_REACH` samples. */
const HAIRLINE_MIDPOINTS = 3;
const HAIRLINE_REACH = 5;
/** How far a knot may move beside a thin pixel: just short of that pixel's centre. */
const MAX_THIN_SHIFT = 0.495;
/** The share of its allowance that a knot may use, which keeps it clear of the limit. */
const SHIFT_SHARE = 0.99;
/** Below this, the least squares have no unique answer. */
const MIN_DETERMINANT = 1e-6;

/** Scratch space for the midpoints of the widest window, along and across its chord. */
const local = /* @__PURE__ */ new Float64Array(256);

/** Estimates the position and tangent of the true outline at any sample of a boundary, and remembers them. */
export class Knots {
  private readonly known: (Knot | undefined)[];

  /** @param maxResidual How far, in pixels, midpoints may lie from a parabola that is taken for the true outline. */
  constructor(
    private readonly samples: SampledBoundary,
    readonly corners: Corners,
    readonly maxResidual: number,
  ) {
    this.known = new Array<Knot | undefined>(samples.size);
  }

  /** The knot at a sample, whose index may wrap. */
  at(index: number): Knot {
    const sample = this.samples.wrap(index);
    let knot = this.known[sample];
    if (!knot) {
      knot = this.sharpKnot(sample) ?? this.smoothKnot(sample);
      this.known[sample] = knot;
    }
    return knot;
  }

  /** The knot at a sample that is a corner or fully tightened. Neither has a tangent. */
  private sharpKnot(sample: number): Knot | undefined {
    const {samples} = this;
    const tightness = samples.tightness[sample];
    if (tightness >= MAX_TIGHTNESS) {
      // The knot lies on the polygon through the midpoints.
      if (isMidpoint(sample)) return freeKnot(samples.x(sample), samples.y(sample));
      return freeKnot(
        (samples.x(sample - 1) + samples.x(sample + 1)) / 2,
        (samples.y(sample - 1) + samples.y(sample + 1)) / 2,
      );
    }
    const corner = this.corners[sample];
    if (!corner) return undefined;
    return tightness ? freeKnot(samples.x(sample), samples.y(sample)) : freeKnot(corner[0], corner[1]);
  }

  /** The knot on the widest parabola that fits the midpoints around a sample. */
  private smoothKnot(sample: number): Knot {
    const {samples, corners} = this;
    // If no parabola fits, the knot stays on its sample and points from one neighbour to the other.
    let shiftX = 0;
    let shiftY = 0;
    let dx = samples.x(sample + 1) - samples.x(sample - 1);
    let dy = samples.y(sample + 1) - samples.y(sample - 1);
    // Along a hairline, the pixels leave a curve too little room to hold a tangent as well.
    let isFree = isOnHairline(samples, sample);

    // Widen the window, never past a corner, until a parabola fails.
    const toMidpoint = isMidpoint(sample) ? 0 : 1;
    let first = sample - toMidpoint;
    let last = sample + toMidpoint;
    for (const window of WINDOWS) {
      if (window > samples.size / SAMPLES_PER_WINDOW_EDGE) break;
      while (sample - first < 2 * window && !corners[samples.wrap(first - 1)]) first -= 2;
      while (last - sample < 2 * window && !corners[samples.wrap(last + 1)]) last += 2;
      if (last - first < 2 * (MIN_MIDPOINTS - 1)) break;
      const parabola = this.fitParabola(sample, first, last);
      if (!parabola) {
        if (samples.ragged && window <= RAGGED_WINDOW) isFree = true;
        break;
      }
      shiftX = parabola[0];
      shiftY = parabola[1];
      dx = parabola[2];
      dy = parabola[3];
    }

    // Move towards the parabola as far as is allowed. No shift within no allowance gives NaN.
    const scale = clamp(maxShift(samples, sample) / norm(shiftX, shiftY), 0, 1) || 0;
    // Dividing by infinity leaves a free knot no tangent.
    const length = isFree ? Infinity : norm(dx, dy);
    return {
      x: samples.x(sample) + scale * shiftX,
      y: samples.y(sample) + scale * shiftY,
      dx: dx / length,
      dy: dy / length,
    };
  }

  /**
   * Fits v = a + bu + cu² by least squares to the midpoints from `first` to `last`, where u runs along their chord.
   * @returns The x and y of the shift from `sample` to the parabola, then of its direction there, if it fits.
   */
  private fitParabola(sample: number, first: number, last: number): number[] | undefined {
    const {samples, maxResidual} = this;
    const {xy} = samples;
    const x = xy[2 * sample];
    const y = xy[2 * sample + 1];
    const chordX = samples.x(last) - samples.x(first);
    const chordY = samples.y(last) - samples.y(first);
    const length = norm(chordX, chordY);
    const alongX = chordX / length;
    const alongY = chordY / length;

    // Sum the powers of u as s0 to s4, and their products with v as t0 to t2.
    let s0 = 0;
    let s1 = 0;
    let s2 = 0;
    let s3 = 0;
    let s4 = 0;
    let t0 = 0;
    let t1 = 0;
    let t2 = 0;
    for (let midpoint = first; midpoint <= last; midpoint += 2) {
      const at = 2 * samples.wrap(midpoint);
      const u = (xy[at] - x) * alongX + (xy[at + 1] - y) * alongY;
      const v = (xy[at + 1] - y) * alongX - (xy[at] - x) * alongY;
      local[2 * s0] = u;
      local[2 * s0 + 1] = v;
      s0++;
      s1 += u;
      s2 += u * u;
      s3 += u * u * u;
      s4 += u * u * u * u;
      t0 += v;
      t1 += u * v;
      t2 += u * u * v;
    }

    // Solve the normal equations by Cramer's rule.
    const determinant = s0 * (s2 * s4 - s3 * s3) - s1 * (s1 * s4 - s2 * s3) + s2 * (s1 * s3 - s2 * s2);
    if (!(determinant > MIN_DETERMINANT)) return undefined;
    const a = (t0 * (s2 * s4 - s3 * s3) - s1 * (t1 * s4 - t2 * s3) + s2 * (t1 * s3 - t2 * s2)) / determinant;
    const b = (s0 * (t1 * s4 - t2 * s3) - t0 * (s1 * s4 - s2 * s3) + s2 * (s1 * t2 - s2 * t1)) / determinant;
    const c = (t0 - a * s0 - b * s1) / s2;

    // Check every residual.
    for (let at = 0; at < 2 * s0; at += 2) {
      if (Math.abs(a + local[at] * (b + c * local[at]) - local[at + 1]) > maxResidual) return undefined;
    }
    return [-a * alongY, a * alongX, alongX - b * alongY, alongY + b * alongX];
  }
}

function freeKnot(x: number, y: number): Knot {
  return {x, y, dx: 0, dy: 0};
}

function isOnHairline(samples: SampledBoundary, sample: number): boolean {
  // The reach is odd, so from a midpoint it takes one more sample to land on another.
  const reach = isMidpoint(sample) ? HAIRLINE_REACH + 1 : HAIRLINE_REACH;
  let thinMidpoints = 0;
  for (let offset = -reach; offset <= reach; offset += 2) {
    if (samples.flags[samples.wrap(sample + offset)]) thinMidpoints++;
  }
  return thinMidpoints >= HAIRLINE_MIDPOINTS;
}

/** How far a knot may move from its sample. It is less if that, or the next midpoint on either side, is flagged. */
function maxShift(samples: SampledBoundary, sample: number): number {
  const {flags} = samples;
  const step = isMidpoint(sample) ? 2 : 1;
  const isNearThin = flags[sample] | flags[samples.wrap(sample - step)] | flags[samples.wrap(sample + step)];
  return SHIFT_SHARE * Math.min(samples.toleranceAt(sample), isNearThin ? MAX_THIN_SHIFT : Infinity);
}
