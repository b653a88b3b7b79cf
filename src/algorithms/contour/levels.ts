import {checkFinite, checkPositive} from '../checks.js';

/** Which heights to contour: give `interval` or `levels`. */
export interface LevelChoice {
  /** The height between contours. */
  interval?: number;
  /** A height that one contour passes through. Default 0. */
  base?: number;
  /** Exactly these heights. */
  levels?: number[];
}

export const MOST_LEVELS = 10_000;

/** Rounds away the error of binary fractions, so that three times 0.1 reads 0.3. */
export function roundOffError(value: number, size = value): number {
  const digits = 14 - Math.ceil(Math.log10(Math.abs(size) || 1));
  return digits < 0 || digits > 100 ? value : Number(value.toFixed(digits)) + 0;
}

/** The levels from `low` to `high`, rising. */
export function levelsOf({interval, base = 0, levels}: LevelChoice, low: number, high: number): number[] {
  if (levels) {
    if (levels.length > MOST_LEVELS) throw new RangeError(`levels may list at most ${MOST_LEVELS} heights`);
    for (const level of levels) checkFinite('Each of the levels', level);
    return [...new Set(levels)].sort((a, b) => a - b);
  }
  checkPositive('interval', interval);
  checkFinite('base', base);
  const first = Math.floor((low - base) / interval);
  const count = Math.ceil((high - base) / interval) - first + 1;
  if (!(count <= MOST_LEVELS + 2)) {
    throw new RangeError(`An interval of ${interval} gives too many levels: the limit is ${MOST_LEVELS}`);
  }
  const size = Math.max(Math.abs(base), Math.abs(low), Math.abs(high), interval);
  const all = Array.from({length: count}, (_, i) => roundOffError(base + (first + i) * interval, size));
  return all.filter((level, i) => level >= low && level <= high && level !== all[i - 1]);
}

/** The least of 1, 2, 5, 10, 20 … (and 0.5, 0.2 …) that is not under `value`. */
export function roundStep(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return roundOffError(decade * ([1, 2, 5].find((step) => step * decade >= value) ?? 10));
}

/** How many intervals lie between index contours, so that those fall on round heights. */
export function indexStep(interval: number): number {
  const leading = roundOffError(interval / 10 ** Math.floor(Math.log10(interval) + 1e-9));
  return leading === 2.5 ? 4 : 5;
}

/** How many of the rising `levels` are at or under `value`. */
export function countUpTo(levels: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = levels.length; low < high;) {
    const middle = (low + high) >> 1;
    if (levels[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
