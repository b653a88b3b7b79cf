import type {Progress} from '../../../algorithms/progress.js';
import type {Grid} from '../../../algorithms/grid/grid.js';
import {formatError} from '../../FormatError.js';
import type {InputFile} from '../../open/InputFile.js';
import {kindOf, MASK, readDirectories, sizeOf, type Directory} from './directories.js';
import {readBand} from './readBand.js';

/** A band that is 0 where an image is void. */
interface Mask {
  file: InputFile;
  directory: Directory;
  band: number;
}

const ALPHA = [1, 2];

export function hasAlpha({extraSamples = [], samplesPerPixel: [bands] = [1]}: Directory): boolean {
  return bands === 2 && ALPHA.includes(extraSamples[0]);
}

/** An image's mask, from its own file or a .msk, or else its alpha band. */
export async function findMask(
  file: InputFile,
  image: Directory,
  directories: Directory[],
  msk?: InputFile,
): Promise<Mask | undefined> {
  const fits = (directory: Directory): boolean => String(sizeOf(directory)) === String(sizeOf(image));
  const own = directories.find((directory) => kindOf(directory) & MASK && fits(directory));
  if (own) return {file, directory: own, band: 0};
  if (!msk) return hasAlpha(image) ? {file, directory: image, band: 1} : undefined;
  const directory = (await readDirectories(msk)).find(fits);
  if (!directory) throw formatError('malformed', 'The .msk is not of the same size as its TIFF');
  return {file: msk, directory, band: 0};
}

export async function applyMask(mask: Mask | undefined, heights: Grid['heights'], progress: Progress): Promise<void> {
  if (!mask) return;
  // An alpha band has the type of the heights, which a byte would not hold.
  const shown = mask.band ? new Float32Array(heights.length) : new Uint8Array(heights.length);
  await readBand(mask.file, mask.directory, mask.band, shown, progress);
  for (let cell = 0; cell < heights.length; cell++) if (!shown[cell]) heights[cell] = NaN;
}
