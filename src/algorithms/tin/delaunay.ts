import Delaunator from 'delaunator';
import {boxOf, orientation, type Box} from '../geometry/plane.js';
import {constrain} from './constrain.js';
import {next, pairEdges, previous} from './halfedges.js';
import {Mesh, OUTLINE} from './Mesh.js';
import {turnAt} from './parts.js';
import {spatialOrder} from '../geometry/spatialOrder.js';
import type {WorkBudget} from './WorkBudget.js';

type Connectivity = Pick<Mesh, 'triangles' | 'halfedges'>;

/** How far the super-triangle reaches beyond the points, in multiples of their extent. */
const SUPER_TRIANGLE_MARGIN = 8;

/** The Delaunay triangulation of distinct points. It has no triangles if they all lie on a line. */
export function delaunay(points: Float64Array, budget?: WorkBudget): Connectivity {
  const count = points.length / 3;
  // Points that lie together in memory triangulate faster, by far more than sorting them costs.
  const order = spatialOrder(count, boxOf(points, 3), (point, axis) => points[3 * point + axis]);
  // Delaunator winds clockwise with y up, so it is given the mirror image: y, then x.
  const mirrored = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    mirrored[2 * i] = points[3 * order[i] + 1];
    mirrored[2 * i + 1] = points[3 * order[i]];
  }
  const {triangles, halfedges, hull} = new Delaunator(mirrored);
  // Its circle test is not exact, and on nearly collinear points it can skip one or turn a triangle over.
  if (!isValidTriangulation(mirrored, triangles, hull)) return exactDelaunay(points, budget);
  for (let corner = 0; corner < triangles.length; corner++) triangles[corner] = order[triangles[corner]];
  return {triangles, halfedges};
}

/** Whether Delaunator used every point, found a convex hull, and turned no triangle over. */
function isValidTriangulation(mirrored: Float64Array, triangles: Uint32Array, hull: Uint32Array): boolean {
  const turnOf = (a: number, b: number, c: number): number =>
    orientation(
      mirrored[2 * a + 1],
      mirrored[2 * a],
      mirrored[2 * b + 1],
      mirrored[2 * b],
      mirrored[2 * c + 1],
      mirrored[2 * c],
    );
  // Euler's formula fixes the number of triangles.
  const pointCount = mirrored.length / 2;
  if (triangles.length === 0 || triangles.length !== 3 * (2 * pointCount - 2 - hull.length)) return false;
  for (let i = 0; i < hull.length; i++) {
    if (turnOf(hull[i], hull[(i + 1) % hull.length], hull[(i + 2) % hull.length]) < 0) return false;
  }
  for (let i = 0; i < triangles.length; i += 3) {
    if (turnOf(triangles[i], triangles[i + 1], triangles[i + 2]) <= 0) return false;
  }
  return true;
}

/** Slower, but exact: inserts the points one by one in a super-triangle, which is then cut away along their hull. */
function exactDelaunay(points: Float64Array, budget?: WorkBudget): Connectivity {
  const count = points.length / 3;
  const box = boxOf(points, 3);
  const mesh = superTriangleAround(points, box, budget);
  let lastInserted = count;
  for (const point of spatialOrder(count, box, (item, axis) => points[3 * item + axis])) {
    mesh.insertPoint(point, lastInserted);
    lastInserted = point;
  }
  // The super-triangle's corners are not infinitely far away, so edges of the hull may be missing.
  for (const chain of hullChains(points)) {
    for (let i = 1; i < chain.length; i++) {
      constrain(mesh, chain[i - 1], chain[i], {flag: OUTLINE, draped: false, tolerance: 0});
    }
  }
  const all = mesh.triangles.subarray(0, mesh.edgeCount);
  const triangles = all.filter((_, edge) => Math.max(all[edge], all[next(edge)], all[previous(edge)]) < count);
  return {triangles, halfedges: pairEdges(triangles, count)};
}

/** A mesh of one triangle that encloses a box. Its corners are numbered after the points, which are not yet in it. */
function superTriangleAround(points: Float64Array, [left, bottom, right, top]: Box, budget?: WorkBudget): Mesh {
  const count = points.length / 3;
  const margin = SUPER_TRIANGLE_MARGIN * Math.max(right - left, top - bottom);
  const corners = [
    [left - margin, bottom - margin, 0],
    [left + 3 * margin, bottom - margin, 0],
    [left, bottom + margin, 0],
  ].flat();
  const withCorners = new Float64Array(points.length + corners.length);
  withCorners.set(points);
  withCorners.set(corners, points.length);
  return new Mesh(withCorners, Uint32Array.of(count, count + 1, count + 2), Int32Array.of(-1, -1, -1), budget);
}

/** The lower and upper halves of the convex hull, by Andrew's monotone chain. Collinear points are kept. */
function hullChains(points: Float64Array): number[][] {
  const sorted = Array.from({length: points.length / 3}, (_, point) => point);
  sorted.sort((a, b) => points[3 * a] - points[3 * b] || points[3 * a + 1] - points[3 * b + 1]);
  return [sorted, sorted.slice().reverse()].map((sweep) => {
    const chain: number[] = [];
    for (const point of sweep) {
      while (chain.length > 1 && turnAt(points, chain[chain.length - 2], chain[chain.length - 1], point) < 0) {
        chain.pop();
      }
      chain.push(point);
    }
    return chain;
  });
}
