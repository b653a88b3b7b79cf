import {lengthened} from '../../lengthened.js';
import {arcOf, type Arcs, type Topology} from '../topology.js';

/** Some paths that were cut into arcs apart from the rest. */
export interface Cutting {
  cut: Topology;
  /** The first vertex of each of those paths, then the number of vertices. */
  starts: number[];
}

/**
 * Gives paths of a topology the routes that they have in a cutting, and adds the arcs that are new.
 * @param starts The first vertex of each of the topology's paths.
 * @param paths The number in the topology of each of the cutting's first paths.
 * @param oldArcs The arcs that may be used again, where the cutting has the very same.
 */
export function graft(
  topology: Topology,
  starts: number[],
  paths: number[],
  cutting: Cutting,
  oldArcs: number[],
): void {
  const {cut} = cutting;
  const spare = new Map<number, number[]>();
  for (const arc of oldArcs) {
    const key = keyOf(topology, arc);
    if (!spare.has(key)) spare.set(key, []);
    spare.get(key)?.push(arc);
  }

  /** What each arc and slot of the cutting is in the topology. */
  const entries: number[] = [];
  const slots = new Int32Array(cut.xy.length / 2);
  const entryFor = (arc: number): number => {
    if (entries[arc] !== undefined) return entries[arc];
    const entry = takeSame(topology, spare.get(keyOf(cut, arc)) ?? [], cut, arc) ?? append(topology, cut, arc);
    const first = entry < 0 ? topology.arcs[~entry + 1] - 1 : topology.arcs[entry];
    const step = entry < 0 ? -1 : 1;
    for (let i = 0; i < cut.arcs[arc + 1] - cut.arcs[arc]; i++) slots[cut.arcs[arc] + i] = first + step * i;
    entries[arc] = entry;
    return entry;
  };

  paths.forEach((path, i) => {
    topology.routes[path] = cut.routes[i].map((entry) => (entry < 0 ? ~entryFor(arcOf(entry)) : entryFor(entry)));
    topology.degenerate[path] = cut.degenerate[i];
    const shift = starts[path] - cutting.starts[i];
    topology.routeStarts[path] = cut.routeStarts[i] + shift;
    for (let vertex = cutting.starts[i]; vertex < cutting.starts[i + 1]; vertex++) {
      topology.slots[vertex + shift] = cut.slots[vertex] < 0 ? -1 : slots[cut.slots[vertex]];
    }
  });
}

/** A number that equal arcs share, whichever way they run. */
function keyOf({xy, arcs}: Arcs, arc: number): number {
  const first = 2 * arcs[arc];
  const last = 2 * arcs[arc + 1] - 2;
  return xy[first] + xy[last] + Math.PI * (xy[first + 1] + xy[last + 1]);
}

/** Takes from some candidates the arc that equals one of the cutting's. It is `~arc` if it runs the other way. */
function takeSame({xy, arcs}: Arcs, candidates: number[], cut: Arcs, arc: number): number | undefined {
  const size = cut.arcs[arc + 1] - cut.arcs[arc];
  const equals = (first: number, step: number): boolean => {
    for (let i = 0; i < size; i++) {
      const own = 2 * (cut.arcs[arc] + i);
      const other = 2 * (first + step * i);
      if (cut.xy[own] !== xy[other] || cut.xy[own + 1] !== xy[other + 1]) return false;
    }
    return true;
  };
  for (const [i, candidate] of candidates.entries()) {
    if (arcs[candidate + 1] - arcs[candidate] !== size) continue;
    const isForward = equals(arcs[candidate], 1);
    if (!isForward && !equals(arcs[candidate + 1] - 1, -1)) continue;
    candidates.splice(i, 1);
    return isForward ? candidate : ~candidate;
  }
  return undefined;
}

/** Copies an arc of the cutting to the end of the topology, and returns its number there. */
function append(topology: Arcs, cut: Arcs, arc: number): number {
  const xy = cut.xy.subarray(2 * cut.arcs[arc], 2 * cut.arcs[arc + 1]);
  const at = topology.xy.length;
  topology.xy = lengthened(topology.xy, at + xy.length);
  topology.xy.set(xy, at);
  topology.arcs.push(topology.xy.length / 2);
  topology.minInnerVertices.push(cut.minInnerVertices[arc]);
  return topology.arcs.length - 2;
}
