import {triangleOf} from './halfedges.js';
import {OUTLINE} from './Mesh.js';
import {turnAt} from './parts.js';
import {RingIndex, type Ring} from './RingIndex.js';
import type {Triangulation} from './trim.js';
import type {WorkBudget} from './WorkBudget.js';

/** Sets `dropped` for the triangles that some rings exclude. The rings that trim must already be OUTLINE edges. */
export function dropOutside(mesh: Triangulation, dropped: Uint8Array, rings: Ring[], budget?: WorkBudget): void {
  const index = new RingIndex(rings, budget);
  // A ring that leaves the mesh may stop short of a sliver that is already dropped, which must not join its two sides.
  const visited = dropped.slice();
  // A ring that does not trim is not in the mesh, so each triangle near it is judged alone.
  if (rings.some(({trims}) => !trims)) {
    for (let triangle = 0; triangle < dropped.length; triangle++) {
      const meeting = index.meets(cornersOf(mesh, triangle));
      if (!meeting) continue;
      visited[triangle] = 1;
      if (meeting === 'through' || index.excludes(...centroidOf(mesh, triangle))) dropped[triangle] = 1;
    }
  }
  for (let seed = 0; seed < dropped.length; seed++) {
    if (visited[seed]) continue;
    // No ring passes through a region, so one position decides for all of it.
    const region = floodRegion(mesh, seed, visited);
    if (!index.excludes(...centroidOf(mesh, largestOf(mesh, region)))) continue;
    for (const triangle of region) dropped[triangle] = 1;
  }
}

/** The triangles that can be reached from one without crossing an OUTLINE edge. Sets `visited` for each. */
function floodRegion({halfedges, flags}: Triangulation, seed: number, visited: Uint8Array): number[] {
  const region = [seed];
  visited[seed] = 1;
  // The list grows as it is read.
  for (const triangle of region) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      const neighbour = triangleOf(halfedges[edge]);
      if (neighbour < 0 || visited[neighbour] || (flags && flags[edge] & OUTLINE)) continue;
      visited[neighbour] = 1;
      region.push(neighbour);
    }
  }
  return region;
}

/** A region's largest triangle, whose centroid rounding is least likely to put on the wrong side of a ring. */
function largestOf({points, triangles}: Triangulation, region: number[]): number {
  let largest = region[0];
  let maxArea = 0;
  for (const triangle of region) {
    const area = turnAt(points, triangles[3 * triangle], triangles[3 * triangle + 1], triangles[3 * triangle + 2]);
    if (area > maxArea) {
      largest = triangle;
      maxArea = area;
    }
  }
  return largest;
}

function cornersOf({points, triangles}: Triangulation, triangle: number): number[][] {
  return [0, 1, 2].map((k) => 3 * triangles[3 * triangle + k]).map((at) => [points[at], points[at + 1]]);
}

function centroidOf(mesh: Triangulation, triangle: number): [number, number] {
  const [a, b, c] = cornersOf(mesh, triangle);
  return [(a[0] + b[0] + c[0]) / 3, (a[1] + b[1] + c[1]) / 3];
}
