import type {GroupedPaths} from '../../geometry/paths.js';
import {lengthOf} from '../../geometry/plane.js';
import type {ArcNodes} from '../arcGeometry.js';
import type {Topology} from '../topology.js';
import {networkOf} from './parts.js';

/** A network with its dead ends taken off, one arc at a time. */
interface Peeling {
  /** The outer end of each arc that was taken off, in that order. The ends of arc a are 2a and 2a + 1. */
  ends: number[];
  /** For each node, the outer end of the arc by which its longest dead end leaves it, or -1. */
  longest: Int32Array;
  /** For each arc, the length of the longest dead end that starts with it. */
  depths: Float64Array;
  /** The number of arcs that are left at each node. */
  degrees: Uint32Array;
}

/**
 * The length of the dead end that each arc is a part of. It is infinite for a loop, for a way between loops, and for
 * the trunk of a network that has none. Where a dead end forks it goes on along its longer branch, as a river does.
 * So no branch is longer than the one it joins, and removing all up to any length leaves the network connected.
 */
export function deadEndLengths(topology: Topology, paths: GroupedPaths): Float64Array {
  const network = networkOf(topology, paths);
  const {nodes} = network;
  const first = peel(topology, network, new Set());

  // A network with no loop is peeled away altogether. It is then peeled again, towards one end of its longest way.
  const roots = new Set<number>();
  const isOuter = new Set(first.ends.map((end) => nodes[end]));
  first.longest.forEach((end, node) => {
    if (end < 0 || first.degrees[node] || isOuter.has(node)) return;
    let tip = node;
    while (first.longest[tip] >= 0) tip = nodes[first.longest[tip]];
    roots.add(tip);
  });
  const {ends, longest, depths, degrees} = roots.size ? peel(topology, network, roots) : first;

  const lengths = new Float64Array(depths.length).fill(Infinity);
  /** The length of the dead end that passes through each node on its way out. */
  const passing = new Float64Array(nodes.length).fill(Infinity);
  for (const end of ends.reverse()) {
    const inner = nodes[end ^ 1];
    const goesOn = longest[inner] === end && !degrees[inner];
    lengths[end >> 1] = goesOn ? passing[inner] : depths[end >> 1];
    passing[nodes[end]] = lengths[end >> 1];
  }
  return lengths;
}

/** @param roots Nodes that do not count as dead ends. */
function peel({xy, arcs}: Topology, network: ArcNodes, roots: Set<number>): Peeling {
  const {nodes} = network;
  const degrees = network.degrees.slice();
  // The ends at each node, combined by exclusive or. Once only one is left, this is that one.
  const endsAt = new Int32Array(nodes.length);
  nodes.forEach((node, end) => {
    if (node >= 0) endsAt[node] ^= end;
  });
  const ends: number[] = [];
  const longest = new Int32Array(nodes.length).fill(-1);
  const depths = new Float64Array(arcs.length - 1);
  const depthAt = (node: number): number => (longest[node] < 0 ? 0 : depths[longest[node] >> 1]);
  for (let start = 0; start < nodes.length; start++) {
    let node = start;
    while (degrees[node] === 1 && !roots.has(node)) {
      const end = endsAt[node];
      const arc = end >> 1;
      const inner = nodes[end ^ 1];
      ends.push(end);
      depths[arc] = depthAt(node) + lengthOf(xy, arcs[arc], arcs[arc + 1] - 1);
      if (depths[arc] > depthAt(inner)) longest[inner] = end;
      degrees[node]--;
      degrees[inner]--;
      endsAt[inner] ^= end ^ 1;
      node = inner;
    }
  }
  return {ends, longest, depths, degrees};
}
