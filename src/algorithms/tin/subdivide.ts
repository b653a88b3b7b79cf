import {Tin} from './Tin.js';
import {next} from './halfedges.js';

/** The same surface, with each triangle cut into four at the midpoints of its edges. */
export function subdivide({points, triangles, halfedges}: Tin): Tin {
  // Add a point in the middle of each edge. Twins share theirs.
  const allPoints = Array.from(points);
  const midpoints = new Uint32Array(triangles.length);
  for (let edge = 0; edge < triangles.length; edge++) {
    const twin = halfedges[edge];
    if (twin >= 0 && twin < edge) {
      midpoints[edge] = midpoints[twin];
      continue;
    }
    midpoints[edge] = allPoints.length / 3;
    for (let axis = 0; axis < 3; axis++) {
      allPoints.push((points[3 * triangles[edge] + axis] + points[3 * triangles[next(edge)] + axis]) / 2);
    }
  }
  // The midpoints, in order, are the central triangles. One triangle for each old corner follows them.
  const allTriangles = new Uint32Array(4 * triangles.length);
  allTriangles.set(midpoints);
  for (let edge = 0; edge < triangles.length; edge++) {
    allTriangles.set([midpoints[edge], triangles[next(edge)], midpoints[next(edge)]], triangles.length + 3 * edge);
  }
  return new Tin({points: Float64Array.from(allPoints), triangles: allTriangles, notices: []});
}
