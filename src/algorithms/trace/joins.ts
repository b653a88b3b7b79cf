import type {Corners} from './corners.js';
import {isMidpoint, type SampledBoundary} from './SampledBoundary.js';
import {findSymmetry} from './symmetry.js';

/** The least step by which a segment grows, in samples. Ely and Liu add five boundary points at a time. */
const MIN_GROWTH = 10;
/** A long segment grows by one part in this many. */
const GROWTH_DIVISOR = 8;
/** Pixel noise makes a short segment fail where a longer one fits, so growing goes on past a few failures. */
const MAX_FAILURES = 3;
/** The most ends that are tried between the last that fitted and the first that failed. */
const MAX_REFINEMENTS = 8;
/** A stretch between corners is first tried as one segment if it has fewer samples than this. */
const MAX_WHOLE_STRETCH = 4096;

// A token describes a sample. Each kind has its own range, with room for the turn and, below that, two bits of flags.
// Their order decides where a boundary is read from: corners sort first.
const CORNER_TOKEN = 0;
const MIDPOINT_TOKEN = 5;
const PLAIN_TOKEN = 9;

/** A boundary read from the start of its symmetry. An offset counts samples from there, in the symmetry's direction. */
interface Reading {
  sampleAt(offset: number): number;
  isCorner(offset: number): boolean;
  /** Whether one segment fits between two offsets, the lower first. */
  fits(from: number, to: number): boolean;
}

/**
 * Chooses the samples at which segments join. Only the part of the boundary from which the rest follows is searched, so
 * a shape, its mirror image and its own repeats are all fitted alike.
 * @param canFit Says whether one segment fits between two samples, the lower first.
 * @returns The samples in rising order, then the first again a whole turn on.
 */
export function chooseJoins(
  samples: SampledBoundary,
  corners: Corners,
  canFit: (from: number, to: number) => boolean,
): number[] {
  const {start, direction, period, mirrored} = findSymmetry(tokensOf(samples, corners));
  const sampleAt = (offset: number): number => start + direction * offset;
  const reading: Reading = {
    sampleAt,
    isCorner: (offset) => corners[samples.wrap(sampleAt(offset))] !== undefined,
    fits: (from, to) => {
      // No segment may span more than half of the ring.
      if (2 * (to - from) > samples.size) return false;
      return direction > 0 ? canFit(sampleAt(from), sampleAt(to)) : canFit(sampleAt(to), sampleAt(from));
    },
  };
  const offsets = mirrored
    ? reflectJoins(reading, growSegments(reading, period / 2), period)
    : growSegments(reading, period).slice(0, -1);

  const joins: number[] = [];
  for (let repeat = 0; repeat < samples.size; repeat += period) {
    for (const offset of offsets) joins.push(sampleAt(repeat + offset));
  }
  joins.sort((a, b) => a - b);
  joins.push(joins[0] + samples.size);
  return joins;
}

/** A number for each sample that holds all that fitting depends on there. */
function tokensOf(samples: SampledBoundary, corners: Corners): Uint8Array {
  return samples.flags.map((flags, sample) => {
    if (isMidpoint(sample)) return (MIDPOINT_TOKEN << 2) | flags;
    const kind = corners[sample] ? CORNER_TOKEN : PLAIN_TOKEN;
    return ((kind + samples.turnAt(sample)) << 2) | flags;
  });
}

/** The offsets of the joins from 0 to `end`, both included. Each segment is as long as it can be, up to a corner. */
function growSegments(reading: Reading, end: number): number[] {
  const joins = [0];
  let from = 0;
  let nextCorner = 0;
  while (from < end) {
    if (nextCorner <= from) {
      nextCorner = from + 1;
      while (nextCorner < end && !reading.isCorner(nextCorner)) nextCorner++;
    }
    from = furthestEnd(reading, from, nextCorner);
    joins.push(from);
  }
  return joins;
}

/** The furthest offset found that one segment reaches from `from`. It is a midpoint, or `limit`. */
function furthestEnd(reading: Reading, from: number, limit: number): number {
  const endNear = (offset: number): number =>
    Math.min(limit, isMidpoint(reading.sampleAt(offset)) ? offset : offset + 1);
  if (limit - from < MAX_WHOLE_STRETCH && reading.fits(from, limit)) return limit;

  // Grow in long steps. The shortest segment has no midpoint inside, and always fits.
  let best = endNear(from + 1);
  let firstFailure = limit;
  let failures = 0;
  let to = best;
  while (to < limit && failures < MAX_FAILURES) {
    to = endNear(to + Math.max(MIN_GROWTH, Math.floor((to - from) / GROWTH_DIVISOR)));
    if (reading.fits(from, to)) {
      best = to;
      firstFailure = limit;
      failures = 0;
    } else {
      if (!failures) firstFailure = to;
      failures++;
    }
  }

  // Come back from the first failure in short steps, which are even so as to land on midpoints.
  const step = 2 * Math.ceil((firstFailure - best) / (2 * MAX_REFINEMENTS));
  for (let end = endNear(firstFailure - 2); end > best; end -= step) {
    if (reading.fits(from, end)) return end;
  }
  return best;
}

/** The joins of a whole period, from those of its first half, which starts and ends on mirror lines. */
function reflectJoins(reading: Reading, half: number[], period: number): number[] {
  const inner = half.slice(1, -1);
  const middle = period / 2;
  const beforeMiddle = half[half.length - 2];
  // A mirror line needs no join if one segment can cross it, so long as some join is left.
  const crossesStart = !reading.isCorner(0) && reading.fits(-half[1], half[1]);
  const hasOtherJoin = inner.length > 0 || !crossesStart;
  const crossesMiddle = hasOtherJoin && !reading.isCorner(middle) && reading.fits(beforeMiddle, period - beforeMiddle);

  const joins = [...inner, ...inner.map((offset) => period - offset)];
  if (!crossesStart) joins.push(0);
  if (!crossesMiddle) joins.push(middle);
  return joins;
}
