import {isInk, NEIGHBOUR_X, NEIGHBOUR_Y, type Bitmap} from './bitmap.js';
import {firstPixelFrom, forEachSpan, ROWS} from './spans.js';

/** The neighbours that share a side with a pixel. */
const SIDES = [0, 2, 4, 6];

/** The centres of the pixels at which inking some rings would join, split, open or lose a shape or hole of a bitmap. */
export function strayPixels(bitmap: Bitmap, lines: number[][]): number[][] {
  const {width} = bitmap;
  let strays = differingPixels(bitmap, lines);

  // Flip each pixel that can be flipped harmlessly, which may free others, until none can.
  const flipped = new Set<number>();
  let countBefore: number;
  do {
    countBefore = strays.length;
    const remaining: number[] = [];
    for (const pixel of strays) {
      if (isSimplePoint(bitmap, flipped, pixel)) flipped.add(pixel);
      else remaining.push(pixel);
    }
    strays = remaining;
  } while (strays.length < countBefore);

  // Which pixels of a patch are left over depends on the order of trying them, so the whole patch is blamed. The list
  // grows while it is read, as a flood fill's queue does.
  for (const pixel of strays) {
    NEIGHBOUR_X.forEach((dx, k) => {
      const neighbour = pixel + dx + NEIGHBOUR_Y[k] * width;
      if (!flipped.has(neighbour)) return;
      flipped.delete(neighbour);
      strays.push(neighbour);
    });
  }
  return strays.map((pixel) => [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5]);
}

/** The indices of the pixels at which filling some closed lines differs from a bitmap. */
function differingPixels({data, width, height}: Bitmap, lines: number[][]): number[] {
  const differing: number[] = [];
  let compared = 0;
  const compareUpTo = (end: number, inked: boolean): void => {
    let pixel = compared;
    for (; pixel < end; pixel++) {
      if ((data[pixel] === 0) === inked) differing.push(pixel);
    }
    compared = pixel;
  };
  forEachSpan(lines, ROWS, height, (row, from, to) => {
    compareUpTo(row * width + Math.min(width, Math.max(0, firstPixelFrom(from))), false);
    compareUpTo(row * width + Math.min(width, firstPixelFrom(to)), true);
  });
  compareUpTo(data.length, false);
  return differing;
}

/** Whether flipping a pixel, after those in `flipped`, changes no topology: its Yokoi connectivity number is 1. */
function isSimplePoint(bitmap: Bitmap, flipped: Set<number>, pixel: number): boolean {
  const {width} = bitmap;
  const x = pixel % width;
  const y = Math.floor(pixel / width);
  const isPaper = NEIGHBOUR_X.map((dx, k) => {
    const isFlipped = x + dx >= 0 && x + dx < width && flipped.has(pixel + dx + NEIGHBOUR_Y[k] * width);
    return isInk(bitmap, x + dx, y + NEIGHBOUR_Y[k]) === isFlipped;
  });
  return SIDES.filter((k) => isPaper[k] && !(isPaper[k + 1] && isPaper[(k + 2) % 8])).length === 1;
}
