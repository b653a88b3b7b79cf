// Trimming: each `drop` function sets `dropped[triangle]` to 1, and `compact` then removes those triangles together.

import {norm} from '../geometry/plane.js';
import {borderEdges, next, previous, triangleOf} from './halfedges.js';
import {BREAKLINE, type Mesh} from './Mesh.js';
import {setBreak, turnAt, type TinParts} from './parts.js';

/** The arrays of a `Mesh`, without their spare room. There are `flags` only if lines were inserted. */
export type Triangulation = Pick<Mesh, 'points' | 'triangles' | 'halfedges'> & {flags?: Uint8Array};

/** Drops the triangles that have an edge longer than a limit. */
export function dropLong(mesh: Triangulation, dropped: Uint8Array, maxEdgeLength: number): void {
  for (let edge = 0; edge < mesh.triangles.length; edge++) {
    if (edgeLength(mesh, edge) > maxEdgeLength) dropped[triangleOf(edge)] = 1;
  }
}

/** Drops the triangles that only rounding puts along a straight border. They would stand as walls. */
export function dropSlivers(mesh: Triangulation, dropped: Uint8Array, tolerance: number): void {
  const {points, triangles, halfedges} = mesh;
  const border = borderEdges(halfedges);
  for (const edge of border) {
    if (dropped[triangleOf(edge)]) continue;
    const twiceArea = turnAt(points, triangles[edge], triangles[next(edge)], triangles[previous(edge)]);
    const longest = Math.max(...[edge, next(edge), previous(edge)].map((side) => edgeLength(mesh, side)));
    if (twiceArea > tolerance * longest) continue;
    dropped[triangleOf(edge)] = 1;
    // The triangles behind it are now on the border, and may be slivers too.
    for (const side of [next(edge), previous(edge)]) {
      if (halfedges[side] >= 0) border.push(halfedges[side]);
    }
  }
}

/** A triangulation without the slivers along its border, unless some point is in no other triangle. */
export function withoutSlivers(mesh: Triangulation, tolerance: number): Triangulation {
  const dropped = new Uint8Array(mesh.triangles.length / 3);
  dropSlivers(mesh, dropped, tolerance);
  if (!dropped.includes(1)) return mesh;
  const {points, triangles, halfedges} = compact({...mesh, points: mesh.points.slice()}, dropped);
  return halfedges && points.length === mesh.points.length ? {points, triangles, halfedges} : mesh;
}

/** The length of a half-edge in plan. */
export function edgeLength(mesh: Pick<Mesh, 'points' | 'triangles'>, edge: number): number {
  return cornerDistance(mesh, edge, next(edge));
}

/** The distance in plan between the points at two corners, whether or not an edge joins them. */
export function cornerDistance(
  {points, triangles}: Pick<Mesh, 'points' | 'triangles'>,
  from: number,
  to: number,
): number {
  const a = 3 * triangles[from];
  const b = 3 * triangles[to];
  return norm(points[b] - points[a], points[b + 1] - points[a + 1]);
}

/** The triangles that were not dropped, and the points that they use, each in their old order. Overwrites `points`. */
export function compact(mesh: Triangulation, dropped: Uint8Array): Omit<TinParts, 'notices'> {
  const {points, triangles, halfedges, flags} = mesh;
  const breaks = flags && breaksOf(flags, dropped.length);
  if (!dropped.includes(1)) return {points, triangles, halfedges, breaks};

  // Number the triangles that stay. To save an array, `newPoints` first holds a 1 for each point that they use.
  const newTriangles = new Int32Array(dropped.length);
  const newPoints = new Int32Array(points.length / 3);
  let triangleCount = 0;
  for (let triangle = 0; triangle < dropped.length; triangle++) {
    if (dropped[triangle]) {
      newTriangles[triangle] = -1;
      continue;
    }
    newTriangles[triangle] = triangleCount++;
    for (let k = 0; k < 3; k++) newPoints[triangles[3 * triangle + k]] = 1;
  }

  // Number those points, and move them to the front.
  let pointCount = 0;
  for (let point = 0; point < newPoints.length; point++) {
    if (!newPoints[point]) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * pointCount + axis] = points[3 * point + axis];
    newPoints[point] = pointCount++;
  }
  const keepsEveryPoint = pointCount === newPoints.length;

  // Copy the half-edges in the new numbers. One whose neighbour was dropped is now on the border.
  const kept = {triangles: new Uint32Array(3 * triangleCount), halfedges: new Int32Array(3 * triangleCount)};
  for (let triangle = 0; triangle < dropped.length; triangle++) {
    if (dropped[triangle]) continue;
    for (let k = 0; k < 3; k++) {
      const newEdge = 3 * newTriangles[triangle] + k;
      const twin = halfedges[3 * triangle + k];
      const neighbour = twin < 0 ? -1 : newTriangles[(twin / 3) | 0];
      kept.halfedges[newEdge] = neighbour < 0 ? -1 : 3 * neighbour + (twin % 3);
      const point = triangles[3 * triangle + k];
      kept.triangles[newEdge] = keepsEveryPoint ? point : newPoints[point];
    }
  }
  return {
    ...kept,
    points: keepsEveryPoint ? points : points.slice(0, 3 * pointCount),
    breaks: breaks?.filter((_, triangle) => !dropped[triangle]),
  };
}

/** Packs the BREAKLINE flags of half-edges into the `breaks` of `TinParts`. */
function breaksOf(flags: Uint8Array, triangleCount: number): Uint8Array {
  const breaks = new Uint8Array(triangleCount);
  for (let edge = 0; edge < 3 * triangleCount; edge++) {
    if (flags[edge] & BREAKLINE) setBreak(breaks, edge);
  }
  return breaks;
}
