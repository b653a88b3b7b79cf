import {isInk, type Bitmap} from './bitmap.js';
import {forEachSpan} from './ink.js';

const AROUND_X = [1, 1, 0, -1, -1, -1, 0, 1];
const AROUND_Y = [0, -1, -1, -1, 0, 1, 1, 1];

/** The centres of the pixels at which inking some rings would join, split, open or lose a shape or hole of a bitmap. */
export function strayPixels(bitmap: Bitmap, lines: number[][]): number[][] {
  const {data, width, height} = bitmap;
  let wrong: number[] = [];
  let scanned = 0;
  const expectUpTo = (end: number, inked: boolean): void => {
    let pixel = scanned;
    for (; pixel < end; pixel++) if ((data[pixel] === 0) === inked) wrong.push(pixel);
    scanned = pixel;
  };
  forEachSpan(lines, 1, height, (row, from, to) => {
    expectUpTo(row * width + Math.min(width, Math.max(0, Math.ceil(from - 0.5))), false);
    expectUpTo(row * width + Math.min(width, Math.ceil(to - 0.5)), true);
  });
  expectUpTo(data.length, false);

  // Flipping a pixel changes no topology exactly when its Yokoi connectivity number is 1.
  const flipped = new Set<number>();
  const canFlip = (pixel: number): boolean => {
    const [x, y] = [pixel % width, Math.floor(pixel / width)];
    const paper = AROUND_X.map((dx, k) => {
      const inside = x + dx >= 0 && x + dx < width;
      return isInk(bitmap, x + dx, y + AROUND_Y[k]) === (inside && flipped.has(pixel + dx + AROUND_Y[k] * width));
    });
    return [0, 2, 4, 6].filter((k) => paper[k] && !(paper[k + 1] && paper[(k + 2) % 8])).length === 1;
  };
  for (let before = Infinity; wrong.length < before;) {
    before = wrong.length;
    wrong = wrong.filter((pixel) => !(canFlip(pixel) && flipped.add(pixel)));
  }
  // Which pixels of a patch are left over depends on the order of trying them, so the whole patch is blamed.
  for (const pixel of wrong) {
    AROUND_X.forEach((dx, k) => {
      if (flipped.delete(pixel + dx + AROUND_Y[k] * width)) wrong.push(pixel + dx + AROUND_Y[k] * width);
    });
  }
  return wrong.map((pixel) => [(pixel % width) + 0.5, Math.floor(pixel / width) + 0.5]);
}
