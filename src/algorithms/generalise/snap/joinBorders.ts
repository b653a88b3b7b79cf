import {norm} from '../../geometry/plane.js';
import {nearestPlace, type Place} from '../linked/places.js';
import type {Borders} from './Borders.js';

/** Two vertices are taken for one if they are nearer than this share of the segments that meet at them. */
const TWIN_SHARE = 0.25;
/** With more buckets of the index than this within reach of a vertex, the reach is far too great for the detail there. */
const MAX_CROWDING = 64;
/** How many of the nearest segments are tried for one join. */
const MAX_TRIES = 8;
/** More lines than this beside one are a bundle, such as tracks of one route, and not a border that was drawn twice. */
const MAX_LINES_BESIDE = 3;
/** Two segments run along each other if the cosine of their angle is at least this. */
const MIN_ALIGNMENT = 0.5;

/** Whether a vertex is on an open segment, and may have another feature within reach. */
export function isLoose(borders: Borders, vertex: number, reach: number): boolean {
  const places = placesNear(borders, vertex, reach);
  if (places?.length === 0) return false;
  if (!borders.isOnLine(vertex) || isLineEnd(borders, vertex)) return borders.hasOpenSide(vertex);
  const beside = places?.filter(
    ({place}) => borders.isOnLine(place.segment) && runsAlong(borders, vertex, place.segment),
  );
  return !!beside && new Set(beside.map(({place}) => borders.ownerOf(place.segment))).size <= MAX_LINES_BESIDE;
}

/** Joins a vertex to the nearest open segment of another feature that will take it. Returns whether it did. */
export function joinToNearest(borders: Borders, vertex: number, reach: number): boolean {
  if (!borders.hasOpenSide(vertex)) return false;
  const nearest = placesNear(borders, vertex, reach)?.sort((a, b) => a.gap - b.gap) ?? [];
  return nearest
    .slice(0, MAX_TRIES)
    .some(({place}) => borders.isOpen(place.segment) && join(borders, vertex, place, reach));
}

/** The nearest place on each segment of another feature within reach, or `undefined` if there are too many. */
function placesNear(borders: Borders, vertex: number, reach: number): {place: Place; gap: number}[] | undefined {
  const {lines} = borders;
  const x = lines.x[vertex];
  const y = lines.y[vertex];
  const segments = lines.search(x - reach, y - reach, x + reach, y + reach, MAX_CROWDING);
  if (!segments) return undefined;
  const owner = borders.ownerOf(vertex);
  const places = [];
  for (const segment of segments) {
    const end = lines.next[segment];
    if (end < 0 || borders.ownerOf(segment) === owner) continue;
    if (borders.coincide(segment, vertex) || borders.coincide(end, vertex)) continue;
    const place = nearestPlace(lines, segment, vertex);
    const gap = norm(place.x - x, place.y - y);
    if (gap <= reach) places.push({place, gap});
  }
  return places;
}

/** Joins a vertex to a place, by merging it with an end of that segment or adding it there. Returns whether it did. */
function join(borders: Borders, vertex: number, place: Place, reach: number): boolean {
  const {lines} = borders;
  const {segment, share} = place;
  const end = share < 0.5 ? segment : lines.next[segment];
  const isBeside = share > 0 && share < 1;
  const gap = lines.distance(vertex, end);
  const endIsShared = borders.passesThrough(vertex, end);
  const vertexIsShared = borders.passesThrough(segment, vertex);
  // Two borders that merely leave a junction together have no gap between them.
  if ((endIsShared || vertexIsShared) && !isBeside) return false;
  // A line that ends on another, or crosses it, must not be folded along it.
  if (borders.isOnLine(vertex) && !isLineEnd(borders, vertex) && !runsAlong(borders, vertex, segment)) return false;

  const isTwin = gap <= reach || gap <= TWIN_SHARE * Math.min(borders.roomAt(vertex), borders.roomAt(end));
  if (isTwin && !endIsShared && !vertexIsShared && borders.merge(vertex, end)) return true;
  if (!vertexIsShared && borders.insert(vertex, segment)) return true;
  if (gap <= reach && borders.merge(vertex, end)) return true;
  // Both borders have the vertex, but in a different order. Once it is out of this one, it is added in the other's.
  return vertexIsShared && borders.remove(vertex, reach);
}

function isLineEnd({lines}: Borders, vertex: number): boolean {
  return lines.previous[vertex] < 0 || lines.next[vertex] < 0;
}

/** Whether a segment runs along one of those at a vertex, rather than across both. */
function runsAlong(borders: Borders, vertex: number, segment: number): boolean {
  const {lines} = borders;
  const {x, y} = lines;
  const end = lines.next[segment];
  return borders.neighboursOf(vertex).some((other) => {
    const product = (x[other] - x[vertex]) * (x[end] - x[segment]) + (y[other] - y[vertex]) * (y[end] - y[segment]);
    return Math.abs(product) >= MIN_ALIGNMENT * lines.distance(vertex, other) * lines.distance(segment, end);
  });
}
