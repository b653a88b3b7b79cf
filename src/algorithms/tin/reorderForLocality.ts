import {Tin} from './Tin.js';

/** The same surface, numbered so that neighbours lie together in memory. Passes over a large one then run faster. */
export function reorderForLocality(ground: Tin): Tin {
  const {points, triangles, halfedges, parts} = ground;
  const {order, tree} = ground.index.data;
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  const numbers = new Int32Array(points.length / 3).fill(-1);
  const moved = {
    points: new Float64Array(points.length),
    triangles: new Uint32Array(triangles.length),
    halfedges: new Int32Array(halfedges.length),
  };
  let count = 0;
  for (let to = 0; to < triangles.length; to++) {
    const edge = 3 * order[(to / 3) | 0] + (to % 3);
    const point = triangles[edge];
    if (numbers[point] < 0) {
      for (let axis = 0; axis < 3; axis++) moved.points[3 * count + axis] = points[3 * point + axis];
      numbers[point] = count++;
    }
    moved.triangles[to] = numbers[point];
    moved.halfedges[to] = halfedges[edge] < 0 ? -1 : 3 * places[(halfedges[edge] / 3) | 0] + (halfedges[edge] % 3);
  }
  const breaks = parts.breaks?.map((_, place, all) => all[order[place]]);
  return new Tin({
    ...parts,
    ...moved,
    points: moved.points.subarray(0, 3 * count),
    breaks,
    index: {order: order.map((_, place) => place), tree: tree.slice(0)},
  });
}
