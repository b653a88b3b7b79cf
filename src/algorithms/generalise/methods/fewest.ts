import {chordFits, MAX_UNCERTAIN_CHORDS, scanWedge} from './chords.js';
import type {MethodInput} from './method.js';

/** Each round of the search goes on from only this many vertices: the furthest along the line. */
const BEAM_WIDTH = 48;

/**
 * Searches breadth first for the fewest chords within the tolerance, after Imai and Iri.
 * @param ends The position that each vertex takes if it is kept. Packing snaps them to a grid.
 */
export function fewest(input: MethodInput, ends = input.xy): void {
  const {xy, first, last, tolerance, keep} = input;
  // The start of the chord that first reached each vertex, or -1.
  const parents = new Int32Array(last - first + 1).fill(-1);
  const uncertain: number[] = [];
  let frontier = [first];
  while (frontier[0] !== last) {
    const reached: number[] = [];
    for (const from of frontier) {
      uncertain.length = 0;
      scanWedge(input, ends, from, (to, certain) => {
        if (parents[to - first] >= 0) return true;
        if (certain) {
          parents[to - first] = from;
          reached.push(to);
        } else {
          uncertain.push(to);
        }
        return true;
      });
      for (const to of uncertain.slice(-MAX_UNCERTAIN_CHORDS)) {
        if (!chordFits(xy, ends, from, to, tolerance)) continue;
        parents[to - first] = from;
        reached.push(to);
      }
      if (parents[last - first] >= 0) break;
    }
    // The frontier is never empty: the vertex after the furthest one so far is always in reach.
    frontier = reached.sort((a, b) => b - a).slice(0, BEAM_WIDTH);
  }
  for (let vertex = last; vertex !== first; vertex = parents[vertex - first]) keep[vertex] = 1;
}
