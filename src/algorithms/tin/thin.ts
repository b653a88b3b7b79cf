// One point is kept in each cell of a grid, and those are triangulated. Every other point that then lies too far above
// or below the surface is put back, until none does.

import {VertexHash} from '../geometry/VertexHash.js';
import {norm} from '../geometry/plane.js';
import {constrain} from './constrain.js';
import {delaunay} from './delaunay.js';
import {next, previous, triangleOf} from './halfedges.js';
import {BREAKLINE, Mesh, OUTLINE} from './Mesh.js';
import {reorderForLocality} from './reorderForLocality.js';
import {Tin} from './Tin.js';
import {compact} from './trim.js';

/** An edge longer than this many cells is kept as it is, since no point beside it would show if it were swapped. */
const LONG_EDGE = 2.5;
/** Thinning is not worth its time on ground so rough that this share of the points would have to be put back. */
const MAX_MISFIT_SHARE = 0.12;
/** Nor where so many of the triangles have an edge that must be kept. */
const MAX_FIXED_SHARE = 0.05;
/** A grid is not laid if it would have this many cells for each point, as for a long corridor. */
const MAX_CELLS_PER_POINT = 40;
/** A walk to a triangle is handed over to a surer method after this many steps. */
const MAX_WALK = 200;
const AREA_TOLERANCE = 1e-9;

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
  for (const edge of fixedEdges) {
    isKept[tin.triangles[edge]] = 1;
    isKept[tin.triangles[next(edge)]] = 1;
  }
  const seeded = triangulateKept(tin, isKept, fixedEdges);
  if (!seeded || !putBackMisfits(seeded.mesh, tin.points, isKept, tolerance)) return undefined;
  const thinned = withinBorder(seeded.mesh, seeded.border);
  return Math.abs(thinned.planArea / tin.planArea - 1) < AREA_TOLERANCE ? reorderForLocality(thinned) : undefined;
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

/** 1 for the point that is nearest to the centre of each cell. */
function onePerCell({points, extent}: Tin, cellSize: number): Uint8Array {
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

/** The convex mesh of the kept points and edges, and the two points of each edge of the border. */
function triangulateKept(tin: Tin, isKept: Uint8Array, edges: number[]): {mesh: Mesh; border: number[][]} | undefined {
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
  const border: number[][] = [];
  for (const edge of edges) {
    const from = numbers[tin.triangles[edge]];
    const to = numbers[tin.triangles[next(edge)]];
    const isBorder = tin.halfedges[edge] < 0;
    constrain(mesh, from, to, {flag: isBorder ? OUTLINE : BREAKLINE, draped: false, tolerance: 0});
    // Edges that cross or run through a point belong to faces that overlap.
    if (mesh.edgeBetween(from, to) < 0) return undefined;
    if (isBorder) border.push([from, to]);
  }
  return {mesh, border};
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

/** The triangle under a point, from one nearby. Unlike `Mesh.locate` it is not exact, and so is several times as fast. */
function walkTo(mesh: Mesh, source: Float64Array, point: number, start: number): number {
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

/** How far a point is above or below the plane of a triangle. */
function heightError({points, triangles}: Mesh, triangle: number, source: Float64Array, point: number): number {
  const a = 3 * triangles[3 * triangle];
  const b = 3 * triangles[3 * triangle + 1];
  const c = 3 * triangles[3 * triangle + 2];
  const x = source[3 * point];
  const y = source[3 * point + 1];
  const weightA = (points[b] - x) * (points[c + 1] - y) - (points[b + 1] - y) * (points[c] - x);
  const weightB = (points[c] - x) * (points[a + 1] - y) - (points[c + 1] - y) * (points[a] - x);
  const weightC = (points[a] - x) * (points[b + 1] - y) - (points[a + 1] - y) * (points[b] - x);
  const z =
    (weightA * points[a + 2] + weightB * points[b + 2] + weightC * points[c + 2]) / (weightA + weightB + weightC);
  return Math.abs(z - source[3 * point + 2]);
}

/** The triangles that can be reached from the left of the border without crossing it. */
function withinBorder(mesh: Mesh, border: number[][]): Tin {
  const {flags, edgeCount} = mesh;
  const triangles = mesh.triangles.subarray(0, edgeCount);
  const halfedges = mesh.halfedges.subarray(0, edgeCount);
  const dropped = new Uint8Array(edgeCount / 3).fill(1);
  const reached = border.flatMap(([from, to]) => mesh.edgesFrom(from).filter((edge) => triangles[next(edge)] === to));
  for (let edge = reached.pop(); edge !== undefined; edge = reached.pop()) {
    if (!dropped[triangleOf(edge)]) continue;
    dropped[triangleOf(edge)] = 0;
    for (const side of [edge, next(edge), previous(edge)]) {
      if (halfedges[side] >= 0 && !(flags[side] & OUTLINE)) reached.push(halfedges[side]);
    }
  }
  const points = mesh.points.subarray(0, 3 * mesh.pointCount);
  return new Tin({...compact({points, triangles, halfedges}, dropped), notices: []});
}
