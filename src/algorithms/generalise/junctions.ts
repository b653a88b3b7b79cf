import {longestPath, RING, type Paths} from '../geometry/paths.js';
import {orientation} from '../geometry/plane.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {forEachInSteps, type Steps} from '../steps.js';

/** Paths whose coincident vertices are matched up. A point is a distinct position, numbered by its first vertex. */
export interface Network {
  paths: Paths;
  /** The point of each vertex. */
  points: Int32Array;
  /** Marks the points at which arcs must end: where paths meet, part, end or turn back. */
  junctions: Uint8Array;
  /** Marks the paths that are too degenerate to change. */
  degenerate: Uint8Array;
  /** The vertices of the path that `readChain` last read. */
  chain: Int32Array;
}

/** Lists a path's vertices in `chain`, without repeats or a ring's closing vertex, and returns their number. */
export function readChain({paths: {starts, kinds}, points, chain}: Network, path: number): number {
  let count = 0;
  for (let vertex = starts[path]; vertex < starts[path + 1]; vertex++) {
    if (count && points[vertex] === points[chain[count - 1]]) continue;
    chain[count] = vertex;
    count++;
  }
  const closes = kinds[path] === RING && count > 1 && points[chain[0]] === points[chain[count - 1]];
  return closes ? count - 1 : count;
}

/**
 * Finds the junctions as TopoJSON does: a point is one if two visits to it have different neighbours.
 * @param longestArc A further junction is made after each run of this many vertices.
 * @param isShared Whether coincident vertices are matched up, beyond the repeats and the closing vertex of one path.
 * @param neighbours Scratch space of two numbers for each vertex.
 */
export function* findJunctions(
  paths: Paths,
  longestArc: number,
  isShared: boolean,
  neighbours: Int32Array,
): Steps<Network> {
  const {xy, starts, kinds} = paths;
  const hash = isShared ? new VertexHash(xy) : undefined;
  const points = new Int32Array(xy.length / 2);
  const junctions = new Uint8Array(xy.length / 2);
  const degenerate = new Uint8Array(kinds.length);
  const chain = new Int32Array(longestPath(paths));
  const network = {paths, points, junctions, degenerate, chain};
  neighbours.fill(-1);

  yield* forEachInSteps(kinds.length, (path) => {
    if (hash) hash.findOrAddRange(starts[path], starts[path + 1], points);
    else numberAlone(network, path);
    const count = readChain(network, path);
    const isRing = kinds[path] === RING;
    const isOpen = points[starts[path]] !== points[starts[path + 1] - 1];
    const isDegenerate = isRing ? isOpen || isCollinear(xy, chain, count) || isOutAndBack(network, count) : count < 2;
    if (isDegenerate) degenerate[path] = 1;

    for (let i = 0; i < count; i++) {
      const point = points[chain[i]];
      const before = points[chain[i ? i - 1 : count - 1]];
      const after = points[chain[i + 1 < count ? i + 1 : 0]];
      // The neighbours are sorted, since paths may share a border in either direction.
      const low = Math.min(before, after);
      const high = Math.max(before, after);
      const endsLine = !isRing && (i === 0 || i === count - 1);
      if (isDegenerate || before === after || endsLine) {
        junctions[point] = 1;
      } else if (neighbours[2 * point] < 0) {
        neighbours[2 * point] = low;
        neighbours[2 * point + 1] = high;
      } else if (neighbours[2 * point] !== low || neighbours[2 * point + 1] !== high) {
        junctions[point] = 1;
      }
    }
    for (let i = longestArc; i < count; i += longestArc) junctions[points[chain[i]]] = 1;
    return count;
  });
  return network;
}

/** Gives a path's vertices points of their own, but for repeats and for those that close it. */
function numberAlone({paths: {xy, starts}, points}: Network, path: number): void {
  const areSame = (a: number, b: number): boolean => xy[2 * a] === xy[2 * b] && xy[2 * a + 1] === xy[2 * b + 1];
  const first = starts[path];
  for (let vertex = first; vertex < starts[path + 1]; vertex++) {
    if (areSame(vertex, first)) points[vertex] = first;
    else points[vertex] = areSame(vertex, vertex - 1) ? points[vertex - 1] : vertex;
  }
}

/** Whether the current chain is a ring that goes out along a line and comes back along the same one. */
function isOutAndBack({points, chain}: Network, count: number): boolean {
  if (count % 2) return false;
  const pointAt = (i: number): number => points[chain[i]];
  // Such a ring turns back twice, once in each half.
  for (let turn = 1; turn <= count / 2; turn++) {
    if (pointAt(turn - 1) !== pointAt((turn + 1) % count)) continue;
    return chain.subarray(0, count).every((_, i) => pointAt(i) === pointAt((2 * turn + count - i) % count));
  }
  return false;
}

/** Whether the first `count` vertices of a chain all lie on one straight line. */
function isCollinear(xy: Float64Array, chain: Int32Array, count: number): boolean {
  const a = 2 * chain[0];
  const b = 2 * chain[1];
  for (let i = 2; i < count; i++) {
    if (orientation(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[2 * chain[i]], xy[2 * chain[i] + 1])) return false;
  }
  return true;
}
