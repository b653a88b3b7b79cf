import type {Progress} from '../../algorithms/progress.js';
import {FormatError, formatError} from '../FormatError.js';
import type {InputFile} from '../open/InputFile.js';
import {damaged} from './Unpacked.js';

const READ_BYTES = 2 ** 22;
/** Deflate expands a thousandfold at most, so a push of this size never gives more than fits in memory. */
const PUSH_BYTES = 2 ** 14;
/** The code of fflate's error for data that end too soon. */
const UNEXPECTED_END = 0;

/**
 * Feeds a part of a file to one of fflate's streams.
 * @param what What the part is, for errors.
 */
export async function feed(
  file: InputFile,
  [start, length]: [start: number, length: number],
  stream: {push(bytes: Uint8Array, isLast: boolean): void},
  what: string,
  progress: Progress,
): Promise<void> {
  for (let offset = 0; offset < length; offset += READ_BYTES) {
    const bytes = await file.read(start + offset, Math.min(READ_BYTES, length - offset), what);
    for (let at = 0; at < bytes.length; at += PUSH_BYTES) {
      try {
        stream.push(bytes.subarray(at, at + PUSH_BYTES), offset + at + PUSH_BYTES >= length);
      } catch (error) {
        if (error instanceof FormatError) throw error;
        const {code, message} = error as Error & {code?: number};
        throw code === UNEXPECTED_END ? formatError('cut-short', `${what} is cut short`) : damaged(what, message);
      }
      await progress((offset + at) / length);
    }
  }
}
