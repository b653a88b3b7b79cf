import type {Box} from '../geometry/plane.js';
import type {Tin} from './Tin.js';
import {borderEdges, next, triangleOf} from './halfedges.js';
import {isBreak} from './parts.js';

/** A surface's edges by kind. Each list holds four numbers for an edge: the x and y of its start and of its end. */
export interface Wireframe {
  /** Edges that are neither on a breakline nor on the border. */
  edge: number[];
  breakline: number[];
  border: number[];
  /** Numbers of the points at the triangles' corners. */
  points: Set<number>;
}

/** More triangles than this could not be told apart on a screen. */
const MAX_TRIANGLES = 40_000;

/** The edges and points near a box, each once. Where there are too many to draw, it has only the surface's border. */
export function wireframe(tin: Tin, box: Box): Wireframe {
  const {points, triangles, halfedges, parts} = tin;
  const frame: Wireframe = {edge: [], breakline: [], border: [], points: new Set()};
  const addEdge = (list: number[], edge: number): void => {
    for (const point of [triangles[edge], triangles[next(edge)]]) list.push(points[3 * point], points[3 * point + 1]);
  };
  const nearby = tin.index.search(...box);
  if (nearby.length > MAX_TRIANGLES) {
    for (const edge of borderEdges(halfedges)) addEdge(frame.border, edge);
    return frame;
  }
  const shown = new Set(nearby);
  for (const triangle of nearby) {
    for (let edge = 3 * triangle; edge < 3 * triangle + 3; edge++) {
      frame.points.add(triangles[edge]);
      // Where both twins are shown, the later stands for the edge.
      const twin = halfedges[edge];
      if (twin > edge && shown.has(triangleOf(twin))) continue;
      if (twin < 0) addEdge(frame.border, edge);
      else if (isBreak(parts.breaks, edge)) addEdge(frame.breakline, edge);
      else addEdge(frame.edge, edge);
    }
  }
  return frame;
}
