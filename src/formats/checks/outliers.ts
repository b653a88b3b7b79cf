import type {Warn} from './warnings.js';

/** An outlier lies more than this many interquartile ranges from the median. */
const OUTLIER_RANGES = 40;
/** A height must also be this far from the median, since level ground has a range of 0. */
const MIN_HEIGHT_OFFSET = 500;
const MIN_POINTS = 5;
const SAMPLE_SIZE = 1000;
// A height of 0 is suspect only in a survey of this many points, whose other heights are above this.
const ZERO_TEST_POINTS = 10;
const ZERO_TEST_HEIGHT = 10;

interface AxisStatistics {
  median: number;
  interquartileRange: number;
  leastNonZero: number;
}

/**
 * Warnings for points that are kept, but are likely mistakes: base stations, shifted columns, stand-ins for no height.
 */
export function warnOfOutliers(points: Float64Array, locations: Float64Array, warn: Warn): void {
  const count = points.length / 3;
  if (count < MIN_POINTS) return;
  const [x, y, z] = [0, 1, 2].map((axis) => sampleAxis(points, axis));
  const maxOffset = OUTLIER_RANGES * Math.max(x.interquartileRange, y.interquartileRange) || Infinity;
  const maxHeightOffset = Math.max(MIN_HEIGHT_OFFSET, OUTLIER_RANGES * z.interquartileRange);
  const zeroIsSuspect = count >= ZERO_TEST_POINTS && z.leastNonZero > ZERO_TEST_HEIGHT && z.leastNonZero > z.median / 2;
  for (let point = 0; point < count; point++) {
    const offset = Math.max(Math.abs(points[3 * point] - x.median), Math.abs(points[3 * point + 1] - y.median));
    const height = points[3 * point + 2];
    if (offset > maxOffset) {
      warn('far-points', locations[point]);
    } else if (Math.abs(height - z.median) > maxHeightOffset || (height === 0 && zeroIsSuspect)) {
      warn('far-heights', locations[point]);
    }
  }
}

/** Statistics of x, y or z, from an evenly spaced sample of the points. */
function sampleAxis(points: Float64Array, axis: number): AxisStatistics {
  const count = points.length / 3;
  const step = Math.ceil(count / SAMPLE_SIZE);
  const sample = Array.from({length: Math.ceil(count / step)}, (_, i) => points[3 * i * step + axis])
    .filter(Number.isFinite)
    .sort((a, b) => a - b);
  const quartile = (number: number): number => sample[Math.round((number * (sample.length - 1)) / 4)];
  return {
    median: quartile(2),
    interquartileRange: quartile(3) - quartile(1),
    leastNonZero: sample.find((value) => value !== 0) ?? 0,
  };
}
