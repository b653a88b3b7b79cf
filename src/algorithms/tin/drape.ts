import {norm, squaredGap, turn} from '../geometry/plane.js';
import {next, previous} from './halfedges.js';
import type {Mesh} from './Mesh.js';

/** The edges of a mesh's convex hull, as x y x y, with the mesh on their left. */
export function hullOf({points, triangles, halfedges, edgeCount}: Mesh): number[][] {
  const hull: number[][] = [];
  for (let edge = 0; edge < edgeCount; edge++) {
    if (halfedges[edge] >= 0) continue;
    const [a, b] = [3 * triangles[edge], 3 * triangles[next(edge)]];
    hull.push([points[a], points[a + 1], points[b], points[b + 1]]);
  }
  return hull;
}

/** The ends of the part of a segment that lies within a hull. */
export function clipToHull(hull: number[][], [ax, ay]: number[], [bx, by]: number[]): number[][] | undefined {
  let [enter, leave] = [0, 1];
  for (const [px, py, qx, qy] of hull) {
    const a = turn(px, py, qx, qy, ax, ay);
    const b = turn(px, py, qx, qy, bx, by);
    if (a < 0 && b < 0) return undefined;
    if (a < 0) enter = Math.max(enter, a / (a - b));
    if (b < 0) leave = Math.min(leave, a / (a - b));
  }
  const along = (part: number): number[] => (part === 1 ? [bx, by] : [ax + part * (bx - ax), ay + part * (by - ay)]);
  return enter < leave ? [along(enter), along(leave)] : undefined;
}

/** The mesh's point at a place within its hull, added at the height of the ground if there is none. */
export function drapePoint(mesh: Mesh, x: number, y: number, near: number, slack: number): number {
  const edge = mesh.locate(x, y, near);
  const sides = [edge, next(edge), previous(edge)];
  const corners = sides.map((side) => Array.from(mesh.points.subarray(3 * mesh.triangles[side]).subarray(0, 3)));
  const gaps = corners.map(([cornerX, cornerY]) => norm(cornerX - x, cornerY - y));
  const nearest = mesh.triangles[sides[gaps.indexOf(Math.min(...gaps))]];
  if (Math.min(...gaps) <= slack) return nearest;
  const point = mesh.addPoint(x, y, 0);
  let [weighted, total] = [0, 0];
  for (let k = 0; k < 3; k++) {
    const [[ax, ay, az], [bx, by, bz]] = [corners[k], corners[(k + 1) % 3]];
    if (squaredGap(x - ax, y - ay, bx - ax, by - ay) <= slack * slack) {
      mesh.points[3 * point + 2] = az + ((bz - az) * gaps[k]) / (gaps[k] + gaps[(k + 1) % 3]);
      if (mesh.splitEdge(sides[k], point)) return point;
    }
    const weight = turn(ax, ay, bx, by, x, y);
    weighted += weight * corners[(k + 2) % 3][2];
    total += weight;
  }
  mesh.points[3 * point + 2] = weighted / total;
  if (mesh.splitTriangle(edge, point)) return point;
  const border = alongBorder(mesh, edge, x, y, slack);
  if (border >= 0) {
    const [a, b] = [3 * mesh.triangles[border], 3 * mesh.triangles[next(border)]];
    const p = mesh.points;
    const part = norm(x - p[a], y - p[a + 1]) / norm(p[b] - p[a], p[b + 1] - p[a + 1]);
    p[3 * point + 2] = p[a + 2] + part * (p[b + 2] - p[a + 2]);
    if (part > 1e-9 && part < 1 - 1e-9 && mesh.splitEdge(border, point)) return point;
    mesh.pointCount--;
    return (part < 0.5 ? a : b) / 3;
  }
  mesh.pointCount--;
  return nearest;
}

/** A place rounded to just outside a straight border stops the walk at any edge of it. Finds the one it lies on. */
function alongBorder(
  {points: p, triangles, halfedges, edgeCount}: Mesh,
  stop: number,
  x: number,
  y: number,
  slack: number,
): number {
  if (halfedges[stop] >= 0) return -1;
  for (let edge = halfedges.indexOf(-1); edge >= 0 && edge < edgeCount; edge = halfedges.indexOf(-1, edge + 1)) {
    const [a, b] = [3 * triangles[edge], 3 * triangles[next(edge)]];
    if (squaredGap(x - p[a], y - p[a + 1], p[b] - p[a], p[b + 1] - p[a + 1]) <= slack * slack) return edge;
  }
  return -1;
}
