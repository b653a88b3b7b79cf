import {constrain} from './constrain.js';
import {clipToHull, drapePoint, hullOf} from './drape.js';
import {Mesh} from './Mesh.js';
import type {WarningLog} from './WarningLog.js';
import type {Triangulation} from './trim.js';

/** A breakline or ring that triangles may not cross. */
export interface ConstraintLine {
  /** What messages call the line, such as 'hole 2'. */
  name: string;
  /** The flag that its edges get: BREAKLINE or OUTLINE. */
  flag: number;
  /** Coordinates of the vertices, as x, y and z for each in turn. */
  vertices: Float64Array;
  /** The mesh's point for each vertex, or -1 where the vertex has no height. */
  points: number[];
}

const HEIGHT_CONFLICT =
  'Heights disagree at # place(s) where a breakline meets a point or another line: a point keeps its height, and crossing breaklines meet half-way';

/**
 * Constrains a Delaunay triangulation by some lines. It takes over the triangulation's arrays.
 * @param tolerance Distance within which a point counts as lying on a line.
 */
export function insertLines(
  {points, triangles, halfedges}: Triangulation,
  lines: ConstraintLine[],
  tolerance: number,
  log: WarningLog,
): Triangulation {
  const mesh = new Mesh(points, triangles, halfedges);
  // Segments with heights go in first, since they shape the ground that the others follow.
  insertSegmentsWithHeights(mesh, lines, tolerance, log);
  insertDrapedSegments(mesh, lines, tolerance);
  return {
    points: truncated(mesh.points, 3 * mesh.pointCount),
    triangles: truncated(mesh.triangles, mesh.edgeCount),
    halfedges: truncated(mesh.halfedges, mesh.edgeCount),
    flags: mesh.flags,
  };
}

/** Whether the segment that leads to a vertex lacks a height at either end. */
function isDraped({points}: ConstraintLine, vertex: number): boolean {
  return points[vertex - 1] < 0 || points[vertex] < 0;
}

function insertSegmentsWithHeights(mesh: Mesh, lines: ConstraintLine[], tolerance: number, log: WarningLog): void {
  for (const line of lines) {
    const {name, flag, points} = line;
    const onHeightConflict = (point: number): void =>
      log.add(HEIGHT_CONFLICT, () => `${name}, near ${mesh.points[3 * point]}, ${mesh.points[3 * point + 1]}`);
    for (let i = 1; i < points.length; i++) {
      if (isDraped(line, i)) continue;
      constrain(mesh, points[i - 1], points[i], {flag, draped: false, tolerance, onHeightConflict});
    }
  }
}

function insertDrapedSegments(mesh: Mesh, lines: ConstraintLine[], tolerance: number): void {
  let hull: number[][] | undefined;
  // Each search starts from the last point found, which is usually close by.
  let end = 0;
  for (const line of lines) {
    const {flag, vertices, points} = line;
    const positionOf = (vertex: number): number[] => [vertices[3 * vertex], vertices[3 * vertex + 1]];
    for (let i = 1; i < points.length; i++) {
      if (!isDraped(line, i)) continue;
      hull ??= hullOf(mesh);
      const clipped = clipToHull(hull, positionOf(i - 1), positionOf(i));
      if (!clipped) continue;
      const [[startX, startY], [endX, endY]] = clipped;
      const start = drapePoint(mesh, startX, startY, end, tolerance);
      end = drapePoint(mesh, endX, endY, start, tolerance);
      constrain(mesh, start, end, {flag, draped: true, tolerance});
      mesh.legaliseAround(start);
      mesh.legaliseAround(end);
    }
  }
}

/** An array without its spare room. It is copied only if it has any. */
function truncated<T extends {length: number; slice(start: number, end: number): T}>(values: T, length: number): T {
  return values.length === length ? values : values.slice(0, length);
}
