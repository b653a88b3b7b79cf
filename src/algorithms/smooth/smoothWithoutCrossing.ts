import {forEachOverlap} from '../geometry/overlaps.js';
import {
  boxesIntersect,
  boxOf,
  distance,
  segmentRelation,
  locateInRing,
  type Box,
  type FlatCoordinates,
} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {bulgeOf, fitPieces, samplePiece} from './junkins.js';

/** How many steps to draw a piece in, from its chord's length and how far its control points lie to the side. */
export type StepRule = (length: number, bulge: number) => number;

/** The most steps that `stepsForFlatness` gives a piece. */
const MAX_STEPS = 24;
/** A piece that is eased below this strength becomes its chord. */
const MIN_STRENGTH = 1 / 64;
/** The cost of checking a piece against its neighbours, in the units of `forEachInSteps`. */
const WORK_PER_PIECE = 64;

/** The curve that replaces one segment of a line. */
interface Piece {
  line: number;
  segment: number;
  /** From 1, the full curve, down towards 0, the chord. */
  strength: number;
  /** As x y …, both ends included. */
  points: number[];
  /** The pieces near enough to conflict with it. */
  neighbours?: Piece[];
}

/** Some lines and their pieces. */
interface Curves {
  lines: FlatCoordinates[];
  /** The control points of each line that is curved. */
  controls: Float64Array[];
  pieces: Piece[];
  /** For each piece, a box of four numbers that holds it at any strength. */
  boxes: Float64Array;
}

/** Steps that keep the drawn line within about `flatness` of the curve. */
export function stepsForFlatness(flatness: number): StepRule {
  return (_, bulge) => Math.min(MAX_STEPS, Math.ceil(Math.sqrt(bulge / flatness)));
}

/**
 * Smooths lines together. Where a curve would cross another or pass over a vertex, the pieces there are eased towards
 * their chords until it does not.
 * @param lines None may repeat a vertex. A line of one vertex is a point that must keep its side.
 * @param within Segments outside this box stay straight.
 * @param bulgeLimitOf How far the curve may lie from each segment. At 0 the segment stays as it is.
 * @returns For each line, the points that replace each segment, or `undefined` where it stays straight.
 */
export function* smoothWithoutCrossing(
  lines: FlatCoordinates[],
  stepsOf: StepRule,
  within?: Box,
  bulgeLimitOf?: (line: number, segment: number) => number,
): Steps<(number[] | undefined)[][]> {
  const curves = yield* createPieces(lines, stepsOf, within, bulgeLimitOf);
  yield* resolveConflicts(curves);
  const result: (number[] | undefined)[][] = lines.map(() => []);
  for (const {line, segment, points} of curves.pieces) {
    if (!isStraight(points)) result[line][segment] = points;
  }
  return result;
}

/** Whether a piece has only its two ends. */
function isStraight(points: number[]): boolean {
  return points.length === 4;
}

/** Makes a piece for each segment. Straight ones are included, as obstacles for the rest. */
function* createPieces(
  lines: FlatCoordinates[],
  stepsOf: StepRule,
  within?: Box,
  bulgeLimitOf?: (line: number, segment: number) => number,
): Steps<Curves> {
  const pieces: Piece[] = [];
  const controls: Float64Array[] = [];
  const isNear = lines.map((xy) => xy.length > 0 && (!within || boxesIntersect(within, boxOf(xy))));
  const vertexCount = lines.reduce((sum, xy, line) => (isNear[line] ? sum + xy.length / 2 : sum), 0);
  const boxes = new Float64Array(4 * vertexCount);

  yield* forEachInSteps(lines.length, (line) => {
    if (!isNear[line]) return 0;
    const xy = lines[line];
    const segmentCount = xy.length / 2 - 1;
    // A lone point gets one piece of no length.
    for (let segment = 0; segment < Math.max(1, segmentCount); segment++) {
      const end = Math.min(2 * segment + 2, xy.length - 2);
      let points = [xy[2 * segment], xy[2 * segment + 1], xy[end], xy[end + 1]];
      let box = boxOf(points);
      let strength = 1;
      const bulgeLimit = segmentCount > 1 ? (bulgeLimitOf?.(line, segment) ?? Infinity) : 0;
      if (bulgeLimit > 0 && (!within || boxesIntersect(within, box))) {
        controls[line] ??= fitPieces(xy);
        const length = distance(xy, segment, segment + 1);
        const bulge = bulgeOf(controls[line], segment);
        if (bulge * length > bulgeLimit) strength = bulgeLimit / (bulge * length);
        const steps = stepsOf(length, strength * bulge * length);
        if (steps > 1) {
          points = samplePiece(xy, controls[line], segment, steps, strength);
          // Easing moves a point along the chord as well as towards it, so the box holds the whole strip.
          const padX = bulge * Math.abs(xy[end + 1] - points[1]);
          const padY = bulge * Math.abs(xy[end] - points[0]);
          box = [box[0] - padX, box[1] - padY, box[2] + padX, box[3] + padY];
        }
      }
      boxes.set(box, 4 * pieces.length);
      pieces.push({line, segment, strength, points});
    }
    return 2 * xy.length;
  });
  return {lines, controls, pieces, boxes: boxes.subarray(0, 4 * pieces.length)};
}

