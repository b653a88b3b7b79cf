// The arrays stay without gaps. New triangles and points take the numbers of those that go, and any number that is left
// over goes to the last of its kind.

import {next} from '../tin/halfedges.js';
import type {Tin} from '../tin/Tin.js';
import type {EditableMesh, Journal} from './EditableMesh.js';
import {cornersIn, PATCH_STRIDE, type Patch} from './Patch.js';

/** A place that a patch names. */
interface Corner {
  position: number[];
  /** The mesh's point there, or -1. */
  point: number;
  /** The triangles that had that point before the patch. */
  triangles: number[];
}

/** Changes a mesh by a patch. Returns the journal that undoes it. */
export function applyPatch(mesh: EditableMesh, patch: Patch): Journal {
  const before = mesh.view;
  const corners = new Map<string, Corner>();
  const removed = cornersOf(before, patch.removed, corners);
  const added = cornersOf(before, patch.added, corners);
  const gone = new Set(removed.map(triangleWith));
  const stays = (triangle: number): boolean => !gone.has(triangle);
  const used = new Set(added.flat());
  const freePoints = [...corners.values()]
    .filter((corner) => !used.has(corner) && !corner.triangles.some(stays))
    .map(({point}) => point);
  const neighbours = new Set([...used].flatMap(({triangles}) => triangles.filter(stays)));

  const journal = mesh.record();
  for (const corner of used) {
    if (corner.point >= 0) continue;
    corner.point = freePoints.shift() ?? mesh.pointCount;
    mesh.setPoint(corner.point, corner.position);
    mesh.pointCount = Math.max(mesh.pointCount, corner.point + 1);
  }
  for (const triangle of gone) {
    for (const twin of mesh.getTriangle(triangle).slice(3, 6)) mesh.setTwin(twin, -1);
  }
  const freeTriangles = [...gone].sort((a, b) => b - a);
  const written = added.map((ofTriangle, i) => {
    const triangle = freeTriangles.pop() ?? mesh.triangleCount;
    mesh.setTriangle(triangle, [...ofTriangle.map(({point}) => point), -1, -1, -1, patch.added[PATCH_STRIDE * i + 9]]);
    mesh.triangleCount = Math.max(mesh.triangleCount, triangle + 1);
    return triangle;
  });
  pairBareEdges(mesh, [...written, ...neighbours]);
  for (const triangle of freeTriangles) dropTriangle(mesh, triangle);
  mesh.bounds = mesh.bounds && boundsAfter(mesh.bounds, patch);
  dropPoints(mesh, freePoints);
  return journal;
}

/** The three corners of each of a patch's triangles. Each place is looked up once, and kept in `known`. */
function cornersOf(tin: Tin, triangles: Float64Array, known: Map<string, Corner>): Corner[][] {
  const cornerAt = (at: number): Corner => {
    const position = [...triangles.subarray(at, at + 3)];
    const corner = known.get(String(position)) ?? findCorner(tin, position);
    known.set(String(position), corner);
    return corner;
  };
  return Array.from({length: triangles.length / PATCH_STRIDE}, (_, i) =>
    [0, 3, 6].map((offset) => cornerAt(PATCH_STRIDE * i + offset)),
  );
}

function findCorner({points, triangles, index}: Tin, position: number[]): Corner {
  const [x, y, z] = position;
  const corner: Corner = {position, point: -1, triangles: []};
  for (const triangle of index.search(x, y, x, y)) {
    for (let k = 0; k < 3; k++) {
      const point = triangles[3 * triangle + k];
      if (points[3 * point] !== x || points[3 * point + 1] !== y || points[3 * point + 2] !== z) continue;
      corner.point = point;
      corner.triangles.push(triangle);
    }
  }
  return corner;
}

function triangleWith([a, b, c]: Corner[]): number {
  const found = a.triangles.find((triangle) => b.triangles.includes(triangle) && c.triangles.includes(triangle));
  if (found === undefined) throw new Error(`The edit does not fit the surface at ${a.position.join(', ')}`);
  return found;
}

/** Makes twins of those half-edges of some triangles that have none, and run between the same points. */
function pairBareEdges(mesh: EditableMesh, list: number[]): void {
  const {triangles, halfedges} = mesh;
  const bare = new Map<string, number>();
  for (const edge of list.flatMap((triangle) => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2])) {
    if (halfedges[edge] >= 0) continue;
    const [from, to] = [triangles[edge], triangles[next(edge)]];
    const twin = bare.get(`${to} ${from}`);
    if (twin === undefined) {
      bare.set(`${from} ${to}`, edge);
    } else {
      bare.delete(`${to} ${from}`);
      mesh.setTwin(edge, twin);
      mesh.setTwin(twin, edge);
    }
  }
}

/** Gives a free number to the last triangle. Free numbers must come highest first. */
function dropTriangle(mesh: EditableMesh, free: number): void {
  const last = mesh.triangleCount - 1;
  mesh.touch(last);
  mesh.triangleCount--;
  if (free === last) return;
  const values = mesh.getTriangle(last);
  mesh.setTriangle(free, values);
  for (let k = 0; k < 3; k++) mesh.setTwin(values[3 + k], 3 * free + k);
}

/** Gives free numbers to the last points. */
function dropPoints(mesh: EditableMesh, free: number[]): void {
  if (!free.length) return;
  const count = mesh.pointCount - free.length;
  const isFree = new Set(free);
  const last = free.map((_, i) => count + i).filter((point) => !isFree.has(point));
  const {view} = mesh;
  const corners = last.map((point) => findCorner(view, mesh.getPoint(point)));
  const gaps = free.filter((point) => point < count);
  last.forEach((point, i) => {
    mesh.setPoint(gaps[i], corners[i].position);
    for (const triangle of corners[i].triangles) {
      const values = mesh.getTriangle(triangle).map((value, k) => (k < 3 && value === point ? gaps[i] : value));
      mesh.setTriangle(triangle, values);
    }
  });
  // Writing each once more has the journal keep it, and ends the view that still counts it.
  for (let point = count; point < mesh.pointCount; point++) mesh.setPoint(point, mesh.getPoint(point));
  mesh.pointCount = count;
}

/** The bounds grown by what is added. They are unknown if one of them may have gone with what is removed. */
function boundsAfter(bounds: number[], patch: Patch): number[] | undefined {
  const [removed, added] = [patch.removed, patch.added].map(cornersIn);
  const grown = bounds.slice();
  added.forEach((value, at) => {
    grown[at % 3] = Math.min(grown[at % 3], value);
    grown[3 + (at % 3)] = Math.max(grown[3 + (at % 3)], value);
  });
  const reaches = (corners: Float64Array, k: number): boolean =>
    corners.some((value, at) => at % 3 === k % 3 && value === grown[k]);
  return grown.some((_, k) => reaches(removed, k) && !reaches(added, k)) ? undefined : grown;
}
