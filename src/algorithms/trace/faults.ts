import {forEachOverlap} from '../geometry/overlaps.js';
import {areaOf, boxesMeet, boxOf, segmentRelation} from '../geometry/plane.js';
import {runToEnd} from '../steps.js';

export interface FlatRing {
  hole: boolean;
  line: number[];
  /** The segment that each piece of the line belongs to. */
  owners: number[];
}

/** A segment to fit again: all of it, or the part near a place. */
export interface Fault {
  segment: number;
  near?: number[];
}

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
  const blame = (ring: number, piece: number, near?: number[]): void => {
    if (!faults.has(ring)) faults.set(ring, []);
    faults.get(ring)?.push({segment: rings[ring].owners[piece], near});
  };
  const around = strays.map(([x, y]) => [x - reach, y - reach, x + reach, y + reach]);
  const few = changed && changed.length + strays.length < 256;
  const regions = few ? [...changed.map((ring) => boxOf(rings[ring].line)), ...around] : undefined;
  const count = rings.reduce((sum, {owners}) => sum + owners.length, strays.length);
  const boxes = new Float64Array(4 * count);
  const pieces = new Int32Array(2 * count);
  around.forEach((box, i) => boxes.set(box, 4 * i));
  let size = strays.length;
  rings.forEach(({line, owners, hole}, ring) => {
    const box = regions && boxOf(line);
    if (box && !regions.some((region) => boxesMeet(region, box))) return;
    const inverted = !(areaOf(line) * (hole ? 1 : -1) > 0.1);
    for (let piece = 0; piece < owners.length; piece++, size++) {
      const at = 2 * piece;
      if (inverted || (line[at] === line[at + 2] && line[at + 1] === line[at + 3])) blame(ring, piece);
      boxes[4 * size] = Math.min(line[at], line[at + 2]);
      boxes[4 * size + 1] = Math.min(line[at + 1], line[at + 3]);
      boxes[4 * size + 2] = Math.max(line[at], line[at + 2]);
      boxes[4 * size + 3] = Math.max(line[at + 1], line[at + 3]);
      pieces[2 * size] = ring;
      pieces[2 * size + 1] = piece;
    }
  });
  const check = (a: number, b: number): void => {
    if (b < strays.length) return;
    const other = pieces[2 * b];
    const j = pieces[2 * b + 1];
    if (a < strays.length) return blame(other, j, strays[a]);
    const ring = pieces[2 * a];
    const i = pieces[2 * a + 1];
    const p = rings[ring].line;
    const q = rings[other].line;
    const coincide = p[2 * i] === q[2 * j] && p[2 * i + 1] === q[2 * j + 1];
    if (!coincide && segmentRelation(p, i, q, j) === 'apart') return;
    blame(ring, i);
    blame(other, j);
  };
  runToEnd(forEachOverlap(boxes.subarray(0, 4 * size), check));
  return faults;
}
