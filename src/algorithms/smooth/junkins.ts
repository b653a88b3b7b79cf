// Junkins, Jancaitis and Miller's curve. A piece is the quintic that replaces one segment of a line, its chord.
import {distance, norm, type FlatCoordinates} from '../geometry/plane.js';

/** Numbers that describe a piece: its four inner Bézier control points, each along the chord and then to its left. */
const PIECE_SIZE = 8;
/** No piece strays further from its chord than this fraction of the chord's length. */
const MAX_BULGE = 0.3;
/** The least cosine of the angle between a tangent and the chords on either side. */
const MIN_TANGENT_COSINE = 0.1;
/** A true tangent in arc length is 1 long. Beside a minute segment, an estimated one can be millions. */
const MAX_TANGENT_LENGTH = 3;
/** A piece that overshoots has its tangents shortened by this factor, again and again down to `MIN_TANGENT_SCALE`. */
const TIGHTENING = 0.8;
const MIN_TANGENT_SCALE = 1e-3;
const ROUNDING_MARGIN = 1e-12;

/** The segments of a line. */
interface Chords {
  count: number;
  closed: boolean;
  lengths: Float64Array;
  /** Unit vectors, as x y … */
  directions: Float64Array;
}

/**
 * Fits a piece to each segment of a line with no repeated vertex.
 * @returns The control points of each piece, in fractions of its chord's length.
 */
export function fitPieces(xy: FlatCoordinates): Float64Array {
  const chords = measureChords(xy);
  const tangents = estimateTangents(chords);
  const controls = new Float64Array(PIECE_SIZE * chords.count);
  for (let segment = 0; segment < chords.count; segment++) {
    // The quintic needs a neighbour on each side. Where it has none or overshoots, the cubic stands in.
    const hasNeighbours = chords.closed || (segment > 0 && segment < chords.count - 1);
    if (hasNeighbours) {
      writeControls(chords, tangents, segment, true, 1, controls);
      if (followsChord(controls, segment)) continue;
    }
    for (let tangentScale = 1; ; tangentScale *= TIGHTENING) {
      writeControls(chords, tangents, segment, false, tangentScale, controls);
      if (followsChord(controls, segment) || tangentScale < MIN_TANGENT_SCALE) break;
    }
  }
  return controls;
}

function measureChords(xy: FlatCoordinates): Chords {
  const count = xy.length / 2 - 1;
  const closed = count > 2 && xy[0] === xy[2 * count] && xy[1] === xy[2 * count + 1];
  const lengths = new Float64Array(count);
  const directions = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    lengths[i] = distance(xy, i, i + 1);
    directions[2 * i] = (xy[2 * i + 2] - xy[2 * i]) / lengths[i];
    directions[2 * i + 1] = (xy[2 * i + 3] - xy[2 * i + 1]) / lengths[i];
  }
  return {count, closed, lengths, directions};
}

/** A segment's index, taken round the ring if it is past either end. */
function wrap(segment: number, count: number): number {
  return (segment + count) % count;
}

/** The tangent at each vertex, as x y …: the mean of those of the two nearest cubics through four vertices. */
function estimateTangents(chords: Chords): Float64Array {
  const {count, closed, directions} = chords;
  const tangents = new Float64Array(2 * count + 2);
  for (let vertex = 0; vertex <= count; vertex++) {
    let x = (cubicSlope(chords, vertex - 2, vertex, 0) + cubicSlope(chords, vertex - 1, vertex, 0)) / 2;
    let y = (cubicSlope(chords, vertex - 2, vertex, 1) + cubicSlope(chords, vertex - 1, vertex, 1)) / 2;
    const before = 2 * (closed || vertex > 0 ? wrap(vertex - 1, count) : 0);
    const after = 2 * (closed || vertex < count ? wrap(vertex, count) : count - 1);
    const advance = Math.min(
      x * directions[before] + y * directions[before + 1],
      x * directions[after] + y * directions[after + 1],
    );
    if (!(advance > MIN_TANGENT_COSINE * norm(x, y))) {
      // A tangent that points back along either chord would make a loop, and the bisector never does.
      x = (directions[before] + directions[after]) / 2;
      y = (directions[before + 1] + directions[after + 1]) / 2;
    }
    const scale = Math.min(1, MAX_TANGENT_LENGTH / norm(x, y));
    tangents[2 * vertex] = scale * x;
    tangents[2 * vertex + 1] = scale * y;
  }
  return tangents;
}

/** The slope of x (axis 0) or y at a vertex, against chord length, of the cubic through three segments from `from`. */
function cubicSlope({count, closed, lengths, directions}: Chords, from: number, vertex: number, axis: number): number {
  const start = closed ? from : Math.max(0, Math.min(from, count - 3));
  const i = wrap(start, count);
  const j = wrap(start + 1, count);
  const k = wrap(start + 2, count);
  const a = lengths[i];
  const b = lengths[j];
  const c = lengths[k];
  // Newton's divided differences of the first, second and third order.
  const first = directions[2 * i + axis];
  const second = (directions[2 * j + axis] - first) / (a + b);
  const nextSecond = (directions[2 * k + axis] - directions[2 * j + axis]) / (b + c);
  const third = count < 3 ? 0 : (nextSecond - second) / (a + b + c);
  // Differentiate Newton's polynomial at the vertex, a distance s from the start.
  const passed = vertex - start;
  const s = (passed > 0 ? a : 0) + (passed > 1 ? b : 0) + (passed > 2 ? c : 0);
  return first + second * (2 * s - a) + third * (s * (s - a) + (2 * s - a) * (s - a - b));
}

