import {Tally} from '../algorithms/tin/Tally.js';

/** A point is a stray if it lies this many times the spread of the middle half from the median. */
const STRAY = 40;
/** Heights stray only by more than this, since level ground has no spread. */
const TALLEST = 500;

/** Warnings for points that are kept, but are likely mistakes: base stations, shifted columns, stand-ins for no height. */
export function outlierWarnings(points: Float64Array, nameOf: (point: number) => string): string[] {
  const count = points.length / 3;
  if (count < 5) return [];
  const step = Math.ceil(count / 1000);
  const [x, y, z] = [0, 1, 2].map((axis) => {
    const sample = Array.from({length: Math.ceil(count / step)}, (_, i) => points[3 * i * step + axis])
      .filter(Number.isFinite)
      .sort((a, b) => a - b);
    const [low, middle, high] = [1, 2, 3].map((quarter) => sample[Math.round((quarter * (sample.length - 1)) / 4)]);
    return {middle, spread: high - low, least: sample.find(Boolean) ?? 0};
  });
  const reach = STRAY * Math.max(x.spread, y.spread) || Infinity;
  const depth = Math.max(TALLEST, STRAY * z.spread);
  const zeroIsOdd = count >= 10 && z.least > 10 && z.least > z.middle / 2;
  const tally = new Tally();
  for (let point = 0; point < count; point++) {
    const height = points[3 * point + 2];
    const message =
      Math.max(Math.abs(points[3 * point] - x.middle), Math.abs(points[3 * point + 1] - y.middle)) > reach
        ? 'Kept # point(s) far from all the others, which maxEdgeLength can remove'
        : Math.abs(height - z.middle) > depth || (height === 0 && zeroIsOdd)
          ? 'Kept # point(s) far above or below the others, which may have no real height'
          : '';
    if (message) tally.add(message, nameOf.bind(null, point));
  }
  return tally.warnings;
}
