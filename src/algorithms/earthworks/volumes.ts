// Where a triangle of the surface overlaps one of the base, both are planes. The solid between them is therefore a
// prism with flat ends, whose volume is exact.

import type {Position} from 'geojson';
import {areaOf, type Box} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {checkTin} from '../tin/checkTin.js';
import type {Tin} from '../tin/Tin.js';
import {baseSurface, type Base} from './bases.js';
import {Boundary} from './Boundary.js';
import {HEIGHT_ROUNDING, RISE_EAST, RISE_NORTH} from './Facets.js';
import {overlay, type OverlayVisitor} from './overlay.js';
import {Polygon} from './Polygon.js';

/** Options of `volumes`. */
export interface VolumeOptions {
  /** A ring outside which nothing is measured. It may be concave, but may not cross itself. */
  boundary?: Position[];
}

/** The volumes between a surface and its base. Each is 0 or more. */
export interface Volumes {
  /** The volume where the surface is below the base. */
  cut: number;
  /** The volume where the surface is above the base. */
  fill: number;
  /** The plan area that was measured: where both exist, within any boundary. */
  area: number;
}

/** What a boundary leaves of a triangle is only rounding if it is less than this share of the triangle's box. */
const AREA_ROUNDING = 1e-13;

/**
 * The exact cut and fill between a surface and a base, in the units of their coordinates.
 * @param base Another surface, a level, or `'rim'`: the surface through the ground along the boundary or, where
 * there is none, along the outer border.
 */
export function volumes(surface: Tin, base: Tin | number | 'rim', options: VolumeOptions = {}): Volumes {
  return runToEnd(measureInSteps(surface, base, options));
}

/** The same, yielding how far it has come. */
export function* measureInSteps(surface: Tin, base: Base, options: VolumeOptions): Generator<number, Volumes, void> {
  checkTin(surface);
  const boundary = options.boundary ? new Boundary(options.boundary) : undefined;
  const lower = baseSurface(surface, base, boundary);
  const meter = new Meter(boundary);
  const within = boundary?.box ?? lower?.extent;
  if (lower && within) yield* overlay(surface, lower, within, meter);
  return {cut: Math.max(0, meter.cut), fill: Math.max(0, meter.fill), area: Math.max(0, meter.area)};
}

/** Adds up the prisms. Coordinates are taken from a corner of each triangle, so large ones lose no precision. */
class Meter implements OverlayVisitor {
  cut = 0;
  fill = 0;
  area = 0;
  /** The box of the batch, if the boundary passes through it. */
  private crossedBox?: Box;
  /** The part of the boundary's inside that is near a batch, measured from the corner of the batch's box. */
  private readonly inside = new Polygon();
  /** The part of a triangle of the surface that counts. */
  private readonly counted = new Polygon();
  /** The part of that over a triangle of the base. */
  private readonly piece = new Polygon();

  constructor(private readonly boundary?: Boundary) {}

  enterBatch(box: Box): boolean {
    const {boundary} = this;
    if (!boundary) return true;
    this.crossedBox = boundary.sidesNear(box).length ? box : undefined;
    return this.crossedBox ? this.cutBoundary(boundary, box) : boundary.contains(box[0], box[1]);
  }

  enterFacet(values: Float64Array, at: number): boolean {
    const {counted, inside, crossedBox: box} = this;
    const bx = values[at + 3] - values[at];
    const by = values[at + 4] - values[at + 1];
    const cx = values[at + 6] - values[at];
    const cy = values[at + 7] - values[at + 1];
    if (!box) {
      const {xy} = counted;
      xy[0] = 0;
      xy[1] = 0;
      xy[2] = bx;
      xy[3] = by;
      xy[4] = cx;
      xy[5] = cy;
      counted.length = 6;
      return true;
    }
    counted.copy(inside.xy, inside.length, values[at] - box[0], values[at + 1] - box[1]);
    const isLeft =
      counted.cut(counted, 0, 0, bx, by) && counted.cut(counted, bx, by, cx, cy) && counted.cut(counted, cx, cy, 0, 0);
    const rounding = AREA_ROUNDING * (bx * bx + by * by + cx * cx + cy * cy);
    return isLeft && areaOf(counted.xy.subarray(0, counted.length)) > rounding;
  }

  visitPair(upper: Float64Array, i: number, lower: Float64Array, j: number): void {
    const {piece} = this;
    const ax = lower[j] - upper[i];
    const ay = lower[j + 1] - upper[i + 1];
    const bx = lower[j + 3] - upper[i];
    const by = lower[j + 4] - upper[i + 1];
    const cx = lower[j + 6] - upper[i];
    const cy = lower[j + 7] - upper[i + 1];
    if (!piece.cut(this.counted, ax, ay, bx, by)) return;
    if (!piece.cut(piece, bx, by, cx, cy) || !piece.cut(piece, cx, cy, ax, ay)) return;

    // The depth between the two planes is itself a plane.
    const east = upper[i + RISE_EAST] - lower[j + RISE_EAST];
    const north = upper[i + RISE_NORTH] - lower[j + RISE_NORTH];
    const atOrigin = upper[i + 2] - lower[j + 2] + lower[j + RISE_EAST] * ax + lower[j + RISE_NORTH] * ay;
    const rounding = HEIGHT_ROUNDING * (Math.abs(upper[i + 2]) + Math.abs(lower[j + 5]) + Math.abs(lower[j + 8]));
    const {xy, length} = piece;
    const first = atOrigin + east * xy[0] + north * xy[1];
    let last = atOrigin + east * xy[2] + north * xy[3];
    for (let at = 4; at < length; at += 2) {
      const depth = atOrigin + east * xy[at] + north * xy[at + 1];
      const area = ((xy[at - 2] - xy[0]) * (xy[at + 1] - xy[1]) - (xy[at] - xy[0]) * (xy[at - 1] - xy[1])) / 2;
      this.area += area;
      if (Math.abs(first) + Math.abs(last) + Math.abs(depth) > rounding) this.addPrism(area, first, last, depth);
      last = depth;
    }
  }

  private cutBoundary({xy}: Boundary, [left, bottom, right, top]: Box): boolean {
    const {inside} = this;
    inside.copy(xy, xy.length - 2, left, bottom);
    return (
      inside.cut(inside, 0, 0, 1, 0) &&
      inside.cut(inside, 0, 1, 0, 0) &&
      inside.cut(inside, right - left, 0, right - left, 1) &&
      inside.cut(inside, 1, top - bottom, 0, top - bottom)
    );
  }

  /** Adds a prism on a triangle, given the depths at its corners. */
  private addPrism(area: number, a: number, b: number, c: number): void {
    const net = (area * (a + b + c)) / 3;
    if (a >= 0 && b >= 0 && c >= 0) {
      this.fill += net;
    } else if (a <= 0 && b <= 0 && c <= 0) {
      this.cut -= net;
    } else {
      // One corner is alone on its side of the zero line, under a pyramid.
      const high = Math.max(a, b, c);
      const low = Math.min(a, b, c);
      const middle = Math.max(Math.min(a, b), Math.min(Math.max(a, b), c));
      const alone = middle > 0 ? low : high;
      const pyramid = (area * alone * alone * alone) / (3 * (high - low) * Math.abs(alone - middle));
      this.fill += alone > 0 ? pyramid : net - pyramid;
      this.cut -= alone > 0 ? net - pyramid : pyramid;
    }
  }
}
