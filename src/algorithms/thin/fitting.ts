// What the ways of thinning share: a first mesh of some of the points, and how well it fits the others.

import {norm, type Box} from '../geometry/plane.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {constrain} from '../tin/constrain.js';
import {delaunay} from '../tin/delaunay.js';
import {borderEdges, next, previous, triangleOf} from '../tin/halfedges.js';
import {BREAKLINE, Mesh, OUTLINE} from '../tin/Mesh.js';
import type {TinParts} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';
import {compact} from '../tin/trim.js';

/** A walk to a triangle is handed over to a surer method after this many steps. */
const MAX_WALK = 200;
const AREA_TOLERANCE = 1e-9;

/** 1 for the point that is nearest to the centre of each cell. */
export function onePerCell({points, extent}: {points: Float64Array; extent: Box}, cellSize: number): Uint8Array {
  const [left, bottom, right, top] = extent;
  const columns = Math.floor((right - left) / cellSize) + 1;
  const chosen = new Int32Array(columns * (Math.floor((top - bottom) / cellSize) + 1));
  const nearness = new Float32Array(chosen.length);
  for (let point = 0; point < points.length / 3; point++) {
    const x = (points[3 * point] - left) / cellSize;
    const y = (points[3 * point + 1] - bottom) / cellSize;
    const cell = (y | 0) * columns + (x | 0);
    const near = 1 - norm(x - (x | 0) - 0.5, y - (y | 0) - 0.5);
    if (!(near > nearness[cell])) continue;
    nearness[cell] = near;
    chosen[cell] = point;
  }
  const isKept = new Uint8Array(points.length / 3);
  for (let cell = 0; cell < chosen.length; cell++) if (nearness[cell]) isKept[chosen[cell]] = 1;
  return isKept;
}

/** 1 for each of at most about `count` points that are spread evenly. */
export function seedsOf(cloud: {points: Float64Array; extent: Box}, count: number): Uint8Array {
  const [left, bottom, right, top] = cloud.extent;
  const [width, height] = [right - left, top - bottom];
  return onePerCell(cloud, Math.max(Math.sqrt((width * height) / count), Math.max(width, height) / count) || 1);
}

/** The convex mesh of some of a surface's points and edges. There is none if it has walls or overlapping faces. */
export function triangulateKept(tin: Tin, isKept: Uint8Array, edges: number[]): Mesh | undefined {
  for (const edge of edges) {
    isKept[tin.triangles[edge]] = 1;
    isKept[tin.triangles[next(edge)]] = 1;
  }
  const numbers = new Int32Array(isKept.length);
  const points = new Float64Array(3 * isKept.reduce((sum, each) => sum + each, 0));
  const hash = new VertexHash(points, 3);
  let count = 0;
  for (let point = 0; point < isKept.length; point++) {
    if (!isKept[point]) continue;
    for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = tin.points[3 * point + axis];
    // Two points at one place are a wall.
    if (hash.findOrAdd(count) !== count) return undefined;
    numbers[point] = count++;
  }
  const {triangles, halfedges} = delaunay(points);
  const mesh = new Mesh(points, triangles, halfedges);
  for (const edge of edges) {
    const from = numbers[tin.triangles[edge]];
    const to = numbers[tin.triangles[next(edge)]];
    const isBorder = tin.halfedges[edge] < 0;
    constrain(mesh, from, to, {flag: isBorder ? OUTLINE : BREAKLINE, draped: false, tolerance: 0});
    // Edges that cross or run through a point belong to faces that overlap.
    if (mesh.edgeBetween(from, to) < 0) return undefined;
  }
  return mesh;
}

/** The triangle under a point, from one nearby. Unlike `Mesh.locate` it is not exact, and so is several times as fast. */
export function walkTo(mesh: Mesh, source: Float64Array, point: number, start: number): number {
  const {points, triangles, halfedges} = mesh;
  const x = source[3 * point];
  const y = source[3 * point + 1];
  let first = 3 * start;
  for (let step = 0; step < MAX_WALK; step++) {
    const ax = points[3 * triangles[first]] - x;
    const ay = points[3 * triangles[first] + 1] - y;
    const bx = points[3 * triangles[first + 1]] - x;
    const by = points[3 * triangles[first + 1] + 1] - y;
    const cx = points[3 * triangles[first + 2]] - x;
    const cy = points[3 * triangles[first + 2] + 1] - y;
    let onward: number;
    if (ax * by < ay * bx) onward = halfedges[first];
    else if (bx * cy < by * cx) onward = halfedges[first + 1];
    else if (cx * ay < cy * ax) onward = halfedges[first + 2];
    else return first / 3;
    if (onward < 0) break;
    first = onward - (onward % 3);
  }
  return triangleOf(mesh.locate(x, y, triangles[first]));
}

/** How far a point is above or below the plane of a triangle. One at a corner's own place is a duplicate, and gives 0. */
export function heightError({points, triangles}: Mesh, triangle: number, source: Float64Array, point: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const x = source[3 * point];
  const y = source[3 * point + 1];
  const weightA = (points[b] - x) * (points[c + 1] - y) - (points[b + 1] - y) * (points[c] - x);
  const weightB = (points[c] - x) * (points[a + 1] - y) - (points[c + 1] - y) * (points[a] - x);
  const weightC = (points[a] - x) * (points[b + 1] - y) - (points[a + 1] - y) * (points[b] - x);
  if (weightA === 0 ? weightB === 0 || weightC === 0 : weightB === 0 && weightC === 0) return 0;
  const z =
    (weightA * points[a + 2] + weightB * points[b + 2] + weightC * points[c + 2]) / (weightA + weightB + weightC);
  return Math.abs(z - source[3 * point + 2]);
}

/** The part of a convex mesh that its outlines enclose. Going inwards, each outline that is crossed starts or ends it. */
export function withinOutlines(mesh: Mesh, keepsBreaklines = false): TinParts {
  const {flags, edgeCount} = mesh;
  const triangles = mesh.triangles.subarray(0, edgeCount);
  const halfedges = mesh.halfedges.subarray(0, edgeCount);
  const dropped = new Uint8Array(edgeCount / 3);
  const isReached = new Uint8Array(edgeCount / 3);
  const entrances = borderEdges(halfedges);
  for (let edge = entrances.pop(); edge !== undefined; edge = entrances.pop()) {
    const triangle = triangleOf(edge);
    if (isReached[triangle]) continue;
    isReached[triangle] = 1;
    const cameFromOutside = halfedges[edge] < 0 ? 1 : dropped[triangleOf(halfedges[edge])];
    dropped[triangle] = flags[edge] & OUTLINE ? 1 - cameFromOutside : cameFromOutside;
    for (const onward of [halfedges[next(edge)], halfedges[previous(edge)]]) {
      if (onward >= 0 && !isReached[triangleOf(onward)]) entrances.push(onward);
    }
  }
  const points = mesh.points.subarray(0, 3 * mesh.pointCount);
  return {...compact({points, triangles, halfedges, flags: keepsBreaklines ? flags : undefined}, dropped), notices: []};
}

/** Faces that overlap without crossing show only in the area that thinning loses. */
export function coversTheSame(thinned: Tin, tin: Tin): boolean {
  return Math.abs(thinned.planArea / tin.planArea - 1) < AREA_TOLERANCE;
}
