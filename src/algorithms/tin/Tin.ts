import type {Position} from 'geojson';
import {checkFinite} from '../checks.js';
import {norm, RADIANS, type Box} from '../geometry/plane.js';
import type {Notice} from '../notices.js';
import {assemble} from './assemble.js';
import {findCriticalPoints, type CriticalPoints} from './criticalPoints.js';
import {next, pairEdges, previous} from './halfedges.js';
import {isBreak, normalOf, type TinParts} from './parts.js';
import {profileAlong, type Station} from './profile.js';
import {readPoints} from './readPoints.js';
import {TriangleIndex} from './TriangleIndex.js';
import {triangulate, type TriangulationOptions} from './triangulate.js';

/** A triangulated irregular network: a surface of flat triangles. Treat its arrays as read-only. */
export class Tin {
  /** Coordinates of the points, as x, y and z for each in turn. Point number n starts at index 3n. */
  readonly points: Float64Array;
  /** Three point numbers for each triangle, counter-clockwise. */
  readonly triangles: Uint32Array;
  /** @internal */
  readonly parts: TinParts;
  private triangleIndex?: TriangleIndex;

  /** @internal */
  constructor(parts: TinParts, index?: TriangleIndex) {
    this.triangleIndex = index;
    this.parts = parts;
    this.points = parts.points;
    this.triangles = parts.triangles;
  }

  /** The constrained Delaunay triangulation of some points. Of points with the same x and y, the first is kept. */
  static fromPoints(points: Float64Array | Position[], options: TriangulationOptions = {}): Tin {
    return new Tin(triangulate(readPoints(points), options));
  }

  /** A surface from given triangles, of either winding. Breaklines mark the edges that shading keeps sharp. */
  static fromTriangles(
    points: Float64Array | Position[],
    triangles: ArrayLike<number>,
    options: Pick<TriangulationOptions, 'breaklines'> = {},
  ): Tin {
    return new Tin(assemble(readPoints(points), triangles, options.breaklines));
  }

  /** The bounding box of the surface, as `[minX, minY, maxX, maxY]`. */
  get extent(): Box {
    const [left, bottom, , right, top] = this.bounds;
    return [left, bottom, right, top];
  }

  /** The lowest and highest heights. */
  get elevationRange(): [number, number] {
    return [this.bounds[2], this.bounds[5]];
  }

  /** Messages about input that was dropped, merged or contradictory. */
  get warnings(): string[] {
    return this.parts.notices.map(({message}) => message);
  }

  /** The same warnings, each with its code and count. */
  get notices(): Notice[] {
    return this.parts.notices;
  }

  /**
   * The most by which the surface is above or below a point that thinning left out, or 0 if it was not thinned.
   * A volume measured on it is in doubt by up to this times its area.
   */
  get heightError(): number {
    return this.parts.heightError ?? 0;
  }

  /** The area seen from above. */
  get planArea(): number {
    this.parts.planArea ??= sumAreas(this, (normal) => normal[2]);
    return this.parts.planArea;
  }

  /** The area measured along the slopes. */
  get surfaceArea(): number {
    return sumAreas(this, (normal) => norm(norm(normal[0], normal[1]), normal[2]));
  }

  /** The height at a position, or `undefined` off the surface. */
  elevationAt(x: number, y: number): number | undefined {
    return this.index.locate(x, y)?.z;
  }

  /** The slope at a position, in degrees from level, or `undefined` off the surface. */
  slopeAt(x: number, y: number): number | undefined {
    const normal = this.normalAt(x, y);
    if (!normal) return undefined;
    return Math.atan2(norm(normal[0], normal[1]), normal[2]) / RADIANS;
  }

  /** The downhill direction, in degrees clockwise from north, or `undefined` on level ground and off the surface. */
  aspectAt(x: number, y: number): number | undefined {
    const normal = this.normalAt(x, y);
    if (!normal || (normal[0] === 0 && normal[1] === 0)) return undefined;
    return azimuthOf(normal[0], normal[1]);
  }