/**
 * Writes one piece's control points. The paper's quintic is the Hermite cubic with the given tangents, plus a term
 * u²(1 − u)²(a + bu) that takes it through the vertices on either side.
 */
function writeControls(
  {count, lengths, directions}: Chords,
  tangents: Float64Array,
  segment: number,
  quintic: boolean,
  tangentScale: number,
  controls: Float64Array,
): void {
  const previous = wrap(segment - 1, count);
  const next = wrap(segment + 1, count);
  // The neighbouring vertices are at u = −behind and u = 1 + ahead.
  const behind = lengths[previous] / lengths[segment];
  const ahead = lengths[next] / lengths[segment];
  // Axis 0 is along the chord, and runs from 0 to 1. Axis 1 is to its left, and runs from 0 to 0.
  for (let axis = 0; axis < 2; axis++) {
    const x = axis ? -directions[2 * segment + 1] : directions[2 * segment];
    const y = axis ? directions[2 * segment] : directions[2 * segment + 1];
    const end = 1 - axis;
    const startSlope = tangentScale * (tangents[2 * segment] * x + tangents[2 * segment + 1] * y);
    const endSlope = tangentScale * (tangents[2 * segment + 2] * x + tangents[2 * segment + 3] * y);
    // The values of a + bu at the two ends.
    let extraStart = 0;
    let extraEnd = 0;
    if (quintic) {
      const valueBehind = -behind * (directions[2 * previous] * x + directions[2 * previous + 1] * y);
      const valueAhead = end + ahead * (directions[2 * next] * x + directions[2 * next + 1] * y);
      const extraBehind = shortfall(-behind, valueBehind, startSlope, endSlope, end);
      const extraAhead = shortfall(1 + ahead, valueAhead, startSlope, endSlope, end);
      const gradient = (extraAhead - extraBehind) / (1 + ahead + behind);
      extraStart = extraBehind + gradient * behind;
      extraEnd = extraStart + gradient;
    }
    // Convert to the Bernstein basis of degree five.
    const at = PIECE_SIZE * segment + axis;
    controls[at] = startSlope / 5;
    controls[at + 2] = (2 * startSlope + 3 * end - endSlope + extraStart) / 10;
    controls[at + 4] = (startSlope + 7 * end - 2 * endSlope + extraEnd) / 10;
    controls[at + 6] = end - endSlope / 5;
  }
}

/** What the Hermite cubic from 0 to `end` misses `value` by at `u`, divided by u²(1 − u)². */
function shortfall(u: number, value: number, startSlope: number, endSlope: number, end: number): number {
  const v = 1 - u;
  const cubic = startSlope * u * v * v - endSlope * u * u * v + end * u * u * (3 - 2 * u);
  return (value - cubic) / (u * u * v * v);
}

/** Whether a piece's control points advance along its chord and stay near it. The curve then does too, with no loop. */
function followsChord(controls: Float64Array, segment: number): boolean {
  let along = -ROUNDING_MARGIN;
  for (let at = PIECE_SIZE * segment; at < PIECE_SIZE * (segment + 1); at += 2) {
    if (!(controls[at] >= along && Math.abs(controls[at + 1]) <= MAX_BULGE)) return false;
    along = controls[at];
  }
  return along <= 1 + ROUNDING_MARGIN;
}

/** How far a piece's control points lie to either side of its chord, as a fraction of the chord's length. */
export function bulgeOf(controls: Float64Array, segment: number): number {
  let bulge = 0;
  for (let i = 1; i < PIECE_SIZE; i += 2) bulge = Math.max(bulge, Math.abs(controls[PIECE_SIZE * segment + i]));
  return bulge;
}

/**
 * Points along one piece, as x y …, both ends included.
 * @param strength From 1, the full curve, down towards 0, the chord. The directions at the ends do not change with it.
 */
export function samplePiece(
  xy: FlatCoordinates,
  controls: Float64Array,
  segment: number,
  steps: number,
  strength: number,
): number[] {
  const x = xy[2 * segment];
  const y = xy[2 * segment + 1];
  const dx = xy[2 * segment + 2] - x;
  const dy = xy[2 * segment + 3] - y;
  const at = PIECE_SIZE * segment;
  const points = [x, y];
  for (let step = 1; step < steps; step++) {
    // The Bernstein weights of the four inner control points.
    const u = step / steps;
    const v = 1 - u;
    const a = 5 * u * v * v * v * v;
    const b = 10 * u * u * v * v * v;
    const c = 10 * u * u * u * v * v;
    const d = 5 * u * u * u * u * v;
    // Blend with a straight piece whose outer control points lie on its ends, and so pull in no direction.
    const curved = a * controls[at] + b * controls[at + 2] + c * controls[at + 4] + d * controls[at + 6];
    const straight = (2 / 5) * b + (3 / 5) * c + d;
    const along = strength * curved + (1 - strength) * straight + u * u * u * u * u;
    const left = strength * (a * controls[at + 1] + b * controls[at + 3] + c * controls[at + 5] + d * controls[at + 7]);
    points.push(x + along * dx - left * dy, y + along * dy + left * dx);
  }
  points.push(xy[2 * segment + 2], xy[2 * segment + 3]);
  return points;
}
