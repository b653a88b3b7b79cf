import {chordFits} from '../generalise/methods/chords.js';
import {fewest} from '../generalise/methods/fewest.js';
import {splitVertex} from '../generalise/methods/douglasPeucker.js';
import {SideGuard} from '../generalise/SideGuard.js';
import type {Topology} from '../generalise/topology.js';
import {forEachOverlap} from '../geometry/overlaps.js';
import {VertexHash} from '../geometry/VertexHash.js';
import {distance} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';
import {mayTouch} from './mayTouch.js';

/** A vertex of this depth keeps its coordinates as they are. */
export const EXACT = 25;

/** The cell of a grid that holds a value, and which of that cell's 2^depth parts. */
export function cellOf(value: number, grid: number, depth: number): [number, number] {
  const cell = Math.round(value / grid) + 0;
  return [cell, Math.max(0, Math.min(2 ** depth - 1, Math.floor((value / grid - cell + 0.5) * 2 ** depth)))];
}

/** The centre of a part of a cell. */
export function centreOf(cell: number, part: number, grid: number, depth: number): number {
  return (cell + ((part + 0.5) / (1 << depth) - 0.5)) * grid;
}

export interface SnappedArcs {
  keep: Uint8Array;
  /** For each slot, how many times the grid is halved there. */
  depths: Uint8Array;
}

/**
 * Chooses the fewest vertices that hold the tolerance once they stand on a grid. Where snapping or thinning would
 * change the topology of the guarded arcs, vertices come back and the grid is halved until it does not.
 */
export function snapArcs(
  {xy, arcs, minInnerVertices}: Topology,
  guarded: boolean[],
  tolerance: number,
  grid: number,
): SnappedArcs {
  const count = xy.length / 2;
  const table = new VertexHash(xy);
  // The arcs that meet at a junction each have a slot there, and must agree on where it goes.
  const places = new Int32Array(count).map((_, slot) => table.enter(slot));
  const depths = new Uint8Array(count);
  const ends = xy.map((value) => centreOf(cellOf(value, grid, 0)[0], 0, grid, 0));
  const keep = new Uint8Array(count);
  const deepen = (slot: number, depth: number): void => {
    const place = places[slot];
    if (depth <= depths[place] || depths[place] === EXACT) return;
    depths[place] = depth = Math.min(depth, EXACT);
    for (let at = 2 * place; at < 2 * place + 2; at++) {
      ends[at] = depth === EXACT ? xy[at] : centreOf(...cellOf(xy[at], grid, depth), grid, depth);
    }
  };
  const spread = (): void => {
    places.forEach((place, slot) => {
      depths[slot] = depths[place];
      ends[2 * slot] = ends[2 * place];
      ends[2 * slot + 1] = ends[2 * place + 1];
    });
  };
  const thin = (arc: number): void => {
    const [first, last] = [arcs[arc], arcs[arc + 1] - 1];
    keep[first] = keep[last] = 1;
    if (last - first > 1) fewest({xy, first, last, tolerance: tolerance * (1 - 1e-9), keep}, ends);
  };
  const holdTolerance = (arc: number): boolean => {
    let added = false;
    for (let from = arcs[arc], to = from + 1, splits = 0; to < arcs[arc + 1]; to++) {
      if (!keep[to]) continue;
      if (to - from > 1 && !chordFits(xy, ends, from, to, tolerance)) {
        keep[splitVertex(xy, from, to, splits++)] = 1;
        [to, added] = [from, true];
      } else from = to;
    }
    return added;
  };

  const chosen = minInnerVertices.map((_, arc) => arc).filter((arc) => guarded[arc]);
  const starts = [0];
  for (const arc of chosen) starts.push(starts[starts.length - 1] + arcs[arc + 1] - arcs[arc]);
  const part = {
    xy: new Float64Array(2 * starts[chosen.length]),
    arcs: starts,
    minInnerVertices: chosen.map((arc) => minInnerVertices[arc]),
  };
  chosen.forEach((arc, i) => part.xy.set(xy.subarray(2 * arcs[arc], 2 * arcs[arc + 1]), 2 * starts[i]));
  const guard = new SideGuard(part);
  const partKeep = new Uint8Array(starts[chosen.length]);
  chosen.forEach(thin);
  for (let settled = !chosen.length; !settled;) {
    chosen.forEach((arc, i) => partKeep.set(keep.subarray(arcs[arc], arcs[arc + 1]), starts[i]));
    runToEnd(guard.repair(partKeep, Infinity));
    const segments: number[] = [];
    chosen.forEach((arc, i) => {
      keep.set(partKeep.subarray(starts[i], starts[i + 1]), arcs[arc]);
      for (let from = arcs[arc], to = from + 1; to < arcs[arc + 1]; to++)
        if (keep[to]) segments.push(places[from], places[(from = to)]);
    });
    separate(xy, ends, segments, depths, grid, deepen);
    spread();
    settled = !chosen.filter(holdTolerance).length;
  }
  minInnerVertices.forEach((_, arc) => {
    if (guarded[arc]) return;
    thin(arc);
    holdTolerance(arc);
  });
  return {keep, depths};
}

/** Deepens vertices until none would touch a segment while all slide to their snapped places. */
function separate(
  xy: Float64Array,
  ends: Float64Array,
  segments: number[],
  depths: Uint8Array,
  grid: number,
  deepen: (place: number, depth: number) => void,
): void {
  // Starting each vertex at the scale of its own segments keeps the pairs to test few, however coarse the grid.
  segments.forEach((place, i) => deepen(place, Math.floor(Math.log2(grid / distance(xy, place, segments[i ^ 1])))));
  const boxes = new Float64Array(2 * segments.length);
  for (let i = 0; i < segments.length; i += 2) {
    for (let axis = 0; axis < 2; axis++) {
      const [a, b] = [2 * segments[i] + axis, 2 * segments[i + 1] + axis];
      const [reachA, reachB] = [
        (0.501 * grid) / 2 ** depths[segments[i]],
        (0.501 * grid) / 2 ** depths[segments[i + 1]],
      ];
      boxes[2 * i + axis] = Math.min(ends[a] - reachA, ends[b] - reachB);
      boxes[2 * i + 2 + axis] = Math.max(ends[a] + reachA, ends[b] + reachB);
    }
  }
  const pairs: number[] = [];
  runToEnd(forEachOverlap(boxes, (a, b) => pairs.push(2 * a, 2 * b)));
  const changed = new Uint32Array(depths.length);
  for (let round = 0, busy = true; busy; round++) {
    busy = false;
    const test = (vertex: number, from: number, to: number): void => {
      if (vertex === from || vertex === to || Math.max(changed[vertex], changed[from], changed[to]) < round) return;
      for (
        let least;
        (least = Math.min(depths[vertex], depths[from], depths[to])) < EXACT && mayTouch(xy, ends, vertex, from, to);
      ) {
        // The vertex that moves furthest is the likeliest cause.
        const shift = (place: number): number =>
          depths[place] === EXACT
            ? -1
            : Math.abs(ends[2 * place] - xy[2 * place]) + Math.abs(ends[2 * place + 1] - xy[2 * place + 1]);
        const worst = [vertex, from, to].reduce((a, b) => (shift(b) > shift(a) ? b : a));
        deepen(worst, Math.max(least, depths[worst]) + 1);
        changed[worst] = round + 1;
        busy = true;
      }
    };
    for (let i = 0; i < pairs.length; i++) {
      const other = pairs[i ^ 1];
      test(segments[pairs[i]], segments[other], segments[other + 1]);
      test(segments[pairs[i] + 1], segments[other], segments[other + 1]);
    }
  }
}
