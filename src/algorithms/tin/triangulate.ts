import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {boxOf} from '../geometry/plane.js';
import {constrain} from './constrain.js';
import {delaunay} from './delaunay.js';
import {clipToHull, drapePoint, hullOf} from './drape.js';
import {BREAKLINE, Mesh, OUTLINE} from './Mesh.js';
import type {TinParts} from './parts.js';
import {readPoints} from './readPoints.js';
import {Tally} from './Tally.js';
import {compact, dropLong, dropOutside, dropSlivers, type Draft} from './trim.js';

/** What shapes a triangulation. A line whose positions have no height takes its heights from the ground. */
export interface TriangulationOptions {
  /** Lines that triangles may not cross. */
  breaklines?: Position[][];
  /** A ring outside which there is no surface. */
  boundary?: Position[];
  /** Rings inside which there is no surface. */
  holes?: Position[][];
  /** Triangles with a longer edge are removed. */
  maxEdgeLength?: number;
}

interface Shaping extends TriangulationOptions {
  /** Holes that may have islands. */
  voids?: Position[][];
  /** Rings inside a void, where there is surface again. */
  islands?: Position[][];
}

/** Says where in its source a point or breakline stands, for warnings. */
export interface Naming {
  point?: (index: number) => string;
  breakline?: (index: number) => string;
}

interface Line {
  name: string;
  mark: number;
  vertices: Float64Array;
  /** The mesh's point for each vertex, or -1 where it has no height. */
  points: number[];
}

/** @param surveyed x y z …, which this takes over. */
export function triangulate(surveyed: Float64Array, options: Shaping, naming: Naming = {}): TinParts {
  const {breaklines = [], boundary, holes = [], voids = [], islands = [], maxEdgeLength} = options;
  if (maxEdgeLength !== undefined) checkPositive('maxEdgeLength', maxEdgeLength);
  const lineOf = (path: Position[], name: string, mark: number): Line => {
    if (mark === OUTLINE && !(path?.length >= 3)) throw new RangeError(`The ring of ${name} needs at least 3 points`);
    return {
      name,
      mark,
      vertices: readPoints(mark === OUTLINE ? [...path, path[0]] : path, `In ${name}, vertex`),
      points: [],
    };
  };
  const lines = [
    ...breaklines.map((path, i) => lineOf(path, naming.breakline?.(i) ?? `breakline ${i}`, BREAKLINE)),
    ...[...holes, ...voids].map((ring, i) => lineOf(ring, `hole ${i}`, OUTLINE)),
    ...islands.map((ring, i) => lineOf(ring, `island ${i}`, OUTLINE)),
    ...(boundary ? [lineOf(boundary, 'the boundary', OUTLINE)] : []),
  ];
  const tally = new Tally();
  const points = gather(surveyed, lines, tally, naming.point ?? ((index) => `point ${index}`));
  const count = points.length / 3;
  if (count < 3) throw new Error(`A surface needs at least 3 distinct points with heights, but there are ${count}`);
  const box = boxOf(points, 3);
  const slack = 2 ** -48 * Math.max(...box.map(Math.abs));

  let draft: Draft = {points, ...delaunay(points)};
  if (lines.length && draft.triangles.length) draft = insertLines(draft, lines, slack, tally);
  const dropped = new Uint8Array(draft.triangles.length / 3);
  dropSlivers(draft, dropped, slack);
  if (!dropped.includes(0)) throw new Error(`All ${count} points lie on one line (collinear), so they span no surface`);
  const flat = (ring: Position[]): number[] => ring.flatMap(([x, y]) => [x, y]);
  if (boundary || holes.length || voids.length)
    dropOutside(
      draft,
      dropped,
      boundary && flat(boundary),
      [holes, voids, islands].map((rings) => rings.map(flat)),
    );
  if (maxEdgeLength) dropLong(draft, dropped, maxEdgeLength);
  if (!dropped.includes(0)) throw new Error('The boundary, holes or maxEdgeLength leave no triangle');
  const before = draft.points.length;
  const parts = compact(draft, dropped);
  const {warnings} = tally;
  const lost = (before - parts.points.length) / 3;
  if (lost) warnings.push(`The boundary, holes or maxEdgeLength left ${lost} of the points outside the surface.`);
  return {...parts, warnings};
}

