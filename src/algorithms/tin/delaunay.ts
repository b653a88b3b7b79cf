import Delaunator from 'delaunator';
import {boxOf, turn} from '../geometry/plane.js';
import {constrain} from './constrain.js';
import {next, pairEdges, previous} from './halfedges.js';
import {Mesh, OUTLINE} from './Mesh.js';
import {turnAt} from './parts.js';
import {spatialOrder} from './spatialOrder.js';

interface Triangulation {
  triangles: Uint32Array;
  halfedges: Int32Array;
}

/** The Delaunay triangulation of distinct points. It has no triangles if they all lie on a line. */
export function delaunay(points: Float64Array): Triangulation {
  const count = points.length / 3;
  // Points that lie together in memory triangulate faster, by far more than sorting them costs.
  const order = spatialOrder(count, boxOf(points, 3), (point, axis) => points[3 * point + axis]);
  // Delaunator winds clockwise with y up, so it is given the mirror image.
  const mirrored = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    mirrored[2 * i] = points[3 * order[i] + 1];
    mirrored[2 * i + 1] = points[3 * order[i]];
  }
  const turnOf = (a: number, b: number, c: number): number =>
    turn(
      mirrored[2 * a + 1],
      mirrored[2 * a],
      mirrored[2 * b + 1],
      mirrored[2 * b],
      mirrored[2 * c + 1],
      mirrored[2 * c],
    );
  const {triangles, halfedges, hull} = new Delaunator(mirrored);
  let sound = triangles.length > 0 && triangles.length === 3 * (2 * count - 2 - hull.length);
  for (let i = 0; sound && i < hull.length; i++)
    sound = turnOf(hull[i], hull[(i + 1) % hull.length], hull[(i + 2) % hull.length]) >= 0;
  for (let i = 0; sound && i < triangles.length; i += 3)
    sound = turnOf(triangles[i], triangles[i + 1], triangles[i + 2]) > 0;
  for (let corner = 0; corner < triangles.length; corner++) triangles[corner] = order[triangles[corner]];
  // Its circle test is not exact, and on nearly collinear points it can skip one or turn a triangle over.
  return sound ? {triangles, halfedges} : exactDelaunay(points);
}

/** Slower, but exact: inserts the points one by one inside a frame, which is then cut away along their hull. */
export function exactDelaunay(points: Float64Array): Triangulation {
  const count = points.length / 3;
  const box = boxOf(points, 3);
  const size = 8 * Math.max(box[2] - box[0], box[3] - box[1]);
  const framed = new Float64Array(3 * count + 9);
  framed.set(points);
  framed.set(
    [box[0] - size, box[1] - size, 0, box[0] + 3 * size, box[1] - size, 0, box[0], box[1] + size, 0],
    3 * count,
  );
  const mesh = new Mesh(framed, Uint32Array.of(count, count + 1, count + 2), Int32Array.of(-1, -1, -1));
  let near = count;
  for (const point of spatialOrder(count, box, (item, axis) => points[3 * item + axis])) {
    const edge = mesh.locate(points[3 * point], points[3 * point + 1], near);
    const on = [edge, next(edge), previous(edge)].find(
      (side) => !mesh.turn(mesh.triangles[side], mesh.triangles[next(side)], point),
    );
    if (on === undefined) mesh.splitTriangle(edge, point);
    else mesh.splitEdge(on, point);
    mesh.legaliseAround((near = point));
  }
  const sorted = Array.from({length: count}, (_, i) => i);
  sorted.sort((a, b) => points[3 * a] - points[3 * b] || points[3 * a + 1] - points[3 * b + 1]);
  for (const sweep of [sorted, sorted.slice().reverse()]) {
    const chain: number[] = [];
    for (const point of sweep) {
      while (chain.length > 1 && turnAt(points, chain[chain.length - 2], chain[chain.length - 1], point) < 0)
        chain.pop();
      chain.push(point);
    }
    for (let i = 1; i < chain.length; i++)
      constrain(mesh, chain[i - 1], chain[i], {mark: OUTLINE, draped: false, slack: 0});
  }
  const all = mesh.triangles.subarray(0, mesh.edgeCount);
  const triangles = all.filter((_, edge) => Math.max(all[edge], all[next(edge)], all[previous(edge)]) < count);
  return {triangles, halfedges: pairEdges(triangles, count)};
}
