import {chordFits} from '../generalise/methods/chords.js';
import {splitVertex} from '../generalise/methods/douglasPeucker.js';
import {fewest} from '../generalise/methods/fewest.js';
import {SideGuard} from '../generalise/SideGuard.js';
import type {Arcs} from '../generalise/topology.js';
import {runToEnd} from '../steps.js';
import {Snapper} from './Snapper.js';

/** The share of the tolerance that the search for chords leaves for its own rounding. */
const ROUNDING_MARGIN = 1e-9;

/** The vertices to store, and how finely. */
export interface SnappedArcs {
  /** 1 for each slot that is kept. */
  keep: Uint8Array;
  /** For each slot, how many times the grid is halved there. */
  depths: Uint8Array;
}

/** The state that the stages of `snapArcs` share. */
interface Snapping {
  topology: Arcs;
  tolerance: number;
  snapper: Snapper;
  keep: Uint8Array;
}

/**
 * Chooses the fewest vertices that hold the tolerance once they are snapped to a grid. Where snapping or simplifying
 * would change the topology of the guarded arcs, vertices come back and the grid is halved until it does not.
 * @param grid The size of a cell.
 */
export function snapArcs(topology: Arcs, guarded: boolean[], tolerance: number, grid: number): SnappedArcs {
  const snapper = new Snapper(topology.xy, grid);
  const keep = new Uint8Array(topology.xy.length / 2);
  const snapping = {topology, tolerance, snapper, keep};
  const allArcs = topology.minInnerVertices.map((_, arc) => arc);

  const guardedArcs = allArcs.filter((arc) => guarded[arc]);
  for (const arc of guardedArcs) simplifyArc(snapping, arc);
  if (guardedArcs.length) preserveTopology(snapping, guardedArcs);

  // The other arcs come last, as junctions that they share with guarded arcs have only now stopped moving.
  for (const arc of allArcs) {
    if (guarded[arc]) continue;
    simplifyArc(snapping, arc);
    enforceTolerance(snapping, arc);
  }
  return {keep, depths: snapper.depths};
}

function simplifyArc({topology: {xy, arcs}, tolerance, snapper, keep}: Snapping, arc: number): void {
  const first = arcs[arc];
  const last = arcs[arc + 1] - 1;
  keep[first] = 1;
  keep[last] = 1;
  if (last - first > 1) fewest({xy, first, last, tolerance: tolerance * (1 - ROUNDING_MARGIN), keep}, snapper.snapped);
}

/** Splits every snapped chord of an arc that breaks the tolerance, and says whether there were any. */
function enforceTolerance({topology: {xy, arcs}, tolerance, snapper, keep}: Snapping, arc: number): boolean {
  let from = arcs[arc];
  let splits = 0;
  for (let to = from + 1; to < arcs[arc + 1]; to++) {
    if (!keep[to]) continue;
    if (to - from > 1 && !chordFits(xy, snapper.snapped, from, to, tolerance)) {
      keep[splitVertex(xy, from, to, splits)] = 1;
      splits++;
      // Go back, to measure the two new chords.
      to = from;
    } else {
      from = to;
    }
  }
  return splits > 0;
}

/** Puts vertices back, refines the grid and enforces the tolerance, in turn until the last of those adds nothing. */
function preserveTopology(snapping: Snapping, guardedArcs: number[]): void {
  const {topology, snapper, keep} = snapping;
  const {arcs} = topology;
  // The guard sees a copy of only the guarded arcs, since the others are free to cross them.
  const subset = copyArcs(topology, guardedArcs);
  const subsetKeep = new Uint8Array(subset.xy.length / 2);
  const guard = new SideGuard(subset);
  let changed: boolean;
  do {
    guardedArcs.forEach((arc, i) => subsetKeep.set(keep.subarray(arcs[arc], arcs[arc + 1]), subset.arcs[i]));
    runToEnd(guard.repair(subsetKeep, Infinity));
    guardedArcs.forEach((arc, i) => keep.set(subsetKeep.subarray(subset.arcs[i], subset.arcs[i + 1]), arcs[arc]));

    snapper.separate(keptSegments(snapping, guardedArcs));

    changed = false;
    for (const arc of guardedArcs) {
      if (enforceTolerance(snapping, arc)) changed = true;
    }
  } while (changed);
}

/** A copy of the chosen arcs, numbered in their order. */
function copyArcs({xy, arcs, minInnerVertices}: Arcs, chosen: number[]): Arcs {
  const starts = [0];
  for (const arc of chosen) starts.push(starts[starts.length - 1] + arcs[arc + 1] - arcs[arc]);
  const copied = new Float64Array(2 * starts[chosen.length]);
  chosen.forEach((arc, i) => copied.set(xy.subarray(2 * arcs[arc], 2 * arcs[arc + 1]), 2 * starts[i]));
  return {xy: copied, arcs: starts, minInnerVertices: chosen.map((arc) => minInnerVertices[arc])};
}

/** The two points of each chord that the chosen arcs now have. */
function keptSegments({topology: {arcs}, snapper: {points}, keep}: Snapping, chosen: number[]): number[] {
  const segments: number[] = [];
  for (const arc of chosen) {
    let from = arcs[arc];
    for (let to = from + 1; to < arcs[arc + 1]; to++) {
      if (!keep[to]) continue;
      segments.push(points[from], points[to]);
      from = to;
    }
  }
  return segments;
}
