import {formatError} from './FormatError.js';

/** For a file that is read whole. It is just under the longest string that JavaScript engines hold. */
export const MAX_FILE_BYTES = 500_000_000;
/** For a file that is read in pieces, and for all that archives expand to. */
export const MAX_STREAMED_BYTES = 2 ** 31;
/** For a grid, or the tiles of one together. */
export const MAX_CELLS = 150_000_000;

/** LAS, TIFF, zip and gzip. */
// eslint-disable-next-line no-control-regex
const STREAMED = /^(LASF|II[*+]\0|MM\0[*+]|PK\x03\x04|\x1f\x8b)/;

/** The most bytes that a file which starts with these may have. */
export function limitFor(start: Uint8Array): number {
  return STREAMED.test(String.fromCharCode(...start.subarray(0, 4))) ? MAX_STREAMED_BYTES : MAX_FILE_BYTES;
}

export function checkFileSize(size: number, limit = MAX_FILE_BYTES): void {
  if (size > limit) throw formatError('too-large', `The file has ${size} bytes, and the limit is ${limit}`);
}
