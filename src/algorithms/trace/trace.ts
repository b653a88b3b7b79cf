import {checkChoice, checkNotNegative, checkPositive} from '../checks.js';
import {nearPairs} from '../geometry/nearPairs.js';
import {areaOf, boxesMeet, boxOf, meeting} from '../geometry/plane.js';
import {finish} from '../steps.js';
import {checkBitmap, type Bitmap} from './bitmap.js';
import {findBoundaries, type Boundary} from './boundaries.js';
import {fitRim, type FittedRim} from './fitRim.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';
import {Rim, TIGHTEST} from './Rim.js';
import type {Fit} from './segment.js';

/** Options of `trace`. */
export interface TraceOptions {
  /** How far, in pixels, the curves may pass from the midpoint of any edge between ink and paper. Default 0.5. */
  tolerance?: number;
  /** Default `'cubic'`. */
  fit?: Fit;
  /** Removes shapes and holes of this many pixels or fewer. Default 0. */
  speckSize?: number;
  /** Told the share of the work done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

interface Traced extends FittedRim {
  tightness?: Uint8Array;
  /** The flattened ring, and the segment that each of its pieces belongs to. */
  line: number[];
  owners: number[];
}

/** Finds every shape and hole in a bitmap, and fits curves to their edges. No two curves cross. */
export function trace(bitmap: Bitmap, options: TraceOptions = {}): Outline {
  const {tolerance = 0.5, fit = 'cubic', speckSize = 0, onProgress} = options;
  checkBitmap(bitmap);
  checkPositive('tolerance', tolerance);
  checkNotNegative('speckSize', speckSize);
  checkChoice('fit', fit, ['cubic', 'parabola']);
  const boundaries = withoutSpecks(findBoundaries(bitmap), speckSize);
  const thin = Math.min(16, Math.ceil(2 * tolerance));
  // Dithered images repeat a few tiny shapes many thousands of times.
  const tiny = new Map<string, FittedRim>();

  const fitBoundary = (boundary: Boundary, tightness?: Uint8Array): Traced => {
    const rim = new Rim(bitmap, boundary, thin, tightness);
    const key = rim.size <= 16 && !tightness ? `${rim.headings.join('')}${rim.flags.join('')}` : '';
    const fitted = tiny.get(key) ?? fitRim(rim, tolerance, fit);
    if (key) tiny.set(key, fitted);
    const curves = fitted.curves.map((value, i) => value + (i & 1 ? boundary.y : boundary.x));
    const owners: number[] = [];
    return {curves, joins: fitted.joins, tightness, line: flattenRing(curves, CHECKED_FLATNESS, owners), owners};
  };
  const total = boundaries.reduce((sum, {headings}) => sum + headings.length, 0);
  let [done, reported] = [0, 0];
  const traced = boundaries.map((boundary) => {
    done += boundary.headings.length / total;
    if (done > reported + 0.02) onProgress?.(0.8 * (reported = done));
    return fitBoundary(boundary);
  });

  // Where curves cross, the edges beneath are held tighter and fitted again.
  for (let changed: number[] | undefined; changed?.length !== 0;) {
    const faults = findFaults(traced, boundaries, changed);
    changed = [];
    for (const [ring, segments] of faults) {
      const {joins, tightness: before} = traced[ring];
      const size = 2 * boundaries[ring].headings.length;
      const tightness = before?.slice() ?? new Uint8Array(size);
      for (const segment of segments) {
        for (let index = joins[segment] - 1; index <= joins[segment + 1] + 1; index++) {
          const sample = (index + 2 * size) % size;
          tightness[sample] = Math.min(TIGHTEST, (before?.[sample] ?? 0) + 1);
        }
      }
      if (before?.every((value, sample) => value === tightness[sample])) continue;
      traced[ring] = fitBoundary(boundaries[ring], tightness);
      changed.push(ring);
    }
  }
  onProgress?.(1);
  const rings = boundaries.map(({hole, parent}, ring) => ({hole, parent, curves: traced[ring].curves}));
  return {width: bitmap.width, height: bitmap.height, rings};
}

function withoutSpecks(boundaries: Boundary[], speckSize: number): Boundary[] {
  const numbers: number[] = [];
  const kept: Boundary[] = [];
  for (const boundary of boundaries) {
    // Whatever lies inside a speck is smaller still, so no kept boundary loses its parent.
    numbers.push(kept.length);
    if (boundary.area > speckSize) kept.push({...boundary, parent: numbers[boundary.parent] ?? -1});
  }
  return kept;
}

/** For each ring, the segments that meet another or leave it inside out. Looks only near the `changed` rings, if given. */
function findFaults(traced: Traced[], boundaries: Boundary[], changed?: number[]): Map<number, Set<number>> {
  const faults = new Map<number, Set<number>>();
  const blame = (ring: number, piece: number): void => {
    faults.set(ring, (faults.get(ring) ?? new Set<number>()).add(traced[ring].owners[piece]));
  };
  const regions = changed && changed.length < 64 ? changed.map((ring) => boxOf(traced[ring].line)) : undefined;
  const count = traced.reduce((sum, {owners}) => sum + owners.length, 0);
  const boxes = new Float64Array(4 * count);
  const pieces = new Int32Array(2 * count);
  let size = 0;
  traced.forEach(({line, owners}, ring) => {
    const box = regions && boxOf(line);
    if (box && !regions.some((region) => boxesMeet(region, box))) return;
    const inverted = !(areaOf(line) * (boundaries[ring].hole ? 1 : -1) > 0.1);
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
    const [ring, i, other, j] = [pieces[2 * a], pieces[2 * a + 1], pieces[2 * b], pieces[2 * b + 1]];
    const [p, q] = [traced[ring].line, traced[other].line];
    const coincide = p[2 * i] === q[2 * j] && p[2 * i + 1] === q[2 * j + 1];
    if (!coincide && meeting(p, i, q, j) === 'apart') return;
    blame(ring, i);
    blame(other, j);
  };
  finish(nearPairs(boxes.subarray(0, 4 * size), check));
  return faults;
}
