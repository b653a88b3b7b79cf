// A triangle holds one straight segment for each level that passes through it. The segments are numbered, each is
// linked to the one that continues it in the next triangle, and the links are then followed into lines.

import {countUpTo} from '../countUpTo.js';
import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import {appendVertex, lineOf} from './tracedPath.js';

export interface Isoline {
  /** Position of the line's level in the list of levels. */
  rank: number;
  closed: boolean;
  coordinates: Float64Array;
}

interface SegmentNumbers {
  /** A triangle's segment at a level has the number `origins[triangle] + rank`. */
  origins: Int32Array;
  /** 1 for each triangle that has any segment. */
  crossed: Uint8Array;
  count: number;
}

interface Segments {
  /** Coordinates at which each segment starts. */
  starts: Float64Array;
  /** The segment that continues each one or, for one that ends on the border, `~edge`. */
  successors: Int32Array;
  ranks: Uint16Array;
  /** The segments that start on the border. */
  borderStarts: number[];
}

/** Writes the coordinates at which a level crosses an edge, from point `low` up to point `high`. */
type CrossingWriter = (
  edge: number,
  low: number,
  high: number,
  rank: number,
  target: Float64Array,
  offset: number,
) => void;

const MAX_VERTICES = 60_000_000;
/** A crossing within this fraction of an edge's end is moved onto it. Crossings a few bits apart would tangle. */
const SNAP_FRACTION = 1e-9;

/**
 * The lines along which a value on the points equals each level, lowest first, with greater values on their left.
 * A value on a level counts as above it.
 * @param stride Numbers for each vertex of the result: 2 for x and y, or 3 for z too.
 * @param values One for each point. By default, its height.
 */
export function isolines(tin: Tin, levels: number[], stride: 2 | 3 = 2, values = tin.points): Isoline[] {
  return trace(tin, levels, values, stride === 3 ? 'z' : undefined);
}

/** Contours whose vertices have a third number: the half-edge that each lies on, in either direction. */
export function isolinesWithEdges(tin: Tin, levels: number[]): Isoline[] {
  return trace(tin, levels, tin.points, 'edge');
}

function trace(tin: Tin, levels: number[], values: Float64Array, third?: 'z' | 'edge'): Isoline[] {
  const stride = third ? 3 : 2;
  const {points, triangles} = tin;
  // Heights are read where they lie, as every third number of the points.
  const valueStride = values === points ? 3 : 1;
  const valueOffset = valueStride - 1;
  const bands = bandsOf(values, valueOffset, valueStride, Float64Array.from(levels));
  const numbers = numberSegments(triangles, bands);
  checkVertexCount(numbers.count);
  const writeCrossing: CrossingWriter = (edge, low, high, rank, target, offset) => {
    const lowValue = values[valueOffset + valueStride * low];
    const fraction = (levels[rank] - lowValue) / (values[valueOffset + valueStride * high] - lowValue);
    target[offset] = cutEdge(points, low, high, fraction, 0);
    target[offset + 1] = cutEdge(points, low, high, fraction, 1);
    if (third) target[offset + 2] = third === 'z' ? cutEdge(points, low, high, fraction, 2) : edge;
  };
  const segments = linkSegments(tin, bands, numbers, stride, writeCrossing);
  return followSegments(triangles, segments, stride, writeCrossing).sort((a, b) => a.rank - b.rank);
}

export function checkVertexCount(count: number, limit = MAX_VERTICES): void {
  if (count > limit)
    throw new RangeError(`These levels give ${count} vertices, and the limit is ${limit}: use fewer levels`);
}

/**
 * One coordinate of the position a fraction of the way up an edge. Every caller measures from the lower end, so that
 * contours and the bands' borders agree to the last bit.
 */
export function cutEdge(points: Float64Array, low: number, high: number, fraction: number, axis: number): number {
  const end = points[3 * high + axis];
  if (fraction > 1 - SNAP_FRACTION) return end;
  const start = points[3 * low + axis];
  return start + (fraction < SNAP_FRACTION ? 0 : fraction) * (end - start);
}

