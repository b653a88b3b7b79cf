// From the expanded bytes of a strip or tile to its numbers. Typed arrays are little-endian wherever this runs.

import {formatError} from '../../FormatError.js';
import type {Directory} from './directories.js';

export type Samples =
  Uint8Array | Int8Array | Uint16Array | Int16Array | Uint32Array | Int32Array | Float32Array | Float64Array;
type SampleType = new (buffer: ArrayBufferLike, offset: number, length: number) => Samples;

const UNSIGNED = 1;
export const FLOAT = 3;
const [NO_PREDICTOR, HORIZONTAL, FLOATING_POINT] = [1, 2, 3];
/** By sample format and bits. Single bits are only for masks. */
const TYPES: Record<string, SampleType | undefined> = {
  '1 1': Uint8Array,
  '1 8': Uint8Array,
  '1 16': Uint16Array,
  '1 32': Uint32Array,
  '2 8': Int8Array,
  '2 16': Int16Array,
  '2 32': Int32Array,
  '3 32': Float32Array,
  '3 64': Float64Array,
};

export interface SampleLayout {
  Type: SampleType;
  bits: number;
  format: number;
  predictor: number;
  isLittleEndian: boolean;
}

export function sampleLayoutOf(directory: Directory): SampleLayout {
  const {
    bitsPerSample = [1],
    sampleFormat = [UNSIGNED],
    predictor: [predictor] = [NO_PREDICTOR],
    isLittleEndian,
  } = directory;
  const [[bits], [format]] = [bitsPerSample, sampleFormat];
  const Type = TYPES[`${format} ${bits}`];
  const isUniform = bitsPerSample.every((each) => each === bits) && sampleFormat.every((each) => each === format);
  if (!Type || !isUniform || ![NO_PREDICTOR, HORIZONTAL, FLOATING_POINT].includes(predictor)) {
    const cells = `${bitsPerSample.slice(0, 4).join(', ')} bits in sample format ${format}, with predictor ${predictor}`;
    throw formatError(
      'unsupported-format',
      `The TIFF's cells have ${cells}, which is not read here. Save it as Float32`,
    );
  }
  return {Type, bits, format, predictor, isLittleEndian};
}

/**
 * The numbers in some whole rows. It overwrites their bytes.
 * @param rowLength The numbers in a row.
 * @param stride The numbers for each pixel.
 */
export function toSamples(bytes: Uint8Array, layout: SampleLayout, rowLength: number, stride: number): Samples {
  const {Type, bits, predictor, isLittleEndian} = layout;
  if (bits === 1) return spreadBits(bytes, rowLength);
  const size = bits / 8;
  if (predictor === FLOATING_POINT) {
    addUp(bytes, size * rowLength, stride);
    gatherPlanes(bytes, size, rowLength);
  } else {
    if (!isLittleEndian) swapBytes(bytes, size);
    // The differences are of the bits as whole numbers, even in floats.
    const {buffer, byteOffset, length} = bytes;
    if (predictor === HORIZONTAL && size === 8)
      addUpWide(new BigUint64Array(buffer, byteOffset, length / 8), rowLength, stride);
    else if (predictor === HORIZONTAL)
      addUp(new (TYPES[`${UNSIGNED} ${bits}`] as SampleType)(buffer, byteOffset, length / size), rowLength, stride);
  }
  return new Type(bytes.buffer, bytes.byteOffset, bytes.length / size);
}

function addUp(values: Samples, rowLength: number, stride: number): void {
  for (let start = 0; start < values.length; start += rowLength) {
    for (let at = start + stride; at < start + rowLength; at++) values[at] += values[at - stride];
  }
}

function addUpWide(values: BigUint64Array, rowLength: number, stride: number): void {
  for (let at = 0; at < values.length; at++) if (at % rowLength >= stride) values[at] += values[at - stride];
}

/** The floating-point predictor stores a row as the highest bytes of all its numbers, then the next highest, and so on. */
function gatherPlanes(bytes: Uint8Array, size: number, rowLength: number): void {
  for (let start = 0; start < bytes.length; start += size * rowLength) {
    const planes = bytes.slice(start, start + size * rowLength);
    for (let plane = 0; plane < size; plane++) {
      for (let i = 0; i < rowLength; i++) bytes[start + size * i + size - 1 - plane] = planes[plane * rowLength + i];
    }
  }
}

function swapBytes(bytes: Uint8Array, size: number): void {
  for (let start = 0; start < bytes.length; start += size) {
    for (let low = start, high = start + size - 1; low < high; low++, high--) {
      const byte = bytes[low];
      bytes[low] = bytes[high];
      bytes[high] = byte;
    }
  }
}

/** Each row starts on a byte, with its first pixel in the highest bit. */
function spreadBits(bytes: Uint8Array, rowLength: number): Uint8Array {
  const rowBytes = Math.ceil(rowLength / 8);
  return new Uint8Array((bytes.length / rowBytes) * rowLength).map((_, pixel) => {
    const column = pixel % rowLength;
    return (bytes[Math.floor(pixel / rowLength) * rowBytes + (column >> 3)] >> (7 - (column % 8))) & 1;
  });
}
