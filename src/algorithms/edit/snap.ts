import {clamp} from '../geometry/plane.js';
import {next} from '../tin/halfedges.js';
import {isBreak} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';
import {gap, gapToEdge, least, type Place} from './elements.js';

/** What is under a pointer. Each point is x, y and z. */
export interface Target {
  /** Where the pointer is. */
  position: number[];
  /** The nearest point, if it is within reach. */
  point?: number[];
  /** The nearest place on a breakline or the border, if it is within half of that. */
  onLine?: number[];
  /** The corners of the triangle there. */
  triangle?: number[][];
  /** The ends of that triangle's nearest edge. */
  edge?: number[][];
}

export function targetAt(tin: Tin, [x, y]: number[], reach: number): Target {
  const {points, triangles, halfedges, parts, index} = tin;
  const pointer = {x, y};
  const cornerOf = (edge: number): Place & {z: number} => {
    const at = 3 * triangles[edge];
    return {x: points[at], y: points[at + 1], z: points[at + 2]};
  };
  const endsOf = (edge: number): Place[] => [cornerOf(edge), cornerOf(next(edge))];
  const positionOf = (edge: number): number[] => Object.values(cornerOf(edge));
  const edgesOf = (triangle: number): number[] => [3 * triangle, 3 * triangle + 1, 3 * triangle + 2];
  const gapTo = (edge: number): number => gapToEdge(pointer, endsOf(edge));

  const target: Target = {position: [x, y]};
  const near = index.search(x - reach, y - reach, x + reach, y + reach).flatMap(edgesOf);
  const corner = least(near, (edge) => gap(pointer, cornerOf(edge)), reach);
  if (corner !== undefined) target.point = positionOf(corner);
  const line = least(
    near.filter((edge) => halfedges[edge] < 0 || isBreak(parts.breaks, edge)),
    gapTo,
    reach / 2,
  );
  if (line !== undefined) {
    const [a, b] = endsOf(line);
    const fraction = clamp(((x - a.x) * (b.x - a.x) + (y - a.y) * (b.y - a.y)) / gap(a, b) ** 2, 0, 1);
    target.onLine = [a.x + fraction * (b.x - a.x), a.y + fraction * (b.y - a.y)];
  }
  const triangle = index.locate(x, y)?.triangle;
  if (triangle === undefined) return target;
  const edge = least(edgesOf(triangle), gapTo) as number;
  return {...target, triangle: edgesOf(triangle).map(positionOf), edge: [edge, next(edge)].map(positionOf)};
}

/** The point at a position, at its own height if one there has it. */
export function pointAt(tin: Tin, [x, y, z]: number[]): number[] | undefined {
  const {points, triangles, index} = tin;
  const found = index
    .search(x, y, x, y)
    .flatMap((triangle) => [...triangles.subarray(3 * triangle, 3 * triangle + 3)])
    .map((point) => [...points.subarray(3 * point, 3 * point + 3)])
    .filter((point) => point[0] === x && point[1] === y);
  return found.find((point) => point[2] === z) ?? found[0];
}

/** The points that share an edge with the one at a position. */
export function neighboursOf(tin: Tin, [x, y]: number[]): number[][] {
  return tin.neighbours(tin.nearestPoint(x, y)).map((point) => [...tin.points.subarray(3 * point, 3 * point + 3)]);
}