/** The band of each point, which is how many levels lie at or below its value. */
export function bandsOf(
  values: Float64Array | Float32Array,
  offset: number,
  stride: number,
  levels: Float64Array,
): Uint16Array {
  const bands = new Uint16Array(values.length / stride);
  const levelsPerUnit = (levels.length - 1) / (levels[levels.length - 1] - levels[0]);
  for (let point = 0; point < bands.length; point++) {
    const value = values[offset + stride * point];
    // Evenly spaced levels need no search.
    const guess = ((value - levels[0]) * levelsPerUnit + 1) | 0;
    const isCorrect = guess > 0 && guess < levels.length && levels[guess - 1] <= value && value < levels[guess];
    bands[point] = isCorrect ? guess : countUpTo(levels, value);
  }
  return bands;
}

function numberSegments(triangles: Uint32Array, bands: Uint16Array): SegmentNumbers {
  const crossed = new Uint8Array(triangles.length / 3);
  const origins = new Int32Array(triangles.length / 3);
  let count = 0;
  for (let triangle = 0; triangle < origins.length; triangle++) {
    const a = bands[triangles[3 * triangle]];
    const b = bands[triangles[3 * triangle + 1]];
    const c = bands[triangles[3 * triangle + 2]];
    if (a === b && b === c) continue;
    const lowest = Math.min(a, b, c);
    crossed[triangle] = 1;
    origins[triangle] = count - lowest;
    count += Math.max(a, b, c) - lowest;
  }
  return {origins, crossed, count};
}

/** Finds, in one pass over the triangles, where each segment starts and which segment comes next. */
function linkSegments(
  {triangles, halfedges}: Tin,
  bands: Uint16Array,
  {origins, crossed, count}: SegmentNumbers,
  stride: number,
  writeCrossing: CrossingWriter,
): Segments {
  const starts = new Float64Array(stride * count);
  const successors = new Int32Array(count);
  const ranks = new Uint16Array(count);
  const borderStarts: number[] = [];
  for (let triangle = 0; triangle < crossed.length; triangle++) {
    // Most triangles of a fine mesh meet no level.
    if (!crossed[triangle]) continue;
    const origin = origins[triangle];
    for (let k = 0; k < 3; k++) {
      const edge = 3 * triangle + k;
      const from = triangles[edge];
      const to = triangles[k === 2 ? edge - 2 : edge + 1];
      const fromBand = bands[from];
      const toBand = bands[to];
      if (fromBand > toBand) {
        // With higher ground on their left, segments enter across an edge that falls.
        for (let rank = toBand; rank < fromBand; rank++) {
          writeCrossing(edge, to, from, rank, starts, stride * (origin + rank));
          ranks[origin + rank] = rank;
          if (halfedges[edge] < 0) borderStarts.push(origin + rank);
        }
      } else if (fromBand < toBand) {
        // They leave across an edge that rises, into the neighbour or off the surface.
        const twin = halfedges[edge];
        const neighbourOrigin = twin < 0 ? 0 : origins[(twin / 3) | 0];
        for (let rank = fromBand; rank < toBand; rank++) {
          successors[origin + rank] = twin < 0 ? ~edge : neighbourOrigin + rank;
        }
      }
    }
  }
  return {starts, successors, ranks, borderStarts};
}

/** Joins the segments into lines: first those that run from border to border, and then the rings that are left. */
function followSegments(
  triangles: Uint32Array,
  {starts, successors, ranks, borderStarts}: Segments,
  stride: number,
  writeCrossing: CrossingWriter,
): Isoline[] {
  const count = successors.length;
  const lines: Isoline[] = [];
  const visited = new Uint8Array(count);
  const path = new Float64Array(stride * (count + 1));
  const follow = (first: number): void => {
    // Collect the start of each segment.
    let size = 0;
    let segment = first;
    do {
      visited[segment] = 1;
      size = appendVertex(path, size, starts, stride * segment, stride);
      segment = successors[segment];
    } while (segment >= 0 && segment !== first);

    // Add the end of the last.
    const isRing = segment === first;
    if (isRing) {
      size = appendVertex(path, size, starts, stride * first, stride);
    } else {
      const edge = ~segment;
      writeCrossing(edge, triangles[edge], triangles[next(edge)], ranks[first], path, size);
      size = appendVertex(path, size, path, size, stride);
    }

    const line = lineOf(path, size, stride, isRing);
    if (line) lines.push({rank: ranks[first], ...line});
  };
  for (const segment of borderStarts) follow(segment);
  for (let segment = 0; segment < count; segment++) {
    if (!visited[segment]) follow(segment);
  }
  return lines;
}
