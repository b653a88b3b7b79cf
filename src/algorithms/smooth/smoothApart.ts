import {forEachOverlap} from '../geometry/overlaps.js';
import {
  boxesMeet,
  boxOf,
  distance,
  segmentRelation,
  sideOfLoop,
  type Box,
  type FlatCoordinates,
} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {fitPieces, samplePiece} from './junkins.js';

/** How many steps to draw a piece in, from its chord's length and how far its control points lie to the side. */
export type StepRule = (length: number, bulge: number) => number;

/** Steps that keep the drawn line within about `flatness` of the curve. */
export function stepsForFlatness(flatness: number): StepRule {
  return (_, bulge) => Math.min(24, Math.ceil(Math.sqrt(bulge / flatness)));
}

const LEAST_EASE = 1 / 64;

interface Piece {
  line: number;
  segment: number;
  ease: number;
  points: number[];
  neighbours?: Piece[];
}

/**
 * Smooths lines together. Where a curve would cross another or pass over a vertex, the pieces there are eased towards
 * their chords until it does not.
 * @param lines None may repeat a vertex. A line of one vertex is a point that must keep its side.
 * @param within Segments outside this box stay straight.
 * @param straight Says which lines must stay as they are.
 * @returns For each line, the points of each of its pieces.
 */
export function* smoothApart(
  lines: FlatCoordinates[],
  stepsOf: StepRule,
  within?: Box,
  straight?: (line: number) => boolean,
): Steps<(number[] | undefined)[][]> {
  const pieces: Piece[] = [];
  const controls: Float64Array[] = [];
  const result: (number[] | undefined)[][] = lines.map(() => []);
  const near = lines.map((xy) => xy.length > 0 && (!within || boxesMeet(within, boxOf(xy))));
  const boxes = new Float64Array(lines.reduce((sum, xy, line) => (near[line] ? sum + 2 * xy.length : sum), 0));

  yield* forEachInSteps(lines.length, (line) => {
    const xy = lines[line];
    if (!near[line]) return 0;
    const curved = xy.length > 4 && !straight?.(line);
    if (curved) controls[line] = fitPieces(xy);
    for (let segment = 0; segment < Math.max(1, xy.length / 2 - 1); segment++) {
      const end = Math.min(2 * segment + 2, xy.length - 2);
      let points = [xy[2 * segment], xy[2 * segment + 1], xy[end], xy[end + 1]];
      let box = boxOf(points);
      if (curved && (!within || boxesMeet(within, box))) {
        const length = distance(xy, segment, segment + 1);
        let bulge = 0;
        for (let i = 1; i < 8; i += 2) bulge = Math.max(bulge, Math.abs(controls[line][8 * segment + i]));
        const steps = stepsOf(length, bulge * length);
        if (steps > 1) {
          points = samplePiece(xy, controls[line], segment, steps, 1);
          // Easing moves a point along the chord as well as towards it, so the box holds the whole strip.
          const padX = bulge * Math.abs(xy[end + 1] - points[1]);
          const padY = bulge * Math.abs(xy[end] - points[0]);
          box = [box[0] - padX, box[1] - padY, box[2] + padX, box[3] + padY];
        }
      }
      boxes.set(box, 4 * pieces.length);
      pieces.push({line, segment, ease: 1, points});
    }
    return 2 * xy.length;
  });

  let queue: Piece[] = [];
  const relax = (piece: Piece): void => {
    if (piece.points.length === 4) return;
    piece.ease /= 2;
    const steps = piece.ease < LEAST_EASE ? 1 : piece.points.length / 2 - 1;
    piece.points = samplePiece(lines[piece.line], controls[piece.line], piece.segment, steps, piece.ease);
    queue.push(piece);
  };
  const settle = (a: Piece, b: Piece): void => {
    if (!clash(a.points, b.points)) return;
    relax(a);
    relax(b);
  };
  yield* forEachOverlap(boxes.subarray(0, 4 * pieces.length), (i, j) => {
    const a = pieces[i];
    const b = pieces[j];
    if (a.points.length === 4 && b.points.length === 4) return;
    const [p, q] = [lines[a.line], lines[b.line]];
    if (p.length > 2 && q.length > 2 && segmentRelation(p, a.segment, q, b.segment) === 'crossing') return;
    (a.neighbours ??= []).push(b);
    (b.neighbours ??= []).push(a);
    settle(a, b);
  });
  while (queue.length) {
    const eased = [...new Set(queue)];
    queue = [];
    yield* forEachInSteps(eased.length, (i) => {
      for (const other of eased[i].neighbours ?? []) settle(eased[i], other);
      return 64;
    });
  }
  for (const {line, segment, points} of pieces) if (points.length > 4) result[line][segment] = points;
  return result;
}

function clash(p: number[], q: number[]): boolean {
  const box = boxOf(q);
  const overlaps = (points: number[], at: number): boolean =>
    Math.max(points[at], points[at + 2]) >= box[0] &&
    Math.min(points[at], points[at + 2]) <= box[2] &&
    Math.max(points[at + 1], points[at + 3]) >= box[1] &&
    Math.min(points[at + 1], points[at + 3]) <= box[3];
  for (let i = 0; i < p.length / 2 - 1; i++) {
    if (!overlaps(p, 2 * i)) continue;
    for (let j = 0; j < q.length / 2 - 1; j++) if (segmentRelation(p, i, q, j) !== 'apart') return true;
  }
  return passesOver(p, q, 0) || passesOver(p, q, q.length - 2) || passesOver(q, p, 0) || passesOver(q, p, p.length - 2);
}

/** Whether an end of `other` lies between a curve and its chord. */
function passesOver(curve: number[], other: number[], end: number): boolean {
  const x = other[end];
  const y = other[end + 1];
  const last = curve.length - 2;
  if (last === 2 || (x === curve[0] && y === curve[1]) || (x === curve[last] && y === curve[last + 1])) return false;
  return sideOfLoop(curve, x, y) >= 0;
}

/** One line from its vertices and the pieces that `smoothApart` curved. */
export function joinPieces(xy: number[], pieces: (number[] | undefined)[]): number[] {
  if (!pieces.length) return xy;
  const line = [xy[0], xy[1]];
  for (let segment = 0; segment < xy.length / 2 - 1; segment++) {
    const points = pieces[segment];
    if (points) for (let i = 2; i < points.length; i++) line.push(points[i]);
    else line.push(xy[2 * segment + 2], xy[2 * segment + 3]);
  }
  return line;
}
