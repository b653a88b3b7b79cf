import {findCorners, type Corners} from './corners.js';
import {knotAt, type Knot} from './knots.js';
import type {SampledBoundary} from './SampledBoundary.js';
import {fitSegment, type Fit} from './segment.js';
import {findSymmetry} from './symmetry.js';

export interface FittedBoundary {
  /** The start, then two control points and an end for each segment. */
  curves: number[];
  /** The sample at which each segment starts, rising, then the first again a whole turn on. */
  joins: number[];
  corners: Corners;
  residual: number;
}

/** The report grows a segment five boundary points at a time. */
const JUMP = 10;
/** Pixel noise makes a short segment fail where a longer one fits, so growing goes on past a few failures. */
const PATIENCE = 3;

/** A looser reading of the boundary passes over one-pixel nubs, which pays on some small clean shapes. */
const LOOSE_RESIDUAL = 0.64;

export function fitBoundary(rim: SampledBoundary, tolerance: number, fit: Fit): FittedBoundary {
  const corners = findCorners(rim);
  const strict = growSegments(rim, corners, tolerance, fit);
  if (rim.ragged || rim.size > 1000 || strict.joins.length < 8) return strict;
  rim.residual = LOOSE_RESIDUAL;
  const loose = growSegments(rim, corners, tolerance, fit);
  return loose.joins.length < strict.joins.length ? loose : strict;
}

function growSegments(rim: SampledBoundary, corners: Corners, tolerance: number, fit: Fit): FittedBoundary {
  const tokens = rim.flags.map((flags, sample) => {
    const kind = sample & 1 ? 5 : corners[sample] ? 0 : 1;
    return (kind + (sample & 1 ? 0 : rim.turnAt(sample)) + (kind === 1 ? 8 : 0)) * 4 + flags;
  });
  const {start, way, period, mirrored} = findSymmetry(tokens);
  const knot = knotFinder(rim, corners, tolerance);
  const curveOf = (from: number, to: number): number[] | undefined =>
    fitSegment(rim, from, to, knot(from), knot(to), tolerance, fit);
  /** Places from here on are offsets from the domain's start. */
  const sampleAt = (offset: number): number => start + way * offset;
  const fits = (a: number, b: number): boolean =>
    2 * (b - a) <= rim.size && !!(way > 0 ? curveOf(sampleAt(a), sampleAt(b)) : curveOf(sampleAt(b), sampleAt(a)));
  const isCorner = (offset: number): boolean => !!corners[rim.wrap(sampleAt(offset))];

  const end = mirrored ? period / 2 : period;
  const cuts = [0];
  for (let from = 0, limit = 0; from < end; cuts.push(from)) {
    if (limit <= from) for (limit = from + 1; limit < end && !isCorner(limit);) limit++;
    const midpoint = (offset: number): number => Math.min(limit, offset + (1 - (sampleAt(offset) & 1)));
    let best = midpoint(from + 1);
    if (limit - from < 4096 && fits(from, limit)) best = limit;
    let failed = limit;
    for (let to = best, failures = 0; to < limit && failures < PATIENCE;) {
      to = midpoint(to + Math.max(JUMP, (to - from) >> 3));
      if (fits(from, to)) [best, failures, failed] = [to, 0, limit];
      else if (!failures++) failed = to;
    }
    const step = 2 * Math.ceil((failed - best) / 16);
    for (let to = midpoint(failed - 2); to > best; to -= step) if (fits(from, to)) best = to;
    from = best;
  }

  // A mirror line needs no join if one segment can cross it.
  const inner = cuts.slice(1, -1);
  const bridgesStart = mirrored && !isCorner(0) && fits(-cuts[1], cuts[1]);
  const lastCut = cuts[cuts.length - 2];
  const bridgesEnd = mirrored && !isCorner(end) && (inner.length || !bridgesStart) && fits(lastCut, period - lastCut);
  const pattern = bridgesStart ? inner : [0, ...inner];
  const whole = mirrored ? [...pattern, ...(bridgesEnd ? [] : [end]), ...inner.map((cut) => period - cut)] : pattern;
  const joins: number[] = [];
  for (let base = 0; base < rim.size; base += period) for (const cut of whole) joins.push(sampleAt(base + cut));
  joins.sort((a, b) => a - b).push(joins[0] + rim.size);

  return refitBoundary(rim, {curves: [], joins, corners, residual: rim.residual}, tolerance, fit, knot);
}

/** Fits curves between given joins, and halves any that fails. Curves far from every tightened sample are kept. */
export function refitBoundary(
  rim: SampledBoundary,
  before: FittedBoundary,
  tolerance: number,
  fit: Fit,
  knot = knotFinder(rim, before.corners, tolerance),
): FittedBoundary {
  rim.residual = before.residual;
  const first = knot(before.joins[0]);
  const curves = [first.x, first.y];
  const joins = [before.joins[0]];
  const extend = (to: number, known?: number[]): void => {
    const from = joins[joins.length - 1];
    const end = knot(to);
    const curve = known ?? fitSegment(rim, from, to, knot(from), end, tolerance, fit);
    if (curve) {
      curves.push(curve[0], curve[1], curve[2], curve[3], end.x, end.y);
      joins.push(to);
      return;
    }
    // Cutting at the exact middle, or at the samples either side of it, keeps a symmetric shape symmetric.
    for (const cut of new Set([(from + to) >> 1, (from + to + 1) >> 1, to])) extend(cut);
  };
  for (let i = 1; i < before.joins.length; i++) {
    let intact = before.curves.length > 0;
    for (let sample = before.joins[i - 1]; intact && sample <= before.joins[i]; sample++)
      intact = !rim.tightness[rim.wrap(sample)];
    extend(before.joins[i], intact ? before.curves.slice(6 * i - 4, 6 * i) : undefined);
  }
  return {...before, curves, joins};
}

function knotFinder(rim: SampledBoundary, corners: Corners, tolerance: number): (index: number) => Knot {
  const knots = new Array<Knot | undefined>(rim.size);
  return (index) => (knots[rim.wrap(index)] ??= knotAt(rim, corners, rim.wrap(index), tolerance));
}
