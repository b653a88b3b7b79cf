import type {Position} from 'geojson';
import {assemble} from './assemble.js';
import {readPoints} from './parts.js';
import {Terrain} from './Terrain.js';
import {triangulate, type TriangulationOptions} from './triangulate.js';

/** A triangulated irregular network: a surface of flat triangles. Treat its arrays as read-only. */
export class Tin extends Terrain {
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

  /** A surface that came from the worker is a `Tin` in all but its constructor. @internal */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return value instanceof Terrain;
  }
}
