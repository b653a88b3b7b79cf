import {checkChoice, checkNotNegative, checkPositive} from '../checks.js';
import {norm} from '../geometry/plane.js';
import {checkBitmap, type Bitmap} from './bitmap.js';
import {cornersOf, findBoundaries, type Boundary} from './boundaries.js';
import {findFaults, type FlatRing} from './faults.js';
import {fitBoundary, refitBoundary, type FittedBoundary} from './fitBoundary.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';
import {SampledBoundary, TIGHTEST} from './SampledBoundary.js';
import type {Fit} from './segment.js';
import {strayPixels} from './strayPixels.js';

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

interface Traced extends FlatRing {
  fitted: FittedBoundary;
  curves: number[];
  tightness?: Uint8Array;
}

/** Finds every shape and hole in a bitmap, and fits curves to their edges. No two curves cross. */
export function trace(bitmap: Bitmap, options: TraceOptions = {}): Outline {
  const {tolerance = 0.5, fit = 'cubic', speckSize = 0, onProgress} = options;
  checkBitmap(bitmap);
  checkPositive('tolerance', tolerance);
  checkNotNegative('speckSize', speckSize);
  checkChoice('fit', fit, ['cubic', 'parabola']);
  const all = findBoundaries(bitmap);
  const boundaries = speckSize ? withoutSpecks(all, speckSize) : all;
  const thin = Math.min(16, Math.ceil(2 * tolerance));
  // Dithered images repeat a few tiny shapes many thousands of times.
  const tiny = new Map<string, FittedBoundary>();

  const placed = (fitted: FittedBoundary, {x, y, hole}: Boundary, tightness?: Uint8Array): Traced => {
    const curves = fitted.curves.map((value, i) => value + (i & 1 ? y : x));
    const owners: number[] = [];
    return {fitted, curves, hole, tightness, line: flattenRing(curves, CHECKED_FLATNESS, owners), owners};
  };
  const traceBoundary = (boundary: Boundary): Traced => {
    const rim = new SampledBoundary(bitmap, boundary, thin);
    const key = rim.size <= 16 ? String.fromCharCode(...rim.headings, ...rim.flags) : '';
    // A pinhole among ink that touches at corners would meet its neighbours, so it starts where it would end up.
    const pinched = key && boundary.hole && rim.flags.some((flags, sample) => flags && !(sample & 1));
    const tightness = pinched ? rim.tightness.fill(TIGHTEST) : undefined;
    const fitted = tiny.get(key) ?? fitBoundary(rim, tolerance, fit);
    if (key) tiny.set(key, fitted);
    return placed(fitted, boundary, tightness);
  };
  const total = boundaries.reduce((sum, {headings}) => sum + headings.length, 0);
  let [done, reported] = [0, 0];
  const traced = boundaries.map((boundary) => {
    done += boundary.headings.length / total;
    if (done > reported + 0.02) onProgress?.(0.8 * (reported = done));
    return traceBoundary(boundary);
  });

  // Where curves cross or would ink another topology, the edges beneath are held tighter and fitted again.
  const specks = all.filter(({area}) => area <= speckSize).map(cornersOf);
  for (let changed: number[] | undefined; changed?.length !== 0;) {
    const strays = strayPixels(bitmap, [...traced.map(({line}) => line), ...specks]);
    const faults = findFaults(traced, strays, tolerance + 0.5, changed);
    changed = [];
    for (const [ring, found] of faults) {
      const {fitted, tightness: before} = traced[ring];
      const {joins} = fitted;
      const boundary = boundaries[ring];
      const rim = new SampledBoundary(bitmap, boundary, thin, before?.slice());
      for (const {segment, near} of found) {
        for (let index = joins[segment] - 1; index <= joins[segment + 1] + 1; index++) {
          if (near && norm(boundary.x + rim.x(index) - near[0], boundary.y + rim.y(index) - near[1]) > 0.8) continue;
          rim.tightness[rim.wrap(index)] = Math.min(TIGHTEST, (before?.[rim.wrap(index)] ?? 0) + 1);
        }
      }
      if (rim.tightness.every((value, sample) => value === (before?.[sample] ?? 0))) continue;
      traced[ring] = placed(refitBoundary(rim, fitted, tolerance, fit), boundary, rim.tightness);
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
