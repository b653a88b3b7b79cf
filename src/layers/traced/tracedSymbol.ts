import Style, {type RenderFunction} from 'ol/style/Style.js';
import {checkPositive} from '../../algorithms/checks.js';
import type {Bitmap} from '../../algorithms/trace/bitmap.js';
import {toSvgPath} from '../../algorithms/trace/outline.js';
import type {ThresholdOptions} from '../../algorithms/trace/threshold.js';
import {tracePixels} from '../../algorithms/trace/tracePixels.js';
import {createContext} from '../../renderers/canvas.js';

/** Options of `tracedSymbol`. */
export interface SymbolOptions extends ThresholdOptions {
  /** The longer side, in screen pixels. Default 32. */
  size?: number;
  /** CSS colour of the symbol. Default black. */
  color?: string;
  /** The place in the image that stands on the point, as fractions from its top left. Default `[0.5, 0.5]`. */
  anchor?: [number, number];
  /** Tolerance of the tracing, in the image's pixels. Default 0.5. */
  tolerance?: number;
}

/** A style for points that draws a small image as curves, sharp at any size and pixel ratio. */
export function tracedSymbol(
  image: Bitmap | ImageData | HTMLCanvasElement | HTMLImageElement,
  options: SymbolOptions = {},
): Style {
  const {size = 32, color = '#000', anchor = [0.5, 0.5], ...tracing} = options;
  checkPositive('size', size);
  const {width, height} = image;
  const path = new Path2D(toSvgPath(tracePixels('data' in image ? image : pixelsOf(image), tracing)));
  const renderer: RenderFunction = (coordinates, {context, pixelRatio, rotation}) => {
    const scale = (size * pixelRatio) / Math.max(width, height);
    const places = (typeof coordinates[0] === 'number' ? [coordinates] : coordinates) as number[][];
    for (const [x, y] of places) {
      context.save();
      context.translate(x, y);
      // The canvas turns with the map, and a symbol should not.
      context.rotate(-rotation);
      context.scale(scale, scale);
      context.translate(-anchor[0] * width, -anchor[1] * height);
      context.fillStyle = color;
      context.fill(path);
      context.restore();
    }
  };
  return new Style({renderer});
}

function pixelsOf(image: HTMLCanvasElement | HTMLImageElement): ImageData {
  const {width, height} = image;
  if (!width || !height) throw new RangeError('The image is empty, or has not loaded yet');
  const context = createContext(width, height);
  context.drawImage(image, 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}
