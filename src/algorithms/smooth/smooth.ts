import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {flattenLine} from '../geometry/flatten.js';
import {distance, lengthOf} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {smoothApart} from './smoothApart.js';

/** Options of `smooth`. */
export interface SmoothOptions {
  /** The longest step between points of the result. */
  interval: number;
}

const MAX_POINTS = 1e7;
/** A piece's parameter runs unevenly, often this much faster than the chord suggests. */
const SPEED = 1.25;

/** Draws Junkins' curve through every point of a line. Z and M run evenly between the input's points. */
export function smooth(line: Position[], options: SmoothOptions): Position[] {
  const interval = options?.interval;
  checkPositive('interval', interval);
  const all = flattenLine(line);
  if ((SPEED * lengthOf(all)) / interval > MAX_POINTS) {
    throw new RangeError(`An interval of ${interval} would give more than ${MAX_POINTS} points`);
  }
  const vertices = line.filter((_, i) => !i || distance(all, i - 1, i) > 0);
  const stepsOf = (length: number): number => (length <= interval ? 1 : Math.ceil((SPEED * length) / interval));
  const [pieces] = runToEnd(smoothApart([flattenLine(vertices)], stepsOf));
  return vertices.flatMap((start, segment) => {
    const end = vertices[segment + 1] ?? start;
    const points = withShortSteps(pieces[segment] ?? [start[0], start[1], end[0], end[1]], interval);
    const positions = [start.slice()];
    for (let i = 2; i < points.length - 2; i += 2) {
      const rest = start
        .slice(2)
        .map((value, k) => value + (((end[k + 2] ?? value) - value) * i) / (points.length - 2));
      positions.push([points[i], points[i + 1], ...rest]);
    }
    return positions;
  });
}

function withShortSteps(xy: number[], interval: number): number[] {
  const points = [xy[0], xy[1]];
  for (let at = 2; at < xy.length; at += 2) {
    const steps = Math.ceil(distance(xy, at / 2 - 1, at / 2) / interval);
    for (let left = steps - 1; left >= 0; left--) {
      points.push(
        xy[at] + ((xy[at - 2] - xy[at]) * left) / steps,
        xy[at + 1] + ((xy[at - 1] - xy[at + 1]) * left) / steps,
      );
    }
  }
  return points;
}
