import {Ground} from './Ground.js';

/** The same surface, numbered so that neighbours lie together in memory. Passes over a large one then run faster. */
export function localise(ground: Ground): Ground {
  const {points, triangles, twins, parts} = ground;
  const {order, tree} = ground.index.data;
  const places = new Int32Array(order.length);
  for (let place = 0; place < order.length; place++) places[order[place]] = place;
  const numbers = new Int32Array(points.length / 3).fill(-1);
  const moved = {
    points: new Float64Array(points.length),
    triangles: new Uint32Array(triangles.length),
    twins: new Int32Array(twins.length),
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
    moved.twins[to] = twins[edge] < 0 ? -1 : 3 * places[(twins[edge] / 3) | 0] + (twins[edge] % 3);
  }
  const breaks = parts.breaks?.map((_, place, all) => all[order[place]]);
  return new Ground({
    ...parts,
    ...moved,
    points: moved.points.subarray(0, 3 * count),
    breaks,
    index: {order: order.map((_, place) => place), tree: tree.slice(0)},
  });
}
