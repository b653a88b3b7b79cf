import {Tin} from './Tin.js';
import {next} from './halfedges.js';

/** The same surface, with each triangle cut into four. */
export function subdivide({points, triangles, halfedges}: Tin): Tin {
  const finer = Array.from(points);
  const middles = new Uint32Array(triangles.length);
  halfedges.forEach((twin, edge) => {
    if (twin >= 0 && twin < edge) return void (middles[edge] = middles[twin]);
    middles[edge] = finer.length / 3;
    for (let axis = 0; axis < 3; axis++)
      finer.push((points[3 * triangles[edge] + axis] + points[3 * triangles[next(edge)] + axis]) / 2);
  });
  const corners = new Uint32Array(4 * triangles.length);
  corners.set(middles);
  for (let edge = 0; edge < triangles.length; edge++) {
    corners.set([middles[edge], triangles[next(edge)], middles[next(edge)]], triangles.length + 3 * edge);
  }
  return new Tin({points: Float64Array.from(finer), triangles: corners, warnings: []});
}
