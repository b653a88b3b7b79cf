// A mesh is refined first on a sample of a stream's points, and then on those that further passes find it fits worst.
// Memory therefore follows the budget, however many points there are.

import {partOf, partsOf, type Progress} from '../progress.js';
import type {Mesh} from '../tin/Mesh.js';
import {heightError} from './fitting.js';
import {MeshLocator} from './MeshLocator.js';
import type {PointSample} from './PointSample.js';
import type {PointStream} from './PointStream.js';
import {Refiner} from './Refiner.js';
import {WorstPoints} from './WorstPoints.js';

/** How far a thinned surface is, in height, from all the points that it stands for. */
export interface Fit {
  maxError: number;
  /** The root mean square of the errors. */
  rmsError: number;
}

/** The share of the budget that is spread evenly, so that level ground has no huge triangles. */
export const SEED_SHARE = 1 / 12;
/** The share that may be in use after the sample, and after each further pass. */
const SHARES = [0.5, 0.9, 1];
const ROUGHNESS_WEIGHT = 0.25;
const MIN_SAMPLE = 500_000;

/** How many points are held in memory while thinning to a budget. */
export function sampleSizeFor(budget: number): number {
  return Math.max(2 * budget, MIN_SAMPLE);
}

/** Adds to a mesh the points of a stream that it fits worst, until it has `budget` points or fits them all. */
export async function fitStream(
  mesh: Mesh,
  stream: PointStream,
  sample: PointSample,
  budget: number,
  progress: Progress,
): Promise<void> {
  mesh.reserve(budget);
  if (sample.isWhole) return new Refiner(mesh, sample.points, budget).refine(0, progress);
  const [first, ...later] = SHARES.map((share) => Math.floor(share * budget));
  const stages = partsOf(progress, [1, ...later.map(() => 1)]);
  const roughness = new Float32Array(Math.max(budget, mesh.pointCount));
  await new Refiner(mesh, sample.points, first, roughness).refine(0, stages[0]);
  for (const [i, limit] of later.entries()) {
    const worst = await findWorst(mesh, stream, roughness, sample.storage, partOf(stages[i + 1], 0, 0.6));
    // Points far under the cutoff would take the room from worse ones that were left out.
    await new Refiner(mesh, worst.points, limit, roughness).refine(worst.cutoff / 4, partOf(stages[i + 1], 0.6, 1));
  }
}

/** The points that a mesh fits worst. Those beside a cliff count too, since mending its edge will spoil their fit. */
async function findWorst(
  mesh: Mesh,
  stream: PointStream,
  roughness: Float32Array,
  room: Float64Array,
  progress: Progress,
): Promise<WorstPoints> {
  const worst = new WorstPoints(room);
  const locator = new MeshLocator(mesh);
  const {triangles} = mesh;
  await stream((batch) => {
    for (let point = 0; point < batch.length / 3; point++) {
      const triangle = locator.locate(batch, point);
      const at = 3 * triangle;
      const nearby = Math.max(roughness[triangles[at]], roughness[triangles[at + 1]], roughness[triangles[at + 2]]);
      worst.offer(batch, point, Math.max(heightError(mesh, triangle, batch, point), ROUGHNESS_WEIGHT * nearby));
    }
  }, progress);
  return worst;
}

/** Measures a mesh against every point of a stream. */
export async function measureFit(mesh: Mesh, stream: PointStream, progress: Progress): Promise<Fit> {
  const locator = new MeshLocator(mesh);
  const totals = {count: 0, max: 0, squares: 0};
  await stream((batch) => {
    for (let point = 0; point < batch.length / 3; point++) {
      const error = heightError(mesh, locator.locate(batch, point), batch, point);
      totals.squares += error * error;
      if (error > totals.max) totals.max = error;
    }
    totals.count += batch.length / 3;
  }, progress);
  return {maxError: totals.max, rmsError: Math.sqrt(totals.squares / totals.count)};
}
