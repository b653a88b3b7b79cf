import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {flattenLine} from '../geometry/flatten.js';
import {distance, lengthOf} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {smoothWithoutCrossing} from './smoothWithoutCrossing.js';

/** Options of `smooth`. */
export interface SmoothOptions {
  /** The greatest distance between consecutive points of the result, in the data's units. */
  interval: number;
}

/** The most points in a result, so that a mistaken interval fails rather than exhausts memory. */
const MAX_POINTS = 1e7;
/** A piece's parameter runs unevenly, often this much faster than the chord suggests. */
const PARAMETER_SPEED = 1.25;

/** Draws Junkins' smooth curve through every vertex of a line. Z and M are interpolated between the vertices. */
export function smooth(line: Position[], options: SmoothOptions): Position[] {
  const interval = options?.interval;
  checkPositive('interval', interval);
  const all = flattenLine(line);
  if ((PARAMETER_SPEED * lengthOf(all)) / interval > MAX_POINTS) {
    throw new RangeError(`An interval of ${interval} would give more than ${MAX_POINTS} points`);
  }
  const vertices = line.filter((_, i) => i === 0 || distance(all, i - 1, i) > 0);
  const stepsOf = (length: number): number =>
    length <= interval ? 1 : Math.ceil((PARAMETER_SPEED * length) / interval);
  const [pieces] = runToEnd(smoothWithoutCrossing([flattenLine(vertices)], stepsOf));
  return vertices.flatMap((start, segment) => {
    const end = vertices[segment + 1] ?? start;
    const piece = pieces[segment] ?? [start[0], start[1], end[0], end[1]];
    return positionsAlong(densify(piece, interval), start, end);
  });
}

/** A line with points added evenly to every segment that is longer than `interval`. */
function densify(xy: number[], interval: number): number[] {
  const points = [xy[0], xy[1]];
  for (let at = 2; at < xy.length; at += 2) {
    const steps = Math.ceil(distance(xy, at / 2 - 1, at / 2) / interval);
    // Measuring back from the segment's end makes the last point exact.
    for (let remaining = steps - 1; remaining >= 0; remaining--) {
      points.push(
        xy[at] + ((xy[at - 2] - xy[at]) * remaining) / steps,
        xy[at + 1] + ((xy[at - 1] - xy[at + 1]) * remaining) / steps,
      );
    }
  }
  return points;
}

/** The points of a piece from `start` up to but not including `end`, with Z and M spread evenly between those two. */
function positionsAlong(xy: number[], start: Position, end: Position): Position[] {
  const positions = [start.slice()];
  const last = xy.length - 2;
  for (let at = 2; at < last; at += 2) {
    const measures = start.slice(2).map((value, k) => value + (((end[k + 2] ?? value) - value) * at) / last);
    positions.push([xy[at], xy[at + 1], ...measures]);
  }
  return positions;
}
