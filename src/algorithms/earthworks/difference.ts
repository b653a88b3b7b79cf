import {withCode} from '../notices.js';
import {runToEnd} from '../steps.js';
import {checkTin} from '../tin/checkTin.js';
import {MAX_POINTS, turnAt, type TinParts} from '../tin/parts.js';
import {roundingDistance} from '../tin/roundingDistance.js';
import {Tin} from '../tin/Tin.js';
import {Overlap} from './Overlap.js';
import {overlay, type OverlayVisitor} from './overlay.js';
import {PointSet} from './PointSet.js';

/**
 * The height of a surface over a base, where both exist. It has the points of both, and one wherever their edges cross,
 * so it is exact everywhere. It throws if they do not overlap.
 */
export function difference(surface: Tin, base: Tin): Tin {
  return new Tin(runToEnd(subtractInSteps(surface, base)));
}

/** The same, yielding how far it has come. */
export function* subtractInSteps(surface: Tin, base: Tin): Generator<number, TinParts, void> {
  checkTin(surface);
  checkTin(base);
  const mesher = new Mesher(roundingDistance(surface));
  yield* overlay(surface, base, base.extent, mesher);
  if (!mesher.size) throw noOverlap();
  return {
    points: mesher.set.points.slice(0, 3 * mesher.set.count),
    triangles: mesher.triangles.slice(0, mesher.size),
    heightError: surface.heightError + base.heightError,
    isDifference: true,
    notices: [],
  };
}

export function noOverlap(): Error {
  return withCode(new RangeError('The surface and the base do not overlap, so they have no difference'), 'no-overlap');
}

/** Divides each overlap of two triangles into a fan of new ones. */
class Mesher implements OverlayVisitor {
  readonly set = new PointSet();
  triangles = new Uint32Array(3 * 1024);
  /** How many numbers of `triangles` are in use. */
  size = 0;
  private corners: number[] = [];
  private readonly overlap: Overlap;

  constructor(tolerance: number) {
    this.overlap = new Overlap(tolerance, (x, y, depth) => this.addCorner(this.set.add(x, y, depth)));
  }

  enterBatch(): boolean {
    if (this.set.count <= MAX_POINTS) return true;
    const message = `The difference would have more than ${MAX_POINTS} points: thin the surfaces first`;
    throw withCode(new RangeError(message), 'too-large');
  }

  enterFacet(): boolean {
    return true;
  }

  visitPair(upper: Float64Array, i: number, lower: Float64Array, j: number): void {
    this.overlap.find(upper, i, lower, j);
    if (this.corners.length) this.addFan();
  }

  /** Keeps the corners counter-clockwise. The overlap is convex, so that is their order as seen from the first. */
  private addCorner(point: number): void {
    const {corners} = this;
    let place = corners.length;
    while (place > 1 && turnAt(this.set.points, corners[0], corners[place - 1], point) < 0) {
      corners[place] = corners[place - 1];
      place--;
    }
    corners[place] = point;
  }

  private addFan(): void {
    const {corners} = this;
    this.corners = [];
    if (this.size + 3 * corners.length > this.triangles.length) {
      const larger = new Uint32Array(2 * this.triangles.length);
      larger.set(this.triangles);
      this.triangles = larger;
    }
    for (let i = 2; i < corners.length; i++) {
      if (turnAt(this.set.points, corners[0], corners[i - 1], corners[i]) <= 0) continue;
      this.triangles[this.size] = corners[0];
      this.triangles[this.size + 1] = corners[i - 1];
      this.triangles[this.size + 2] = corners[i];
      this.size += 3;
    }
  }
}
