import type {Place} from '../notices.js';
import {constrain} from './constrain.js';
import {clipToHull, drapePoint, hullOf} from './drape.js';
import {Mesh} from './Mesh.js';
import {withoutSlivers, type Triangulation} from './trim.js';
import type {TinLog} from './warnings.js';
import type {WorkBudget} from './WorkBudget.js';

/** A breakline or ring that triangles may not cross. */
export interface ConstraintLine {
  /** Where the line is in the input, for messages. */
  place: Place;
  /** The flag that its edges get: BREAKLINE or OUTLINE. */
  flag: number;
  /** Coordinates of the vertices, as x, y and z for each in turn. */
  vertices: Float64Array;
  /** The mesh's point for each vertex, or -1 where the vertex has no height. */
  points: number[];
}

/**
 * Constrains a Delaunay triangulation by some lines. It takes over the triangulation's arrays.
 * @param tolerance Distance within which a point counts as lying on a line.
 */
export function insertLines(
  triangulation: Triangulation,
  lines: ConstraintLine[],
  tolerance: number,
  log: TinLog,
  budget?: WorkBudget,
): Triangulation {
  const hasDraped = lines.some((line) => line.points.includes(-1));
  const hull = hasDraped ? hullOf(triangulation) : [];
  // A draped line must be split where it crosses each edge, and a sliver has no room for that.
  const {points, triangles, halfedges} = hasDraped ? withoutSlivers(triangulation, tolerance) : triangulation;
  const mesh = new Mesh(points, triangles, halfedges, budget);
  // Segments with heights go in first, since they shape the ground that the others follow.
  insertSegmentsWithHeights(mesh, lines, tolerance, log);
  insertDrapedSegments(mesh, lines, hull, tolerance);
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

function insertSegmentsWithHeights(mesh: Mesh, lines: ConstraintLine[], tolerance: number, log: TinLog): void {
  for (const line of lines) {
    const {place, flag, points} = line;
    const onHeightConflict = (point: number): void => {
      const [x, y] = mesh.points.subarray(3 * point);
      log.add('conflicting-breaklines', {place: () => ({...place, name: `${place.name}, near ${x}, ${y}`})});
    };
    for (let i = 1; i < points.length; i++) {
      if (isDraped(line, i)) continue;
      constrain(mesh, points[i - 1], points[i], {flag, draped: false, tolerance, onHeightConflict});
    }
  }
}

function insertDrapedSegments(mesh: Mesh, lines: ConstraintLine[], hull: number[][], tolerance: number): void {
  // Each search starts from the last point found, which is usually close by.
  let end = 0;
  for (const line of lines) {
    const {flag, vertices, points} = line;
    const positionOf = (vertex: number): number[] => [vertices[3 * vertex], vertices[3 * vertex + 1]];
    for (let i = 1; i < points.length; i++) {
      if (!isDraped(line, i)) continue;
      mesh.budget?.spend(hull.length / 4);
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
