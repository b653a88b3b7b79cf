import Flatbush from 'flatbush';
import type {Position} from 'geojson';
import {checkPosition} from '../checks.js';
import {areaOf, boxesIntersect, boxOf, orientation, reversed, segmentRelation, type Box} from '../geometry/plane.js';

/** Sides for each of the level strips that they are sorted into. */
const SIDES_PER_STRIP = 4;
const MAX_STRIPS = 1024;

/** A ring that does not cross itself, and quick tests against it. */
export class Boundary {
  /** The corners, counter-clockwise, with the first repeated at the end. */
  readonly xy: Float64Array;
  readonly box: Box;
  /** For each level strip of the box, the sides that reach into it. */
  private readonly strips: number[][];

  /** @param name What messages call it. */
  constructor(ring: Position[], name = 'The boundary') {
    const xy = closedRing(ring, name);
    checkSimple(xy, name);
    if (!areaOf(xy)) throw new RangeError(`${name} has no area, since its corners lie on one line`);
    this.xy = areaOf(xy) > 0 ? xy : reversed(xy);
    this.box = boxOf(xy);
    const sideCount = xy.length / 2 - 1;
    this.strips = Array.from({length: Math.min(MAX_STRIPS, Math.ceil(sideCount / SIDES_PER_STRIP))}, () => []);
    for (let side = 0; side < sideCount; side++) {
      const [, bottom, , top] = sideBox(this.xy, side);
      for (let strip = this.stripAt(bottom); strip <= this.stripAt(top); strip++) this.strips[strip].push(side);
    }
  }

  /** Whether a position is inside. One on the ring may count as either. */
  contains(x: number, y: number): boolean {
    const {xy} = this;
    let isInside = false;
    for (const side of this.strips[this.stripAt(y)]) {
      const at = 2 * side;
      const rises = xy[at + 3] > y;
      if (xy[at + 1] > y === rises) continue;
      if (orientation(xy[at], xy[at + 1], xy[at + 2], xy[at + 3], x, y) > 0 === rises) isInside = !isInside;
    }
    return isInside;
  }

  /** The sides whose boxes meet a box. Side n runs from corner n. */
  sidesNear(box: Box): number[] {
    if (!boxesIntersect(box, this.box)) return [];
    const found = new Set<number>();
    for (let strip = this.stripAt(box[1]); strip <= this.stripAt(box[3]); strip++) {
      for (const side of this.strips[strip]) if (boxesIntersect(sideBox(this.xy, side), box)) found.add(side);
    }
    return [...found];
  }

  private stripAt(y: number): number {
    const {box, strips} = this;
    const strip = Math.floor((strips.length * (y - box[1])) / (box[3] - box[1]));
    return Math.max(0, Math.min(strips.length - 1, strip));
  }
}

function sideBox(xy: Float64Array, side: number): Box {
  return boxOf(xy, 2, 2 * side, 2 * side + 4);
}

/** A ring's x and y from its western corner, without repeats, and closed whether or not it was. */
function closedRing(ring: Position[], name: string): Float64Array {
  if (!Array.isArray(ring)) throw new TypeError(`${name} must be a list of positions`);
  ring.forEach((position, i) => checkPosition(name, position, i));
  const corners = ring.filter(([x, y], i) => {
    const [nextX, nextY] = ring[(i + 1) % ring.length];
    return x !== nextX || y !== nextY;
  });
  if (corners.length < 3) throw new RangeError(`${name} needs at least 3 different corners, but has ${corners.length}`);
  // A rim can often be triangulated in several ways, and which is taken must not depend on where its ring was begun.
  const first = corners.reduce((best, [x, y], i) => ((x - corners[best][0] || y - corners[best][1]) < 0 ? i : best), 0);
  return Float64Array.from([...corners.slice(first), ...corners.slice(0, first + 1)].flatMap(([x, y]) => [x, y]));
}

/** A ring that crosses itself has no one inside. */
function checkSimple(xy: Float64Array, name: string): void {
  const sideCount = xy.length / 2 - 1;
  const tree = new Flatbush(sideCount);
  for (let side = 0; side < sideCount; side++) tree.add(...sideBox(xy, side));
  tree.finish();
  for (let side = 0; side < sideCount; side++) {
    for (const other of tree.search(...sideBox(xy, side))) {
      if (other <= side) continue;
      const areNeighbours = other === side + 1 || other === side + sideCount - 1;
      const sharesCorner = xy[2 * side] === xy[2 * other] && xy[2 * side + 1] === xy[2 * other + 1];
      if (areNeighbours || (!sharesCorner && segmentRelation(xy, side, xy, other) === 'apart')) continue;
      throw new RangeError(`${name} crosses or touches itself, on the side from ${xy[2 * side]}, ${xy[2 * side + 1]}`);
    }
  }
}
