import {checkChoice, checkNotNegative} from '../checks.js';
import {checkSize, type Bitmap} from './bitmap.js';

/** How an image's pixels become ink and paper. */
export interface ThresholdOptions {
  /** Which pixels are ink. Default `'dark'`. Transparent pixels are always paper. */
  ink?: 'dark' | 'light' | 'opaque';
  /** The brightness or opacity, from 0 to 255, that parts them. By default Otsu's method chooses it. */
  threshold?: number;
}

/** Turns red, green, blue and alpha pixels, as in an `ImageData`, into a bitmap. */
export function toBitmap(
  image: {data: Uint8Array | Uint8ClampedArray; width: number; height: number},
  {ink = 'dark', threshold}: ThresholdOptions = {},
): Bitmap {
  const {data: rgba, width, height} = image;
  checkSize(width, height);
  checkChoice('ink', ink, ['dark', 'light', 'opaque']);
  checkNotNegative('threshold', threshold ?? 0);
  if (rgba.length !== 4 * width * height)
    throw new RangeError(`An image of ${width} × ${height} needs 4 bytes a pixel`);
  const data = new Uint8Array(width * height);
  const counts = new Float64Array(256);
  for (let pixel = 0; pixel < data.length; pixel++) {
    const brightness = (77 * rgba[4 * pixel] + 150 * rgba[4 * pixel + 1] + 29 * rgba[4 * pixel + 2]) >> 8;
    const strength = ink === 'opaque' ? 255 : ink === 'dark' ? 255 - brightness : brightness;
    counts[(data[pixel] = Math.round((strength * rgba[4 * pixel + 3]) / 255))]++;
  }
  const cut = threshold === undefined ? otsu(counts) : ink === 'dark' ? 255 - threshold : threshold;
  for (let pixel = 0; pixel < data.length; pixel++) data[pixel] = +(data[pixel] > cut);
  return {data, width, height};
}

/** The cut that sets the two classes' means furthest apart, weighted by their sizes. */
function otsu(counts: Float64Array): number {
  const total = counts.reduce((sum, count) => sum + count);
  const mass = counts.reduce((sum, count, value) => sum + count * value, 0);
  let [under, underMass, best, first, last] = [0, 0, 0, 127, 127];
  for (let cut = 0; cut < 255; cut++) {
    under += counts[cut];
    underMass += cut * counts[cut];
    const spread = (mass * under - underMass * total) ** 2 / (under * (total - under));
    if (spread > best) [best, first] = [spread, cut];
    if (spread === best) last = cut;
  }
  return (first + last) / 2;
}
