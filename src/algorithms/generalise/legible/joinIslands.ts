import {shellOf} from '../level.js';
import type {Swap} from '../linked/keepsTopology.js';
import {nearestPlace, placeAt, type Place} from '../linked/places.js';
import type {Gap} from './gaps.js';
import {cornersOf, distanceBetween, followNarrows} from './narrows.js';
import type {Outline} from './Outline.js';

/** A bridge reaches along at most this share of an island's shore to either side, and at most this many widths. */
const MAX_BRIDGE_SHARE = 0.25;
const MAX_BRIDGE_REACH = 200;
/** An island of more than this many widths round is joined only across a channel along this share of its shore. */
const LARGE_ISLAND = 15;
const MIN_CHANNEL_SHARE = 0.12;
/** Specks that have been joined count as an island once they are this many widths round. */
const MAX_SPECK_PERIMETER = 5;

/**
 * Fills the channel at a gap, if it parts an island from another polygon of the same geometry.
 * @returns Whether it did.
 */
export function joinAcross(outline: Outline, {vertex, across}: Gap): boolean {
  const {lines} = outline;
  const own = outline.roleOf(vertex);
  const other = outline.roleOf(across.segment);
  const areKin = own !== other && own.ring >= 0 && other.ring >= 0 && own.geometries[0] === other.geometries[0];
  if (!areKin || !(own.isIsland || other.isIsland)) return false;
  // What lies between a shell and its own hole is land.
  if (shellOf(outline, own.ring) === shellOf(outline, other.ring)) return false;
  const isOnIsland = own.isIsland && (!other.isIsland || own.length < other.length);
  const [island, host] = isOnIsland ? [own, other] : [other, own];

  // The island must run the same way round as its host.
  let {segment} = across;
  if (island.hasAreaOnLeft !== host.hasAreaOnLeft) {
    if (!isOnIsland) segment = lines.next[segment];
    lines.reverse(lines.lineOf[isOnIsland ? vertex : segment]);
    island.hasAreaOnLeft = host.hasAreaOnLeft;
  }
  const place = nearestPlace(lines, segment, vertex);
  const here = placeAt(lines, vertex);
  const isJoined = isOnIsland ? buildBridge(outline, place, here) : buildBridge(outline, here, place);
  if (isJoined) outline.joins.set(island.ring, host.ring);
  return isJoined;
}

/** Joins an island to its host across the whole of the channel between two places. Returns whether it did. */
function buildBridge(outline: Outline, onHost: Place, onIsland: Place): boolean {
  const {lines, width} = outline;
  const host = outline.roleOf(onHost.segment);
  const island = outline.roleOf(onIsland.segment);
  const hostReach = Math.min(MAX_BRIDGE_REACH * width, host.isCycle ? MAX_BRIDGE_SHARE * host.length : Infinity);
  const islandReach = Math.min(MAX_BRIDGE_REACH * width, MAX_BRIDGE_SHARE * island.length);
  // The shore leaves the host by one side of the bridge, goes round the island, and returns by the other.
  const out = followNarrows(outline, onHost, onIsland, {back: hostReach, front: islandReach, area: Infinity});
  const home = followNarrows(outline, onIsland, onHost, {back: islandReach, front: hostReach, area: Infinity});
  // A short strait beside a large island is a landmark, and is opened instead.
  const channel = (out.length + home.length) / 2;
  if (island.length > LARGE_ISLAND * width && channel < MIN_CHANNEL_SHARE * island.length) return false;

  const [hostFrom, islandFrom] = [out.back.segment, home.back.segment];
  const [hostTo, islandTo] = [lines.next[home.front.segment], lines.next[out.front.segment]];
  const hostShore = lines.stretch(hostFrom, hostTo);
  const islandShore = lines.stretch(islandFrom, islandTo);
  if (!hostShore.includes(onHost.segment) || !islandShore.includes(onIsland.segment)) return false;

  const outCorners = cornersOf(outline, out);
  const homeCorners = cornersOf(outline, home);
  const side = (from: number, corners: number[], to: number): number[] => [
    ...lines.coordinatesOf([from]),
    ...corners,
    ...lines.coordinatesOf([to]),
  ];
  const swaps: Swap[] = [
    {removed: hostShore, added: side(islandFrom, homeCorners, hostTo)},
    {removed: islandShore, added: side(hostFrom, outCorners, islandTo)},
  ];
  if (!out.length || !home.length || !outline.allows(...swaps)) return false;

  const islandLine = lines.lineOf[islandFrom];
  lines.removeBetween(hostFrom, hostTo);
  for (const vertex of lines.verticesOf(islandLine)) lines.lineOf[vertex] = lines.lineOf[hostFrom];
  lines.removeBetween(islandFrom, islandTo);
  lines.firsts[islandLine] = -1;
  lines.link(hostFrom, islandTo, outCorners);
  lines.link(islandFrom, hostTo, homeCorners);
  host.length += island.length - out.length - home.length;
  host.length += distanceBetween(out.back, out.front) + distanceBetween(home.back, home.front);
  host.isSpeck &&= host.length < MAX_SPECK_PERIMETER * width;
  return true;
}
