// Draping: a line that has no heights takes them from the ground, so it can exist only within the mesh's hull.

import {norm, squaredDistanceToSegment, orientation} from '../geometry/plane.js';
import {borderEdges, next, previous} from './halfedges.js';
import type {Mesh} from './Mesh.js';
import type {Triangulation} from './trim.js';

/** An edge is not split closer to either end than this fraction of its length. */
const MIN_FRACTION = 1e-9;

/** The edges of a mesh's convex hull, each as the x and y of its start and of its end. The mesh is on their left. */
export function hullOf({points, triangles, halfedges}: Triangulation): number[][] {
  return borderEdges(halfedges).map((edge) => {
    const a = 3 * triangles[edge];
    const b = 3 * triangles[next(edge)];
    return [points[a], points[a + 1], points[b], points[b + 1]];
  });
}

/** The ends of the part of a segment that lies within a convex hull, or `undefined` if none does. */
export function clipToHull(hull: number[][], [ax, ay]: number[], [bx, by]: number[]): number[][] | undefined {
  let enter = 0;
  let leave = 1;
  for (const [px, py, qx, qy] of hull) {
    const sideA = orientation(px, py, qx, qy, ax, ay);
    const sideB = orientation(px, py, qx, qy, bx, by);
    if (sideA < 0 && sideB < 0) return undefined;
    if (sideA < 0) enter = Math.max(enter, sideA / (sideA - sideB));
    if (sideB < 0) leave = Math.min(leave, sideA / (sideA - sideB));
  }
  // Interpolation need not give the end exactly, and the next segment has to start from the same point.
  const along = (fraction: number): number[] =>
    fraction === 1 ? [bx, by] : [ax + fraction * (bx - ax), ay + fraction * (by - ay)];
  return enter < leave ? [along(enter), along(leave)] : undefined;
}

/**
 * Returns the mesh's point at a position within its hull, adding one at the height of the ground if there is none.
 * @param start A point near the position, to search from.
 * @param tolerance Distance within which the position counts as lying on a point or an edge.
 */
export function drapePoint(mesh: Mesh, x: number, y: number, start: number, tolerance: number): number {
  const edge = mesh.locate(x, y, start);
  const sides = [edge, next(edge), previous(edge)];
  const corners = sides.map((side) => Array.from(mesh.points.subarray(3 * mesh.triangles[side]).subarray(0, 3)));
  const distances = corners.map(([cornerX, cornerY]) => norm(cornerX - x, cornerY - y));
  const minDistance = Math.min(...distances);
  const nearestCorner = mesh.triangles[sides[distances.indexOf(minDistance)]];
  if (minDistance <= tolerance) return nearestCorner;

  // Try the new point on each side of the triangle, and then inside it.
  const point = mesh.addPoint(x, y, 0);
  for (let k = 0; k < 3; k++) {
    const [ax, ay, az] = corners[k];
    const [bx, by, bz] = corners[(k + 1) % 3];
    if (squaredDistanceToSegment(x - ax, y - ay, bx - ax, by - ay) > tolerance * tolerance) continue;
    mesh.points[3 * point + 2] = az + ((bz - az) * distances[k]) / (distances[k] + distances[(k + 1) % 3]);
    if (mesh.splitEdge(sides[k], point)) return point;
  }
  mesh.points[3 * point + 2] = heightInTriangle(corners, x, y);
  if (mesh.splitTriangle(edge, point)) return point;

  // A position rounded to just outside a straight border stops the walk at any edge of that border, not only its own.
  const border = mesh.halfedges[edge] < 0 ? findBorderEdge(mesh, x, y, tolerance) : -1;
  if (border >= 0) return splitBorderEdge(mesh, border, point);
  mesh.removeLastPoint();
  return nearestCorner;
}

/** The height at a position on the plane through three corners, by barycentric weights. */
function heightInTriangle(corners: number[][], x: number, y: number): number {
  let weightedSum = 0;
  let totalWeight = 0;
  for (let k = 0; k < 3; k++) {
    const [ax, ay] = corners[k];
    const [bx, by] = corners[(k + 1) % 3];
    const weight = orientation(ax, ay, bx, by, x, y);
    weightedSum += weight * corners[(k + 2) % 3][2];
    totalWeight += weight;
  }
  return weightedSum / totalWeight;
}

/** The border edge that passes within a tolerance of a position, or -1. */
function findBorderEdge(mesh: Mesh, x: number, y: number, tolerance: number): number {
  const {points: p, triangles} = mesh;
  for (const edge of borderEdges(mesh.halfedges.subarray(0, mesh.edgeCount))) {
    const a = 3 * triangles[edge];
    const b = 3 * triangles[next(edge)];
    if (squaredDistanceToSegment(x - p[a], y - p[a + 1], p[b] - p[a], p[b + 1] - p[a + 1]) <= tolerance * tolerance)
      return edge;
  }
  return -1;
}

/** Puts the point just added on a border edge, and returns it. If there is no room, returns the nearer end instead. */
function splitBorderEdge(mesh: Mesh, edge: number, point: number): number {
  const p = mesh.points;
  const from = mesh.triangles[edge];
  const to = mesh.triangles[next(edge)];
  const distanceTo = (other: number): number => norm(p[3 * other] - p[3 * from], p[3 * other + 1] - p[3 * from + 1]);
  const fraction = distanceTo(point) / distanceTo(to);
  p[3 * point + 2] = p[3 * from + 2] + fraction * (p[3 * to + 2] - p[3 * from + 2]);
  const isClearOfEnds = fraction > MIN_FRACTION && fraction < 1 - MIN_FRACTION;
  if (isClearOfEnds && mesh.splitEdge(edge, point)) return point;
  mesh.removeLastPoint();
  return fraction < 0.5 ? from : to;
}
