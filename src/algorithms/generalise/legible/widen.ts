import {norm} from '../../geometry/plane.js';
import {nearestPlace, placeAt, type Place} from '../linked/places.js';
import type {Gap} from './gaps.js';
import {MAX_CROWDING, type Outline} from './Outline.js';

/** What a gap is opened to, in widths. The margin keeps later changes nearby from closing it again. */
export const OPENED_WIDTH = 1.15;

/** A segment is bent within this many widths of a gap, so that the rest of a long one stays where it is. */
const BEND_LENGTH = 2;

/** Pushes the two sides of a gap apart, each by as much as the other if both are free to move. */
export function widen(outline: Outline, gap: Gap): void {
  const {lines, width} = outline;
  const {vertex} = gap;
  if (lines.lineOf[gap.across.segment] < 0) return;
  // An earlier push may have moved either side.
  let across = nearestPlace(lines, gap.across.segment, vertex);
  const distance = norm(lines.x[vertex] - across.x, lines.y[vertex] - across.y);
  if (distance >= width || distance === 0) return;
  const unitX = (lines.x[vertex] - across.x) / distance;
  const unitY = (lines.y[vertex] - across.y) / distance;
  across = withVertexNear(outline, across);

  // This is the least movement that opens the gap. The ends of the segment share its part by leverage.
  const pushes = [
    {vertex, weight: 1},
    {vertex: across.segment, weight: across.share - 1},
    {vertex: lines.next[across.segment], weight: -across.share},
  ].filter((push) => Math.abs(push.weight) > 0.1 && outline.canMove(push.vertex));
  const total = pushes.reduce((sum, {weight}) => sum + weight * weight, 0);
  for (const push of pushes) {
    const size = ((OPENED_WIDTH * width - distance) * push.weight) / total;
    anchor(outline, push.vertex);
    outline.shift(push.vertex, size * unitX, size * unitY);
  }
}

/** Adds a vertex at a place that is far from both ends of its segment. Returns the place as it then is. */
function withVertexNear(outline: Outline, place: Place): Place {
  const {lines, width} = outline;
  const {segment, share, x, y} = place;
  const end = lines.next[segment];
  const isFar = Math.min(share, 1 - share) * lines.distance(segment, end) > width;
  return isFar && outline.replace(segment, end, [x, y]) ? placeAt(lines, lines.next[segment]) : place;
}

/** Adds a vertex to each long segment of one that is about to move, past the end of the gap if it has one. */
function anchor(outline: Outline, vertex: number): void {
  const {lines, width} = outline;
  for (const segment of [lines.previous[vertex], vertex]) {
    const end = lines.next[segment];
    for (let share = (BEND_LENGTH * width) / lines.distance(segment, end); share < 1 / 3; share *= 2) {
      const {x, y} = placeAt(lines, segment, segment === vertex ? share : 1 - share);
      const near = lines.search(x - width, y - width, x + width, y + width, MAX_CROWDING);
      if (!near?.every((other) => other === segment)) continue;
      outline.replace(segment, end, [x, y]);
      break;
    }
  }
}
