import type {Tin} from './Tin.js';

/** About 64 float64 steps, as a share of a coordinate. */
const RELATIVE_TOLERANCE = 2 ** -46;

/** Positions that are worked out on a surface, and are closer than this, differ only by rounding. */
export function roundingDistance({extent}: Tin): number {
  return RELATIVE_TOLERANCE * Math.max(...extent.map(Math.abs));
}
