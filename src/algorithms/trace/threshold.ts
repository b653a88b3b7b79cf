import {checkChoice, checkNotNegative} from '../checks.js';
import {checkSize, type Bitmap} from './bitmap.js';

/** How an image's pixels become ink and paper. */
export interface ThresholdOptions {
  /** Which pixels are ink. Default `'dark'`. Transparent pixels are always paper. */
  ink?: 'dark' | 'light' | 'opaque';
  /** The brightness or opacity, from 0 to 255, that separates ink from paper. By default Otsu's method chooses it. */
  threshold?: number;
}

// The weights of the channels in brightness, out of 256, as in Rec. 601.
const RED_WEIGHT = 77;
const GREEN_WEIGHT = 150;
const BLUE_WEIGHT = 29;
/** The threshold for an image of one tone, which has no two classes to separate. */
const MID_GREY = 127;

/** Turns red, green, blue and alpha pixels, as in an `ImageData`, into a bitmap. */
export function toBitmap(
  image: {data: Uint8Array | Uint8ClampedArray; width: number; height: number},
  {ink = 'dark', threshold}: ThresholdOptions = {},
): Bitmap {
  const {data: rgba, width, height} = image;
  checkSize(width, height);
  checkChoice('ink', ink, ['dark', 'light', 'opaque']);
  checkNotNegative('threshold', threshold ?? 0);
  if (rgba.length !== 4 * width * height) {
    throw new RangeError(`An image of ${width} × ${height} needs 4 bytes a pixel`);
  }

  // First store how strongly each pixel is inked, from 0 to 255.
  const data = new Uint8Array(width * height);
  const histogram = new Float64Array(256);
  for (let pixel = 0; pixel < data.length; pixel++) {
    const at = 4 * pixel;
    const brightness = (RED_WEIGHT * rgba[at] + GREEN_WEIGHT * rgba[at + 1] + BLUE_WEIGHT * rgba[at + 2]) >> 8;
    let tone = 255;
    if (ink === 'dark') tone = 255 - brightness;
    else if (ink === 'light') tone = brightness;
    const strength = Math.round((tone * rgba[at + 3]) / 255);
    data[pixel] = strength;
    histogram[strength]++;
  }

  // A threshold that is given is a brightness, and dark ink is stronger the less bright it is.
  let cut = threshold === undefined ? otsuThreshold(histogram) : threshold;
  if (threshold !== undefined && ink === 'dark') cut = 255 - threshold;
  for (let pixel = 0; pixel < data.length; pixel++) data[pixel] = Number(data[pixel] > cut);
  return {data, width, height};
}

/** Otsu's threshold: the one that gives the greatest variance between the two classes. Of a tie, it is the middle. */
function otsuThreshold(histogram: Float64Array): number {
  const count = histogram.reduce((total, pixels) => total + pixels);
  const sum = histogram.reduce((total, pixels, value) => total + pixels * value, 0);
  let countBelow = 0;
  let sumBelow = 0;
  let bestVariance = 0;
  let firstBest = MID_GREY;
  let lastBest = MID_GREY;
  for (let cut = 0; cut < 255; cut++) {
    countBelow += histogram[cut];
    sumBelow += cut * histogram[cut];
    const variance = (sum * countBelow - sumBelow * count) ** 2 / (countBelow * (count - countBelow));
    if (variance > bestVariance) {
      bestVariance = variance;
      firstBest = cut;
    }
    if (variance === bestVariance) lastBest = cut;
  }
  return (firstBest + lastBest) / 2;
}
