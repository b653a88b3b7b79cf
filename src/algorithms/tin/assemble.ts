import type {Position} from 'geojson';
import {VertexHash} from '../geometry/VertexHash.js';
import {edgesByPoint, next, pairEdges, previous} from './halfedges.js';
import {turnAt, type TinParts} from './parts.js';
import {Tally} from './Tally.js';

/**
 * A TIN from given faces: counter-clockwise, joined where corners coincide, and without those that have no area.
 * @param points x y z …, which this takes over.
 */
export function assemble(
  points: Float64Array,
  faces: ArrayLike<number>,
  breaklines: Position[][] = [],
  nameOf = (face: number): string => `triangle ${face}`,
): TinParts {
  if (!(faces?.length % 3 === 0)) throw new RangeError('Triangles must be a flat list of three point numbers each');
  const count = points.length / 3;
  const tally = new Tally();
  const table = new VertexHash(points, 3);
  const welded = new Uint32Array(count);
  // Points at one place but different heights are the top and foot of a wall, and stay apart.
  const stacked = new Map<string, number>();
  for (let point = 0; point < count; point++) {
    const first = (welded[point] = table.enter(point));
    if (points[3 * first + 2] === points[3 * point + 2]) continue;
    const key = `${first} ${points[3 * point + 2]}`;
    stacked.set(key, (welded[point] = stacked.get(key) ?? point));
  }

  let triangles = new Uint32Array(faces.length);
  const origins = new Uint32Array(faces.length / 3);
  let size = 0;
  for (let face = 0; face < faces.length / 3; face++) {
    let heights = 0;
    for (let k = 0; k < 3; k++) {
      const corner = welded[faces[3 * face + k]];
      if (corner === undefined) {
        throw new RangeError(`${nameOf(face)} names point ${faces[3 * face + k]}, but there are ${count} points`);
      }
      triangles[size + k] = corner;
      heights += Math.abs(points[3 * corner + 2]);
    }
    const area = turnAt(points, triangles[size], triangles[size + 1], triangles[size + 2]);
    if (!(heights < 1e30)) tally.add('Left out # face(s) at points with a missing height', nameOf.bind(null, face));
    else if (!area) tally.add('Left out # face(s) with no plan area', nameOf.bind(null, face));
    else {
      if (area < 0) [triangles[size + 1], triangles[size + 2]] = [triangles[size + 2], triangles[size + 1]];
      origins[size / 3] = face;
      size += 3;
    }
  }
  if (!size) throw new Error('The surface has no triangle with any plan area');
  if (size < triangles.length) triangles = triangles.slice(0, size);

  const repeated = new Set<number>();
  const overlapping = new Set<number>();
  let halfedges = pairEdges(triangles, count, (edge, earlier) =>
    (triangles[previous(edge)] === triangles[previous(earlier)] ? repeated : overlapping).add(Math.floor(edge / 3)),
  );
  const report = (message: string, found: Set<number>): void => {
    for (const triangle of [...found].sort((a, b) => a - b)) tally.add(message, () => nameOf(origins[triangle]));
  };
  report('Left out # repeated face(s)', repeated);
  report('Found # face(s) that overlap a neighbour in plan, where heights are ambiguous', overlapping);
  if (repeated.size) {
    triangles = triangles.filter((_, edge) => !repeated.has(Math.floor(edge / 3)));
    halfedges = pairEdges(triangles, count);
  }
  const breaks = breaklines.length ? markBreaks(triangles, count, table, breaklines) : undefined;
  return {points, triangles, halfedges, breaks, warnings: tally.warnings};
}

/** Marks the edges that breaklines run along. The faces are the surveyor's, so a breakline never changes them. */
function markBreaks(triangles: Uint32Array, count: number, table: VertexHash, breaklines: Position[][]): Uint8Array {
  const breaks = new Uint8Array(triangles.length / 3);
  const {starts, edges} = edgesByPoint(triangles, count);
  const mark = (from: number, to: number): void => {
    for (const edge of from < 0 ? [] : edges.subarray(starts[from], starts[from + 1])) {
      if (triangles[next(edge)] === to) breaks[Math.floor(edge / 3)] |= 1 << (edge % 3);
    }
  };
  for (const line of breaklines) {
    const numbers = line.map(([x, y]) => table.find(x, y));
    for (let i = 1; i < numbers.length; i++) {
      mark(numbers[i - 1], numbers[i]);
      mark(numbers[i], numbers[i - 1]);
    }
  }
  return breaks;
}
