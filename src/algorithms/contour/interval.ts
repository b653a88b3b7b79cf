import {norm} from '../geometry/plane.js';
import {normalOf} from '../tin/parts.js';
import {sampleOf, type SurveyQuality} from '../tin/quality.js';
import type {Tin} from '../tin/Tin.js';
import {roundStep} from './levels.js';

/** Pixels between contours on steep ground. */
const STEEP_SPACING = 4.5;
/** Pixels over which slopes are measured. Smaller roughness never shows, and must not thin the contours. */
export const SLOPE_RUN = 5;
/** Steep ground is the steepest one part in this many, by area. */
const STEEP_ONE_IN = 5;
const SAMPLED_TRIANGLES = 1500;

const MIN_INTERVALS = 4;
const MAX_INTERVALS = 400;

/** Banks may make the interval as coarse as gives the whole surface this many. */
const BANK_INTERVALS = 60;
/** A bank's rise is measured over one triangle, or this many pixels if that is more, and gets this many levels. */
const BANK_RUN = 8;
/** The interval is at least this many standard deviations of the noise, whose own contours would fill the flats. */
const NOISE_MARGIN = 2.5;
/** Keeps a survey foot, which is a hair over a foot, from being rounded up to two. */
const UNIT_TOLERANCE = 0.999;

/** The interval of `intervalFor`, made coarser where banks would take most of the ink, or the data cannot support it. */
export function adaptedInterval(tin: Tin, quality: SurveyQuality, pixel: number, levelsPerHeight: number): number {
  const [low, high] = tin.elevationRange;
  if (high === low) return 1;
  // The sea, and any other ground that is dead level, has no say in how close lines are on the rest.
  const sampled = sampleOf(tin.triangles.length / 3, SAMPLED_TRIANGLES);
  const slopes = sampleSlopes(tin, SLOPE_RUN * pixel, sampled).filter(({slope}) => slope > 0);
  const byLand = Math.min(
    (high - low) / MIN_INTERVALS,
    STEEP_SPACING * pixel * steepestShare(slopes, 1 / STEEP_ONE_IN),
  );
  const byBanks = Math.min((high - low) / BANK_INTERVALS, bankRise(slopes, BANK_RUN * pixel) / BANK_RUN);
  const byPoints = (high - low) / justifiedIntervals(tin.points.length / 3);
  const finest = Math.max(byLand, byBanks, byPoints, NOISE_MARGIN * quality.noise) * levelsPerHeight;
  const precision = quality.precision * levelsPerHeight;
  // A surface made from contours at 2.5 or 25 gets those again.
  if (precision >= finest && /^[0.]*2\.?50*$/.test(String(precision))) return precision;
  return roundStep(Math.max(finest, UNIT_TOLERANCE * precision));
}

/**
 * The same for a grid, from the slopes at some places that are spread evenly over it.
 * @param relief The range of its heights.
 * @param precision The step that they were rounded to, or 0.
 */
export function intervalForSlopes(
  slopes: number[],
  pixel: number,
  relief: number,
  precision: number,
  levelsPerHeight: number,
): number {
  if (!relief) return 1;
  const sloping = slopes.filter((slope) => slope > 0).map((slope) => ({slope, weight: 1}));
  const byLand = Math.min(relief / MIN_INTERVALS, STEEP_SPACING * pixel * steepestShare(sloping, 1 / STEEP_ONE_IN));
  return roundStep(Math.max(byLand, relief / MAX_INTERVALS, UNIT_TOLERANCE * precision) * levelsPerHeight);
}

/** The rise, over a triangle or `run`, of the ground that has the steeper half of all the length of the contours. */
function bankRise(slopes: {slope: number; weight: number}[], run: number): number {
  const samples = slopes.map(({slope, weight}) => ({
    slope: slope * Math.max(run, Math.sqrt(weight)),
    weight: slope * weight,
  }));
  return steepestShare(samples, 1 / 2);
}

/**
 * A round interval that sets contours a few pixels apart on the steeper ground.
 * @param pixel The size of a pixel on the surface's plane.
 * @param levelsPerHeight Units of the interval in one unit of the surface's heights.
 */
export function intervalFor(tin: Tin, pixel: number, levelsPerHeight: number): number {
  const [low, high] = tin.elevationRange;
  const relief = (high - low) * levelsPerHeight;
  if (!relief) return 1;
  const bySlope = STEEP_SPACING * pixel * steepSlope(tin, SLOPE_RUN * pixel) * levelsPerHeight;
  const finest = relief / justifiedIntervals(tin.points.length / 3);
  return roundStep(Math.min(relief / MIN_INTERVALS, Math.max(bySlope, finest)));
}

/**
 * The most intervals that a survey justifies: 20, and 4 for each point along its side. Between sparse points the
 * surface is a guess, which finer contours would only dress up.
 */
function justifiedIntervals(pointCount: number): number {
  return Math.min(MAX_INTERVALS, 20 + 4 * Math.sqrt(pointCount));
}

/** The slope, as rise over run, at which the steep ground begins. */
function steepSlope(tin: Tin, run: number): number {
  const count = tin.triangles.length / 3;
  const step = Math.ceil(count / SAMPLED_TRIANGLES);
  const sampled = Array.from({length: Math.ceil(count / step)}, (_, i) => i * step);
  return steepestShare(sampleSlopes(tin, run, sampled), 1 / STEEP_ONE_IN);
}

/** The slope that a share of the samples' weight reaches. */
function steepestShare(samples: {slope: number; weight: number}[], share: number): number {
  let remaining = share * samples.reduce((sum, {weight}) => sum + weight, 0);
  samples.sort((a, b) => b.slope - a.slope);
  for (const {slope, weight} of samples) {
    remaining -= weight;
    if (remaining <= 0) return slope;
  }
  return 0;
}

/** The slopes at some triangles, weighted by plan area. Small triangles are measured over `run` instead. */
function sampleSlopes(tin: Tin, run: number, sampled: number[]): {slope: number; weight: number}[] {
  const {points, triangles} = tin;
  const normal = new Float64Array(3);
  const samples: {slope: number; weight: number}[] = [];
  for (const triangle of sampled) {
    normalOf(points, triangles, triangle, normal);
    const twiceArea = normal[2];
    let slope = norm(normal[0], normal[1]) / twiceArea;
    if (twiceArea < run * run) {
      const [x, y, z] = points.subarray(3 * triangles[3 * triangle]);
      const east = tin.elevationAt(x + run, y);
      const north = tin.elevationAt(x, y + run);
      if (east !== undefined && north !== undefined) slope = norm(east - z, north - z) / run;
    }
    if (twiceArea > 0) samples.push({slope, weight: twiceArea});
  }
  return samples;
}
