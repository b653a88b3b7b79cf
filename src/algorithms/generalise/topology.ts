import {VertexHash} from '../geometry/VertexHash.js';
import {LINE, longestPath, RING, type Paths} from '../geometry/paths.js';
import {squaredDeviation, turn} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';

/** Paths cut at their junctions into arcs, with each shared arc stored once. A slot is one vertex of one arc. */
export interface Topology {
  xy: Float64Array;
  /** The first slot of each arc, then the number of slots. A lone point is an arc of one slot. */
  arcs: number[];
  /** How many inner vertices each arc must keep, or a ring would collapse. */
  minInnerVertices: number[];
  /** The slot of each input vertex, or -1 where it repeats the one before. */
  slots: Int32Array;
  /** The arcs of each path in order, as `~arc` where the path runs against one. */
  routes: number[][];
  /** The vertex at which each path's route starts. */
  anchors: number[];
  /** Marks the paths that are too degenerate to change. */
  fixed: Uint8Array;
}

/** Cuts paths into arcs. Arcs of more than `longestArc` vertices are cut again, to keep each step short. */
export function* buildTopology({xy, starts, kinds}: Paths, longestArc = Infinity): Steps<Topology> {
  const vertexCount = xy.length / 2;
  const table = new VertexHash(xy);
  // A place is named by the first vertex found there.
  const places = new Int32Array(vertexCount);
  const junctions = new Uint8Array(vertexCount);
  const neighbours = new Int32Array(2 * vertexCount).fill(-1);
  const fixed = new Uint8Array(kinds.length);
  const slots = new Int32Array(vertexCount).fill(-1);
  const chain = new Int32Array(longestPath({starts}));

  /** Lists a path's vertices in `chain`, without repeats or a ring's closing vertex. */
  const readChain = (path: number): number => {
    let count = 0;
    for (let vertex = starts[path]; vertex < starts[path + 1]; vertex++) {
      if (!count || places[vertex] !== places[chain[count - 1]]) chain[count++] = vertex;
    }
    return kinds[path] === RING && count > 1 && places[chain[0]] === places[chain[count - 1]] ? count - 1 : count;
  };

  yield* forEachInSteps(kinds.length, (path) => {
    for (let vertex = starts[path]; vertex < starts[path + 1]; vertex++) places[vertex] = table.enter(vertex);
    const count = readChain(path);
    const ring = kinds[path] === RING;
    const open = places[starts[path]] !== places[starts[path + 1] - 1];
    if (ring ? open || isFlat(xy, chain, count) : count < 2) fixed[path] = 1;
    for (let i = 0; i < count; i++) {
      const place = places[chain[i]];
      const before = places[chain[i ? i - 1 : count - 1]];
      const after = places[chain[i + 1 < count ? i + 1 : 0]];
      const low = Math.min(before, after);
      const high = Math.max(before, after);
      if (fixed[path] || before === after || (!ring && (i === 0 || i === count - 1))) junctions[place] = 1;
      else if (neighbours[2 * place] < 0) {
        neighbours[2 * place] = low;
        neighbours[2 * place + 1] = high;
      } else if (neighbours[2 * place] !== low || neighbours[2 * place + 1] !== high) junctions[place] = 1;
    }
    for (let i = longestArc; i < count; i += longestArc) junctions[places[chain[i]]] = 1;
    return count;
  });

  const slotOfPlace = neighbours.fill(-1).subarray(0, vertexCount);
  const arcOfPlace = neighbours.subarray(vertexCount);
  const slotPlaces = new Int32Array(2 * vertexCount);
  const arcs = [0];
  const routes: number[][] = [];
  const anchors: number[] = [];
  const arcsBetween = new Map<number, number[]>();
  const sizeOf = (arc: number): number => arcs[arc + 1] - arcs[arc];

  /** Finds or adds the arc from `chain[from]` to `chain[to]`, where positions wrap at `count`. */
  const arcAlong = (from: number, to: number, count: number): number => {
    const first = places[chain[from % count]];
    const second = places[chain[(from + 1) % count]];
    const last = places[chain[to % count]];
    if (to - from > 1 && arcOfPlace[second] >= 0) {
      const known = arcOfPlace[second];
      return slotPlaces[arcs[known]] === first && slotPlaces[arcs[known] + 1] === second ? known : ~known;
    }
    const arc = arcs.length - 1;
    if (first !== last) {
      const key = Math.min(first, last) * vertexCount + Math.max(first, last);
      const halfedges = arcsBetween.get(key);
      const straight = to - from === 1 ? halfedges?.find((twin) => sizeOf(twin) === 2) : undefined;
      if (straight !== undefined) return slotPlaces[arcs[straight]] === first ? straight : ~straight;
      if (halfedges) halfedges.push(arc);
      else arcsBetween.set(key, [arc]);
    }
    let slot = arcs[arc];
    for (let i = from; i <= to; i++) {
      const place = places[chain[i < count ? i : i - count]];
      slotOfPlace[place] = slot;
      arcOfPlace[place] = arc;
      slotPlaces[slot++] = place;
    }
    arcs.push(slot);
    return arc;
  };

  yield* forEachInSteps(kinds.length, (path) => {
    const count = readChain(path);
    const route: number[] = [];
    let from = 0;
    if (count === 1) route.push(arcAlong(0, 0, 1));
    else if (count > 1) {
      while (from < count && !junctions[places[chain[from]]]) from++;
      if (from === count) {
        from = leftmost(xy, chain, count);
        junctions[places[chain[from]]] = 1;
      }
      const end = kinds[path] === LINE ? count - 1 : from + count;
      for (let start = from, i = from + 1; i <= end; i++) {
        if (!junctions[places[chain[i < count ? i : i - count]]]) continue;
        route.push(arcAlong(start, i, count));
        start = i;
      }
    }
    for (let i = 0; i < count; i++) slots[chain[i]] = slotOfPlace[places[chain[i]]];
    routes.push(route);
    anchors.push(chain[from]);
    return count;
  });

  const arcXy = new Float64Array(2 * arcs[arcs.length - 1]);
  const minInnerVertices: number[] = [];
  yield* forEachInSteps(arcs.length - 1, (arc) => {
    for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
      arcXy[2 * slot] = xy[2 * slotPlaces[slot]];
      arcXy[2 * slot + 1] = xy[2 * slotPlaces[slot] + 1];
    }
    minInnerVertices.push(slotPlaces[arcs[arc]] === slotPlaces[arcs[arc + 1] - 1] ? 2 : 0);
    return sizeOf(arc);
  });
  for (const halfedges of arcsBetween.values()) {
    if (halfedges.length < 2) continue;
    // Of the arcs between two junctions, only the flattest may become their chord.
    const bulges = halfedges.map((arc) =>
      sizeOf(arc) === 2 ? -1 : squaredDeviation(arcXy, arcs[arc], arcs[arc + 1] - 1),
    );
    const flattest = bulges.indexOf(bulges.reduce((a, b) => Math.min(a, b)));
    halfedges.forEach((arc, i) => (minInnerVertices[arc] = i === flattest ? 0 : 1));
    yield;
  }
  return {xy: arcXy, arcs, minInnerVertices, slots, routes, anchors, fixed};
}

function isFlat(xy: Float64Array, chain: Int32Array, count: number): boolean {
  const a = 2 * chain[0];
  const b = 2 * chain[1];
  for (let i = 2; i < count; i++) {
    if (turn(xy[a], xy[a + 1], xy[b], xy[b + 1], xy[2 * chain[i]], xy[2 * chain[i] + 1])) return false;
  }
  return true;
}

/** A free ring starts at its leftmost vertex: that is a true corner, and the same wherever the input starts. */
function leftmost(xy: Float64Array, chain: Int32Array, count: number): number {
  let found = 0;
  for (let i = 1; i < count; i++) {
    const at = 2 * chain[i];
    const best = 2 * chain[found];
    if (xy[at] < xy[best] || (xy[at] === xy[best] && xy[at + 1] < xy[best + 1])) found = i;
  }
  return found;
}
