import {formatError} from '../FormatError.js';
import {checksum} from '../packed/checksum.js';
import type {Expansion} from './Expansion.js';

/** Pieces are handed to the platform in Blobs of about this size, which a browser may keep on disk. */
const BLOB_BYTES = 2 ** 24;
const SIGNATURE_BYTES = 4;

/** Collects one file as it comes out of an archive, and stops it at the limit. */
export class Unpacked {
  size = 0;
  /** The CRC-32 so far. fflate checks none. */
  crc = 0;
  private start: Uint8Array = new Uint8Array(0);
  private readonly blobs: Blob[] = [];
  private pieces: Uint8Array[] = [];
  private sizeInBlobs = 0;

  /** @param declaredSize What the archive says that it will come to, or at least. */
  constructor(
    private readonly expansion: Expansion,
    private readonly declaredSize: number,
  ) {}

  add(piece: Uint8Array): void {
    if (!piece.length) return;
    if (this.start.length < SIGNATURE_BYTES) {
      this.start = Uint8Array.of(...this.start, ...piece.subarray(0, SIGNATURE_BYTES));
      if (this.start.length >= SIGNATURE_BYTES) this.expansion.check(this.declaredSize, this.start);
    }
    this.expansion.add(piece.length, this.start);
    this.size += piece.length;
    this.crc = checksum(piece, piece.length, this.crc);
    this.pieces.push(piece);
    if (this.size - this.sizeInBlobs < BLOB_BYTES) return;
    this.blobs.push(new Blob(this.pieces as BlobPart[]));
    this.pieces = [];
    this.sizeInBlobs = this.size;
  }

  toBlob(): Blob {
    return new Blob([...this.blobs, ...(this.pieces as BlobPart[])]);
  }
}

export function damaged(what: string, cause: string): Error {
  return formatError('malformed', `${what} is damaged: ${cause}`);
}
