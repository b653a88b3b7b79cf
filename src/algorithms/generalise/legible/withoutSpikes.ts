import {joinPaths, RING, splitPaths, type Paths} from '../../geometry/paths.js';
import {areaOf, type FlatCoordinates} from '../../geometry/plane.js';

/**
 * Paths whose rings never go straight back the way they came. Such a spike has no area, and rounding leaves many.
 * Its ends would count as junctions, and pin the ring there.
 */
export function withoutSpikes<Input extends Paths>(input: Input): Input {
  const {kinds} = input;
  let hasChanged = false;
  const lines = splitPaths(input).map((line, path): FlatCoordinates => {
    if (kinds[path] !== RING || !areSame(line, 0, line.length - 2) || !mayTurnBack(line)) return line;
    const ring = reduce(line);
    if (!areaOf(ring)) return line;
    hasChanged = true;
    return ring;
  });
  return hasChanged ? {...input, ...joinPaths(lines, kinds)} : input;
}

function areSame(xy: FlatCoordinates, a: number, b: number): boolean {
  return xy[a] === xy[b] && xy[a + 1] === xy[b + 1];
}

/** A quick test, which a repeated vertex passes too, as it may hide a spike. */
function mayTurnBack(ring: Float64Array): boolean {
  for (let at = 4; at < ring.length; at += 2) {
    if (areSame(ring, at, at - 4) || areSame(ring, at, at - 2)) return true;
  }
  return areSame(ring, 2, ring.length - 4);
}

function reduce(ring: Float64Array): number[] {
  const kept: number[] = [];
  for (let at = 0; at < ring.length; at += 2) {
    kept.push(ring[at], ring[at + 1]);
    const last = kept.length - 2;
    if (areSame(kept, last, last - 2)) kept.length -= 2;
    else if (areSame(kept, last, last - 4)) kept.length -= 4;
  }
  // The ring may start on a spike.
  let trimmed = 0;
  while (kept.length - 2 * trimmed > 6 && areSame(kept, trimmed + 2, kept.length - trimmed - 4)) trimmed += 2;
  return kept.slice(trimmed, kept.length - trimmed);
}
