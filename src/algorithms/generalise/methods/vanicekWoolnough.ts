import {distance} from '../../geometry/plane.js';
import {hyperbolaAt} from '../../pack/hyperbola.js';
import {chordFits, longestChord} from './chords.js';
import type {MethodInput} from './method.js';

// The search looks ahead by this many times the last chord's vertices, and this many vertices more. Looking further
// could only find what the longest chord finds, and slowly.
const LOOK_AHEAD_CHORDS = 4;
const LOOK_AHEAD_VERTICES = 16;

/**
 * Vaníček and Woolnough's method, held to the input's own vertices. Each chord ends at the last vertex inside their
 * pseudo-hyperbola. Where that breaks the tolerance, or the line turns a corner, the longest chord is taken.
 */
export function vanicekWoolnough(input: MethodInput): void {
  const {xy, first, last, tolerance, keep} = input;
  let previous = first;
  let from = first;
  while (from < last) {
    let to = lastInsideHyperbola(input, previous, from);
    if (to - from < 2 || !chordFits(xy, xy, from, to, tolerance)) to = longestChord(input, from);
    keep[to] = 1;
    previous = from;
    from = to;
  }
}

/**
 * The last vertex before the line leaves the pseudo-hyperbola whose axis continues the chord from `previous` to `from`.
 * It is `from` if there is no such axis, or if the line does not leave soon.
 */
function lastInsideHyperbola({xy, last, tolerance}: MethodInput, previous: number, from: number): number {
  const length = distance(xy, previous, from);
  if (!length || !tolerance) return from;
  // The axis is scaled so that distances come out in tolerances.
  const axisX = (xy[2 * from] - xy[2 * previous]) / length / tolerance;
  const axisY = (xy[2 * from + 1] - xy[2 * previous + 1]) / length / tolerance;
  const limit = Math.min(last, from + LOOK_AHEAD_CHORDS * (from - previous) + LOOK_AHEAD_VERTICES);
  for (let vertex = from + 1; vertex <= limit; vertex++) {
    const x = xy[2 * vertex] - xy[2 * from];
    const y = xy[2 * vertex + 1] - xy[2 * from + 1];
    const along = x * axisX + y * axisY;
    if (along < 0 || Math.abs(y * axisX - x * axisY) > hyperbolaAt(along)) return vertex - 1;
  }
  return from;
}
