// Linear referencing. A fractional index gives a position on a line by vertex number: 2.5 is half-way from vertex 2 to
// vertex 3. Unlike a distance, it still holds when the line is reprojected.

import {countUpTo} from '../countUpTo.js';
import {clamp, distance, squaredDistanceToSegment, type FlatCoordinates} from '../geometry/plane.js';

/** A line whose positions can be looked up by their distance from its start. */
export class MeasuredLine {
  readonly length: number;
  private readonly distances: Float64Array;

  constructor(private readonly xy: FlatCoordinates) {
    this.distances = new Float64Array(xy.length / 2);
    for (let i = 1; i < this.distances.length; i++) this.distances[i] = this.distances[i - 1] + distance(xy, i - 1, i);
    this.length = this.distances[this.distances.length - 1];
  }

  /** The fractional index at a distance along the line. */
  indexAt(along: number): number {
    const {distances} = this;
    const segment = Math.max(0, Math.min(countUpTo(distances, along) - 1, distances.length - 2));
    // A segment of no length gives NaN, which becomes 0.
    const fraction = (along - distances[segment]) / (distances[segment + 1] - distances[segment]) || 0;
    return segment + clamp(fraction, 0, 1);
  }

  /** Whether a distance along the line falls in any of some stretches, given as pairs of fractional indices. */
  isInStretches(along: number, stretches: number[][]): boolean {
    const index = this.indexAt(along);
    return stretches.some(([from, to]) => index >= from && index <= to);
  }

  /** The distance along the line of its position that is nearest to a point, and how far that is from the point. */
  project(x: number, y: number): {along: number; offset: number} {
    const {xy, distances} = this;
    let nearest = 0;
    let least = Infinity;
    for (let at = 0; at < xy.length - 2; at += 2) {
      const squared = squaredDistanceToSegment(
        x - xy[at],
        y - xy[at + 1],
        xy[at + 2] - xy[at],
        xy[at + 3] - xy[at + 1],
      );
      if (squared >= least) continue;
      least = squared;
      nearest = at;
    }
    const fromStart = (x - xy[nearest]) ** 2 + (y - xy[nearest + 1]) ** 2;
    return {along: distances[nearest / 2] + Math.sqrt(Math.max(0, fromStart - least)), offset: Math.sqrt(least)};
  }

  /** The x and y at a distance along the line. */
  pointAt(along: number): [number, number] {
    return pointAtIndex(this.xy, this.indexAt(along));
  }
}

/** The x and y at a fractional index of a line. */
export function pointAtIndex(xy: FlatCoordinates, index: number): [number, number] {
  const segment = Math.min(Math.floor(index), xy.length / 2 - 2);
  const fraction = index - segment;
  const i = 2 * segment;
  return [xy[i] + fraction * (xy[i + 2] - xy[i]), xy[i + 1] + fraction * (xy[i + 3] - xy[i + 1])];
}

/** The part of a line between two fractional indices. */
export function sliceLine(xy: FlatCoordinates, from: number, to: number): number[] {
  const slice: number[] = pointAtIndex(xy, from);
  for (let i = Math.floor(from) + 1; i < to; i++) slice.push(xy[2 * i], xy[2 * i + 1]);
  slice.push(...pointAtIndex(xy, to));
  return slice;
}
