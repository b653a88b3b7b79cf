// Where a contour bends round a spur or a valley, Delaunay joins three of its own vertices into a level terrace. Swapping
// such a triangle's edge for one that reaches the next contour gives it the slope that the ground has.

import FlatQueue from 'flatqueue';
import {next, previous, triangleOf} from './halfedges.js';
import {BREAKLINE, Mesh} from './Mesh.js';
import {cornerDistance, type Triangulation} from './trim.js';

/** A surface is made from contours if more than this share of its points lie on level lines. */
const MIN_CONTOUR_SHARE = 0.5;

/** In a surface made from contour lines, swaps edges until no swap would remove a flat triangle. It works in place. */
export function swapFlatTriangles(triangulation: Triangulation, dropped: Uint8Array): void {
  const {points, triangles, halfedges, flags} = triangulation;
  if (!flags || !isMadeOfContours(triangulation, flags)) return;
  const mesh = new Mesh(points, triangles, halfedges);
  mesh.flags = flags;
  const heightAt = (corner: number): number => points[3 * triangles[corner] + 2];

  /** The length of the edge that would replace one of a flat triangle, if the swap would help. */
  const swappedLength = (edge: number): number | undefined => {
    const twin = halfedges[edge];
    const z = heightAt(edge);
    if (heightAt(next(edge)) !== z || heightAt(previous(edge)) !== z) return undefined;
    if (twin < 0 || flags[edge] || dropped[triangleOf(edge)] || dropped[triangleOf(twin)]) return undefined;
    if (heightAt(previous(twin)) === z || !mesh.canFlip(edge)) return undefined;
    return cornerDistance(mesh, previous(edge), previous(twin));
  };

  // Short edges first make the fewest slivers. Each swap leaves one flat triangle fewer, so this ends.
  const shortestFirst = new FlatQueue<number>();
  const offer = (edge: number): void => {
    const length = edge < 0 ? undefined : swappedLength(edge);
    if (length !== undefined) shortestFirst.push(edge, length);
  };
  for (let edge = 0; edge < triangles.length; edge++) offer(edge);
  for (let edge = shortestFirst.pop(); edge !== undefined; edge = shortestFirst.pop()) {
    if (swappedLength(edge) === undefined) continue;
    mesh.flip(edge);
    const twin = halfedges[edge];
    for (const side of [next(edge), previous(edge), next(twin), previous(twin)]) offer(halfedges[side]);
  }
}

/** A level pad or pond among other ground is meant to be flat, so level lines must be most of the survey. */
function isMadeOfContours({points, triangles}: Triangulation, flags: Uint8Array): boolean {
  const isOnLevelLine = new Uint8Array(points.length / 3);
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    const to = triangles[next(edge)];
    if (!(flags[edge] & BREAKLINE) || points[3 * from + 2] !== points[3 * to + 2]) continue;
    isOnLevelLine[from] = 1;
    isOnLevelLine[to] = 1;
  }
  return isOnLevelLine.reduce((sum, each) => sum + each, 0) > MIN_CONTOUR_SHARE * isOnLevelLine.length;
}
