// Vaníček and Woolnough's coding. A line is cut at corner points into runs. Within a run each segment ends where the
// line leaves a pseudo-hyperbola about the segment before, so that its signed length alone says where it goes.
import {norm, squaredDistanceToSegment} from '../geometry/plane.js';
import {hyperbolaAt, SHORTEST_SEGMENT} from './hyperbola.js';
import {decodeRun, stepAfter} from './decodeRun.js';
import {longestSegment, pointAt, segmentFits, type StationPoint} from './stations.js';

/** A corner point and the run of segments that leads to it. */
export interface Run {
  x: number;
  y: number;
  /** The signed length of each segment, in whole quanta. Empty where a single chord joins the corners. */
  lengths: number[];
  /** The station on the input of each of the run's vertices, its corner last: a vertex number plus a fraction. */
  stations: number[];
}

/** How runs will be stored. */
export interface Coding {
  tolerance: number;
  /** The pseudo-hyperbola's ε. A little under the tolerance leaves room for rounding. */
  epsilon: number;
  /** Lengths are rounded to this fraction of ε. */
  quantum: number;
  /** Rounds a corner's x or y to the value that will be stored. */
  snap: (value: number) => number;
  /** Runs of fewer segments become single chords. */
  minSegments: number;
}

type Segments = Pick<Run, 'lengths' | 'stations'>;

/** The point at which a line leaves a pseudo-hyperbola. */
interface Exit {
  station: number;
  /** Its distance from the origin in units of ε, positive if it lies to the left. */
  length: number;
}

/** A run that decodes badly loses this share of its segments, and is tried again. */
const SHORTENING = 1 / 8;
/** The search for an exit first checks that the line is straight after this many vertices, then at each doubling. */
const FIRST_STRAIGHTNESS_CHECK = 16;
/** An exit is found to within this many halvings of a segment. */
const EXIT_BISECTIONS = 24;
/** An exit must lie this far ahead, in units of ε. Anything less is a corner. */
const MIN_ADVANCE = 0.1;

/** Cuts a line into runs, checking each against the input as it will decode. The first is the start point alone. */
export function findRuns(xy: Float64Array, coding: Coding): Run[] {
  const last = xy.length / 2 - 1;
  let corner = cornerAt(xy, 0, coding);
  const runs: Run[] = [{x: corner.x, y: corner.y, lengths: [], stations: [0]}];
  while (corner.station < last) {
    const {lengths, stations} = nextRun(xy, corner, coding);
    corner = cornerAt(xy, stations[stations.length - 1], coding);
    runs.push({x: corner.x, y: corner.y, lengths, stations});
  }
  return runs;
}

/** The point of a line at a station, as it will be stored. */
function cornerAt(xy: Float64Array, station: number, {snap}: Coding): StationPoint {
  const {x, y} = pointAt(xy, station);
  return {x: snap(x), y: snap(y), station};
}

/** The longest run from a corner that decodes within the tolerance, or else a single chord. */
function nextRun(xy: Float64Array, corner: StationPoint, coding: Coding): Segments {
  let run = growRun(xy, corner, coding);
  while (run.lengths.length >= coding.minSegments) {
    if (decodesWithinTolerance(xy, corner, run, coding)) return run;
    // A loop that closes on its own corner cannot be turned onto it, and so is shortened here like any other failure.
    const count = run.lengths.length - Math.ceil(run.lengths.length * SHORTENING);
    run = {lengths: run.lengths.slice(0, count), stations: run.stations.slice(0, count)};
  }
  const end = longestSegment(xy, corner, coding.tolerance, (vertex) => cornerAt(xy, vertex, coding));
  return {lengths: [], stations: [end.station]};
}

