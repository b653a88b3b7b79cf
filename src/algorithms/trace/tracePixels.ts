import type {Outline} from './outline.js';
import {toBitmap, type ThresholdOptions} from './threshold.js';
import {trace, type TraceOptions} from './trace.js';

/** An image of one byte a pixel, as a `Bitmap` is, or of four, as an `ImageData` is. */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

/** Traces a bitmap as it is, or a colour image after thresholding it. */
export function tracePixels({data, width, height}: Pixels, options: ThresholdOptions & TraceOptions): Outline {
  const isBitmap = data.length === width * height;
  const bitmap = isBitmap ? {data: data as Uint8Array, width, height} : toBitmap({data, width, height}, options);
  return trace(bitmap, options);
}
