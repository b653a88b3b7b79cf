import {findCorners} from './corners.js';
import {knotAt, type Knot} from './knots.js';
import type {Rim} from './Rim.js';
import {fitSegment, type Fit} from './segment.js';
import {domainOf} from './symmetry.js';

export interface FittedRim {
  /** The start, then two control points and an end for each segment. */
  curves: number[];
  /** The sample at which each segment starts, rising, then the first again a whole turn on. */
  joins: number[];
}

/** The report grows a segment five boundary points at a time. */
const JUMP = 10;
/** Pixel noise makes a short segment fail where a longer one fits, so growing goes on past a few failures. */
const PATIENCE = 4;

export function fitRim(rim: Rim, tolerance: number, fit: Fit): FittedRim {
  const corners = findCorners(rim);
  const tokens = rim.flags.map((flags, sample) => {
    const kind = sample & 1 ? 5 : corners.has(sample) ? 0 : 1;
    return (
      (kind + (sample & 1 ? 0 : rim.turnAt(sample)) + (kind === 1 ? 8 : 0)) * 16 + 4 * rim.tightness[sample] + flags
    );
  });
  const {start, way, period, mirrored} = domainOf(tokens);
  const knots = new Map<number, Knot>();
  const knot = (index: number): Knot => {
    const sample = rim.wrap(index);
    let found = knots.get(sample);
    if (!found) knots.set(sample, (found = knotAt(rim, corners, sample, tolerance)));
    return found;
  };
  const curveOf = (from: number, to: number): number[] | undefined =>
    fitSegment({rim, from, to, start: knot(from), end: knot(to)}, tolerance, fit);
  /** Places from here on are offsets from the domain's start. */
  const sampleAt = (offset: number): number => start + way * offset;
  const fits = (a: number, b: number): boolean =>
    2 * (b - a) <= rim.size && !!(way > 0 ? curveOf(sampleAt(a), sampleAt(b)) : curveOf(sampleAt(b), sampleAt(a)));
  const isCorner = (offset: number): boolean => corners.has(rim.wrap(sampleAt(offset)));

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

  const curves = [knot(joins[0]).x, knot(joins[0]).y];
  for (let i = 1; i < joins.length; i++) {
    let curve = curveOf(joins[i - 1], joins[i]);
    // Rounding can fail the image of a segment that only just fitted.
    for (; !curve; curve = curveOf(joins[i - 1], joins[i]))
      joins.splice(i, 0, ((joins[i - 1] + joins[i] - 1) >> 1) | 1);
    curves.push(...curve, knot(joins[i]).x, knot(joins[i]).y);
  }
  return {curves, joins};
}