/** Adds segments from a corner for as long as each fits the line. */
function growRun(xy: Float64Array, corner: StationPoint, coding: Coding): Segments {
  const {tolerance, epsilon, quantum} = coding;
  // The first segment has none before it to set a hyperbola, and is simply as long as it can be.
  const end = longestSegment(xy, corner, tolerance, (vertex) => pointAt(xy, vertex));
  const exactLength = norm(end.x - corner.x, end.y - corner.y);
  const lengths = [Math.floor(exactLength / epsilon / quantum)];
  const stations = [end.station];
  if (!(lengths[0] > 0)) return {lengths, stations};

  // Each segment starts from where the last will decode, so rounding does not add up.
  let headingX = (end.x - corner.x) / exactLength;
  let headingY = (end.y - corner.y) / exactLength;
  const roundedLength = lengths[0] * quantum * epsilon;
  let tip = {x: corner.x + headingX * roundedLength, y: corner.y + headingY * roundedLength, station: end.station};
  for (;;) {
    const exit = findExit(xy, tip, headingX, headingY, coding);
    if (!exit) break;
    const length = Math.round(exit.length / quantum);
    if (Math.abs(length) * quantum < SHORTEST_SEGMENT) break;
    const [dx, dy] = stepAfter(headingX, headingY, length * quantum);
    const next = {x: tip.x + dx * epsilon, y: tip.y + dy * epsilon, station: exit.station};
    if (!segmentFits(xy, tip, next, tolerance)) break;
    lengths.push(length);
    stations.push(next.station);
    headingX = dx / norm(dx, dy);
    headingY = dy / norm(dx, dy);
    tip = next;
  }
  return {lengths, stations};
}

/** Where the line leaves the pseudo-hyperbola whose axis runs from `from` along a heading, if it does so ahead. */
function findExit(
  xy: Float64Array,
  from: StationPoint,
  headingX: number,
  headingY: number,
  {tolerance, epsilon}: Coding,
): Exit | undefined {
  const last = xy.length / 2 - 1;
  const alongAxis = ({x, y}: StationPoint): number => ((x - from.x) * headingX + (y - from.y) * headingY) / epsilon;
  const acrossAxis = ({x, y}: StationPoint): number => ((y - from.y) * headingX - (x - from.x) * headingY) / epsilon;
  const isInside = (station: number): boolean => {
    const point = pointAt(xy, station);
    const along = alongAxis(point);
    return Math.abs(acrossAxis(point)) <= hyperbolaAt(Math.max(along, 0)) && along > -SHORTEST_SEGMENT;
  };

  // Find the first vertex outside.
  const vertexBefore = Math.floor(from.station);
  let outside = vertexBefore + 1;
  let nextCheck = FIRST_STRAIGHTNESS_CHECK;
  while (outside <= last && isInside(outside)) {
    // Stop early once no segment could fit, or a zigzag inside the hyperbola would be scanned from every corner.
    if (outside - vertexBefore === nextCheck) {
      if (!isStraight(xy, from, outside, 2 * tolerance)) return undefined;
      nextCheck *= 2;
    }
    outside++;
  }
  if (outside > last) return undefined;

  // Bisect the segment that leads to it.
  let inside = Math.max(from.station, outside - 1);
  for (let round = 0; round < EXIT_BISECTIONS; round++) {
    const middle = (inside + outside) / 2;
    if (isInside(middle)) inside = middle;
    else outside = middle;
  }
  const point = pointAt(xy, inside);
  const along = alongAxis(point);
  const across = acrossAxis(point);
  return along > MIN_ADVANCE ? {station: inside, length: Math.sign(across) * norm(along, across)} : undefined;
}

/** Whether the line stays within a distance of the segment from a point to the vertex `to`. */
function isStraight(xy: Float64Array, from: StationPoint, to: number, within: number): boolean {
  const dx = xy[2 * to] - from.x;
  const dy = xy[2 * to + 1] - from.y;
  for (let i = Math.floor(from.station) + 1; i < to; i++) {
    if (squaredDistanceToSegment(xy[2 * i] - from.x, xy[2 * i + 1] - from.y, dx, dy) > within * within) return false;
  }
  return true;
}

/** Decodes a run as a reader will, and checks each segment against the line. */
function decodesWithinTolerance(
  xy: Float64Array,
  corner: StationPoint,
  {lengths, stations}: Segments,
  coding: Coding,
): boolean {
  const end = cornerAt(xy, stations[stations.length - 1], coding);
  const scaled = lengths.map((length) => length * coding.quantum);
  const points = [...decodeRun(scaled, corner.x, corner.y, end.x, end.y), end.x, end.y];
  let from = corner;
  for (let i = 0; i < stations.length; i++) {
    const to = {x: points[2 * i], y: points[2 * i + 1], station: stations[i]};
    if (!segmentFits(xy, from, to, coding.tolerance)) return false;
    from = to;
  }
  return true;
}
