import type {Position} from 'geojson';
import {flattenLine} from '../geometry/flatten.js';
import {norm, orientation} from '../geometry/plane.js';
import type {TinParts} from './parts.js';
import type {TriangleIndex} from './TriangleIndex.js';

/** A point of a profile. */
export interface Station {
  /** Distance from the start of the line, measured along it in plan. */
  distance: number;
  x: number;
  y: number;
  /** Height of the surface. */
  z: number;
}

/** One straight segment of the profile's line. */
interface Segment {
  x: number;
  y: number;
  endX: number;
  endY: number;
  length: number;
  /** Distance along the whole line at which the segment starts. */
  startDistance: number;
}

/** A point where a segment, extended both ways, crosses a triangle's edge. */
interface Crossing {
  /** Position along the segment: 0 at its start and 1 at its end. */
  fraction: number;
  z: number;
}

/** The stretch of an extended segment that lies over one triangle. */
interface Span {
  enter: Crossing;
  leave: Crossing;
}

/** A segment is searched in this many parts, whose boxes hold far fewer triangles than its own. */
const SEARCHES = 32;

/** Stations are the same if they are within these fractions of the segment's length and of its coordinates. */
const LENGTH_TOLERANCE = 1e-9;
const COORDINATE_TOLERANCE = 1e-14;

/** The section along a line: one run of stations for each stretch that is on the surface. */
export function profileAlong(parts: TinParts, index: TriangleIndex, line: Position[]): Station[][] {
  const xy = flattenLine(line);
  const runs: Station[][] = [];
  let startDistance = 0;
  for (let i = 2; i < xy.length; i += 2) {
    const [x, y, endX, endY] = xy.subarray(i - 2, i + 2);
    const length = norm(endX - x, endY - y);
    if (length === 0) continue;
    const segment = {x, y, endX, endY, length, startDistance};
    const spans: Span[] = [];
    for (const triangle of trianglesNear(index, segment)) {
      const span = spanOver(parts, triangle, segment);
      if (span) spans.push(span);
    }
    spans.sort((a, b) => a.enter.fraction - b.enter.fraction);
    extendRuns(runs, spans, segment);
    startDistance += length;
  }
  return runs;
}

/** Every triangle that a segment passes over, and some near it. */
function trianglesNear(index: TriangleIndex, {x, y, endX, endY}: Segment): Set<number> {
  const found = new Set<number>();
  for (let k = 0; k < SEARCHES; k++) {
    const ax = x + ((endX - x) * k) / SEARCHES;
    const ay = y + ((endY - y) * k) / SEARCHES;
    const bx = x + ((endX - x) * (k + 1)) / SEARCHES;
    const by = y + ((endY - y) * (k + 1)) / SEARCHES;
    for (const triangle of index.search(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by))) {
      found.add(triangle);
    }
  }
  return found;
}

/** Where a segment, extended both ways, enters and leaves a triangle. It is `undefined` if it misses. */
function spanOver({points: p, triangles}: TinParts, triangle: number, segment: Segment): Span | undefined {
  const {x, y, endX, endY, length} = segment;
  const crossings: Crossing[] = [];
  for (let k = 0; k < 3; k++) {
    // Taking an edge's ends in the order of their numbers gives both of its triangles exactly the same crossing.
    const from = triangles[3 * triangle + k];
    const to = triangles[3 * triangle + ((k + 1) % 3)];
    const a = 3 * Math.min(from, to);
    const b = 3 * Math.max(from, to);
    const sideA = orientation(x, y, endX, endY, p[a], p[a + 1]);
    const sideB = orientation(x, y, endX, endY, p[b], p[b + 1]);
    if (sideA * sideB > 0 || sideA === sideB) continue;
    const alongEdge = sideA / (sideA - sideB);
    const dx = p[a] - x + alongEdge * (p[b] - p[a]);
    const dy = p[a + 1] - y + alongEdge * (p[b + 1] - p[a + 1]);
    crossings.push({
      fraction: (dx * (endX - x) + dy * (endY - y)) / (length * length),
      z: p[a + 2] + alongEdge * (p[b + 2] - p[a + 2]),
    });
  }
  if (crossings.length < 2) return undefined;
  crossings.sort((a, b) => a.fraction - b.fraction);
  return {enter: crossings[0], leave: crossings[crossings.length - 1]};
}

/** Adds the stations of a segment's sorted spans. A span continues the last run, or starts a new one after a gap. */
function extendRuns(runs: Station[][], spans: Span[], segment: Segment): void {
  const {x, y, length} = segment;
  const tolerance = LENGTH_TOLERANCE * length + COORDINATE_TOLERANCE * (Math.abs(x) + Math.abs(y));
  for (const span of spans) {
    const enter = span.enter.fraction;
    const leave = span.leave.fraction;
    if (enter >= 1 || leave <= 0 || leave === enter) continue;
    const first = stationOn(segment, span, Math.max(0, enter));
    const last = stationOn(segment, span, Math.min(1, leave));
    const run = runs.at(-1);
    const reached = run ? run[run.length - 1].distance + tolerance : -Infinity;
    // A segment that runs along an edge has the same span twice, once from each triangle.
    if (last.distance <= reached) continue;
    if (run && first.distance <= reached) run.push(last);
    else if (last.distance > first.distance + tolerance) runs.push([first, last]);
  }
}

function stationOn(segment: Segment, {enter, leave}: Span, fraction: number): Station {
  const {x, y, endX, endY, length, startDistance} = segment;
  return {
    distance: startDistance + fraction * length,
    x: x + fraction * (endX - x),
    y: y + fraction * (endY - y),
    z: enter.z + ((leave.z - enter.z) * (fraction - enter.fraction)) / (leave.fraction - enter.fraction),
  };
}
