import type {Position} from 'geojson';
import {checkFinite} from '../checks.js';
import {norm, RADIANS} from '../geometry/plane.js';
import {findCriticalPoints, type CriticalPoints} from './criticalPoints.js';
import {Ground} from './Ground.js';
import {next, previous} from './halfedges.js';
import {isBreak, normalOf, sumOverFaces} from './parts.js';
import {profileAlong, type Station} from './profile.js';

/** The questions that a `Tin` answers. A map that gets its surface from the worker needs these, but no triangulation. */
export class Terrain extends Ground {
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
