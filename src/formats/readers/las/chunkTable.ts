import {formatError} from '../../FormatError.js';
import type {InputFile} from '../../open/InputFile.js';
import {ArithmeticDecoder} from './ArithmeticDecoder.js';
import type {LasHeader} from './header.js';

/** Points of a LAZ file that can be decoded without any others. */
export interface Chunk {
  start: number;
  length: number;
  count: number;
}

/** The chunk size of a file, such as COPC, whose table gives each chunk's count. */
const VARIABLE = 0xffffffff;
const OFFSET_BYTES = 8;
const MAX_BYTES_PER_ENTRY = 16;
/** Points on an exact lattice come to about a fiftieth of a byte each. */
const MAX_POINTS_PER_BYTE = 1000;

/** The chunks of a LAZ file, checked against its header and size. */
export async function readChunkTable(file: InputFile, header: LasHeader, chunkSize: number): Promise<Chunk[]> {
  const offsetAt = async (at: number): Promise<number> =>
    Number((await file.view(at, OFFSET_BYTES, 'the offset of its chunk table')).getBigInt64(0, true));
  let tableStart = await offsetAt(header.pointsStart);
  // A writer that could not seek puts the offset at the end.
  if (tableStart === -1) tableStart = await offsetAt(file.size - OFFSET_BYTES);
  let start = header.pointsStart + OFFSET_BYTES;
  if (tableStart < start)
    throw formatError('cut-short', 'The LAZ file is cut short, or was never finished: it has no chunk table');

  const chunkCount = (await file.view(tableStart, 8, 'its chunk table')).getUint32(4, true);
  const damaged = (): Error =>
    formatError('malformed', `The LAZ chunk table at byte ${tableStart} does not fit the file`);
  if (chunkCount > (tableStart - start) / header.recordLength + 1) throw damaged();
  const tableLength = Math.min(file.size - tableStart - 8, MAX_BYTES_PER_ENTRY * (chunkCount + 1));
  const decoder = new ArithmeticDecoder(await file.read(tableStart + 8, tableLength, 'its chunk table'));

  const chunks: Chunk[] = [];
  let [count, length, total] = [0, 0, 0];
  for (let i = 0; i < chunkCount; i++) {
    count = chunkSize === VARIABLE ? decoder.integer(count, 0) : Math.min(chunkSize, header.count - total);
    length = decoder.integer(length, 1);
    if (start + length > tableStart || count > MAX_POINTS_PER_BYTE * length) throw damaged();
    if (count) chunks.push({start, length, count});
    else if (length > header.recordLength && chunkSize !== VARIABLE) total = NaN;
    start += length;
    total += count;
  }
  if (total !== header.count) {
    throw formatError(
      'malformed',
      `The header declares ${header.count} points, which is not what the file's ${chunkCount} chunks hold`,
    );
  }
  return chunks;
}
