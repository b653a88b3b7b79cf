import type {Box} from '../geometry/plane.js';
import {Tin} from './Tin.js';
import {compact} from './trim.js';

/** The triangles near a box, as a surface of their own. Where that is most of them, it is the surface itself. */
export function crop(ground: Tin, box: Box): Tin {
  const [left, bottom, right, top] = ground.extent;
  if (box[0] <= left && box[1] <= bottom && box[2] >= right && box[3] >= top) return ground;
  const near = ground.index.near(...box);
  if (near.length > ground.triangles.length / 4) return ground;
  const dropped = new Uint8Array(ground.triangles.length / 3).fill(1);
  for (const triangle of near) dropped[triangle] = 0;
  const {triangles, halfedges} = ground;
  return new Tin({...compact({points: ground.points.slice(), triangles, halfedges}, dropped), warnings: []});
}
