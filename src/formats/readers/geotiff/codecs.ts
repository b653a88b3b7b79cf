import {Unzlib} from 'fflate';
import {formatError} from '../../FormatError.js';
import {bytesOf, viewOf} from '../../open/InputFile.js';
import {loadDecoder} from '../../open/loadDecoder.js';
import type {Directory} from './directories.js';
import {decodeLzw} from './lzw.js';

/** Expands a strip or tile to about `size` bytes at most. LERC also has a mask, which is 0 for each void pixel. */
export type Codec = (input: Uint8Array, size: number) => {bytes: Uint8Array; mask?: Uint8Array};

export const LERC = 34887;
const [LERC_IN_DEFLATE, LERC_IN_ZSTD] = [1, 2];
const ZSTD = 50000;
const EXPANDERS: Record<number, ((input: Uint8Array, size: number) => Uint8Array) | undefined> = {
  1: (input) => new Uint8Array(input),
  5: decodeLzw,
  8: inflate,
  32946: inflate,
  32773: unpackBits,
};
const OTHER_NAMES: Record<number, string | undefined> = {
  6: 'JPEG',
  7: 'JPEG',
  34925: 'LZMA',
  50001: 'WebP',
  50002: 'JPEG XL',
};
/** Expanding goes in steps of this many bytes, so that it can stop soon after the size is reached. */
const STEP_BYTES = 2 ** 14;
const ADLER_MODULUS = 65521;
/** The sums of this many bytes stay small integers. */
const ADLER_RUN = 2048;
/** What a LERC blob may take beyond the bytes of its pixels. */
const LERC_OVERHEAD = 4096;

/** The codec of an image. Those that few files need are loaded on demand. */
export async function codecOf({compression: [method] = [1], lercParameters = []}: Directory): Promise<Codec> {
  if (method === LERC) {
    const [, wrapper] = lercParameters;
    if (wrapper === LERC_IN_ZSTD) return lercCodec(await loadZstd());
    return lercCodec(wrapper === LERC_IN_DEFLATE ? inflate : undefined);
  }
  const expand = method === ZSTD ? await loadZstd() : EXPANDERS[method];
  if (expand) return (input, size) => ({bytes: expand(input, size)});
  const name = OTHER_NAMES[method] ?? `method ${method}`;
  throw formatError(
    'unsupported-format',
    `The TIFF is compressed by ${name}, which is not read here. Save it with Deflate or LZW`,
  );
}

async function loadZstd(): Promise<(input: Uint8Array, size: number) => Uint8Array> {
  const {Decompress} = await loadDecoder('ZSTD', () => import(/* webpackChunkName: "zstd" */ 'fzstd'));
  return (input, size) => expandUpTo(input, size, (add) => new Decompress(add));
}

async function lercCodec(unwrap?: (input: Uint8Array, size: number) => Uint8Array): Promise<Codec> {
  const {default: Lerc} = await loadDecoder('LERC', () => import(/* webpackChunkName: "lerc" */ 'lerc'));
  return (input, size) => {
    const blob = new Uint8Array(unwrap?.(input, 2 * size + LERC_OVERHEAD) ?? input);
    // The decoder allocates whatever the blob's own header says. A checksum comes before that from version 3.
    const view = viewOf(blob);
    const version = view.getInt32(6, true);
    const sizeAt = version >= 3 ? 14 : 10;
    const depth = version >= 4 ? view.getUint32(sizeAt + 8, true) : 1;
    if (view.getUint32(sizeAt, true) * view.getUint32(sizeAt + 4, true) * depth > size)
      throw new Error('its LERC header is wrong');
    const {pixels, mask} = Lerc.decode(blob.buffer, {returnPixelInterleavedDims: true});
    // Several bands that are void in different places need a mask each, which this decoder does not give.
    if (pixels.length > 1) throw new Error('its LERC data have a mask for each band, which is not read here');
    return {bytes: bytesOf(pixels[0]), mask: mask ?? undefined};
  };
}

function inflate(input: Uint8Array, size: number): Uint8Array {
  const output = expandUpTo(input, size, (add) => new Unzlib(add));
  // fflate checks no checksum. Padding may follow this one.
  const view = viewOf(input);
  const expected = adler32(output);
  for (let at = input.length - 4; at >= 0; at--) if (view.getUint32(at) === expected) return output;
  throw new Error('it does not match its checksum');
}

function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (let start = 0; start < bytes.length; start += ADLER_RUN) {
    const end = Math.min(bytes.length, start + ADLER_RUN);
    for (let at = start; at < end; at++) {
      low += bytes[at];
      high += low;
    }
    low %= ADLER_MODULUS;
    high %= ADLER_MODULUS;
  }
  return high * 2 ** 16 + low;
}

function expandUpTo(
  input: Uint8Array,
  size: number,
  createStream: (add: (piece: Uint8Array) => void) => {push(bytes: Uint8Array, isLast: boolean): unknown},
): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  const stream = createStream((piece) => {
    if (written + piece.length > size) throw new Error(`it expands past its ${size} bytes`);
    output.set(piece, written);
    written += piece.length;
  });
  for (let at = 0; at < input.length; at += STEP_BYTES) {
    stream.push(input.subarray(at, at + STEP_BYTES), at + STEP_BYTES >= input.length);
  }
  return output.subarray(0, written);
}

function unpackBits(input: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at < input.length && written < size;) {
    const code = input[at++];
    if (code < 128) {
      const run = input.subarray(at, at + Math.min(code + 1, size - written));
      output.set(run, written);
      written += run.length;
      at += code + 1;
    } else if (code > 128) {
      output.fill(input[at++], written, written + 257 - code);
      written += 257 - code;
    }
  }
  return output.subarray(0, written);
}
