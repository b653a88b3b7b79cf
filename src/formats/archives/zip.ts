// The layout is that of PKWARE's APPNOTE.TXT. fflate's own reader needs the whole archive in memory.

import {Inflate} from 'fflate';
import type {Progress} from '../../algorithms/progress.js';
import {formatError, quote} from '../FormatError.js';
import {textOf, viewOf, type InputFile} from '../open/InputFile.js';
import type {Expansion} from './Expansion.js';
import {feed} from './feed.js';
import {damaged, Unpacked} from './Unpacked.js';

/** A file in an archive, as the central directory lists it. */
export interface ZipEntry {
  name: string;
  isEncrypted: boolean;
  method: number;
  crc: number;
  size: number;
  packedSize: number;
  /** Where its local header is. */
  offset: number;
}

const SIGNATURES = {end: 0x06054b50, locator64: 0x07064b50, entry: 0x02014b50, local: 0x04034b50};
const END_BYTES = 22;
const LOCATOR_BYTES = 20;
const ENTRY_BYTES = 46;
const LOCAL_BYTES = 30;
const MAX_COMMENT_BYTES = 0xffff;
/** A size or offset of this value is in the entry's Zip64 field. */
const IN_ZIP64 = 0xffffffff;
const MAX_ENTRIES = 20_000;
const [STORED, DEFLATED] = [0, 8];
const WHAT = 'The zip archive';

/** The files of an archive, without its folders. */
export async function listZip(file: InputFile): Promise<ZipEntry[]> {
  const {count, start, length} = await findDirectory(file);
  if (count > MAX_ENTRIES)
    throw formatError('too-large', `An archive may have ${MAX_ENTRIES} files, but this lists ${count}`);
  const bytes = await file.read(start, length, 'its directory');
  const view = viewOf(bytes);
  const entries: ZipEntry[] = [];
  for (let at = 0; entries.length < count;) {
    if (at + ENTRY_BYTES > length || view.getUint32(at, true) !== SIGNATURES.entry) {
      throw damaged(WHAT, `its directory should list ${count} files, but has ${entries.length}`);
    }
    const [nameLength, extraLength, commentLength] = [28, 30, 32].map((field) => view.getUint16(at + field, true));
    const extraStart = at + ENTRY_BYTES + nameLength;
    const wide = zip64Values(bytes.subarray(extraStart, extraStart + extraLength));
    const [size, packedSize, offset] = [24, 20, 42]
      .map((field) => view.getUint32(at + field, true))
      .map((value) => (value === IN_ZIP64 ? (wide.shift() ?? value) : value));
    entries.push({
      name: textOf(bytes.subarray(at + ENTRY_BYTES, extraStart)),
      isEncrypted: (view.getUint16(at + 8, true) & 1) === 1,
      method: view.getUint16(at + 10, true),
      crc: view.getUint32(at + 16, true),
      size,
      packedSize,
      offset,
    });
    at = extraStart + extraLength + commentLength;
  }
  return entries.filter(({name}) => !/[/\\]$/.test(name));
}

async function findDirectory(file: InputFile): Promise<{count: number; start: number; length: number}> {
  const tailLength = Math.min(file.size, LOCATOR_BYTES + END_BYTES + MAX_COMMENT_BYTES);
  const tail = await file.view(file.size - tailLength, tailLength, 'its end');
  let end = tailLength - END_BYTES;
  while (end >= 0 && tail.getUint32(end, true) !== SIGNATURES.end) end--;
  if (end < 0) throw formatError('cut-short', `${WHAT} is cut short: it has no directory at its end`);
  const locator = end - LOCATOR_BYTES;
  if (locator < 0 || tail.getUint32(locator, true) !== SIGNATURES.locator64) {
    return {
      count: tail.getUint16(end + 10, true),
      length: tail.getUint32(end + 12, true),
      start: tail.getUint32(end + 16, true),
    };
  }
  const record = await file.view(Number(tail.getBigUint64(locator + 8, true)), 56, 'its Zip64 record');
  const [count, length, start] = [32, 40, 48].map((field) => Number(record.getBigUint64(field, true)));
  return {count, length, start};
}

function zip64Values(extra: Uint8Array): number[] {
  const view = viewOf(extra);
  for (let at = 0; at + 4 <= extra.length; at += 4 + view.getUint16(at + 2, true)) {
    if (view.getUint16(at, true) !== 1) continue;
    const count = Math.min(view.getUint16(at + 2, true), extra.length - at - 4) >> 3;
    return Array.from({length: count}, (_, i) => Number(view.getBigUint64(at + 4 + 8 * i, true)));
  }
  return [];
}

/** One file of an archive, checked against its size and checksum. */
export async function extract(
  file: InputFile,
  entry: ZipEntry,
  expansion: Expansion,
  progress: Progress,
): Promise<Blob> {
  const what = `The archive's file ${quote(entry.name)}`;
  if (entry.isEncrypted) throw formatError('unsupported-format', `${what} has a password. Unpack it first`);
  if (entry.method !== STORED && entry.method !== DEFLATED) {
    throw formatError(
      'unsupported-format',
      `${what} is compressed by method ${entry.method}, not by Deflate. Unpack it first`,
    );
  }
  const local = await file.view(entry.offset, LOCAL_BYTES, `the header of ${quote(entry.name)}`);
  if (local.getUint32(0, true) !== SIGNATURES.local) throw damaged(what, 'it is not where the directory says');
  const start = entry.offset + LOCAL_BYTES + local.getUint16(26, true) + local.getUint16(28, true);

  const unpacked = new Unpacked(expansion, entry.size);
  const add = (piece: Uint8Array): void => {
    if (unpacked.size + piece.length > entry.size)
      throw damaged(what, `it expands past the ${entry.size} bytes that it declares`);
    unpacked.add(piece);
  };
  await feed(file, [start, entry.packedSize], entry.method === STORED ? {push: add} : new Inflate(add), what, progress);
  if (unpacked.size < entry.size)
    throw damaged(what, `it has ${unpacked.size} of the ${entry.size} bytes that it declares`);
  if (unpacked.crc !== entry.crc) throw damaged(what, 'it does not match its checksum');
  return unpacked.toBlob();
}

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(({name}) => name === 'xl/workbook.xml');
}
