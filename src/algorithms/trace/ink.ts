import {checkPositive} from '../checks.js';
import {boxOf, clamp} from '../geometry/plane.js';
import {checkSize, type Bitmap} from './bitmap.js';
import {CHECKED_FLATNESS, flattenRing, type Outline} from './outline.js';
import {COLUMNS, firstPixelFrom, forEachSpan, ROWS} from './spans.js';

/** Options of `ink`. */
export interface InkOptions {
  /** The scale factor, or one across and one down. Default 1. */
  scale?: number | [number, number];
}

/** A span of ink along a row or column that holds no pixel's centre. */
interface ThinSpan {
  /** The index of the first pixel in its row or column. */
  origin: number;
  /** The step in index from each pixel there to the next. */
  stride: number;
  /** The number of pixels there. */
  count: number;
  /** The position of the span's middle along them. */
  middle: number;
}

/** How far the filled shapes may stray from the curves, in pixels of the result. */
const FLATNESS = 0.04;
/** Keeps a size that rounds to just over a whole number from gaining a pixel. */
const ROUNDING_MARGIN = 1e-9;

/** Fills an outline at any scale. A stroke too thin to hold a pixel's centre inks the nearest pixel instead. */
export function ink(outline: Outline, {scale = 1}: InkOptions = {}): Bitmap {
  const scales = Array.isArray(scale) ? scale : [scale, scale];
  checkPositive('scale', scales[0]);
  checkPositive('scale', scales[1]);
  const width = scaledSize(outline.width, scales[0]);
  const height = scaledSize(outline.height, scales[1]);
  checkSize(width, height);

  const flatness = Math.min(CHECKED_FLATNESS, FLATNESS / Math.max(...scales));
  const lines = outline.rings.map(({curves}) => flattenRing(curves, flatness).map((value, i) => value * scales[i & 1]));
  const bitmap = {data: new Uint8Array(width * height), width, height};
  const thinInRows = fillRows(bitmap, lines);

  // At their own size, tracing has made thin strokes hold their pixels. From twice that, they are wide enough.
  if (scales.every((factor) => factor === 1 || factor >= 2)) return bitmap;
  inkDropouts(bitmap, thinInRows.concat(findThinInColumns(bitmap, lines)));
  const shells = lines.filter((_, ring) => !outline.rings[ring].hole);
  inkDots(bitmap, shells);
  return bitmap;
}

function scaledSize(pixels: number, scale: number): number {
  // Adding zero turns -0 into 0.
  return Math.ceil(pixels * scale - ROUNDING_MARGIN) + 0;
}

/** The row or column that holds a coordinate, or the nearest of the `count` that there are. */
function nearestPixel(coordinate: number, count: number): number {
  return clamp(Math.floor(coordinate), 0, count - 1);
}

/** Inks every pixel whose centre lies inside the lines. Returns the spans that hold none. */
function fillRows({data, width, height}: Bitmap, lines: number[][]): ThinSpan[] {
  const thinSpans: ThinSpan[] = [];
  forEachSpan(lines, ROWS, height, (row, from, to) => {
    const first = Math.max(0, firstPixelFrom(from));
    const end = Math.min(width, firstPixelFrom(to));
    if (first < end) data.fill(1, row * width + first, row * width + end);
    else thinSpans.push({origin: row * width, stride: 1, count: width, middle: (from + to) / 2});
  });
  return thinSpans;
}

function findThinInColumns({width, height}: Bitmap, lines: number[][]): ThinSpan[] {
  const thinSpans: ThinSpan[] = [];
  forEachSpan(lines, COLUMNS, width, (column, from, to) => {
    if (firstPixelFrom(from) < firstPixelFrom(to)) return;
    thinSpans.push({origin: column, stride: width, count: height, middle: (from + to) / 2});
  });
  return thinSpans;
}

/** Inks the nearest pixel to each thin span that has paper on both sides, as dropout control does for fonts. */
function inkDropouts({data}: Bitmap, thinSpans: ThinSpan[]): void {
  // Judging from a copy makes the result independent of the spans' order.
  const filled = data.slice();
  for (const {origin, stride, count, middle} of thinSpans) {
    const before = origin + stride * nearestPixel(middle - 0.5, count);
    const after = origin + stride * nearestPixel(middle + 0.5, count);
    if (!filled[before] && !filled[after]) data[origin + stride * nearestPixel(middle, count)] = 1;
  }
}

/** Inks a pixel for each shape that is small enough to lie between the scanlines in both directions. */
function inkDots({data, width, height}: Bitmap, shells: number[][]): void {
  for (const shell of shells) {
    const [left, top, right, bottom] = boxOf(shell);
    if (right - left > 1 || bottom - top > 1) continue;
    data[nearestPixel((top + bottom) / 2, height) * width + nearestPixel((left + right) / 2, width)] = 1;
  }
}
