import {forEachOverlap} from '../geometry/overlaps.js';
import {areaOf, boxesIntersect, boxOf, segmentRelation} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';

/** A ring whose curved segments have been flattened into chords. */
export interface FlatRing {
  hole: boolean;
  /** The closed line, as x y … */
  line: number[];
  /** The segment that each chord of the line belongs to. */
  segmentOfChord: number[];
}

/** A segment to fit again. */
export interface Fault {
  segment: number;
  /** The centre of the stray pixel, if only the part near that is at fault. */
  near?: number[];
}

/** A ring with no more area than this, in pixels, has collapsed or turned inside out. */
const MIN_AREA = 0.1;
/** With this many changed rings and strays, it is quicker to check every ring than to find those near them. */
const MAX_REGIONS = 256;

/**
 * For each ring, the segments that meet another, leave it inside out, or pass within `reach` of a stray pixel.
 * @param changed If given, the only rings that can have come to cross anything.
 */
export function findFaults(
  rings: FlatRing[],
  strays: number[][],
  reach: number,
  changed?: number[],
): Map<number, Fault[]> {
  const faults = new Map<number, Fault[]>();
  const blame = (ring: number, chord: number, near?: number[]): void => {
    if (!faults.has(ring)) faults.set(ring, []);
    faults.get(ring)?.push({segment: rings[ring].segmentOfChord[chord], near});
  };
  const strayBoxes = strays.map(([x, y]) => [x - reach, y - reach, x + reach, y + reach]);
  const suspects = ringsToCheck(rings, strayBoxes, changed);

  // Blame what is wrong with each ring alone.
  for (const ring of suspects) {
    const {line, segmentOfChord, hole} = rings[ring];
    // With y down and ink on the left, a shell's signed area is negative.
    const area = hole ? areaOf(line) : -areaOf(line);
    const isInverted = !(area > MIN_AREA);
    for (let chord = 0; chord < segmentOfChord.length; chord++) {
      if (isInverted || isSameVertex(line, chord, line, chord + 1)) blame(ring, chord);
    }
  }

  // Blame the chords that meet each other or lie near a stray.
  const {boxes, ringOfBox, chordOfBox} = collectBoxes(rings, suspects, strayBoxes);
  const checkPair = (a: number, b: number): void => {
    if (b < strays.length) return;
    if (a < strays.length) {
      blame(ringOfBox[b], chordOfBox[b], strays[a]);
      return;
    }
    const p = rings[ringOfBox[a]].line;
    const q = rings[ringOfBox[b]].line;
    const i = chordOfBox[a];
    const j = chordOfBox[b];
    // A shared end does not count as touching, but two chords from one vertex do mean that a ring is pinched.
    if (!isSameVertex(p, i, q, j) && segmentRelation(p, i, q, j) === 'apart') return;
    blame(ringOfBox[a], i);
    blame(ringOfBox[b], j);
  };
  runToEnd(forEachOverlap(boxes, checkPair));
  return faults;
}

function isSameVertex(p: number[], i: number, q: number[], j: number): boolean {
  return p[2 * i] === q[2 * j] && p[2 * i + 1] === q[2 * j + 1];
}

/** The rings that can have a new fault: those near a changed ring or a stray. */
function ringsToCheck(rings: FlatRing[], strayBoxes: number[][], changed?: number[]): number[] {
  const all = rings.map((_, ring) => ring);
  if (!changed || changed.length + strayBoxes.length >= MAX_REGIONS) return all;
  const regions = [...changed.map((ring) => boxOf(rings[ring].line)), ...strayBoxes];
  return all.filter((ring) => {
    const box = boxOf(rings[ring].line);
    return regions.some((region) => boxesIntersect(region, box));
  });
}

/** The boxes of the strays and then of every chord of the chosen rings, with the ring and the chord of each. */
function collectBoxes(
  rings: FlatRing[],
  chosen: number[],
  strayBoxes: number[][],
): {boxes: Float64Array; ringOfBox: Int32Array; chordOfBox: Int32Array} {
  const count = chosen.reduce((sum, ring) => sum + rings[ring].segmentOfChord.length, strayBoxes.length);
  const boxes = new Float64Array(4 * count);
  const ringOfBox = new Int32Array(count);
  const chordOfBox = new Int32Array(count);
  strayBoxes.forEach((box, i) => boxes.set(box, 4 * i));
  let box = strayBoxes.length;
  for (const ring of chosen) {
    const {line, segmentOfChord} = rings[ring];
    for (let chord = 0; chord < segmentOfChord.length; chord++) {
      const at = 2 * chord;
      boxes[4 * box] = Math.min(line[at], line[at + 2]);
      boxes[4 * box + 1] = Math.min(line[at + 1], line[at + 3]);
      boxes[4 * box + 2] = Math.max(line[at], line[at + 2]);
      boxes[4 * box + 3] = Math.max(line[at + 1], line[at + 3]);
      ringOfBox[box] = ring;
      chordOfBox[box] = chord;
      box++;
    }
  }
  return {boxes, ringOfBox, chordOfBox};
}
