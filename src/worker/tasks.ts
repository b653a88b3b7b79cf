import type {Box} from '../algorithms/geometry/plane.js';
import {checkSize} from '../algorithms/trace/bitmap.js';
import {toSvgPath, type Outline} from '../algorithms/trace/outline.js';
import {toBitmap, type ThresholdOptions} from '../algorithms/trace/threshold.js';
import {shapesOf} from '../algorithms/trace/toPolygons.js';
import {trace, type TraceOptions} from '../algorithms/trace/trace.js';
import {SurfaceTasks} from './surfaceTasks.js';

/** One byte a pixel, or four. */
export interface Pixels {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

/** All that the worker can be asked to do. */
export class Tasks extends SurfaceTasks {
  private outline: Outline = {width: 0, height: 0, rings: []};

  constructor(private readonly report?: (done: number) => void) {
    super();
  }

  trace(image: Pixels | ImageBitmap, options: ThresholdOptions & TraceOptions): Outline {
    const {data, width, height} = 'data' in image ? image : pixelsOf(image);
    const bitmap =
      data.length === width * height
        ? {data: data as Uint8Array, width, height}
        : toBitmap({data, width, height}, options);
    return (this.outline = trace(bitmap, {...options, onProgress: this.report}));
  }

  receiveOutline(outline: Outline): void {
    this.outline = outline;
  }

  svgPath(): string {
    return toSvgPath(this.outline);
  }

  /** The traced shapes: the vertices of all rings, and for each shape where its rings end. */
  shapes(flatness: number, within?: Box): {xy: Float64Array; ends: number[][]} {
    const shapes = shapesOf(this.outline, flatness, within);
    let size = 0;
    const ends = shapes.map((rings) => rings.map(({length}) => (size += length)));
    const xy = new Float64Array(size);
    shapes.forEach((rings, shape) => rings.forEach((ring, i) => xy.set(ring, ends[shape][i] - ring.length)));
    return {xy, ends};
  }
}

function pixelsOf(image: ImageBitmap): Pixels {
  const {width, height} = image;
  checkSize(width, height);
  const context = new OffscreenCanvas(width, height).getContext('2d', {willReadFrequently: true});
  if (!context) throw new RangeError(`This browser cannot hold an image of ${width} × ${height}`);
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, width, height);
}
