import {checkPositive} from '../checks.js';
import {boxOf, clamp} from '../geometry/plane.js';
import {checkSize, type Bitmap} from './bitmap.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';

/** Options of `ink`. */
export interface InkOptions {
  /** One factor, or one across and one down. Default 1. */
  scale?: number | [number, number];
}

/** Fills an outline at any scale. A stroke too thin to hold a pixel's centre inks the nearest pixel instead. */
export function ink(outline: Outline, {scale = 1}: InkOptions = {}): Bitmap {
  const scales = Array.isArray(scale) ? scale : [scale, scale];
  for (const axis of [0, 1]) checkPositive('scale', scales[axis]);
  const [width, height] = [outline.width, outline.height].map(
    (side, axis) => Math.ceil(side * scales[axis] - 1e-9) + 0,
  );
  checkSize(width, height);
  const data = new Uint8Array(width * height);
  const flatness = Math.min(CHECKED_FLATNESS, 0.04 / Math.max(...scales));
  const lines = outline.rings.map(({curves}) => flattenRing(curves, flatness).map((value, i) => value * scales[i & 1]));

  const thinSpans: number[][] = [];
  forEachSpan(lines, 1, height, (row, from, to) => {
    const [first, end] = [Math.max(0, Math.ceil(from - 0.5)), Math.min(width, Math.ceil(to - 0.5))];
    if (first < end) data.fill(1, row * width + first, row * width + end);
    else thinSpans.push([row * width, 1, width, (from + to) / 2]);
  });
  // At its own size, tracing has already seen to it that thin strokes hold their pixels.
  if (scales.every((factor) => factor === 1 || factor >= 2)) return {data, width, height};
  forEachSpan(lines, 0, width, (column, from, to) => {
    if (Math.ceil(from - 0.5) >= Math.ceil(to - 0.5)) thinSpans.push([column, width, height, (from + to) / 2]);
  });
  const filled = data.slice();
  for (const [origin, step, count, middle] of thinSpans) {
    const cell = (place: number): number => origin + step * clamp(Math.floor(place), 0, count - 1);
    if (!filled[cell(middle - 0.5)] && !filled[cell(middle + 0.5)]) data[cell(middle)] = 1;
  }
  lines.forEach((line, ring) => {
    const [left, top, right, bottom] = boxOf(line);
    if (outline.rings[ring].hole || right - left > 1 || bottom - top > 1) return;
    data[
      clamp(Math.floor((top + bottom) / 2), 0, height - 1) * width + clamp(Math.floor((left + right) / 2), 0, width - 1)
    ] = 1;
  });
  return {data, width, height};
}

/** Visits the inked spans along the centre line of each row (axis 1) or column (axis 0). */
export function forEachSpan(
  lines: number[][],
  axis: number,
  count: number,
  visit: (scan: number, from: number, to: number) => void,
): void {
  const crossings: number[][] = [];
  for (const line of lines) {
    for (let at = 0; at < line.length - 2; at += 2) {
      const a = line[at + axis];
      const b = line[at + 2 + axis];
      const from = line[at + 1 - axis];
      const slope = (line[at + 3 - axis] - from) / (b - a);
      const end = Math.min(count, Math.max(a, b) - 0.5);
      for (let scan = Math.max(0, Math.ceil(Math.min(a, b) - 0.5)); scan < end; scan++) {
        (crossings[scan] ??= []).push(from + (scan + 0.5 - a) * slope);
      }
    }
  }
  crossings.forEach((places, scan) => {
    places.sort((a, b) => a - b);
    for (let i = 1; i < places.length; i += 2) visit(scan, places[i - 1], places[i]);
  });
}
