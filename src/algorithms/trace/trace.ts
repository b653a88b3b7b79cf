import {checkChoice, checkNotNegative, checkPositive} from '../checks.js';
import {norm} from '../geometry/plane.js';
import {checkBitmap, type Bitmap} from './bitmap.js';
import {findBoundaries, toLine, type Boundary} from './boundaries.js';
import {findFaults, type Fault, type FlatRing} from './faults.js';
import {fitBoundary, refitBoundary, type FittedBoundary} from './fitBoundary.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';
import {isMidpoint, MAX_TIGHTNESS, SampledBoundary} from './SampledBoundary.js';
import type {CurveFit} from './segment.js';
import {strayPixels} from './strayPixels.js';

/** Options of `trace`. */
export interface TraceOptions {
  /** How far, in pixels, the curves may pass from the midpoint of any edge between ink and paper. Default 0.5. */
  tolerance?: number;
  /** The kind of curve to fit. Default `'cubic'`. */
  fit?: CurveFit;
  /** Removes shapes and holes of this many pixels or fewer. Default 0. */
  speckSize?: number;
  /** Called with the share of the work done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** A boundary and its curves, in the bitmap's coordinates. */
interface TracedRing extends FlatRing {
  boundary: Boundary;
  fitted: FittedBoundary;
  curves: number[];
  /** The tightness of each sample, once any has been raised. */
  tightness?: Uint8Array;
}

/** What the stages of tracing share. */
interface Tracing {
  bitmap: Bitmap;
  tolerance: number;
  fit: CurveFit;
}

/** Boundaries of up to this many samples are fitted once for each shape. Dithering repeats them by the thousand. */
const MAX_CACHED_SAMPLES = 16;
/** The share of the work that the first fit is taken to be. Repairs are the rest. */
const FITTING_SHARE = 0.8;
/** The share of the fitting between two reports of progress. */
const PROGRESS_STEP = 0.02;
/** Samples within this many pixels of a stray pixel's centre are tightened: its own corners and midpoints. */
const STRAY_RADIUS = 0.8;

/** Finds every shape and hole in a bitmap, and fits curves to their edges. No two curves cross. */
export function trace(bitmap: Bitmap, options: TraceOptions = {}): Outline {
  const {tolerance = 0.5, fit = 'cubic', speckSize = 0, onProgress} = options;
  checkBitmap(bitmap);
  checkPositive('tolerance', tolerance);
  checkNotNegative('speckSize', speckSize);
  checkChoice('fit', fit, ['cubic', 'parabola']);

  const tracing = {bitmap, tolerance, fit};
  const boundaries = findBoundaries(bitmap);
  const specks = boundaries.filter(({area}) => area <= speckSize);
  const traced = fitAll(tracing, speckSize ? withoutSpecks(boundaries, speckSize) : boundaries, onProgress);
  repairFaults(tracing, traced, specks.map(toLine));
  onProgress?.(1);

  const rings = traced.map(({boundary: {hole, parent}, curves}) => ({hole, parent, curves}));
  return {width: bitmap.width, height: bitmap.height, rings};
}

/** The boundaries that enclose more than `speckSize` pixels, with their parents renumbered. */
function withoutSpecks(boundaries: Boundary[], speckSize: number): Boundary[] {
  const newIndices: number[] = [];
  const kept: Boundary[] = [];
  for (const boundary of boundaries) {
    // Whatever lies inside a speck is smaller still, so no kept boundary loses its parent.
    newIndices.push(kept.length);
    if (boundary.area > speckSize) kept.push({...boundary, parent: newIndices[boundary.parent] ?? -1});
  }
  return kept;
}

/** Fits each boundary alone. */
function fitAll(tracing: Tracing, boundaries: Boundary[], onProgress?: (done: number) => void): TracedRing[] {
  const cache = new Map<string, FittedBoundary>();
  const edgeCount = boundaries.reduce((sum, {headings}) => sum + headings.length, 0);
  let done = 0;
  let reported = 0;
  return boundaries.map((boundary) => {
    done += boundary.headings.length / edgeCount;
    if (done > reported + PROGRESS_STEP) {
      reported = done;
      onProgress?.(FITTING_SHARE * done);
    }
    return fitOne(tracing, boundary, cache);
  });
}

function fitOne({bitmap, tolerance, fit}: Tracing, boundary: Boundary, cache: Map<string, FittedBoundary>): TracedRing {
  const samples = new SampledBoundary(bitmap, boundary, tolerance);
  if (samples.size > MAX_CACHED_SAMPLES) return toRing(boundary, fitBoundary(samples, fit));

  // A pinhole among ink that touches at corners would meet its neighbours, so it starts as tight as it would end up.
  const isPinhole = boundary.hole && samples.flags.some((flags, sample) => flags && !isMidpoint(sample));
  if (isPinhole) samples.tightness.fill(MAX_TIGHTNESS);
  const key = String.fromCharCode(...samples.headings, ...samples.flags);
  let fitted = cache.get(key);
  if (!fitted) {
    fitted = fitBoundary(samples, fit);
    cache.set(key, fitted);
  }
  return toRing(boundary, fitted, isPinhole ? samples.tightness : undefined);
}

/** Moves fitted curves to their boundary's position, and flattens them for checking. */
function toRing(boundary: Boundary, fitted: FittedBoundary, tightness?: Uint8Array): TracedRing {
  const {x, y, hole} = boundary;
  const curves = fitted.curves.map((value, i) => value + (i & 1 ? y : x));
  const segmentOfChord: number[] = [];
  const line = flattenRing(curves, CHECKED_FLATNESS, segmentOfChord);
  return {boundary, fitted, curves, tightness, hole, line, segmentOfChord};
}

/**
 * Where curves cross or would ink another topology, holds them tighter and fits them again, until nothing changes.
 * @param specks The pixel edges of the specks that were removed, whose pixels are not to count as lost.
 */
function repairFaults(tracing: Tracing, rings: TracedRing[], specks: number[][]): void {
  // A curve may lie the tolerance from an edge, and a pixel's centre lies half a pixel from that.
  const reach = tracing.tolerance + 0.5;
  let changed: number[] | undefined;
  do {
    const strays = strayPixels(tracing.bitmap, [...rings.map(({line}) => line), ...specks]);
    const faultsByRing = findFaults(rings, strays, reach, changed);
    changed = [];
    for (const [ring, faults] of faultsByRing) {
      const tightened = tighten(tracing, rings[ring], faults);
      if (!tightened) continue;
      rings[ring] = tightened;
      changed.push(ring);
    }
  } while (changed.length);
}

/** A ring fitted again with the samples at its faults one step tighter, or `undefined` if none can be tighter. */
function tighten({bitmap, tolerance, fit}: Tracing, ring: TracedRing, faults: Fault[]): TracedRing | undefined {
  const {boundary, fitted, tightness: before} = ring;
  const samples = new SampledBoundary(bitmap, boundary, tolerance, before?.slice());
  let changed = false;
  for (const {segment, near} of faults) {
    for (let index = fitted.joins[segment] - 1; index <= fitted.joins[segment + 1] + 1; index++) {
      const x = boundary.x + samples.x(index);
      const y = boundary.y + samples.y(index);
      if (near && norm(x - near[0], y - near[1]) > STRAY_RADIUS) continue;
      // Counting from the old tightness raises a sample only once, however many faults it has.
      const sample = samples.wrap(index);
      const tightness = before?.[sample] ?? 0;
      if (tightness >= MAX_TIGHTNESS) continue;
      samples.tightness[sample] = tightness + 1;
      changed = true;
    }
  }
  return changed ? toRing(boundary, refitBoundary(samples, fitted, fit), samples.tightness) : undefined;
}
