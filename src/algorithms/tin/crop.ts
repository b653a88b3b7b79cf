import type {Box} from '../geometry/plane.js';
import {Tin} from './Tin.js';
import {compact} from './trim.js';

/** A crop that would keep more than this share of the triangles is not worth its copying. */
const MAX_KEPT_SHARE = 0.75;

/** The triangles near a box, as a surface of their own. Where that is most of them, it is the surface itself. */
export function crop(tin: Tin, box: Box): Tin {
  const [left, bottom, right, top] = tin.extent;
  if (box[0] <= left && box[1] <= bottom && box[2] >= right && box[3] >= top) return tin;
  const triangleCount = tin.triangles.length / 3;
  const kept = tin.index.search(...box);
  if (kept.length > MAX_KEPT_SHARE * triangleCount) return tin;
  const dropped = new Uint8Array(triangleCount).fill(1);
  for (const triangle of kept) dropped[triangle] = 0;
  // The points are copied because `compact` overwrites them.
  const {points, triangles, halfedges} = tin;
  return new Tin({...compact({points: points.slice(), triangles, halfedges}, dropped), notices: []});
}
