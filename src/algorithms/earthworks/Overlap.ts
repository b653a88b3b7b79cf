// Neighbouring overlaps must agree on the corners that they share to the last bit, or the mesh would have cracks.
// So each corner is worked out from only the points and edges that it lies on, with every edge taken from west to east.

import {norm} from '../geometry/plane.js';
import {HEIGHT_ROUNDING, RISE_EAST, RISE_NORTH} from './Facets.js';

/** One of the two triangles: its corners' offsets in `values`, and how they lie against the other's edges. */
class Party {
  values: Float64Array = new Float64Array(0);
  at = 0;
  /** At 3e + c: the side of this triangle's edge e on which the other's corner c lies. It is positive within. */
  readonly sides = new Float64Array(9);

  /** The offset of a corner. The number may be 3, which is corner 0 again. */
  corner(k: number): number {
    return this.at + (k === 3 ? 0 : 3 * k);
  }

  /** The western end of an edge, as the number of a corner. Of two ends on one meridian it is the southern. */
  westEnd(edge: number): number {
    const {values} = this;
    const from = this.corner(edge);
    const to = this.corner(edge + 1);
    return (values[from] - values[to] || values[from + 1] - values[to + 1]) < 0 ? edge : (edge + 1) % 3;
  }

  eastEnd(edge: number): number {
    return this.westEnd(edge) === edge ? (edge + 1) % 3 : edge;
  }

  /** Fills in `sides`. Returns false as soon as an edge keeps the other triangle out. */
  classify(other: Party, tolerance: number): boolean {
    const {values, sides} = this;
    for (let edge = 0; edge < 3; edge++) {
      const west = this.corner(this.westEnd(edge));
      const east = this.corner(this.eastEnd(edge));
      const dx = values[east] - values[west];
      const dy = values[east + 1] - values[west + 1];
      const sign = west === this.corner(edge) ? 1 : -1;
      const margin = tolerance * norm(dx, dy);
      let reachesIn = false;
      for (let k = 0; k < 3; k++) {
        const at = other.corner(k);
        const side = dx * (other.values[at + 1] - values[west + 1]) - dy * (other.values[at] - values[west]);
        sides[3 * edge + k] = Math.abs(side) > margin ? sign * side : 0;
        if (sides[3 * edge + k] > 0) reachesIn = true;
      }
      if (!reachesIn) return false;
    }
    return true;
  }

  /** Whether the other's corner k is in this triangle or on its edge. */
  holds(k: number): boolean {
    return this.sides[k] >= 0 && this.sides[3 + k] >= 0 && this.sides[6 + k] >= 0;
  }

  /** The offset of this triangle's corner at a position, or -1. */
  cornerAt(x: number, y: number, tolerance: number): number {
    const {values} = this;
    for (let at = this.at; at < this.at + 9; at += 3) {
      if (Math.abs(values[at] - x) + Math.abs(values[at + 1] - y) <= tolerance) return at;
    }
    return -1;
  }

  /** This triangle's height at the other's corner k, which is at x and y. */
  heightAt(k: number, x: number, y: number): number {
    const {values, at} = this;
    for (let edge = 0; edge < 3; edge++) {
      if (this.sides[3 * edge + k] !== 0) continue;
      const west = this.corner(this.westEnd(edge));
      const east = this.corner(this.eastEnd(edge));
      const dx = values[east] - values[west];
      const dy = values[east + 1] - values[west + 1];
      return this.along(edge, ((x - values[west]) * dx + (y - values[west + 1]) * dy) / (dx * dx + dy * dy), 2);
    }
    return values[at + 2] + values[at + RISE_EAST] * (x - values[at]) + values[at + RISE_NORTH] * (y - values[at + 1]);
  }

  /** One coordinate of the place a fraction of the way east along an edge. */
  along(edge: number, fraction: number, axis: number): number {
    const start = this.values[this.corner(this.westEnd(edge)) + axis];
    return start + fraction * (this.values[this.corner(this.eastEnd(edge)) + axis] - start);
  }

  /** The fraction of the way east along an edge at which the line of the other's edge crosses it, or NaN. */
  crossing(edge: number, other: Party, otherEdge: number): number {
    const west = other.sides[3 * otherEdge + this.westEnd(edge)];
    const east = other.sides[3 * otherEdge + this.eastEnd(edge)];
    return west * east < 0 ? west / (west - east) : NaN;
  }
}

/** Finds the corners of the polygon in which a triangle of the surface overlaps one of the base. */
export class Overlap {
  private readonly upper = new Party();
  private readonly lower = new Party();

  /**
   * @param tolerance The distance within which a point counts as lying on an edge or on another point.
   * @param onCorner Is given each corner, in no order, with the surface's height over the base.
   */
  constructor(
    private readonly tolerance: number,
    private readonly onCorner: (x: number, y: number, depth: number) => void,
  ) {}

  /** Each triangle is given as an array of facets, and its offset in that. */
  find(surface: Float64Array, i: number, base: Float64Array, j: number): void {
    const {upper, lower, tolerance} = this;
    upper.values = surface;
    upper.at = i;
    lower.values = base;
    lower.at = j;
    if (!upper.classify(lower, tolerance) || !lower.classify(upper, tolerance)) return;
    for (let k = 0; k < 3; k++) {
      const [x, y, z] = [surface[i + 3 * k], surface[i + 3 * k + 1], surface[i + 3 * k + 2]];
      const shared = lower.cornerAt(x, y, tolerance);
      if (shared >= 0) this.addCorner(x, y, z, base[shared + 2]);
      else if (lower.holds(k)) this.addCorner(x, y, z, lower.heightAt(k, x, y));
    }
    for (let k = 0; k < 3; k++) {
      const [x, y, z] = [base[j + 3 * k], base[j + 3 * k + 1], base[j + 3 * k + 2]];
      if (upper.holds(k) && upper.cornerAt(x, y, tolerance) < 0) this.addCorner(x, y, upper.heightAt(k, x, y), z);
    }
    for (let edge = 0; edge < 3; edge++) {
      for (let other = 0; other < 3; other++) this.addCrossing(edge, other);
    }
  }

  private addCrossing(edge: number, other: number): void {
    const {upper, lower} = this;
    const onUpper = upper.crossing(edge, lower, other);
    if (Number.isNaN(onUpper)) return;
    const onLower = lower.crossing(other, upper, edge);
    if (Number.isNaN(onLower)) return;
    const [x, y] = [upper.along(edge, onUpper, 0), upper.along(edge, onUpper, 1)];
    this.addCorner(x, y, upper.along(edge, onUpper, 2), lower.along(other, onLower, 2));
  }

  private addCorner(x: number, y: number, z: number, baseZ: number): void {
    this.onCorner(x, y, Math.abs(z - baseZ) > HEIGHT_ROUNDING * Math.abs(z) ? z - baseZ : 0);
  }
}
