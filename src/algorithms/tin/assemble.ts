import type {Position} from 'geojson';
import {VertexHash} from '../geometry/VertexHash.js';
import {NoticeLog, withCode, type Place} from '../notices.js';
import {next, pairEdges, previous, triangleOf} from './halfedges.js';
import {MAX_MAGNITUDE, setBreak, turnAt, type TinParts} from './parts.js';
import {TIN_WARNINGS, type TinLog} from './warnings.js';

/**
 * A TIN from given faces: counter-clockwise, joined where corners coincide, and without those that have no area.
 * @param points Coordinates of the points, as x, y and z for each in turn. The array is taken over.
 * @param faces Three point numbers for each face.
 * @param locate Gives a face's place, for messages.
 */
export function assemble(
  points: Float64Array,
  faces: ArrayLike<number>,
  breaklines: Position[][] = [],
  locate = (face: number): Place => ({name: `triangle ${face}`}),
): TinParts {
  if (faces?.length % 3 !== 0) throw new RangeError('Triangles must be a flat list of three point numbers each');
  const count = points.length / 3;
  const log = new NoticeLog(TIN_WARNINGS);
  const hash = new VertexHash(points, 3);
  const usable = orientFaces(points, faces, weldPoints(points, hash), log, locate);
  const {triangles, halfedges} = connectTriangles(usable.triangles, count, log, (triangle) =>
    locate(usable.sourceFaces[triangle]),
  );
  const breaks = breaklines.length ? findBreaks(triangles, count, hash, breaklines) : undefined;
  return {points, triangles, halfedges, breaks, notices: log.notices};
}

/** For each point, the first that has the same x, y and z. Enters every point in `hash`. */
function weldPoints(points: Float64Array, hash: VertexHash): Uint32Array {
  const welded = new Uint32Array(points.length / 3);
  // Points at one position but different heights are the top and foot of a wall, and stay apart.
  const stacked = new Map<string, number>();
  for (let point = 0; point < welded.length; point++) {
    const first = hash.findOrAdd(point);
    if (points[3 * first + 2] === points[3 * point + 2]) {
      welded[point] = first;
    } else {
      const key = `${first} ${points[3 * point + 2]}`;
      welded[point] = stacked.get(key) ?? point;
      stacked.set(key, welded[point]);
    }
  }
  return welded;
}

/** The faces that have heights and a plan area, as counter-clockwise triangles, and the face that each came from. */
function orientFaces(
  points: Float64Array,
  faces: ArrayLike<number>,
  welded: Uint32Array,
  log: TinLog,
  locate: (face: number) => Place,
): {triangles: Uint32Array; sourceFaces: Uint32Array} {
  const triangles = new Uint32Array(faces.length);
  const sourceFaces = new Uint32Array(faces.length / 3);
  let size = 0;
  for (let face = 0; face < faces.length / 3; face++) {
    // Write the face after the last one kept. It is overwritten unless it passes the checks.
    let heightSum = 0;
    for (let k = 0; k < 3; k++) {
      const given = faces[3 * face + k];
      const point = welded[given];
      if (point === undefined) {
        throw new RangeError(`${locate(face).name} names point ${given}, but there are ${welded.length} points`);
      }
      triangles[size + k] = point;
      heightSum += Math.abs(points[3 * point + 2]);
    }
    const area = turnAt(points, triangles[size], triangles[size + 1], triangles[size + 2]);
    // Closures in place of `bind` would make the engine allocate for every face, not only for those with a warning.
    if (!(heightSum < MAX_MAGNITUDE)) {
      log.add('faces-without-height', {place: locate.bind(null, face)});
    } else if (!area) {
      log.add('faces-without-area', {place: locate.bind(null, face)});
    } else {
      if (area < 0) [triangles[size + 1], triangles[size + 2]] = [triangles[size + 2], triangles[size + 1]];
      sourceFaces[size / 3] = face;
      size += 3;
    }
  }
  if (size === 0) throw withCode(new Error('The surface has no triangle with any plan area'), 'no-ground');
  return {triangles: size < triangles.length ? triangles.slice(0, size) : triangles, sourceFaces};
}

/** Pairs the half-edges. Triangles that repeat another are left out, and those that overlap one are reported. */
function connectTriangles(
  triangles: Uint32Array,
  pointCount: number,
  log: TinLog,
  locate: (triangle: number) => Place,
): {triangles: Uint32Array; halfedges: Int32Array} {
  const repeated = new Set<number>();
  const overlapping = new Set<number>();
  const halfedges = pairEdges(triangles, pointCount, (edge, earlier) => {
    const sharesThirdCorner = triangles[previous(edge)] === triangles[previous(earlier)];
    if (sharesThirdCorner) repeated.add(triangleOf(edge));
    else overlapping.add(triangleOf(edge));
  });
  const report = (code: keyof typeof TIN_WARNINGS, found: Set<number>): void => {
    for (const triangle of [...found].sort((a, b) => a - b)) log.add(code, {place: () => locate(triangle)});
  };
  report('repeated-faces', repeated);
  report('overlapping-faces', overlapping);
  if (repeated.size === 0) return {triangles, halfedges};
  const distinct = triangles.filter((_, edge) => !repeated.has(triangleOf(edge)));
  return {triangles: distinct, halfedges: pairEdges(distinct, pointCount)};
}

/** Finds the edges that breaklines run along. The faces are the surveyor's, so a breakline never changes them. */
function findBreaks(
  triangles: Uint32Array,
  pointCount: number,
  hash: VertexHash,
  breaklines: Position[][],
): Uint8Array {
  const breaks = new Uint8Array(triangles.length / 3);
  const keyOf = (a: number, b: number): number => Math.min(a, b) * pointCount + Math.max(a, b);
  const segments = new Set<number>();
  const isOnLine = new Uint8Array(pointCount);
  for (const line of breaklines) {
    const linePoints = line.map(([x, y]) => hash.find(x, y));
    linePoints.forEach((point, i) => {
      if (point < 0) return;
      isOnLine[point] = 1;
      if (linePoints[i - 1] >= 0) segments.add(keyOf(linePoints[i - 1], point));
    });
  }
  for (let edge = 0; edge < triangles.length; edge++) {
    const from = triangles[edge];
    if (isOnLine[from] && segments.has(keyOf(from, triangles[next(edge)]))) setBreak(breaks, edge);
  }
  return breaks;
}
