import type {Box} from '../geometry/plane.js';
import type {Tin} from './Tin.js';
import {next} from './halfedges.js';
import {isBreak} from './parts.js';

const MOST_TRIANGLES = 40_000;

/** Each edge near a box once, as x y x y, and their points. Past what could be told apart, only the border. */
export function wireframe(
  ground: Tin,
  box: Box,
): Record<'edge' | 'breakline' | 'border', number[]> & {points: Set<number>} {
  const {points, triangles, halfedges, parts} = ground;
  const frame = {edge: [] as number[], breakline: [] as number[], border: [] as number[], points: new Set<number>()};
  const add = (into: number[], edge: number): void => {
    for (const point of [triangles[edge], triangles[next(edge)]]) into.push(points[3 * point], points[3 * point + 1]);
  };
  const near = ground.index.near(...box);
  if (near.length > MOST_TRIANGLES) {
    for (let edge = halfedges.indexOf(-1); edge >= 0; edge = halfedges.indexOf(-1, edge + 1)) add(frame.border, edge);
    return frame;
  }
  const shown = new Set(near);
  for (const triangle of near) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      frame.points.add(triangles[edge]);
      if (halfedges[edge] > edge && shown.has(Math.floor(halfedges[edge] / 3))) continue;
      add(halfedges[edge] < 0 ? frame.border : isBreak(parts.breaks, edge) ? frame.breakline : frame.edge, edge);
    }
  }
  return frame;
}