/** Halves the strength of both pieces in each conflict, until there is none or they are straight. */
function* resolveConflicts({lines, controls, pieces, boxes}: Curves): Steps<void> {
  let eased: Piece[] = [];
  const ease = (piece: Piece): void => {
    if (isStraight(piece.points)) return;
    piece.strength /= 2;
    const steps = piece.strength < MIN_STRENGTH ? 1 : piece.points.length / 2 - 1;
    piece.points = samplePiece(lines[piece.line], controls[piece.line], piece.segment, steps, piece.strength);
    eased.push(piece);
  };
  const easeIfInConflict = (a: Piece, b: Piece): void => {
    if (!inConflict(a.points, b.points)) return;
    ease(a);
    ease(b);
  };

  const checkNeighbours = (i: number, j: number): void => {
    const a = pieces[i];
    const b = pieces[j];
    if (isStraight(a.points) && isStraight(b.points)) return;
    // Segments that crossed in the input may go on crossing.
    const lineA = lines[a.line];
    const lineB = lines[b.line];
    const areSegments = lineA.length > 2 && lineB.length > 2;
    if (areSegments && segmentRelation(lineA, a.segment, lineB, b.segment) === 'crossing') return;
    a.neighbours ??= [];
    b.neighbours ??= [];
    a.neighbours.push(b);
    b.neighbours.push(a);
    easeIfInConflict(a, b);
  };
  yield* forEachOverlap(boxes, checkNeighbours, (i) => !isStraight(pieces[i].points));

  // A piece that was eased may still conflict, or now do so with another neighbour.
  while (eased.length) {
    const toCheck = [...new Set(eased)];
    eased = [];
    yield* forEachInSteps(toCheck.length, (i) => {
      for (const other of toCheck[i].neighbours ?? []) easeIfInConflict(toCheck[i], other);
      return WORK_PER_PIECE;
    });
  }
}

/** Whether two pieces cross or touch, or either has passed over an end of the other. */
function inConflict(p: number[], q: number[]): boolean {
  const box = boxOf(q);
  for (let at = 0; at < p.length - 2; at += 2) {
    const isNear =
      Math.max(p[at], p[at + 2]) >= box[0] &&
      Math.min(p[at], p[at + 2]) <= box[2] &&
      Math.max(p[at + 1], p[at + 3]) >= box[1] &&
      Math.min(p[at + 1], p[at + 3]) <= box[3];
    if (!isNear) continue;
    for (let j = 0; j < q.length / 2 - 1; j++) {
      if (segmentRelation(p, at >> 1, q, j) !== 'apart') return true;
    }
  }
  return passesOver(p, q, 0) || passesOver(p, q, q.length - 2) || passesOver(q, p, 0) || passesOver(q, p, p.length - 2);
}

/** Whether the point of `other` at offset `at` lies between a curve and its chord. An end that they share does not. */
function passesOver(curve: number[], other: number[], at: number): boolean {
  if (isStraight(curve)) return false;
  const x = other[at];
  const y = other[at + 1];
  const last = curve.length - 2;
  if ((x === curve[0] && y === curve[1]) || (x === curve[last] && y === curve[last + 1])) return false;
  return locateInRing(curve, x, y) >= 0;
}

/** Joins the pieces that `smoothWithoutCrossing` gave for a line, and its segments that stayed straight, into one line. */
export function joinPieces(xy: number[], pieces: (number[] | undefined)[]): number[] {
  if (!pieces.length) return xy;
  const line = [xy[0], xy[1]];
  for (let segment = 0; segment < xy.length / 2 - 1; segment++) {
    const points = pieces[segment];
    if (points) {
      for (let i = 2; i < points.length; i++) line.push(points[i]);
    } else {
      line.push(xy[2 * segment + 2], xy[2 * segment + 3]);
    }
  }
  return line;
}
