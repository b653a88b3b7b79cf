import type {Box} from '../../algorithms/geometry/plane.js';
import {checkSize} from '../../algorithms/trace/bitmap.js';
import type {Outline} from '../../algorithms/trace/outline.js';
import type {ThresholdOptions} from '../../algorithms/trace/threshold.js';
import {shapesOf} from '../../algorithms/trace/toPolygons.js';
import type {TraceOptions} from '../../algorithms/trace/trace.js';
import {tracePixels, type Pixels} from '../../algorithms/trace/tracePixels.js';
import type {Workspace} from '../Workspace.js';

/** Side of the tiles in which an image is read. Safari refuses a canvas of more than 4096 × 4096 pixels. */
const TILE = 2048;

/** Polygons as one array of x y …, and for each polygon where its rings end in that array. */
export interface FlatPolygons {
  xy: Float64Array;
  ends: number[][];
}

export function traceImage(
  workspace: Workspace,
  image: Pixels | ImageBitmap,
  options: ThresholdOptions & TraceOptions,
): Outline {
  const pixels = 'data' in image ? image : readPixels(image);
  workspace.outline = tracePixels(pixels, {...options, onProgress: workspace.reportProgress});
  return workspace.outline;
}

/** Gives a new worker the outline that an earlier one traced. */
export function receiveOutline(workspace: Workspace, outline: Outline): void {
  workspace.outline = outline;
}

/** The traced shapes, flattened to within `flatness` of their curves inside a box. */
export function tracedShapes(workspace: Workspace, flatness: number, within?: Box): FlatPolygons {
  const shapes = shapesOf(workspace.outline, flatness, within);
  const xy = new Float64Array(shapes.flat().reduce((sum, ring) => sum + ring.length, 0));
  let end = 0;
  const ends = shapes.map((rings) =>
    rings.map((ring) => {
      xy.set(ring, end);
      end += ring.length;
      return end;
    }),
  );
  return {xy, ends};
}

function readPixels(image: ImageBitmap): Pixels {
  const {width, height} = image;
  checkSize(width, height);
  const canvas = new OffscreenCanvas(Math.min(TILE, width), Math.min(TILE, height));
  const context = canvas.getContext('2d', {willReadFrequently: true});
  if (!context) throw new RangeError('This browser could not make a canvas to read the image with');

  const data = new Uint8ClampedArray(4 * width * height);
  for (let top = 0; top < height; top += TILE) {
    for (let left = 0; left < width; left += TILE) {
      context.clearRect(0, 0, TILE, TILE);
      context.drawImage(image, -left, -top);
      const tile = context.getImageData(0, 0, Math.min(TILE, width - left), Math.min(TILE, height - top));
      const rowBytes = 4 * tile.width;
      for (let row = 0; row < tile.height; row++) {
        data.set(tile.data.subarray(row * rowBytes, (row + 1) * rowBytes), 4 * ((top + row) * width + left));
      }
    }
  }
  return {data, width, height};
}
