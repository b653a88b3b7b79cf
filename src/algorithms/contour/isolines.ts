import type {Tin} from '../tin/Tin.js';
import {countUpTo} from './levels.js';

export interface Isoline {
  /** Which of the levels it follows. */
  rank: number;
  closed: boolean;
  coordinates: Float64Array;
}

const MOST_VERTICES = 60_000_000;
const ROUNDING = 1e-9;

/**
 * One coordinate of the place part of the way up an edge. Every caller measures from the lower end, so that contours
 * and the bands' borders agree to the last bit.
 */
export function cutEdge(points: Float64Array, low: number, high: number, part: number, axis: number): number {
  const end = points[3 * high + axis];
  // A height within rounding of a level is on it. Cuts a few bits apart would tangle.
  return part > 1 - ROUNDING
    ? end
    : points[3 * low + axis] + (part < ROUNDING ? 0 : part) * (end - points[3 * low + axis]);
}

/**
 * The lines along which a value on the points equals each level, with greater values on their left.
 * A value on a level counts as above it.
 * @param stride 2 for x y, 3 for x y z.
 * @param values One for each point. By default, its height.
 */
export function isolines(ground: Tin, levels: number[], stride: 2 | 3 = 2, values = ground.points): Isoline[] {
  const {points, triangles, halfedges} = ground;
  const step = values === points ? 3 : 1;
  const offset = step - 1;
  const bands = bandsOf(values, offset, step, Float64Array.from(levels));
  const {origins, crossed, total} = numberSegments(triangles, bands);
  if (total > MOST_VERTICES) {
    throw new RangeError(`These levels give ${total} vertices, and the limit is ${MOST_VERTICES}: use fewer levels`);
  }

  // One pass over the triangles finds where each segment starts, and which segment comes next.
  const starts = new Float64Array(stride * total);
  const successors = new Int32Array(total);
  const visited = new Uint8Array(total);
  const ranks = new Uint16Array(total);
  const cut = (low: number, high: number, rank: number, into: Float64Array, at: number): void => {
    const from = values[offset + step * low];
    const part = (levels[rank] - from) / (values[offset + step * high] - from);
    into[at] = cutEdge(points, low, high, part, 0);
    into[at + 1] = cutEdge(points, low, high, part, 1);
    if (stride === 3) into[at + 2] = cutEdge(points, low, high, part, 2);
  };
  const openings: number[] = [];
  for (let triangle = 0, edge = 0; edge < triangles.length; triangle++) {
    // Most triangles of a fine mesh meet no level.
    if (!crossed[triangle]) {
      edge += 3;
      continue;
    }
    const origin = origins[triangle];
    for (let k = 0; k < 3; k++, edge++) {
      const from = triangles[edge];
      const to = triangles[k === 2 ? edge - 2 : edge + 1];
      const fromBand = bands[from];
      const toBand = bands[to];
      if (fromBand > toBand) {
        for (let rank = toBand; rank < fromBand; rank++) {
          cut(to, from, rank, starts, stride * (origin + rank));
          ranks[origin + rank] = rank;
          if (halfedges[edge] < 0) openings.push(origin + rank);
        }
      } else if (fromBand < toBand) {
        const twin = halfedges[edge];
        const beyond = twin < 0 ? 0 : origins[(twin / 3) | 0];
        for (let rank = fromBand; rank < toBand; rank++) successors[origin + rank] = twin < 0 ? ~edge : beyond + rank;
      }
    }
  }

  const lines: Isoline[] = [];
  const path = new Float64Array(stride * (total + 1));
  const follow = (first: number): void => {
    let size = 0;
    let segment = first;
    do {
      visited[segment] = 1;
      size = append(path, size, starts, stride * segment, stride);
      segment = successors[segment];
    } while (segment >= 0 && segment !== first);
    const closed = segment === first;
    if (closed) size = append(path, size, starts, stride * first, stride);
    else {
      const edge = ~segment;
      cut(triangles[edge], triangles[edge % 3 === 2 ? edge - 2 : edge + 1], ranks[first], path, size);
      size = append(path, size, path, size, stride);
    }
    let start = 0;
    // A ring that starts on a spur ends on it too.
    while (closed && size - start > 3 * stride && isSame(path, start + stride, path, size - 2 * stride)) {
      start += stride;
      size -= stride;
    }
    if (size - start < (closed ? 4 : 2) * stride) return;
    lines.push({
      rank: ranks[first],
      closed: isSame(path, start, path, size - stride),
      coordinates: path.slice(start, size),
    });
  };
  for (const segment of openings) follow(segment);
  for (let segment = 0; segment < total; segment++) if (!visited[segment]) follow(segment);
  return lines.sort((a, b) => a.rank - b.rank);
}

function bandsOf(values: Float64Array, offset: number, step: number, levels: Float64Array): Uint16Array {
  const bands = new Uint16Array(values.length / step);
  const perUnit = (levels.length - 1) / (levels[levels.length - 1] - levels[0]);
  for (let point = 0; point < bands.length; point++) {
    const value = values[offset + step * point];
    // Evenly spaced levels need no search.
    const guess = ((value - levels[0]) * perUnit + 1) | 0;
    const right = guess > 0 && guess < levels.length && levels[guess - 1] <= value && value < levels[guess];
    bands[point] = right ? guess : countUpTo(levels, value);
  }
  return bands;
}

/** Numbers the segments, so that a triangle's segment at level `rank` is `origins[triangle] + rank`. */
function numberSegments(
  triangles: Uint32Array,
  bands: Uint16Array,
): {origins: Int32Array; crossed: Uint8Array; total: number} {
  const crossed = new Uint8Array(triangles.length / 3);
  const origins = new Int32Array(triangles.length / 3);
  let total = 0;
  for (let triangle = 0; triangle < origins.length; triangle++) {
    const a = bands[triangles[3 * triangle]];
    const b = bands[triangles[3 * triangle + 1]];
    const c = bands[triangles[3 * triangle + 2]];
    if (a === b && b === c) continue;
    const lowest = Math.min(a, b, c);
    crossed[triangle] = 1;
    origins[triangle] = total - lowest;
    total += Math.max(a, b, c) - lowest;
  }
  return {origins, crossed, total};
}

function isSame(a: Float64Array, i: number, b: Float64Array, j: number): boolean {
  return a[i] === b[j] && a[i + 1] === b[j + 1];
}

/** Adds a vertex to a path, unless it repeats the last, or undoes it: ground of no width has no line around it. */
function append(path: Float64Array, size: number, from: Float64Array, at: number, stride: number): number {
  if (size && isSame(path, size - stride, from, at)) return size;
  if (size > stride && isSame(path, size - 2 * stride, from, at)) return size - stride;
  path[size] = from[at];
  path[size + 1] = from[at + 1];
  if (stride === 3) path[size + 2] = from[at + 2];
  return size + stride;
}
