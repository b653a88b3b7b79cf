import {distance, norm, type FlatCoordinates} from '../geometry/plane.js';

/** No piece strays further from its chord than this fraction of the chord's length. */
export const MAX_BULGE = 0.3;

/**
 * Junkins' quintic for each segment of a line with no repeated vertex.
 * @returns For each segment, its four inner Bézier control points as fractions of the chord: along it, then to its left.
 */
export function fitPieces(xy: FlatCoordinates): Float64Array {
  const segments = xy.length / 2 - 1;
  const closed = segments > 2 && xy[0] === xy[2 * segments] && xy[1] === xy[2 * segments + 1];
  const lengths = new Float64Array(segments);
  const directions = new Float64Array(2 * segments);
  for (let i = 0; i < segments; i++) {
    lengths[i] = distance(xy, i, i + 1);
    for (let axis = 0; axis < 2; axis++) {
      directions[2 * i + axis] = (xy[2 * i + 2 + axis] - xy[2 * i + axis]) / lengths[i];
    }
  }
  const wrap = (segment: number): number => (segment + segments) % segments;

  /** The slope at a vertex of the cubic, in pseudo arc length, through the three segments from `start`. */
  const cubicSlope = (start: number, vertex: number, axis: number): number => {
    if (!closed) start = Math.max(0, Math.min(start, segments - 3));
    const a = lengths[wrap(start)];
    const b = lengths[wrap(start + 1)];
    const c = lengths[wrap(start + 2)];
    const first = directions[2 * wrap(start) + axis];
    const middle = directions[2 * wrap(start + 1) + axis];
    const bend = (middle - first) / (a + b);
    const nextBend = (directions[2 * wrap(start + 2) + axis] - middle) / (b + c);
    const twist = segments < 3 ? 0 : (nextBend - bend) / (a + b + c);
    const steps = vertex - start;
    const s = (steps > 0 ? a : 0) + (steps > 1 ? b : 0) + (steps > 2 ? c : 0);
    return first + bend * (2 * s - a) + twist * (s * (s - a) + (2 * s - a) * (s - a - b));
  };

  const slopes = new Float64Array(2 * segments + 2);
  for (let vertex = 0; vertex <= segments; vertex++) {
    let x = (cubicSlope(vertex - 2, vertex, 0) + cubicSlope(vertex - 1, vertex, 0)) / 2;
    let y = (cubicSlope(vertex - 2, vertex, 1) + cubicSlope(vertex - 1, vertex, 1)) / 2;
    const before = 2 * (closed || vertex ? wrap(vertex - 1) : 0);
    const after = 2 * (closed || vertex < segments ? wrap(vertex) : segments - 1);
    const headway = Math.min(
      x * directions[before] + y * directions[before + 1],
      x * directions[after] + y * directions[after + 1],
    );
    if (!(headway > 0.1 * norm(x, y))) {
      // A slope that points back along either chord would make a loop, and the bisector never does.
      x = (directions[before] + directions[after]) / 2;
      y = (directions[before + 1] + directions[after + 1]) / 2;
    }
    // A true slope in arc length is 1 long. Beside a minute segment, the cubics' can be millions.
    const scale = Math.min(1, 3 / norm(x, y));
    slopes[2 * vertex] = scale * x;
    slopes[2 * vertex + 1] = scale * y;
  }

  const controls = new Float64Array(8 * segments);
  for (let i = 0; i < segments; i++) {
    const inner = closed || (i > 0 && i < segments - 1);
    const behind = lengths[wrap(i - 1)] / lengths[i];
    const ahead = lengths[wrap(i + 1)] / lengths[i];
    // The paper's quintic is the cubic with these slopes plus u²(1 − u)²(a + bu), which takes it through the neighbours.
    for (let quintic = +inner, tension = 1; ;) {
      for (let axis = 0; axis < 2; axis++) {
        const x = axis ? -directions[2 * i + 1] : directions[2 * i];
        const y = axis ? directions[2 * i] : directions[2 * i + 1];
        const end = 1 - axis;
        const out = tension * (slopes[2 * i] * x + slopes[2 * i + 1] * y);
        const into = tension * (slopes[2 * i + 2] * x + slopes[2 * i + 3] * y);
        let extraStart = 0;
        let extraEnd = 0;
        if (quintic) {
          const previous = -behind * (directions[2 * wrap(i - 1)] * x + directions[2 * wrap(i - 1) + 1] * y);
          const next = end + ahead * (directions[2 * wrap(i + 1)] * x + directions[2 * wrap(i + 1) + 1] * y);
          const left = shortfall(-behind, previous, out, into, end);
          const gradient = (shortfall(1 + ahead, next, out, into, end) - left) / (1 + ahead + behind);
          extraStart = left + gradient * behind;
          extraEnd = extraStart + gradient;
        }
        controls[8 * i + axis] = out / 5;
        controls[8 * i + 2 + axis] = (2 * out + 3 * end - into + extraStart) / 10;
        controls[8 * i + 4 + axis] = (out + 7 * end - 2 * into + extraEnd) / 10;
        controls[8 * i + 6 + axis] = end - into / 5;
      }
      if (isTame(controls, 8 * i) || tension < 1e-3) break;
      if (quintic) quintic = 0;
      else tension *= 0.8;
    }
  }
  return controls;
}

/** What the cubic misses `value` by at `u`, divided by u²(1 − u)². */
function shortfall(u: number, value: number, out: number, into: number, end: number): number {
  const v = 1 - u;
  return (value - (out * u * v * v - into * u * u * v + end * u * u * (3 - 2 * u))) / (u * u * v * v);
}

/** Control points that advance along the chord and stay near it give a curve that does, with no loop. */
function isTame(controls: Float64Array, at: number): boolean {
  let along = -1e-12;
  for (let i = at; i < at + 8; i += 2) {
    if (!(controls[i] >= along && Math.abs(controls[i + 1]) <= MAX_BULGE)) return false;
    along = controls[i];
  }
  return along <= 1 + 1e-12;
}

/**
 * Points along one piece, both ends included.
 * @param ease From 1, the full curve, down towards 0, the chord. The directions at the ends do not change with it.
 */
export function samplePiece(
  xy: FlatCoordinates,
  controls: Float64Array,
  segment: number,
  steps: number,
  ease: number,
): number[] {
  const x = xy[2 * segment];
  const y = xy[2 * segment + 1];
  const dx = xy[2 * segment + 2] - x;
  const dy = xy[2 * segment + 3] - y;
  const at = 8 * segment;
  const points = [x, y];
  for (let step = 1; step < steps; step++) {
    const u = step / steps;
    const v = 1 - u;
    const a = 5 * u * v * v * v * v;
    const b = 10 * u * u * v * v * v;
    const c = 10 * u * u * u * v * v;
    const d = 5 * u * u * u * u * v;
    const full = a * controls[at] + b * controls[at + 2] + c * controls[at + 4] + d * controls[at + 6];
    const along = ease * full + (1 - ease) * (0.4 * b + 0.6 * c + d) + u * u * u * u * u;
    const left = ease * (a * controls[at + 1] + b * controls[at + 3] + c * controls[at + 5] + d * controls[at + 7]);
    points.push(x + along * dx - left * dy, y + along * dy + left * dx);
  }
  points.push(xy[2 * segment + 2], xy[2 * segment + 3]);
  return points;
}
