import type {Survey} from '../survey.js';
import {quantile, spreadOf} from './statistics.js';

/** An outlier lies more than this many interquartile ranges from the median. */
const OUTLIER_RANGES = 40;
/** A height must also be this far from the median, since level ground has a range of 0. */
const MIN_HEIGHT_OFFSET = 500;
const MIN_POINTS = 5;

/**
 * Warns of points that are kept, but are likely mistakes: base stations, shifted columns, stand-ins for no height.
 * @param sample The sorted x, y and z of a sample of the survey.
 */
export function warnOfOutliers(survey: Survey, sample: Float64Array[]): void {
  if (sample[0].length < MIN_POINTS) return;
  const [middleX, middleY, middleZ] = sample.map((values) => quantile(values, 0.5));
  const [rangeX, rangeY, rangeZ] = sample.map((values) => spreadOf(values, 0.25));
  const maxOffset = OUTLIER_RANGES * Math.max(rangeX, rangeY) || Infinity;
  const maxHeightOffset = Math.max(MIN_HEIGHT_OFFSET, OUTLIER_RANGES * rangeZ);
  const farCode = survey.hasFaces ? 'far-corners' : 'far-points';
  survey.eachVertex((x, y, z, location) => {
    if (Math.max(Math.abs(x - middleX), Math.abs(y - middleY)) > maxOffset) survey.warn(farCode, location);
    else if (Math.abs(z - middleZ) > (isAllNines(z) ? OUTLIER_RANGES * rangeZ : maxHeightOffset))
      survey.warn('far-heights', location);
  });
}

/** A height such as -99.999 could be real, but is more often a stand-in for none. */
function isAllNines(height: number): boolean {
  return height <= -99 && height > -1000 && /^-[9.]+$/.test(String(height));
}
