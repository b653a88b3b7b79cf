// The image file directories of TIFF 6.0 and BigTIFF.

import {formatError} from '../../FormatError.js';
import {bytesOf, type InputFile} from '../../open/InputFile.js';

const NUMBER_TAGS = {
  subfileType: 254,
  width: 256,
  height: 257,
  bitsPerSample: 258,
  compression: 259,
  photometric: 262,
  stripOffsets: 273,
  samplesPerPixel: 277,
  rowsPerStrip: 278,
  stripByteCounts: 279,
  planarConfiguration: 284,
  predictor: 317,
  tileWidth: 322,
  tileHeight: 323,
  tileOffsets: 324,
  tileByteCounts: 325,
  extraSamples: 338,
  sampleFormat: 339,
  pixelScale: 33550,
  tiepoints: 33922,
  transformation: 34264,
  geoKeys: 34735,
  geoDoubles: 34736,
  lercParameters: 50674,
};
const TEXT_TAGS = {geoText: 34737, gdalMetadata: 42112, gdalNoData: 42113};

/** The tags of one image, as far as they are needed. A text has one character for each byte. */
export type Directory = Partial<Record<keyof typeof NUMBER_TAGS, number[]> & Record<keyof typeof TEXT_TAGS, string>> & {
  isLittleEndian: boolean;
};

/** The bytes of a value of each field type, and how to read one. */
const FIELD_TYPES: Record<
  number,
  [bytes: number, read: (view: DataView, at: number, little: boolean) => number] | undefined
> = {
  1: [1, (view, at) => view.getUint8(at)],
  2: [1, (view, at) => view.getUint8(at)],
  3: [2, (view, at, little) => view.getUint16(at, little)],
  4: [4, (view, at, little) => view.getUint32(at, little)],
  8: [2, (view, at, little) => view.getInt16(at, little)],
  9: [4, (view, at, little) => view.getInt32(at, little)],
  11: [4, (view, at, little) => view.getFloat32(at, little)],
  12: [8, (view, at, little) => view.getFloat64(at, little)],
  16: [8, (view, at, little) => Number(view.getBigUint64(at, little))],
};
const [SHORT, LONG, LONG8] = [3, 4, 16];
const BIG_TIFF = 43;
const MAX_DIRECTORIES = 64;
const MAX_VALUES = 2 ** 22;
const NAMES = new Map(Object.entries({...NUMBER_TAGS, ...TEXT_TAGS}).map(([name, tag]) => [tag, name]));

/** The directories of a file's images, overviews and masks, in file order. */
export async function readDirectories(file: InputFile): Promise<Directory[]> {
  const header = await file.view(0, 16, 'its TIFF header');
  const isLittleEndian = header.getUint8(0) === 'I'.charCodeAt(0);
  const isBig = header.getUint16(2, isLittleEndian) === BIG_TIFF;
  const numberAt = (view: DataView, at: number, type: number): number =>
    FIELD_TYPES[type]?.[1](view, at, isLittleEndian) ?? NaN;
  const [offsetType, offsetBytes, countType, countBytes] = isBig ? [LONG8, 8, LONG8, 8] : [LONG, 4, SHORT, 2];
  const entryBytes = 4 + 2 * offsetBytes;

  const directories = new Map<number, Directory>();
  let offset = numberAt(header, offsetBytes, offsetType);
  while (offset && !directories.has(offset) && directories.size < MAX_DIRECTORIES) {
    const count = numberAt(await file.view(offset, countBytes, 'a directory'), 0, countType);
    const entries = await file.view(offset + countBytes, count * entryBytes + offsetBytes, 'a directory');
    const tags: Record<string, number[] | string> = {};
    for (let at = 0; at < count * entryBytes; at += entryBytes) {
      const name = NAMES.get(numberAt(entries, at, SHORT));
      const type = numberAt(entries, at + 2, SHORT);
      if (!name || name in tags) continue;
      const length = numberAt(entries, at + 4, offsetType);
      const size = FIELD_TYPES[type]?.[0];
      if (!size || length > MAX_VALUES)
        throw formatError('malformed', `The TIFF tag ${name} has ${length} values of type ${type}`);
      // Values that fit stand in the place of their offset.
      const valueAt = at + 4 + offsetBytes;
      const values =
        size * length > offsetBytes
          ? await file.view(numberAt(entries, valueAt, offsetType), size * length, `the tag ${name}`)
          : new DataView(entries.buffer, entries.byteOffset + valueAt, size * length);
      tags[name] =
        name in TEXT_TAGS
          ? new TextDecoder('windows-1252').decode(bytesOf(values)).replace(/\0+$/, '')
          : Array.from({length}, (_, i) => numberAt(values, size * i, type));
    }
    directories.set(offset, {...tags, isLittleEndian});
    offset = numberAt(entries, count * entryBytes, offsetType);
  }
  if (!directories.size) throw formatError('malformed', 'The TIFF has no image');
  return [...directories.values()];
}

/** Bits of an image's subfile type. */
export const [OVERVIEW, MASK] = [1, 4];

/** Which of those bits an image has. A main image has neither. */
export function kindOf({subfileType = [0]}: Directory): number {
  return subfileType[0] & (OVERVIEW | MASK);
}

/** An image's columns and rows. */
export function sizeOf({width = [0], height = [0]}: Directory): number[] {
  return [width[0], height[0]];
}