  /** The number of the point that is nearest to a position, in plan. */
  nearestPoint(x: number, y: number): number {
    checkFinite('x', x);
    checkFinite('y', y);
    const {points, triangles, index} = this;
    const distanceTo = (point: number): number => norm(points[3 * point] - x, points[3 * point + 1] - y);
    // Any point close by limits how far the search has to reach.
    let nearest = triangles[3 * index.anyCloseTo(x, y)];
    const radius = distanceTo(nearest);
    for (const triangle of index.search(x - radius, y - radius, x + radius, y + radius)) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (distanceTo(triangles[corner]) < distanceTo(nearest)) nearest = triangles[corner];
      }
    }
    return nearest;
  }

  /** The numbers of the points that share an edge with a given point, clockwise from north. */
  neighbours(point: number): number[] {
    const {points, triangles} = this;
    const x = points[3 * point];
    const y = points[3 * point + 1];
    if (!Number.isInteger(point) || x === undefined) throw new RangeError(`There is no point ${point}`);
    const found = new Set<number>();
    for (const triangle of this.index.search(x, y, x, y)) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        if (triangles[edge] !== point) continue;
        found.add(triangles[next(edge)]);
        found.add(triangles[previous(edge)]);
      }
    }
    const azimuthTo = (other: number): number => azimuthOf(points[3 * other] - x, points[3 * other + 1] - y);
    return [...found].sort((a, b) => azimuthTo(a) - azimuthTo(b));
  }

  /** The section along a line: one run of stations for each stretch that is on the surface. */
  profile(line: Position[]): Station[][] {
    return profileAlong(this.parts, this.index, line);
  }

  /** The peaks, pits and passes. */
  criticalPoints(): CriticalPoints {
    return findCriticalPoints(this.points, this.triangles, this.halfedges);
  }

  /** The edges that lie on breaklines, as pairs of point numbers. */
  breakEdges(): [number, number][] {
    const {triangles, halfedges} = this;
    const edges: [number, number][] = [];
    for (let edge = 0; edge < triangles.length; edge++) {
      // Of two twins, only the later is listed.
      if (halfedges[edge] < edge && isBreak(this.parts.breaks, edge)) {
        edges.push([triangles[edge], triangles[next(edge)]]);
      }
    }
    return edges;
  }

  /**
   * The twin of each half-edge, as described in halfedges.ts.
   * @internal
   */
  get halfedges(): Int32Array {
    this.parts.halfedges ??= pairEdges(this.triangles, this.points.length / 3);
    return this.parts.halfedges;
  }

  /** @internal */
  get index(): TriangleIndex {
    this.triangleIndex ??= new TriangleIndex(this.parts);
    return this.triangleIndex;
  }

  private get bounds(): number[] {
    this.parts.bounds ??= boundsOf(this);
    return this.parts.bounds;
  }

  private normalAt(x: number, y: number): Float64Array | undefined {
    const found = this.index.locate(x, y);
    if (!found) return undefined;
    const normal = new Float64Array(3);
    normalOf(this.points, this.triangles, found.triangle, normal);
    return normal;
  }
}

/** Minimum x, y and z, then maximum x, y and z. Points that are in no triangle do not count. */
function boundsOf({points, triangles}: Tin): number[] {
  const used = new Uint8Array(points.length / 3);
  for (let corner = 0; corner < triangles.length; corner++) used[triangles[corner]] = 1;
  const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
  for (let point = 0; point < used.length; point++) {
    if (!used[point]) continue;
    for (let axis = 0; axis < 3; axis++) {
      const value = points[3 * point + axis];
      if (value < bounds[axis]) bounds[axis] = value;
      if (value > bounds[axis + 3]) bounds[axis + 3] = value;
    }
  }
  return bounds;
}

/**
 * Adds up the areas of all the triangles.
 * @param twiceArea Gives twice the area of a triangle from its normal.
 */
function sumAreas({points, triangles}: Tin, twiceArea: (normal: Float64Array) => number): number {
  const normal = new Float64Array(3);
  let sum = 0;
  for (let triangle = 0; triangle < triangles.length / 3; triangle++) {
    normalOf(points, triangles, triangle, normal);
    sum += twiceArea(normal);
  }
  return sum / 2;
}

/** A direction in degrees clockwise from north, from 0 up to 360. */
function azimuthOf(east: number, north: number): number {
  return (Math.atan2(east, north) / RADIANS + 360) % 360;
}
