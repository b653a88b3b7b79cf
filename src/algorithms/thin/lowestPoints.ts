import type {Progress} from '../progress.js';
import type {PointSample} from './PointSample.js';
import type {PointStream} from './PointStream.js';

/** About this many points compete in a cell, so that one is likely to have passed through any vegetation. */
const POINTS_PER_CELL = 12;
/** A small cloud still gets about this many cells. */
const MIN_CELLS = 400;
const AREA_SAMPLE_SIZE = 20_000;
/** The area is measured in squares that each hold about this many points of that sample. */
const POINTS_PER_SQUARE = 10;
/** Keeps the keys of cells apart, however long the cloud. */
const KEYS_PER_ROW = 2 ** 26;

/**
 * The lowest point in each cell of a grid that suits the cloud's density, and the size of those cells.
 * @param minCellSize The least size that is worth having, such as a metre, however dense the cloud is.
 * @param maxCells About the most cells that there is room for.
 */
export async function lowestPoints(
  stream: PointStream,
  sample: PointSample,
  {minCellSize, maxCells}: {minCellSize: number; maxCells: number},
  progress: Progress,
): Promise<{points: Float64Array; cellSize: number}> {
  const area = areaCovered(sample.points);
  const wanted = Math.max(minCellSize ** 2, (POINTS_PER_CELL * area) / sample.total);
  const cellArea = Math.max(area / maxCells, Math.min(wanted, area / MIN_CELLS));
  const cellSize = Number(Math.sqrt(cellArea).toPrecision(2));

  const [originX, originY] = sample.points;
  const offsets = new Map<number, number>();
  const lowest: number[] = [];
  await stream((batch) => {
    for (let at = 0; at < batch.length; at += 3) {
      const key = keyOf(batch[at] - originX, batch[at + 1] - originY, cellSize);
      const offset = offsets.get(key) ?? lowest.length;
      if (offset === lowest.length) offsets.set(key, offset);
      else if (lowest[offset + 2] <= batch[at + 2]) continue;
      for (let axis = 0; axis < 3; axis++) lowest[offset + axis] = batch[at + axis];
    }
  }, progress);
  return {points: Float64Array.from(lowest), cellSize};
}

function keyOf(x: number, y: number, cellSize: number): number {
  return Math.floor(y / cellSize) * KEYS_PER_ROW + Math.floor(x / cellSize);
}

/** The area that has points in it. Their box would be far larger for a corridor, or with one stray point. */
function areaCovered(points: Float64Array): number {
  const count = points.length / 3;
  const size = Math.min(count, AREA_SAMPLE_SIZE);
  // Steps of the golden ratio do not fall into step with scan lines.
  const picks = Array.from({length: size}, (_, i) => (size < count ? Math.floor(((i * 0.618033989) % 1) * count) : i));
  const [xs, ys] = [0, 1].map((axis) => Float64Array.from(picks, (point) => points[3 * point + axis] - points[axis]));
  const spread = (values: Float64Array): number => {
    const sorted = values.toSorted();
    return sorted[Math.ceil(0.95 * (size - 1))] - sorted[Math.floor(0.05 * (size - 1))];
  };
  let area = Math.max(spread(xs), spread(ys)) ** 2 || 1;
  // Each estimate gives the next one better squares to count.
  for (let round = 0; round < 4; round++) {
    const side = Math.sqrt(area * Math.min(POINTS_PER_SQUARE / size, 1 / POINTS_PER_SQUARE));
    area = new Set(xs.map((x, i) => keyOf(x, ys[i], side))).size * side * side;
  }
  return area;
}
