import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {download, type DownloadOptions} from '../download.js';

/** How an image lies on the ground: x and y for a step right, for a step down, and of its top left corner. */
export type Affine = number[];

export function affineOfExtent(extent: number[], width: number, height: number): Affine {
  const [left, bottom, right, top] = extent;
  if (!(right > left && top > bottom && Number.isFinite(right - left + top - bottom))) {
    throw new RangeError(`extent must be four finite numbers with some area, not ${String(extent)}`);
  }
  return [(right - left) / width, 0, 0, (bottom - top) / height, left, top];
}

/** Reads a world file from a file, its text or its address. A string of one line is an address. */
export async function loadWorldFile(worldFile: Blob | string | URL, options: DownloadOptions): Promise<Affine> {
  const isAddress = worldFile instanceof URL || (typeof worldFile === 'string' && !/[\r\n]/.test(worldFile));
  const content = isAddress ? await download(worldFile, options) : worldFile;
  return affineOfWorldFile(typeof content === 'string' ? content : await content.text());
}

function affineOfWorldFile(text: string): Affine {
  const lines = text.trim().split(/\s*[\r\n]\s*/);
  const values = lines.map((line) => Number(line.replace(',', '.')));
  const bad = values.findIndex((value) => !Number.isFinite(value));
  if (bad >= 0) throw new RangeError(`Line ${bad + 1} of the world file is not a number: ${lines[bad].slice(0, 40)}`);
  if (values.length !== 6) throw new RangeError(`A world file has 6 lines, but this has ${values.length}`);
  const [a, b, c, d, x, y] = values;
  if (a * d === b * c) throw new RangeError('The world file gives its pixels no area');
  // It locates the centre of the first pixel.
  return [a, b, c, d, x - (a + c) / 2, y - (b + d) / 2];
}

/** From pixels to the ground, and back. */
export function mappingsOfAffine([a, b, c, d, e, f]: Affine): [Mapping, Mapping] {
  const area = a * d - b * c;
  return [
    (x, y) => [a * x + c * y + e, b * x + d * y + f],
    (x, y) => [(d * (x - e) - c * (y - f)) / area, (a * (y - f) - b * (x - e)) / area],
  ];
}
