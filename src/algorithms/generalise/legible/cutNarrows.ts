import {areaOf, norm, RADIANS} from '../../geometry/plane.js';
import {placeAt, walk, type Place} from '../linked/places.js';
import type {Gap} from './gaps.js';
import {cornersOf, distanceBetween, followNarrows} from './narrows.js';
import {MIN_PERIMETER, type Outline} from './Outline.js';
import {OPENED_WIDTH} from './widen.js';

/** A tip is too narrow if its sides are less than a width apart at this many widths from it. */
const TIP_LENGTH = 1.5;
/** A corner sharper than this is a spike, if one of its sides is shorter than a tip. */
const SPIKE_ANGLE = 62;

// The most that one cut takes from a ring or a line, in widths. Anything greater is worth showing, and is widened.
const MAX_CUT_AREA = 5;
const MAX_CUT_DEPTH = 200;
const MAX_CUT_DEPTH_OF_LINE = 3;
/** The greatest share of a cycle's length that one cut takes. */
const MAX_CUT_SHARE = 0.4;

/** Cuts off the inlet, spit or spike that ends at a vertex, if there is one. One too great to lose gets a blunt end. */
export function cutTip(outline: Outline, vertex: number): void {
  const {lines, width} = outline;
  if (!outline.canMove(vertex) || outline.roleOf(vertex).isSpeck) return;
  const tip = placeAt(lines, vertex);
  const back = walk(lines, tip, -TIP_LENGTH * width);
  const front = walk(lines, tip, TIP_LENGTH * width);
  if (back && front && distanceBetween(back, front) < width) {
    if (!cutFrom(outline, back, front, 2 * TIP_LENGTH * width)) blunt(outline, tip, back, front);
  } else if (isSpike(outline, vertex) && !cutFrom(outline, tip, tip, 0)) {
    dropSpike(outline, vertex);
  }
}

/** Cuts off the small bay or headland behind a gap in one arc. Returns whether it did. */
export function cutLoop(outline: Outline, {vertex, across, along}: Gap): boolean {
  if (along === Infinity || outline.roleOf(vertex).isSpeck) return false;
  const own = placeAt(outline.lines, vertex);
  return along > 0 ? cutFrom(outline, own, across, along) : cutFrom(outline, across, own, -along);
}

function isSpike({lines, width}: Outline, vertex: number): boolean {
  const before = lines.distance(lines.previous[vertex], vertex);
  const after = lines.distance(vertex, lines.next[vertex]);
  if (Math.min(before, after) > TIP_LENGTH * width) return false;
  const base = lines.distance(lines.previous[vertex], lines.next[vertex]);
  return before ** 2 + after ** 2 - base ** 2 > 2 * before * after * Math.cos(SPIKE_ANGLE * RADIANS);
}

/** Removes the vertex at the point of a spike, if that takes little area. */
function dropSpike(outline: Outline, vertex: number): void {
  const {lines, width} = outline;
  const [from, to] = [lines.previous[vertex], lines.next[vertex]];
  if (Math.abs(areaOf(lines.coordinatesOf([from, vertex, to]))) < (width * width) / 2) outline.replace(from, to, []);
}

/**
 * Cuts across the mouth of some narrows, which are followed outwards from two places.
 * @param lengthBetween The length of the arc between those.
 */
function cutFrom(outline: Outline, back: Place, front: Place, lengthBetween: number): boolean {
  const {lines, width} = outline;
  const role = outline.roleOf(back.segment);
  let depth = width * (role.geometries.length ? MAX_CUT_DEPTH : MAX_CUT_DEPTH_OF_LINE);
  if (role.isCycle) {
    const spare = Math.min(MAX_CUT_SHARE * role.length, role.length - (MIN_PERIMETER - 1) * width);
    depth = Math.min(depth, (spare - lengthBetween) / 2);
  }
  const mouth = followNarrows(outline, back, front, {back: depth, front: depth, area: MAX_CUT_AREA * width * width});
  if (!mouth.isOpen) return false;
  const from = mouth.back.segment;
  const to = lines.next[mouth.front.segment];
  if (from === to || from === mouth.front.segment) return false;
  if (!outline.replace(from, to, cornersOf(outline, mouth))) return false;
  role.length += distanceBetween(mouth.back, mouth.front) - mouth.length - lengthBetween;
  return true;
}

/** Squares off a tip, so that its sides start as far apart as they will be once they are widened. */
function blunt(outline: Outline, tip: Place, back: Place, front: Place): void {
  const {lines, width} = outline;
  const from = walk(lines, tip, -width)?.segment;
  const last = walk(lines, tip, width)?.segment;
  if (from === undefined || last === undefined || from === last || from === lines.next[last]) return;
  const x = (lines.x[lines.next[from]] + lines.x[last]) / 2;
  const y = (lines.y[lines.next[from]] + lines.y[last]) / 2;
  const outX = x - (back.x + front.x) / 2;
  const outY = y - (back.y + front.y) / 2;
  const turn = Math.sign(outX * (front.y - back.y) - outY * (front.x - back.x));
  if (!turn) return;
  const scale = (turn * OPENED_WIDTH * width) / 2 / norm(outX, outY);
  outline.replace(from, lines.next[last], [x + scale * outY, y - scale * outX, x - scale * outY, y + scale * outX]);
}
