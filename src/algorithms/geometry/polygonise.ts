import Flatbush from 'flatbush';
import {joinPaths} from './paths.js';
import {VertexHash} from './VertexHash.js';
import {areaOf, boxOf, sideOfLoop, type FlatCoordinates} from './plane.js';

/**
 * Valid polygons from lines that have the area on their left and meet only at vertices.
 * Edges that run both ways enclose nothing and cancel.
 * @returns For each polygon, its counter-clockwise shell and then its holes, each closed.
 */
export function polygonise(lines: FlatCoordinates[]): number[][][] {
  const {xy, starts} = joinPaths(lines, []);
  const count = xy.length / 2;
  const table = new VertexHash(xy);
  // Edge e leaves the place of vertex e. Those that leave one place form a list.
  const targets = new Int32Array(count);
  const heads = new Int32Array(count).fill(-1);
  const links = new Int32Array(count);
  const unlink = (place: number, edge: number): void => {
    if (heads[place] === edge) heads[place] = links[edge];
    else
      for (let other = heads[place]; other >= 0; other = links[other])
        if (links[other] === edge) links[other] = links[edge];
  };
  for (let line = 0; line < lines.length; line++) {
    for (let edge = starts[line], from = table.enter(edge); edge < starts[line + 1] - 1; edge++) {
      const to = table.enter(edge + 1);
      let opposite = heads[to];
      while (opposite >= 0 && targets[opposite] !== from) opposite = links[opposite];
      if (opposite >= 0) unlink(to, opposite);
      else if (from !== to) {
        targets[edge] = to;
        links[edge] = heads[from];
        heads[from] = edge;
      }
      from = to;
    }
  }

  /** Of the edges leaving a place, the one that turns furthest left, which keeps to the same face. */
  const leftmost = (before: number, place: number): number => {
    let best = heads[place];
    if (best < 0 || links[best] < 0) return best;
    const bearing = (to: number): number => Math.atan2(xy[2 * to + 1] - xy[2 * place + 1], xy[2 * to] - xy[2 * place]);
    const sweep = (edge: number): number => (bearing(before) - bearing(targets[edge]) + 4 * Math.PI) % (2 * Math.PI);
    for (let edge = links[best]; edge >= 0; edge = links[edge]) if (sweep(edge) < sweep(best)) best = edge;
    return best;
  };

  const shells: {rings: number[][]; area: number}[] = [];
  const holes: number[][] = [];
  const depths = new Int32Array(count).fill(-1);
  for (let start = 0; start < count; start++) {
    while (heads[start] >= 0) {
      // The first edge stays in its list until the walk comes round to choose it again.
      const first = heads[start];
      const trail = [start];
      depths[start] = 0;
      for (let edge = first, from = start; ;) {
        const place = targets[edge];
        if (depths[place] < 0) depths[place] = trail.push(place) - 1;
        else {
          // A face that touches itself becomes a shell and a hole, as simple features require.
          const loop = trail.splice(depths[place] + 1);
          for (const passed of loop) depths[passed] = -1;
          const ring: number[] = [xy[2 * place], xy[2 * place + 1]];
          for (const passed of loop) ring.push(xy[2 * passed], xy[2 * passed + 1]);
          ring.push(ring[0], ring[1]);
          const area = areaOf(ring);
          if (area > 0) shells.push({rings: [ring], area});
          else if (area < 0) holes.push(ring);
        }
        edge = leftmost(from, place);
        if (edge < 0 || edge === first) break;
        unlink((from = place), edge);
      }
      unlink(start, first);
      for (const place of trail) depths[place] = -1;
    }
  }

  if (holes.length && shells.length) {
    const index = new Flatbush(shells.length);
    for (const {rings} of shells) index.add(...boxOf(rings[0]));
    index.finish();
    for (const hole of holes) {
      const [x, y] = [(hole[0] + hole[2]) / 2, (hole[1] + hole[3]) / 2];
      const around = index.search(x, y, x, y).sort((a, b) => shells[a].area - shells[b].area);
      // The largest needs no test, which spares the longest rings.
      const owner = around.find((shell, i) => i === around.length - 1 || sideOfLoop(shells[shell].rings[0], x, y) > 0);
      if (owner !== undefined) shells[owner].rings.push(hole);
    }
  }
  return shells.map(({rings}) => rings);
}
