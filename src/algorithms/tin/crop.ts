import {boxesIntersect, boxOf, type Box} from '../geometry/plane.js';
import {Tin} from './Tin.js';

/** A crop that would keep more than this share of the triangles is not worth its copying. */
const MAX_KEPT_SHARE = 0.75;

/** The triangles near a box, as a surface of their own. Where that is most of them, it is the surface itself. */
export function crop(tin: Tin, box: Box): Tin {
  const {points, triangles, halfedges} = tin;
  const {breaks} = tin.parts;
  const kept = tin.index.searchInOrder(box);
  if (kept.length > (MAX_KEPT_SHARE * triangles.length) / 3) return tin;

  // New numbers are stored plus one, so that the parts of these arrays that a small crop skips need no filling.
  const newTriangles = new Int32Array(triangles.length / 3);
  const newPoints = new Int32Array(points.length / 3);
  for (let i = 0; i < kept.length; i++) newTriangles[kept[i]] = i + 1;
  const cropped = {
    points: new Float64Array(Math.min(points.length, 9 * kept.length)),
    triangles: new Uint32Array(3 * kept.length),
    halfedges: new Int32Array(3 * kept.length),
    breaks: breaks && new Uint8Array(kept.length),
  };
  let pointCount = 0;
  for (let i = 0; i < kept.length; i++) {
    if (breaks && cropped.breaks) cropped.breaks[i] = breaks[kept[i]];
    for (let k = 0; k < 3; k++) {
      const point = triangles[3 * kept[i] + k];
      if (!newPoints[point]) {
        for (let axis = 0; axis < 3; axis++) cropped.points[3 * pointCount + axis] = points[3 * point + axis];
        pointCount++;
        newPoints[point] = pointCount;
      }
      const twin = halfedges[3 * kept[i] + k];
      const neighbour = twin < 0 ? 0 : newTriangles[(twin / 3) | 0];
      cropped.triangles[3 * i + k] = newPoints[point] - 1;
      cropped.halfedges[3 * i + k] = neighbour ? 3 * (neighbour - 1) + (twin % 3) : -1;
    }
  }
  return new Tin({...cropped, points: cropped.points.subarray(0, 3 * pointCount), notices: []});
}

/** A box grown to hold the whole of each triangle that reaches into it. */
export function aroundTriangles({points, triangles, index}: Tin, box: Box): Box {
  const around: Box = [...box];
  const corners = new Float64Array(6);
  for (const triangle of index.searchInOrder(box)) {
    for (let at = 0; at < 6; at++) corners[at] = points[3 * triangles[3 * triangle + (at >> 1)] + (at & 1)];
    const own = boxOf(corners);
    if (!boxesIntersect(own, box)) continue;
    for (let axis = 0; axis < 2; axis++) {
      around[axis] = Math.min(around[axis], own[axis]);
      around[axis + 2] = Math.max(around[axis + 2], own[axis + 2]);
    }
  }
  return around;
}