/** The distinct points with heights, from the survey and then the lines. At one place, the first height stands. */
function gather(surveyed: Float64Array, lines: Line[], tally: Tally, nameOf: (index: number) => string): Float64Array {
  const size = lines.reduce((sum, line) => sum + line.vertices.length, surveyed.length);
  const points = size === surveyed.length ? surveyed : new Float64Array(size);
  const table = new VertexHash(points, 3);
  let count = 0;
  const enter = (from: Float64Array, at: number): number => {
    if (!(Math.abs(from[at + 2]) < 1e30)) return -1;
    for (let axis = 0; axis < 3; axis++) points[3 * count + axis] = from[at + axis];
    const point = table.enter(count);
    if (point === count) count++;
    return point;
  };
  const DIFFERENT = 'Merged # duplicate point(s) of different height, keeping the first height given';
  for (let at = 0; at < surveyed.length; at += 3) {
    const before = count;
    const point = enter(surveyed, at);
    if (count > before) continue;
    const message =
      point < 0
        ? 'Left out # point(s) with a missing height'
        : points[3 * point + 2] === surveyed[at + 2]
          ? 'Merged # duplicate point(s)'
          : DIFFERENT;
    tally.add(message, nameOf.bind(null, at / 3));
  }
  for (const {vertices, points: numbers, name} of lines) {
    for (let at = 0; at < vertices.length; at += 3) {
      const point = enter(vertices, at);
      numbers.push(point);
      if (point >= 0 && Math.abs(points[3 * point + 2] - vertices[at + 2]) > 1e-3) tally.add(DIFFERENT, () => name);
    }
  }
  return 3 * count === points.length ? points : points.slice(0, 3 * count);
}

function insertLines(draft: Draft, lines: Line[], slack: number, tally: Tally): Draft {
  const mesh = new Mesh(draft.points, draft.triangles, draft.halfedges);
  let hull: number[][] | undefined;
  let near = 0;
  // Lines with heights go in first, since they shape the ground that the others follow.
  for (const draped of [false, true]) {
    for (const {name, mark, vertices, points} of lines) {
      const onDisagreement = (point: number): void =>
        tally.add(
          'Heights disagree at # place(s) where a breakline meets a point or another line: a point keeps its height, and crossing breaklines meet half-way',
          () => `${name}, near ${mesh.points[3 * point]}, ${mesh.points[3 * point + 1]}`,
        );
      for (let i = 1; i < points.length; i++) {
        let ends = [points[i - 1], points[i]];
        if (ends.includes(-1) !== draped) continue;
        if (draped) {
          const [from, to] = [i - 1, i].map((k) => [vertices[3 * k], vertices[3 * k + 1]]);
          const inside = clipToHull((hull ??= hullOf(mesh)), from, to);
          if (!inside) continue;
          ends = inside.map(([x, y]) => (near = drapePoint(mesh, x, y, near, slack)));
        }
        constrain(mesh, ends[0], ends[1], {mark, draped, slack, onDisagreement});
        if (draped) for (const end of ends) mesh.legaliseAround(end);
      }
    }
  }
  return {
    points: exactly(mesh.points, 3 * mesh.pointCount),
    triangles: exactly(mesh.triangles, mesh.edgeCount),
    halfedges: exactly(mesh.halfedges, mesh.edgeCount),
    marks: mesh.marks,
  };
}

function exactly<T extends {length: number; slice(start: number, end: number): T}>(values: T, length: number): T {
  return values.length === length ? values : values.slice(0, length);
}
