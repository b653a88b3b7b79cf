import {norm, type Box} from '../algorithms/geometry/plane.js';

/** How many decimals of a degree are written, which is about a millimetre. */
export const DEGREE_DECIMALS = 8;
/** The length of a degree at the equator. */
export const METRES_PER_DEGREE = 111_320;

/** Ground does not rise this many times as far as it spreads, unless its plan is in degrees. */
const IMPOSSIBLE_RELIEF = 5;

/** Whether a box lies within the range of longitude and latitude. */
export function couldBeDegrees([left, bottom, right, top]: Box): boolean {
  return left >= -360 && right <= 360 && bottom >= -90 && top <= 90;
}

/**
 * Whether a box could be in degrees, and is too small to be a site in metres or feet.
 * @param relief The difference between the highest and lowest heights.
 */
export function looksLikeDegrees(box: Box, relief = 0): boolean {
  const diagonal = norm(box[2] - box[0], box[3] - box[1]);
  return couldBeDegrees(box) && (diagonal < 1 || relief > IMPOSSIBLE_RELIEF * diagonal);
}

/** Whether a box looks like degrees only with its axes the other way round. */
export function looksLikeLatitudeFirst(box: Box, relief = 0): boolean {
  const [left, bottom, right, top] = box;
  return !couldBeDegrees(box) && looksLikeDegrees([bottom, left, top, right], relief);
}
