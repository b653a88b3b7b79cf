import {norm} from '../../geometry/plane.js';
import {distanceAlong, nearestPlace, type Place} from '../linked/places.js';
import {MAX_CROWDING, type Outline} from './Outline.js';

/** Outline that lies too near to a vertex. */
export interface Gap {
  vertex: number;
  /** The nearest place on a segment across the gap. */
  across: Place;
  distance: number;
  /** How far along the vertex's own arc that place is, negative if before it. `Infinity` if far, or on another arc. */
  along: number;
}

/** Two places less than this many widths apart along the outline are on one corner, with no gap between them. */
const CORNER_LENGTH = 2.6;
/** The longest way round from one side of a gap to the other that is measured, in widths. */
const LONGEST_LOOP = 8;

/** The gaps beside a vertex that are narrower than the outline's width, the narrowest first. A lone speck has none. */
export function gapsAt(outline: Outline, vertex: number): Gap[] {
  const {lines, width} = outline;
  const {isSpeck, isIsland} = outline.roleOf(vertex);
  if (isSpeck && !isIsland) return [];
  const x = lines.x[vertex];
  const y = lines.y[vertex];
  const {next} = lines;
  const gaps: Gap[] = [];
  for (const segment of lines.search(x - width, y - width, x + width, y + width, MAX_CROWDING) ?? []) {
    const end = next[segment];
    if (segment === vertex || end === vertex || end < 0) continue;
    if (isRoundCorner(outline, vertex, segment)) continue;
    const across = nearestPlace(lines, segment, vertex);
    const distance = norm(across.x - x, across.y - y);
    if (distance >= width) continue;
    const isOwnArc = lines.lineOf[segment] === lines.lineOf[vertex];
    const along = isOwnArc ? distanceAlong(lines, vertex, across, LONGEST_LOOP * width) : Infinity;
    if (Math.abs(along) < CORNER_LENGTH * width || isAtJunction(outline, vertex, across)) continue;
    gaps.push({vertex, across, distance, along});
  }
  return gaps.length > 1 ? gaps.sort((a, b) => a.distance - b.distance) : gaps;
}

/** Whether a segment is the next but one from a vertex. Its nearest place is then on the same corner. */
function isRoundCorner({lines: {next, previous}}: Outline, vertex: number, segment: number): boolean {
  return segment === next[vertex] || next[segment] === previous[vertex];
}

/** Whether a vertex and a place are on one corner, made by two arcs that meet at a junction. */
function isAtJunction(outline: Outline, vertex: number, across: Place): boolean {
  const {lines, width} = outline;
  const own = outline.roleOf(vertex).ends;
  const other = outline.roleOf(across.segment).ends;
  for (let at = 0; at < own.length; at += 2) {
    const x = own[at];
    const y = own[at + 1];
    const isShared = (x === other[0] && y === other[1]) || (x === other[2] && y === other[3]);
    if (!isShared) continue;
    const wayRound = norm(lines.x[vertex] - x, lines.y[vertex] - y) + norm(across.x - x, across.y - y);
    if (wayRound < CORNER_LENGTH * width) return true;
  }
  return false;
}
