// A station is a position along a line: a vertex number, plus a fraction of the next segment.
import {longestChord} from '../generalise/methods/chords.js';
import {norm, squaredDistanceToSegment} from '../geometry/plane.js';

/** A point that stands for a station on the input line. Snapping and rounding may have moved it off that line. */
export interface StationPoint {
  x: number;
  y: number;
  station: number;
}

/** The point of a line at a station. */
export function pointAt(xy: Float64Array, station: number): StationPoint {
  const vertex = Math.floor(station);
  const fraction = station - vertex;
  const x = xy[2 * vertex];
  const y = xy[2 * vertex + 1];
  if (!fraction) return {x, y, station};
  return {x: x + fraction * (xy[2 * vertex + 2] - x), y: y + fraction * (xy[2 * vertex + 3] - y), station};
}

/**
 * Whether a segment can stand for the line between its stations. This is Vaníček and Woolnough's ε test, but measured
 * to the segment rather than its infinite line, and with its end held to the tolerance too.
 */
export function segmentFits(xy: Float64Array, from: StationPoint, to: StationPoint, tolerance: number): boolean {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const squaredTolerance = tolerance * tolerance;
  for (let i = Math.floor(from.station) + 1; i <= to.station; i++) {
    // The comparison is negated so that a segment which decodes to NaN fails.
    if (!(squaredDistanceToSegment(xy[2 * i] - from.x, xy[2 * i + 1] - from.y, dx, dy) <= squaredTolerance))
      return false;
  }
  const onLine = pointAt(xy, to.station);
  return norm(onLine.x - to.x, onLine.y - to.y) <= tolerance;
}

/**
 * The end of the longest segment from a point to a vertex that fits the line.
 * @param endAt Gives the point that would be stored for a vertex.
 */
export function longestSegment(
  xy: Float64Array,
  from: StationPoint,
  tolerance: number,
  endAt: (vertex: number) => StationPoint,
): StationPoint {
  const last = xy.length / 2 - 1;
  const fits = (vertex: number): boolean => segmentFits(xy, from, endAt(vertex), tolerance);
  const vertexBefore = Math.floor(from.station);
  // The longest chord from the vertex before is only a first guess, as `from` need not be a vertex.
  let good = vertexBefore + 1;
  let bad = longestChord({xy, first: 0, last, tolerance, keep: new Uint8Array()}, vertexBefore);
  // Go on in doubling jumps until a segment fails, and then bisect.
  for (let jump = 1; bad <= last; jump *= 2) {
    if (!fits(bad)) break;
    good = bad;
    bad += jump;
  }
  bad = Math.min(bad, last + 1);
  while (bad - good > 1) {
    const middle = (good + bad) >> 1;
    if (fits(middle)) good = middle;
    else bad = middle;
  }
  return endAt(good);
}
