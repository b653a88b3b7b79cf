import type {Box} from '../../algorithms/geometry/plane.js';
import type {Survey} from '../survey.js';

export type VertexTest = (x: number, y: number, z: number) => boolean;

const SAMPLE_SIZE = 1000;

export function isAtOrigin(x: number, y: number): boolean {
  return x === 0 && y === 0;
}

export function isOffOrigin(x: number, y: number): boolean {
  return !isAtOrigin(x, y);
}

export function countOf(survey: Survey, test: VertexTest): number {
  let count = 0;
  survey.eachVertex((x, y, z) => {
    if (test(x, y, z)) count++;
  });
  return count;
}

/** The value below which a share of some sorted values lie. It is NaN if there are none. */
export function quantile(sorted: ArrayLike<number>, share: number): number {
  return sorted[Math.round(share * (sorted.length - 1))] ?? NaN;
}

/**
 * An even sample of a survey's vertices. A place counts once, however often it was measured.
 * @param accepts Chooses the vertices to sample from.
 */
export function samplePositions(survey: Survey, accepts: VertexTest, size: number): number[][] {
  const step = Math.ceil(countOf(survey, accepts) / size);
  const sample = new Map<string, number[]>();
  let index = 0;
  survey.eachVertex((x, y, z) => {
    if (!accepts(x, y, z)) return;
    if (index % step === 0) sample.set(`${x} ${y}`, [x, y, z]);
    index++;
  });
  return [...sample.values()];
}

/** The sorted x, y and z of such a sample. */
export function sampleAxes(survey: Survey, accepts: VertexTest = () => true): Float64Array[] {
  const positions = samplePositions(survey, accepts, SAMPLE_SIZE);
  return [0, 1, 2].map((axis) =>
    Float64Array.from(positions, (position) => position[axis])
      .filter(Number.isFinite)
      .sort(),
  );
}

/** The box of a sample, without a share of its values on each side. */
export function centralBox([x, y]: Float64Array[], margin = 0.05): Box {
  return [quantile(x, margin), quantile(y, margin), quantile(x, 1 - margin), quantile(y, 1 - margin)];
}

/** The range of some sorted values, without a share of them at each end. */
export function spreadOf(sorted: ArrayLike<number>, margin = 0.05): number {
  return quantile(sorted, 1 - margin) - quantile(sorted, margin);
}
