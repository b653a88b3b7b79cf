import {norm} from '../geometry/plane.js';
import {normalOf} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';
import {roundStep} from './levels.js';

/** Pixels between contours on steep ground. */
const STEEP_SPACING = 4.5;
/** Pixels over which slopes are measured. Smaller roughness never shows, and must not thin the contours. */
const SLOPE_RUN = 5;
/** Steep ground is the steepest one part in this many, by area. */
const STEEP_ONE_IN = 5;
const SAMPLED_TRIANGLES = 1500;

const MIN_INTERVALS = 4;
const MAX_INTERVALS = 400;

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
  const samples = sampleSlopes(tin, run);
  let remaining = samples.reduce((sum, {weight}) => sum + weight, 0) / STEEP_ONE_IN;
  samples.sort((a, b) => b.slope - a.slope);
  for (const {slope, weight} of samples) {
    remaining -= weight;
    if (remaining <= 0) return slope;
  }
  return 0;
}

/** The slopes at a sample of the triangles, weighted by plan area. Small triangles are measured over `run` instead. */
function sampleSlopes(tin: Tin, run: number): {slope: number; weight: number}[] {
  const {points, triangles} = tin;
  const normal = new Float64Array(3);
  const samples: {slope: number; weight: number}[] = [];
  const count = triangles.length / 3;
  const step = Math.ceil(count / SAMPLED_TRIANGLES);
  for (let triangle = 0; triangle < count; triangle += step) {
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
