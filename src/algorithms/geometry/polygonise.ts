import Flatbush from 'flatbush';
import {joinPaths} from './paths.js';
import {VertexHash} from './VertexHash.js';
import {areaOf, boxOf, locateInRing, type FlatCoordinates} from './plane.js';

/** A directed graph. A node is the first vertex at its position, and edge `e` leaves the node of vertex `e`. */
interface Graph {
  xy: Float64Array;
  /** The node at which each edge ends. */
  targets: Int32Array;
  /** The first edge in the linked list of those that leave each node, or -1. */
  firstEdges: Int32Array;
  /** The next edge in each edge's list, or -1. */
  nextEdges: Int32Array;
}

interface Polygon {
  /** The shell, then the holes. */
  rings: number[][];
  shellArea: number;
}

/**
 * Builds valid polygons from lines that have the area on their left and meet only at vertices.
 * Edges that run both ways enclose nothing and cancel.
 * @returns For each polygon, its counter-clockwise shell and then its holes, each closed.
 */
export function polygonise(lines: FlatCoordinates[]): number[][][] {
  const polygons: Polygon[] = [];
  const holes: number[][] = [];
  for (const ring of extractRings(buildGraph(lines))) {
    const area = areaOf(ring);
    if (area > 0) polygons.push({rings: [ring], shellArea: area});
    else if (area < 0) holes.push(ring);
  }
  assignHoles(polygons, holes);
  return polygons.map(({rings}) => rings);
}

function buildGraph(lines: FlatCoordinates[]): Graph {
  const {xy, starts} = joinPaths(lines, []);
  const count = xy.length / 2;
  const nodes = new VertexHash(xy);
  const targets = new Int32Array(count);
  const firstEdges = new Int32Array(count).fill(-1);
  const nextEdges = new Int32Array(count);
  const graph = {xy, targets, firstEdges, nextEdges};
  for (let line = 0; line < lines.length; line++) {
    let from = nodes.findOrAdd(starts[line]);
    for (let edge = starts[line]; edge < starts[line + 1] - 1; edge++) {
      const to = nodes.findOrAdd(edge + 1);
      let opposite = firstEdges[to];
      while (opposite >= 0 && targets[opposite] !== from) opposite = nextEdges[opposite];
      if (opposite >= 0) {
        removeEdge(graph, to, opposite);
      } else if (from !== to) {
        targets[edge] = to;
        nextEdges[edge] = firstEdges[from];
        firstEdges[from] = edge;
      }
      from = to;
    }
  }
  return graph;
}

function removeEdge({firstEdges, nextEdges}: Graph, node: number, edge: number): void {
  if (firstEdges[node] === edge) {
    firstEdges[node] = nextEdges[edge];
    return;
  }
  for (let other = firstEdges[node]; other >= 0; other = nextEdges[other]) {
    if (nextEdges[other] === edge) nextEdges[other] = nextEdges[edge];
  }
}

/** The edge out of `node` that turns furthest left on arriving from `previous`, which keeps to the same face. */
function leftmostEdge({xy, targets, firstEdges, nextEdges}: Graph, previous: number, node: number): number {
  let best = firstEdges[node];
  if (best < 0 || nextEdges[best] < 0) return best;
  const direction = (to: number): number => Math.atan2(xy[2 * to + 1] - xy[2 * node + 1], xy[2 * to] - xy[2 * node]);
  const clockwiseAngle = (edge: number): number =>
    (direction(previous) - direction(targets[edge]) + 4 * Math.PI) % (2 * Math.PI);
  for (let edge = nextEdges[best]; edge >= 0; edge = nextEdges[edge]) {
    if (clockwiseAngle(edge) < clockwiseAngle(best)) best = edge;
  }
  return best;
}

/** Walks round every face, using up the graph's edges. No ring passes through a node twice. */
function extractRings(graph: Graph): number[][] {
  const {xy, targets, firstEdges} = graph;
  const rings: number[][] = [];
  const indexInWalk = new Int32Array(firstEdges.length).fill(-1);
  for (let start = 0; start < firstEdges.length; start++) {
    while (firstEdges[start] >= 0) {
      // The first edge stays in its list until the walk comes round to choose it again.
      const firstEdge = firstEdges[start];
      const walk = [start];
      indexInWalk[start] = 0;
      let edge = firstEdge;
      let previous = start;
      for (;;) {
        const node = targets[edge];
        if (indexInWalk[node] < 0) {
          indexInWalk[node] = walk.length;
          walk.push(node);
        } else {
          // Each return to a node closes a ring. A face that touches itself so becomes a shell and a hole, as simple
          // features require.
          const loop = walk.splice(indexInWalk[node] + 1);
          for (const passed of loop) indexInWalk[passed] = -1;
          rings.push(closedRing(xy, node, loop));
        }
        edge = leftmostEdge(graph, previous, node);
        if (edge < 0 || edge === firstEdge) break;
        removeEdge(graph, node, edge);
        previous = node;
      }
      removeEdge(graph, start, firstEdge);
      for (const node of walk) indexInWalk[node] = -1;
    }
  }
  return rings;
}

/** The coordinates of the ring from node `start`, through the `others` and back. */
function closedRing(xy: Float64Array, start: number, others: number[]): number[] {
  const ring = [xy[2 * start], xy[2 * start + 1]];
  for (const node of others) ring.push(xy[2 * node], xy[2 * node + 1]);
  ring.push(ring[0], ring[1]);
  return ring;
}

/** Adds each hole to the smallest shell that contains it. */
function assignHoles(polygons: Polygon[], holes: number[][]): void {
  if (!holes.length || !polygons.length) return;
  const index = new Flatbush(polygons.length);
  for (const {rings} of polygons) index.add(...boxOf(rings[0]));
  index.finish();
  for (const hole of holes) {
    // A hole's vertex may lie on a shell, but the middle of its edge cannot.
    const x = (hole[0] + hole[2]) / 2;
    const y = (hole[1] + hole[3]) / 2;
    const candidates = index.search(x, y, x, y).sort((a, b) => polygons[a].shellArea - polygons[b].shellArea);
    // The largest needs no test, which spares the longest rings.
    const owner = candidates.find(
      (polygon, i) => i === candidates.length - 1 || locateInRing(polygons[polygon].rings[0], x, y) > 0,
    );
    if (owner !== undefined) polygons[owner].rings.push(hole);
  }
}
