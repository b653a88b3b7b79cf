// Levels are kept in a rising list. A level's position in it is its rank, since "index" here means an index contour.

import {checkFinite, checkPositive} from '../checks.js';

/** The heights at which to draw contours. Give either `interval` or `levels`. */
export interface LevelChoice {
  /** The height between contours. */
  interval?: number;
  /** A height that one contour passes through, when `interval` is given. Default 0. */
  base?: number;
  /** A list of heights to use instead of an interval. */
  levels?: number[];
}

const MAX_LEVELS = 10_000;

/** Decimal digits of a float64 that survive a little arithmetic. */
const RELIABLE_DIGITS = 14;
/** The most decimal places that `toFixed` accepts. */
const MAX_DECIMALS = 100;
/** Keeps a logarithm that should be whole from being rounded down. */
const LOG_TOLERANCE = 1e-9;

/** Every fifth contour is an index contour, as on most maps. */
const USUAL_INDEX_STEP = 5;

/**
 * Rounds away the error of binary fractions, so that three times 0.1 reads 0.3.
 * @param magnitude The largest number that went into the value, which sets the size of the error.
 */
export function roundOffError(value: number, magnitude = value): number {
  const decimals = RELIABLE_DIGITS - Math.ceil(Math.log10(Math.abs(magnitude) || 1));
  if (decimals < 0 || decimals > MAX_DECIMALS) return value;
  // Adding zero turns -0 into 0.
  return Number(value.toFixed(decimals)) + 0;
}

/** The chosen levels, rising. An interval gives those from `low` to `high`, while a list is kept whole. */
export function levelsOf({interval, base = 0, levels}: LevelChoice, low: number, high: number): number[] {
  if (levels) {
    if (levels.length > MAX_LEVELS) throw new RangeError(`levels may list at most ${MAX_LEVELS} heights`);
    for (const level of levels) checkFinite('Each of the levels', level);
    return [...new Set(levels)].sort((a, b) => a - b);
  }
  checkPositive('interval', interval);
  checkFinite('base', base);
  // The candidates reach one level past each end, since rounding may bring that level into the range.
  const first = Math.floor((low - base) / interval);
  const count = Math.ceil((high - base) / interval) - first + 1;
  if (!(count <= MAX_LEVELS + 2)) {
    throw new RangeError(`An interval of ${interval} gives too many levels: the limit is ${MAX_LEVELS}`);
  }
  const magnitude = Math.max(Math.abs(base), Math.abs(low), Math.abs(high), interval);
  const candidates = Array.from({length: count}, (_, i) => roundOffError(base + (first + i) * interval, magnitude));
  return candidates.filter((level, i) => level >= low && level <= high && level !== candidates[i - 1]);
}

/**
 * The chosen levels of a surface, the same as heights in its own unit, and its range in the unit of the levels.
 * @param levelsPerHeight Units of the levels in one unit of the surface's heights.
 */
export function levelsAndHeights(
  choice: LevelChoice,
  elevationRange: number[],
  levelsPerHeight: number,
): {values: number[]; heights: number[]; range: [number, number]} {
  const [low, high] = elevationRange.map((z) => roundOffError(z * levelsPerHeight));
  const values = levelsOf(choice, low, high);
  return {values, heights: values.map((level) => roundOffError(level / levelsPerHeight)), range: [low, high]};
}

/** Rounds a value up to 1, 2 or 5 times a power of ten. */
export function roundStep(value: number): number {
  const decade = 10 ** Math.floor(Math.log10(value));
  return roundOffError(decade * ([1, 2, 5].find((step) => step * decade >= value) ?? 10));
}

type IndexChoice = LevelChoice & {indexEvery?: number};

/** How contours are counted: the number of each, and the step in those numbers between index contours. */
function numbering(choice: IndexChoice): {numberOf: (level: number, rank: number) => number; step: number} {
  const {interval, base = 0, levels, indexEvery} = choice;
  if (levels || !interval) return {numberOf: (_, rank) => rank, step: indexEvery ?? USUAL_INDEX_STEP};
  return {numberOf: (level) => Math.round((level - base) / interval), step: indexEvery ?? indexStep(interval)};
}

/**
 * Makes a function that says how many levels a contour stands for where lines crowd: 1 for an intermediate contour, the
 * step between index contours for one of those, twice that for every other one, and so on.
 */
export function strideRule(choice: IndexChoice): (level: number, rank: number) => number {
  const {numberOf, step} = numbering(choice);
  return (level, rank) => {
    const number = numberOf(level, rank);
    if (number % step) return 1;
    let stride = step;
    while (stride < MAX_LEVELS && number % (2 * stride) === 0) stride *= 2;
    return stride;
  };
}

/** Makes a test of whether a level is an index contour, which is drawn heavier and labelled. */
export function indexRule(choice: IndexChoice): (level: number, rank: number) => boolean {
  const {numberOf, step} = numbering(choice);
  return (level, rank) => numberOf(level, rank) % step === 0;
}

/** How many intervals lie between index contours, so that those fall on round heights: four times 2.5 is 10. */
export function indexStep(interval: number): number {
  const mantissa = roundOffError(interval / 10 ** Math.floor(Math.log10(interval) + LOG_TOLERANCE));
  return mantissa === 2.5 ? 4 : USUAL_INDEX_STEP;
}
