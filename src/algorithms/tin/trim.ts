import {areaOf, norm, sideOfLoop} from '../geometry/plane.js';
import {next, previous} from './halfedges.js';
import {BREAKLINE, OUTLINE, type Mesh} from './Mesh.js';
import {turnAt, type TinParts} from './parts.js';

/** A triangulation's arrays, with `marks` where any line was inserted. */
export type Draft = Pick<Mesh, 'points' | 'triangles' | 'halfedges'> & {marks?: Uint8Array};

function lengthOfEdge({points, triangles}: Draft, edge: number): number {
  const a = 3 * triangles[edge];
  const b = 3 * triangles[next(edge)];
  return norm(points[b] - points[a], points[b + 1] - points[a + 1]);
}

/**
 * Drops the triangles outside a boundary, inside a hole, or inside a void that has no smaller island there.
 * The rings must already be OUTLINE edges.
 */
export function dropOutside(
  draft: Draft,
  dropped: Uint8Array,
  boundary: number[] | undefined,
  [holes, voids, islands]: number[][][],
): void {
  const {points, triangles, halfedges, marks} = draft;
  const seen = new Uint8Array(dropped.length);
  for (let seed = 0; seed < dropped.length; seed++) {
    if (seen[seed]) continue;
    seen[seed] = 1;
    const region = [seed];
    let [largest, most] = [seed, 0];
    for (const triangle of region) {
      const area = turnAt(points, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]);
      if (area > most) [largest, most] = [triangle, area];
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        const beyond = Math.floor(halfedges[edge] / 3);
        if (beyond < 0 || seen[beyond] || (marks && marks[edge] & OUTLINE)) continue;
        seen[beyond] = 1;
        region.push(beyond);
      }
    }
    const corners = Array.from(triangles.subarray(3 * largest, 3 * largest + 3));
    const [x, y] = [0, 1].map((axis) => corners.reduce((sum, corner) => sum + points[3 * corner + axis], 0) / 3);
    const leastAround = (rings: number[][]): number =>
      rings.reduce(
        (least, ring) => (sideOfLoop(ring, x, y) > 0 ? Math.min(least, Math.abs(areaOf(ring))) : least),
        Infinity,
      );
    const outside =
      (boundary && sideOfLoop(boundary, x, y) < 0) ||
      holes.some((hole) => sideOfLoop(hole, x, y) > 0) ||
      leastAround(voids) < leastAround(islands);
    if (outside) for (const triangle of region) dropped[triangle] = 1;
  }
}

export function dropLong(draft: Draft, dropped: Uint8Array, longest: number): void {
  for (let edge = 0; edge < draft.triangles.length; edge++) {
    if (lengthOfEdge(draft, edge) > longest) dropped[Math.floor(edge / 3)] = 1;
  }
}

/** Drops the triangles that only rounding puts along a straight border. They would stand as walls. */
export function dropSlivers(draft: Draft, dropped: Uint8Array, slack: number): void {
  const {points, triangles, halfedges} = draft;
  const border: number[] = [];
  for (let edge = halfedges.indexOf(-1); edge >= 0; edge = halfedges.indexOf(-1, edge + 1)) border.push(edge);
  for (const edge of border) {
    if (dropped[Math.floor(edge / 3)]) continue;
    const area = turnAt(points, triangles[edge], triangles[next(edge)], triangles[previous(edge)]);
    const longest = Math.max(...[edge, next(edge), previous(edge)].map((side) => lengthOfEdge(draft, side)));
    if (area > slack * longest) continue;
    dropped[Math.floor(edge / 3)] = 1;
    for (const side of [next(edge), previous(edge)]) if (halfedges[side] >= 0) border.push(halfedges[side]);
  }
}

/** The triangles that were not dropped, and the points that they use, each in their old order. */
export function compact({points, triangles, halfedges, marks}: Draft, dropped: Uint8Array): Omit<TinParts, 'warnings'> {
  const breaks = marks && new Uint8Array(dropped.length);
  for (let edge = 0; breaks && edge < triangles.length; edge++) {
    if (marks[edge] & BREAKLINE) breaks[Math.floor(edge / 3)] |= 1 << (edge % 3);
  }
  if (!dropped.includes(1)) return {points, triangles, halfedges, breaks};
  const places = new Int32Array(dropped.length);
  const numbers = new Int32Array(points.length / 3);
  let count = 0;
  for (let triangle = 0; triangle < dropped.length; triangle++) {
    places[triangle] = dropped[triangle] ? -1 : count++;
    if (!dropped[triangle]) for (let k = 0; k < 3; k++) numbers[triangles[3 * triangle + k]] = 1;
  }
  let used = 0;
  for (let point = 0; point < numbers.length; point++) {
    if (!numbers[point]) continue;
    points.copyWithin(3 * used, 3 * point, 3 * point + 3);
    numbers[point] = used++;
  }
  const kept = {triangles: new Uint32Array(3 * count), halfedges: new Int32Array(3 * count)};
  for (let edge = 0, to = 0; edge < triangles.length; edge++) {
    if (dropped[Math.floor(edge / 3)]) continue;
    const beyond = halfedges[edge] < 0 ? -1 : places[Math.floor(halfedges[edge] / 3)];
    kept.halfedges[to] = beyond < 0 ? -1 : 3 * beyond + (halfedges[edge] % 3);
    kept.triangles[to++] = numbers[triangles[edge]];
  }
  return {...kept, points: points.slice(0, 3 * used), breaks: breaks?.filter((_, triangle) => !dropped[triangle])};
}
