import type {Position} from 'geojson';
import {checkFinite} from '../checks.js';
import {norm, RADIANS, type Box} from '../geometry/plane.js';
import {assemble} from './assemble.js';
import {findCriticalPoints, type CriticalPoints} from './criticalPoints.js';
import {next, pairEdges, previous} from './halfedges.js';
import {isBreak, normalOf, readPoints, sumOverFaces, type TinParts} from './parts.js';
import {profileAlong, type Station} from './profile.js';
import {TriangleIndex} from './TriangleIndex.js';
import {triangulate, type TriangulationOptions} from './triangulate.js';

/** A triangulated irregular network: a surface of flat triangles. Treat its arrays as read-only. */
export class Tin {
  /** x y z … */
  readonly points: Float64Array;
  /** Three point numbers for each triangle, counter-clockwise. */
  readonly triangles: Uint32Array;
  /** @internal */
  readonly parts: TinParts;
  private triangleIndex?: TriangleIndex;

  /** @internal */
  constructor(parts: TinParts) {
    this.parts = parts;
    this.points = parts.points;
    this.triangles = parts.triangles;
  }

  /** The constrained Delaunay triangulation of some points. Of points at one place, the first stands. */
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

  /** Least x, least y, greatest x, greatest y. */
  get extent(): Box {
    const [left, bottom, , right, top] = this.bounds;
    return [left, bottom, right, top];
  }

  /** The lowest and highest heights. */
  get elevationRange(): [number, number] {
    return [this.bounds[2], this.bounds[5]];
  }

  /** What was dropped, merged or contradictory in the input. */
  get warnings(): string[] {
    return this.parts.warnings;
  }

  /** The area seen from above. */
  get planArea(): number {
    return sumOverFaces(this, (normal) => normal[2]);
  }

  /** The area along the slopes. */
  get surfaceArea(): number {
    return sumOverFaces(this, (normal) => norm(norm(normal[0], normal[1]), normal[2]));
  }

  /** The height at a place, or `undefined` off the surface. */
  elevationAt(x: number, y: number): number | undefined {
    return this.index.locate(x, y)?.z;
  }

  /** Degrees from level, or `undefined` off the surface. */
  slopeAt(x: number, y: number): number | undefined {
    const normal = this.normalAt(x, y);
    return normal && Math.atan2(norm(normal[0], normal[1]), normal[2]) / RADIANS;
  }

  /** The azimuth that the ground faces, downhill. It is `undefined` on level ground and off the surface. */
  aspectAt(x: number, y: number): number | undefined {
    const normal = this.normalAt(x, y);
    return normal && (normal[0] || normal[1]) ? azimuthOf(normal[0], normal[1]) : undefined;
  }

  /** The number of the point nearest in plan. */
  nearestPoint(x: number, y: number): number {
    checkFinite('x', x);
    checkFinite('y', y);
    const gapTo = (point: number): number => norm(this.points[3 * point] - x, this.points[3 * point + 1] - y);
    let nearest = this.triangles[3 * this.index.closeTo(x, y)];
    const reach = gapTo(nearest);
    for (const triangle of this.index.near(x - reach, y - reach, x + reach, y + reach)) {
      for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
        if (gapTo(this.triangles[corner]) < gapTo(nearest)) nearest = this.triangles[corner];
      }
    }
    return nearest;
  }

  /** The points joined to one, clockwise from north. */
  neighbours(point: number): number[] {
    const {points, triangles} = this;
    const [x, y] = [points[3 * point], points[3 * point + 1]];
    if (!Number.isInteger(point) || x === undefined) throw new RangeError(`There is no point ${point}`);
    const found = new Set<number>();
    for (const triangle of this.index.near(x, y, x, y)) {
      for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
        if (triangles[edge] === point) found.add(triangles[next(edge)]).add(triangles[previous(edge)]);
      }
    }
    const bearing = (other: number): number => azimuthOf(points[3 * other] - x, points[3 * other + 1] - y);
    return [...found].sort((a, b) => bearing(a) - bearing(b));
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
      if (halfedges[edge] < edge && isBreak(this.parts.breaks, edge))
        edges.push([triangles[edge], triangles[next(edge)]]);
    }
    return edges;
  }

  /** @internal */
  get halfedges(): Int32Array {
    return (this.parts.halfedges ??= pairEdges(this.triangles, this.points.length / 3));
  }

  /** @internal */
  get index(): TriangleIndex {
    return (this.triangleIndex ??= new TriangleIndex(this.parts));
  }

  private get bounds(): number[] {
    if (this.parts.bounds) return this.parts.bounds;
    const {points, triangles} = this;
    const used = new Uint8Array(points.length / 3);
    for (let corner = 0; corner < triangles.length; corner++) used[triangles[corner]] = 1;
    const bounds = [Infinity, Infinity, Infinity, -Infinity, -Infinity, -Infinity];
    for (let point = 0; point < used.length; point++) {
      for (let axis = 0; used[point] && axis < 3; axis++) {
        const value = points[3 * point + axis];
        if (value < bounds[axis]) bounds[axis] = value;
        if (value > bounds[axis + 3]) bounds[axis + 3] = value;
      }
    }
    return (this.parts.bounds = bounds);
  }

  private normalAt(x: number, y: number): Float64Array | undefined {
    const found = this.index.locate(x, y);
    const normal = new Float64Array(3);
    if (found) normalOf(this.points, this.triangles, found.triangle, normal);
    return found && normal;
  }
}

function azimuthOf(east: number, north: number): number {
  return (Math.atan2(east, north) / RADIANS + 360) % 360;
}
