import {findCorners, type Corners} from './corners.js';
import {chooseJoins} from './joins.js';
import {Knots} from './Knots.js';
import type {SampledBoundary} from './SampledBoundary.js';
import {fitSegment, type CurveFit} from './segment.js';

/** The curves of one boundary, measured from its start, and what is needed to fit them again. */
export interface FittedBoundary {
  /** The x and y of the start, then of two control points and an end for each segment. */
  curves: number[];
  /** The sample at which each segment starts, rising, then the first again a whole turn on. */
  joins: number[];
  corners: Corners;
  /** The setting with which its `Knots` were found. */
  maxResidual: number;
}

/** How far, in pixels, midpoints may lie from a parabola that is taken for the true outline. */
const STRICT_RESIDUAL = 0.57;
/** A looser limit passes over one-pixel bumps, which saves segments on some small clean shapes. */
const LOOSE_RESIDUAL = 0.64;
/** The looser limit is tried only on a boundary this small that took this many segments. */
const MAX_RETRY_SAMPLES = 1000;
const MIN_RETRY_SEGMENTS = 7;

/** Fits curves to a boundary: finds its corners, chooses its joins, and fits a segment between each pair. */
export function fitBoundary(samples: SampledBoundary, fit: CurveFit): FittedBoundary {
  const corners = findCorners(samples);
  const fitWith = (maxResidual: number): FittedBoundary => {
    const knots = new Knots(samples, corners, maxResidual);
    const canFit = (from: number, to: number): boolean =>
      fitSegment(samples, from, to, knots.at(from), knots.at(to), fit) !== undefined;
    return fitBetweenJoins(samples, knots, chooseJoins(samples, corners, canFit), fit);
  };
  const strict = fitWith(STRICT_RESIDUAL);
  const segmentCount = strict.joins.length - 1;
  if (samples.ragged || samples.size > MAX_RETRY_SAMPLES || segmentCount < MIN_RETRY_SEGMENTS) return strict;
  const loose = fitWith(LOOSE_RESIDUAL);
  return loose.joins.length < strict.joins.length ? loose : strict;
}

/** Fits a boundary again after some of its samples were tightened. Segments with no tightened sample are kept. */
export function refitBoundary(samples: SampledBoundary, previous: FittedBoundary, fit: CurveFit): FittedBoundary {
  const knots = new Knots(samples, previous.corners, previous.maxResidual);
  return fitBetweenJoins(samples, knots, previous.joins, fit, previous.curves);
}

/**
 * Fits a segment between each pair of joins, and halves any that fails.
 * @param previousCurves Curves between the same joins, to be used again where nothing was tightened.
 */
function fitBetweenJoins(
  samples: SampledBoundary,
  knots: Knots,
  givenJoins: number[],
  fit: CurveFit,
  previousCurves?: number[],
): FittedBoundary {
  const first = knots.at(givenJoins[0]);
  const curves = [first.x, first.y];
  const joins = [givenJoins[0]];
  const extendTo = (to: number, knownControls?: number[]): void => {
    const from = joins[joins.length - 1];
    const end = knots.at(to);
    const controls = knownControls ?? fitSegment(samples, from, to, knots.at(from), end, fit);
    if (controls) {
      curves.push(controls[0], controls[1], controls[2], controls[3], end.x, end.y);
      joins.push(to);
      return;
    }
    // Cutting at the exact middle, or at the samples either side of it, keeps a symmetric shape symmetric.
    for (const join of new Set([(from + to) >> 1, (from + to + 1) >> 1, to])) extendTo(join);
  };
  for (let segment = 0; segment < givenJoins.length - 1; segment++) {
    const to = givenJoins[segment + 1];
    const isIntact = previousCurves && !isTightened(samples, givenJoins[segment], to);
    const at = 2 + 6 * segment;
    extendTo(to, isIntact ? previousCurves.slice(at, at + 4) : undefined);
  }
  return {curves, joins, corners: knots.corners, maxResidual: knots.maxResidual};
}

/** Whether any sample from `from` to `to` has been tightened. */
function isTightened(samples: SampledBoundary, from: number, to: number): boolean {
  for (let sample = from; sample <= to; sample++) {
    if (samples.tightness[samples.wrap(sample)]) return true;
  }
  return false;
}
