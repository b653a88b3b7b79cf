import {LINE, type Paths} from '../geometry/paths.js';
import {squaredDeviation} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {ArcTable} from './ArcTable.js';
import {findJunctions, readChain, type Network} from './junctions.js';

/** Lines that run from junction to junction, end to end in one array. A slot is the index of a vertex in that array. */
export interface Arcs {
  /** The x and y of each slot. */
  xy: Float64Array;
  /** The first slot of each arc, then the number of slots. A lone point is an arc of one slot. */
  arcs: number[];
  /** How many inner vertices each arc must keep, or a ring would collapse. */
  minInnerVertices: number[];
}

/** Paths cut at their junctions into arcs, with each shared arc stored once, as in TopoJSON. */
export interface Topology extends Arcs {
  /** The slot of each input vertex, or -1 where it repeats the one before or closes a ring. */
  slots: Int32Array;
  /** The arcs of each path in order, as `~arc` where the path runs against one. */
  routes: number[][];
  /** The input vertex at which each path's route starts. */
  routeStarts: number[];
  /** Marks the paths that are too degenerate to change. */
  degenerate: Uint8Array;
}

/** The arc that an entry of a route refers to, in whichever direction. */
export function arcOf(entry: number): number {
  return entry < 0 ? ~entry : entry;
}

/** Visits some arcs in steps, or all if none are listed. `visit` returns the work that it did. */
export function forEachArc(
  {arcs}: Pick<Arcs, 'arcs'>,
  only: number[] | undefined,
  visit: (arc: number) => number,
): Steps<void> {
  return only ? forEachInSteps(only.length, (i) => visit(only[i])) : forEachInSteps(arcs.length - 1, visit);
}

/**
 * Cuts paths into arcs.
 * @param longestArc Arcs of more vertices are cut again, to keep each step short.
 * @param isShared Whether paths that meet are matched up. If not, each has arcs of its own.
 */
export function* buildTopology(paths: Paths, longestArc = Infinity, isShared = true): Steps<Topology> {
  // The first two stages use this in turn, which saves eight bytes a vertex.
  const scratch = new Int32Array(paths.xy.length);
  const network = yield* findJunctions(paths, longestArc, isShared, scratch);
  const table = new ArcTable(network, scratch);
  const {slots, routes, routeStarts} = yield* cutPaths(network, table);
  const {xy, arcs, minInnerVertices} = yield* gatherArcs(paths.xy, table);
  return {xy, arcs, minInnerVertices, slots, routes, routeStarts, degenerate: network.degenerate};
}

/** Cuts every path at its junctions, entering the arcs in `table`. */
function* cutPaths(network: Network, table: ArcTable): Steps<Pick<Topology, 'slots' | 'routes' | 'routeStarts'>> {
  const {paths, points, junctions, chain} = network;
  const {slotOfPoint} = table;
  const slots = new Int32Array(points.length).fill(-1);
  const routes: number[][] = [];
  const routeStarts: number[] = [];
  yield* forEachInSteps(paths.kinds.length, (path) => {
    const count = readChain(network, path);
    const start = count > 1 ? chooseStart(network, count) : 0;
    const route: number[] = [];
    if (count === 1) {
      route.push(table.findOrAdd(0, 0, 1));
    } else {
      // A ring wraps round to its start.
      const end = paths.kinds[path] === LINE ? count - 1 : start + count;
      let from = start;
      for (let to = start + 1; to <= end; to++) {
        if (!junctions[points[chain[to < count ? to : to - count]]]) continue;
        route.push(table.findOrAdd(from, to, count));
        from = to;
      }
    }
    for (let i = 0; i < count; i++) slots[chain[i]] = slotOfPoint[points[chain[i]]];
    routes.push(route);
    routeStarts.push(chain[start]);
    return count;
  });
  return {slots, routes, routeStarts};
}

/**
 * The index of the current chain's first junction. A ring with none gets one at its leftmost vertex: that is a true
 * corner, and the same wherever the input starts.
 */
function chooseStart({paths: {xy}, points, junctions, chain}: Network, count: number): number {
  for (let i = 0; i < count; i++) {
    if (junctions[points[chain[i]]]) return i;
  }
  let leftmost = 0;
  for (let i = 1; i < count; i++) {
    const at = 2 * chain[i];
    const best = 2 * chain[leftmost];
    if (xy[at] < xy[best] || (xy[at] === xy[best] && xy[at + 1] < xy[best + 1])) leftmost = i;
  }
  junctions[points[chain[leftmost]]] = 1;
  return leftmost;
}

/** Copies the coordinates of the arcs, and finds how many inner vertices each must keep. */
function* gatherArcs(inputXy: Float64Array, table: ArcTable): Steps<Arcs> {
  const {starts: arcs, pointOfSlot} = table;
  const xy = new Float64Array(2 * arcs[arcs.length - 1]);
  const minInnerVertices: number[] = [];
  yield* forEachInSteps(arcs.length - 1, (arc) => {
    for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
      xy[2 * slot] = inputXy[2 * pointOfSlot[slot]];
      xy[2 * slot + 1] = inputXy[2 * pointOfSlot[slot] + 1];
    }
    // A closed arc must stay at least a triangle.
    const isClosed = pointOfSlot[arcs[arc]] === pointOfSlot[arcs[arc + 1] - 1];
    minInnerVertices.push(isClosed ? 2 : 0);
    return table.sizeOf(arc);
  });

  const gathered = {xy, arcs, minInnerVertices};
  for (const parallel of table.arcsByEnds.values()) {
    if (parallel.length < 2) continue;
    keepParallelArcsApart(gathered, parallel);
    yield;
  }
  return gathered;
}

/** Of the arcs between the same two junctions, only the flattest may become their chord. */
export function keepParallelArcsApart({xy, arcs, minInnerVertices}: Arcs, parallel: number[]): void {
  const deviations = parallel.map((arc) =>
    arcs[arc + 1] - arcs[arc] === 2 ? -1 : squaredDeviation(xy, arcs[arc], arcs[arc + 1] - 1),
  );
  const flattest = parallel[deviations.indexOf(deviations.reduce((a, b) => Math.min(a, b)))];
  for (const arc of parallel) minInnerVertices[arc] = arc === flattest ? 0 : 1;
}
