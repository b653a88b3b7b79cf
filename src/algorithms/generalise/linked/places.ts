import {clamp} from '../../geometry/plane.js';
import type {LinkedLines} from './LinkedLines.js';

/** A position on a line. */
export interface Place {
  segment: number;
  /** The share of the segment that lies before it, from 0 to 1. */
  share: number;
  x: number;
  y: number;
}

export function placeAt({x, y, next}: LinkedLines, segment: number, share = 0): Place {
  const end = next[segment] < 0 ? segment : next[segment];
  return {
    segment,
    share,
    x: x[segment] + share * (x[end] - x[segment]),
    y: y[segment] + share * (y[end] - y[segment]),
  };
}

/** The place on a segment that is nearest to a vertex. */
export function nearestPlace(lines: LinkedLines, segment: number, vertex: number): Place {
  const {x, y, next} = lines;
  const dx = x[next[segment]] - x[segment];
  const dy = y[next[segment]] - y[segment];
  const share = ((x[vertex] - x[segment]) * dx + (y[vertex] - y[segment]) * dy) / (dx * dx + dy * dy);
  return placeAt(lines, segment, clamp(share || 0, 0, 1));
}

/** The place that lies a distance further along a line, or back if that is negative. `undefined` is past its end. */
export function walk(lines: LinkedLines, start: Place, distance: number): Place | undefined {
  const {next, previous} = lines;
  let {segment} = start;
  let length = next[segment] < 0 ? 0 : lines.distance(segment, next[segment]);
  let along = start.share * length + distance;
  while (along < 0) {
    segment = previous[segment];
    if (segment < 0) return undefined;
    length = lines.distance(segment, next[segment]);
    along += length;
  }
  while (along >= length) {
    along -= length;
    segment = next[segment];
    if (segment < 0 || next[segment] < 0) return undefined;
    length = lines.distance(segment, next[segment]);
  }
  return placeAt(lines, segment, along / length);
}

/** How far along its line a place lies from a vertex: negative if it comes before. Past `limit` it is `Infinity`. */
export function distanceAlong(lines: LinkedLines, vertex: number, place: Place, limit: number): number {
  const {next, previous} = lines;
  const intoSegment = place.share * lines.distance(place.segment, next[place.segment]);
  let ahead = Infinity;
  for (let at = vertex, along = 0; along <= limit && next[at] >= 0; at = next[at]) {
    if (at === place.segment) {
      ahead = along + intoSegment;
      break;
    }
    along += lines.distance(at, next[at]);
  }
  let behind = Infinity;
  for (let at = vertex, along = 0; along <= limit && previous[at] >= 0; at = previous[at]) {
    along += lines.distance(at, previous[at]);
    if (previous[at] === place.segment) {
      behind = along - intoSegment;
      break;
    }
  }
  if (Math.min(ahead, behind) > limit) return Infinity;
  return ahead <= behind ? ahead : -behind;
}
