import {formatError} from '../FormatError.js';
import {limitFor, MAX_FILE_BYTES, MAX_STREAMED_BYTES} from '../limits.js';

/** Counts what all the archives of one opening expand to, against the limits for files. */
export class Expansion {
  private total = 0;
  /** The bytes in files that have to be read whole. */
  private inMemory = 0;

  /** Throws if so many more bytes would pass the limit. `start` is their first few, where those are known. */
  check(size: number, start?: Uint8Array): void {
    const isWhole = start && limitFor(start) === MAX_FILE_BYTES;
    if (this.total + size > MAX_STREAMED_BYTES) refuse(MAX_STREAMED_BYTES);
    if (isWhole && this.inMemory + size > MAX_FILE_BYTES) refuse(MAX_FILE_BYTES);
  }

  add(size: number, start: Uint8Array): void {
    this.check(size, start);
    this.total += size;
    if (limitFor(start) === MAX_FILE_BYTES) this.inMemory += size;
  }
}

function refuse(limit: number): never {
  throw formatError('too-large', `The archive expands to more than the limit of ${limit} bytes`);
}
