import {existsSync, mkdirSync, readFileSync, writeFileSync} from 'node:fs';
import pixelmatch from 'pixelmatch';
import {PNG} from 'pngjs';
import {expect} from 'vitest';
import {pathOf} from './files.js';

/** Side of the blocks of pixels that are averaged, which hides antialiasing and the shapes of letters. */
const BLOCK = 4;
/** The share of blocks that may differ from a reference image. Text in another font takes up about half of it. */
export const TOLERATED_SHARE = 0.01;

/** The share of blocks that differ in colour between two PNG files of one size. */
export function differingShare(...files) {
  const [first, second] = files.map((file) => averaged(PNG.sync.read(file)));
  const {width, height} = first;
  return (
    pixelmatch(first.data, second.data, undefined, width, height, {threshold: 0.04, includeAA: true}) / (width * height)
  );
}

function averaged(image) {
  const width = Math.floor(image.width / BLOCK);
  const height = Math.floor(image.height / BLOCK);
  const sums = new Float32Array(4 * width * height);
  for (let y = 0; y < BLOCK * height; y++) {
    for (let x = 0; x < BLOCK * width; x++) {
      const block = Math.floor(y / BLOCK) * width + Math.floor(x / BLOCK);
      for (let channel = 0; channel < 4; channel++)
        sums[4 * block + channel] += image.data[4 * (y * image.width + x) + channel];
    }
  }
  return {width, height, data: Uint8ClampedArray.from(sums, (sum) => sum / BLOCK ** 2)};
}

export const referenceImage = (name) => readFileSync(pathOf(`test/fixtures/looks/${name}.png`));

/** Compares a screenshot with its reference image. `UPDATE_LOOKS=1` writes the reference instead. */
export function expectLook(name, screenshot) {
  const folder = process.env.UPDATE_LOOKS ? 'test/fixtures/looks' : 'build/looks';
  if (!existsSync(pathOf(folder))) mkdirSync(pathOf(folder), {recursive: true});
  writeFileSync(pathOf(`${folder}/${name}.png`), screenshot);
  const share = differingShare(screenshot, referenceImage(name));
  expect(share, `the share of ${folder}/${name}.png that differs`).toBeLessThan(TOLERATED_SHARE);
}
