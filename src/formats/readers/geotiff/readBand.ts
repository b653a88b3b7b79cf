import type {Progress} from '../../../algorithms/progress.js';
import {formatError} from '../../FormatError.js';
import type {InputFile} from '../../open/InputFile.js';
import {codecOf, LERC} from './codecs.js';
import {sizeOf, type Directory} from './directories.js';
import {FLOAT, sampleLayoutOf, toSamples, type Samples} from './samples.js';

/** How an image is cut into strips or tiles. */
export interface Blocks {
  width: number;
  height: number;
  across: number;
  /** How many there are for one band. */
  count: number;
  /** The numbers for each pixel of a block: 1 if each band has blocks of its own. */
  stride: number;
  /** The bytes in one row of a block, once it is expanded. */
  rowBytes: number;
  offsets: number[];
  byteCounts: number[];
}

const SEPARATE_BANDS = 2;
const MAX_BLOCK_BYTES = 2 ** 30;
/** The most that each method of compression can expand by. */
const MAX_RATIOS: Record<number, number | undefined> = {1: 1, 5: 4096, 8: 1032, 32946: 1032, 32773: 64};

/** The blocks of an image, checked against the size of its file before anything is allocated for it. */
export function blocksOf(directory: Directory, fileSize: number): Blocks {
  const [columns, rows] = sizeOf(directory);
  const {samplesPerPixel: [bands] = [1], tileWidth, tileHeight} = directory;
  const width = tileWidth?.[0] ?? columns;
  const height = tileHeight?.[0] ?? Math.min(rows, directory.rowsPerStrip?.[0] || rows);
  const offsets = directory.tileOffsets ?? directory.stripOffsets ?? [];
  const byteCounts = directory.tileByteCounts ?? directory.stripByteCounts ?? [];
  const stride = directory.planarConfiguration?.[0] === SEPARATE_BANDS ? 1 : bands;
  const across = Math.ceil(columns / width);
  const count = across * Math.ceil(rows / height);
  const rowBytes = Math.ceil((width * stride * sampleLayoutOf(directory).bits) / 8);
  const isWhole = [width, height, bands].every((value) => Number.isInteger(value) && value > 0);
  if (!isWhole || offsets.length !== (count * bands) / stride || byteCounts.length !== offsets.length) {
    const message = `The TIFF has ${offsets.length} strips or tiles of ${width} by ${height}, which do not make ${columns} by ${rows} cells`;
    throw formatError('malformed', message);
  }
  if (rowBytes * height > MAX_BLOCK_BYTES)
    throw formatError('too-large', `The TIFF's strips or tiles of ${width} by ${height} are too large`);

  const maxRatio = MAX_RATIOS[directory.compression?.[0] ?? 1] ?? Infinity;
  offsets.forEach((offset, block) => {
    if (offset + byteCounts[block] > fileSize) {
      throw formatError(
        'cut-short',
        `The file is cut short: it has ${fileSize} bytes, but strip or tile ${block} ends at ${offset + byteCounts[block]}`,
      );
    }
    const rowsInBlock = Math.min(height, rows - Math.floor((block % count) / across) * height);
    if (byteCounts[block] && byteCounts[block] * maxRatio < rowBytes * rowsInBlock) {
      throw formatError(
        'malformed',
        `Strip or tile ${block} has ${byteCounts[block]} bytes, too few for its ${width} by ${rowsInBlock} cells`,
      );
    }
  });
  return {width, height, across, count, stride, rowBytes, offsets, byteCounts};
}

/**
 * Reads one band of an image, counted from 0, into an array with a number for each cell.
 * Blocks that a sparse file leaves out are left as they are.
 */
export async function readBand(
  file: InputFile,
  directory: Directory,
  band: number,
  target: Samples,
  progress: Progress,
): Promise<void> {
  const [columns, rows] = sizeOf(directory);
  const {width, height, across, count, stride, rowBytes, offsets, byteCounts} = blocksOf(directory, file.size);
  const method = directory.compression?.[0] ?? 1;
  const codec = await codecOf(directory);
  const layout = sampleLayoutOf(directory);
  // A predictor is part of LZW, Deflate and ZSTD only.
  if (![5, 8, 32946, 50000].includes(method)) layout.predictor = 1;
  if (method === LERC && !layout.isLittleEndian)
    throw formatError('unsupported-format', 'A big-endian TIFF with LERC is not read here');
  const [firstBlock, sample] = stride === 1 ? [band * count, 0] : [0, band];

  for (let i = 0; i < count; i++) {
    const block = firstBlock + i;
    if (!byteCounts[block]) continue;
    const [left, top] = [(i % across) * width, Math.floor(i / across) * height];
    const [usedColumns, usedRows] = [Math.min(width, columns - left), Math.min(height, rows - top)];
    const stored = await file.read(offsets[block], byteCounts[block], `strip or tile ${block}`);
    const {bytes, mask} = expanding(block, usedRows * rowBytes, () => codec(stored, height * rowBytes));
    const samples = toSamples(bytes.subarray(0, usedRows * rowBytes), layout, width * stride, stride);
    const isMasked = mask && layout.format === FLOAT;
    for (let row = 0; row < usedRows; row++) {
      const start = (top + row) * columns + left;
      for (let column = 0, pixel = row * width; column < usedColumns; column++, pixel++) {
        target[start + column] = isMasked && !mask[pixel] ? NaN : samples[pixel * stride + sample];
      }
    }
    await progress(i / count);
  }
}

/** Gives whatever a codec throws, or too short a result, as an error that names the block. */
function expanding<Result extends {bytes: Uint8Array}>(block: number, size: number, expand: () => Result): Result {
  try {
    const result = expand();
    if (result.bytes.length < size) throw new Error(`it has ${result.bytes.length} of its ${size} bytes`);
    return result;
  } catch (error) {
    throw formatError(
      'malformed',
      `Strip or tile ${block} of the TIFF cannot be read: ${(error as Error).message ?? String(error)}`,
    );
  }
}
