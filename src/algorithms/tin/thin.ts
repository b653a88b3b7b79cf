// One point is kept in each cell of a grid, and those are triangulated. Every other point that then lies too far above
// or below the surface is put back, until none does.

import {coversTheSame, heightError, onePerCell, triangulateKept, walkTo, withinOutlines} from '../thin/fitting.js';
import {triangleOf} from './halfedges.js';
import type {Mesh} from './Mesh.js';
import {reorderForLocality} from './reorderForLocality.js';
import {Tin} from './Tin.js';

/** An edge longer than this many cells is kept as it is, since no point beside it would show if it were swapped. */
const LONG_EDGE = 2.5;
/** Thinning is not worth its time on ground so rough that this share of the points would have to be put back. */
const MAX_MISFIT_SHARE = 0.12;
/** Nor where so many of the triangles have an edge that must be kept. */
const MAX_FIXED_SHARE = 0.05;
/** A grid is not laid if it would have this many cells for each point, as for a long corridor. */
const MAX_CELLS_PER_POINT = 40;

/**
 * A surface with the same border and fewer points, which passes within `tolerance` in height of every point left out.
 * There is none if the ground is too rough for that to pay, or has walls or overlapping faces.
 * @param tin It is quickest if neighbours lie together in memory.
 * @param cellSize The distance between the points that smooth ground keeps.
 */
export function thin(tin: Tin, cellSize: number, tolerance: number): Tin | undefined {
  const [left, bottom, right, top] = tin.extent;
  const cellCount = ((right - left) / cellSize + 1) * ((top - bottom) / cellSize + 1);
  if (cellCount > (MAX_CELLS_PER_POINT * tin.points.length) / 3) return undefined;
  const fixedEdges = edgesToKeep(tin, LONG_EDGE * cellSize);
  if (fixedEdges.length > (MAX_FIXED_SHARE * tin.triangles.length) / 3) return undefined;

  const isKept = onePerCell(tin, cellSize);
  const mesh = triangulateKept(tin, isKept, fixedEdges);
  if (!mesh || !putBackMisfits(mesh, tin.points, isKept, tolerance)) return undefined;
  const thinned = new Tin(withinOutlines(mesh));
  return coversTheSame(thinned, tin) ? reorderForLocality(thinned) : undefined;
}

/** The half-edges of the border, and one of each long inner edge. */
function edgesToKeep({points, triangles, halfedges}: Tin, maxLength: number): number[] {
  const edges: number[] = [];
  for (let edge = 0; edge < triangles.length; edge++) {
    const twin = halfedges[edge];
    if (twin > edge) continue;
    const a = 3 * triangles[edge];
    const b = twin < 0 ? a : 3 * triangles[twin];
    const squared = (points[b] - points[a]) ** 2 + (points[b + 1] - points[a + 1]) ** 2;
    if (twin < 0 || squared > maxLength * maxLength) edges.push(edge);
  }
  return edges;
}

/** Adds points to the mesh until all are within the tolerance of it. Returns false if it gives up. */
function putBackMisfits(mesh: Mesh, points: Float64Array, isKept: Uint8Array, tolerance: number): boolean {
  const triangleUnder = new Int32Array(isKept.length);
  let isChanged: Uint8Array | undefined;
  for (;;) {
    // After the first round, only the points over a triangle that has changed can have become misfits.
    const misfits: number[] = [];
    let triangle = 0;
    for (let point = 0; point < isKept.length; point++) {
      if (isKept[point] || (isChanged && !isChanged[triangleUnder[point]])) continue;
      triangle = walkTo(mesh, points, point, isChanged ? triangleUnder[point] : triangle);
      triangleUnder[point] = triangle;
      if (heightError(mesh, triangle, points, point) > tolerance) misfits.push(point);
    }
    if (!misfits.length) return true;
    if (misfits.length > MAX_MISFIT_SHARE * isKept.length) return false;

    isChanged = new Uint8Array(mesh.edgeCount / 3 + 2 * misfits.length);
    for (const point of misfits) {
      // A point that was just put back may have mended this one too.
      triangleUnder[point] = walkTo(mesh, points, point, triangleUnder[point]);
      if (heightError(mesh, triangleUnder[point], points, point) <= tolerance) continue;
      const added = mesh.addPoint(points[3 * point], points[3 * point + 1], points[3 * point + 2]);
      if (!mesh.insertPoint(added, mesh.triangles[3 * triangleUnder[point]])) return false;
      isKept[point] = 1;
      for (const edge of mesh.edgesFrom(added)) isChanged[triangleOf(edge)] = 1;
    }
  }
}
