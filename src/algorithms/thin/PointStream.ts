import type {Progress} from '../progress.js';

/**
 * Points that need not fit in memory. Each call goes through them all again, in batches of x, y and z.
 * A batch is only valid during its visit.
 */
export type PointStream = (visit: (batch: Float64Array) => void, progress: Progress) => Promise<void>;

const BATCH_LENGTH = 3 * 100_000;

export function streamOf(points: Float64Array): PointStream {
  return async (visit, progress) => {
    for (let start = 0; start < points.length; start += BATCH_LENGTH) {
      visit(points.subarray(start, start + BATCH_LENGTH));
      await progress(start / points.length);
    }
  };
}
