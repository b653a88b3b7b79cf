import {quantile} from '../checks/statistics.js';
import {isNoData} from '../numbers.js';

/** What a sample of a column's or property's values is like. Zeros often stand for none, so most figures ignore them. */
export interface ColumnValues {
  /** How many values are numbers. */
  count: number;
  /** How many of those are not 0, and how many of these differ. */
  nonZero: number;
  distinct: number;
  /** The median, and the values that a twentieth lie below and above. */
  median: number;
  low: number;
  high: number;
  /** From `low` to `high`. */
  spread: number;
  varies: boolean;
  /** Whether most values are whole numbers. */
  isWhole: boolean;
  /** Whether the values mostly rise by one, as a counter's do, though it may start again. */
  isCounter: boolean;
  /** Whether they mostly rise by any one step, as times do, or always rise. */
  rises: boolean;
}

/** The share of steps that must agree for a column to count up. */
const MIN_COUNTING_SHARE = 0.6;

/**
 * @param values With NaN for text and for gaps.
 * @param runLength How many of the values come from rows that follow each other.
 */
export function describeValues(values: number[], runLength = values.length): ColumnValues {
  const isNumber = (value: number): boolean => Number.isFinite(value) && !isNoData(value);
  const numbers = values.filter(isNumber);
  const nonZero = Float64Array.from(numbers.filter((value) => value !== 0)).sort();
  const [low, median, high] = [0.05, 0.5, 0.95].map((share) => quantile(nonZero, share) || 0);
  const isWhole = 3 * nonZero.filter(Number.isInteger).length > 2 * nonZero.length;
  return {
    count: numbers.length,
    nonZero: nonZero.length,
    distinct: new Set(nonZero).size,
    median,
    low,
    high,
    spread: high - low,
    varies: new Set(numbers).size > 1,
    isWhole,
    ...describeSteps(values.slice(0, runLength).filter(isNumber), isWhole),
  };
}

function describeSteps(values: number[], isWhole: boolean): Pick<ColumnValues, 'isCounter' | 'rises'> {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const upward = Float64Array.from(steps.filter((step) => step > 0)).sort();
  const holdsMostly = (test: (step: number) => boolean): boolean =>
    upward.length > 1 && upward.filter(test).length >= MIN_COUNTING_SHARE * steps.length;
  const usual = quantile(upward, 0.5);
  // A point that is put in later gets a number such as 2.1.
  const isCounter = isWhole && holdsMostly((step) => step <= 1);
  const alwaysRises = upward.length > 1 && upward.length === steps.length;
  return {isCounter, rises: isCounter || alwaysRises || holdsMostly((step) => Math.abs(step / usual - 1) < 1e-4)};
}
