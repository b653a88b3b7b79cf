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
  varies: boolean;
  /** Whether most values are whole numbers. */
  isWhole: boolean;
  /** Whether the values rise as point numbers or times do, though they may start again. */
  countsUp: boolean;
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
    varies: new Set(numbers).size > 1,
    isWhole,
    countsUp: countsUp(values.slice(0, runLength).filter(isNumber), isWhole),
  };
}

function countsUp(values: number[], isWhole: boolean): boolean {
  const steps = values.slice(1).map((value, i) => value - values[i]);
  const rises = Float64Array.from(steps.filter((step) => step > 0)).sort();
  if (rises.length < 2) return false;
  const usual = quantile(rises, 0.5);
  const isUsual = (step: number): boolean => Math.abs(step / usual - 1) < 1e-4 || (isWhole && step <= 1);
  return (
    (isWhole && rises.length === steps.length) || rises.filter(isUsual).length >= MIN_COUNTING_SHARE * steps.length
  );
}
