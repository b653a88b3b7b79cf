// Greedy insertion, as in Garland and Heckbert's "Fast Polygonal Approximation of Terrains and Height Fields". It goes
// in rounds under a falling tolerance, in place of their heap, so that each round runs through memory in order.

import type {Progress} from '../progress.js';
import {triangleOf} from '../tin/halfedges.js';
import type {Mesh} from '../tin/Mesh.js';
import {heightError, walkTo} from './fitting.js';
import {MeshLocator} from './MeshLocator.js';
import {roughQuantile} from './WorstPoints.js';

/** What the tolerance is multiplied by after each round. */
const TOLERANCE_STEP = 0.55;
/** Errors this small are only rounding. */
const MIN_TOLERANCE = 1e-9;
/** It stops when the room that is left is this share of the limit. */
const FULL = 0.01;

/** Adds to a mesh those of some points that it fits worst. */
export class Refiner {
  /** For each candidate, the triangle under it or one close by, and its height above or below that. */
  private readonly triangleUnder: Int32Array;
  private readonly errors: Float32Array;
  /** For each triangle, whether it has changed in this round, and the largest error over it. */
  private readonly isChanged: Uint8Array;
  private readonly maxErrors: Float32Array;

  /**
   * @param limit The most points that the mesh may have.
   * @param roughness Is given, for each point that is added, the error that it mended.
   */
  constructor(
    private readonly mesh: Mesh,
    private readonly candidates: Float64Array,
    private readonly limit: number,
    private readonly roughness?: Float32Array,
  ) {
    const locator = new MeshLocator(mesh);
    this.triangleUnder = new Int32Array(candidates.length / 3);
    for (let point = 0; point < candidates.length / 3; point++)
      this.triangleUnder[point] = locator.locate(candidates, point);
    this.errors = new Float32Array(candidates.length / 3);
    this.isChanged = new Uint8Array(2 * Math.max(limit, mesh.pointCount)).fill(1);
    this.maxErrors = new Float32Array(this.isChanged.length);
  }

  /** Adds points until there is no more room, or all are within `minTolerance`. */
  async refine(minTolerance: number, progress: Progress): Promise<void> {
    const {mesh, limit} = this;
    const floor = Math.max(MIN_TOLERANCE, minTolerance);
    const startCount = mesh.pointCount;
    let tolerance = Infinity;
    while (limit - mesh.pointCount > FULL * limit) {
      const maxError = this.measure();
      if (maxError <= floor) return;
      tolerance = Math.max(floor, TOLERANCE_STEP * Math.min(tolerance, maxError));
      // Half the room is held back for the errors that this round's own points will cause.
      const quota = Math.ceil((limit - mesh.pointCount) / 2);
      const misfits = this.worstOfEachTriangle(tolerance);
      if (misfits.length > quota) {
        tolerance = roughQuantile(misfits.length, (i) => this.errors[misfits[i]], 1 - quota / misfits.length);
      }
      this.insert(misfits, tolerance, quota);
      await progress((mesh.pointCount - startCount) / (limit - startCount));
    }
  }

  /** Brings the errors over changed triangles up to date, and returns the largest of all. */
  private measure(): number {
    const {mesh, candidates, triangleUnder, errors, isChanged, maxErrors} = this;
    maxErrors.fill(0);
    let maxError = 0;
    for (let point = 0; point < errors.length; point++) {
      if (errors[point] < 0) continue;
      if (isChanged[triangleUnder[point]]) {
        triangleUnder[point] = walkTo(mesh, candidates, point, triangleUnder[point]);
        errors[point] = heightError(mesh, triangleUnder[point], candidates, point);
      }
      if (errors[point] > maxErrors[triangleUnder[point]]) maxErrors[triangleUnder[point]] = errors[point];
      if (errors[point] > maxError) maxError = errors[point];
    }
    isChanged.fill(0);
    return maxError;
  }

  private worstOfEachTriangle(tolerance: number): number[] {
    const {triangleUnder, errors, maxErrors} = this;
    const misfits: number[] = [];
    for (let point = 0; point < errors.length; point++) {
      if (errors[point] < tolerance || errors[point] !== maxErrors[triangleUnder[point]]) continue;
      misfits.push(point);
      // This keeps out the triangle's other points with the same error.
      maxErrors[triangleUnder[point]] = Infinity;
    }
    return misfits;
  }

  private insert(misfits: number[], tolerance: number, quota: number): void {
    const {mesh, candidates, triangleUnder, errors, isChanged} = this;
    const end = mesh.pointCount + quota;
    for (const point of misfits) {
      if (mesh.pointCount === end) return;
      // A point that was just added may have mended this one too. If not, a later round will see it.
      if (errors[point] < tolerance || isChanged[triangleUnder[point]]) continue;
      if (this.roughness) this.roughness[mesh.pointCount] = errors[point];
      // A negative error marks a candidate that has had its turn.
      errors[point] = -1;
      const added = mesh.addPoint(candidates[3 * point], candidates[3 * point + 1], candidates[3 * point + 2]);
      if (mesh.insertPoint(added, mesh.triangles[3 * triangleUnder[point]])) {
        for (const edge of mesh.edgesFrom(added)) isChanged[triangleOf(edge)] = 1;
      } else {
        mesh.removeLastPoint();
      }
    }
  }
}
