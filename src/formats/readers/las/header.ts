// The layout is that of the ASPRS LAS Specification 1.4, which earlier versions are the start of.

import type {Box} from '../../../algorithms/geometry/plane.js';
import {formatError} from '../../FormatError.js';
import {textOf, viewOf, type InputFile} from '../../open/InputFile.js';

export interface LasHeader {
  minorVersion: number;
  /** The point data record format, from 0 to 10. */
  format: number;
  isCompressed: boolean;
  recordLength: number;
  count: number;
  /** The offsets of the first byte of the points, and of whatever follows them. */
  pointsStart: number;
  pointsEnd: number;
  scales: number[];
  offsets: number[];
  /** The least x, y and z, and the greatest. */
  min: number[];
  max: number[];
  /** The content of the variable-length records that are needed, by their ids. */
  records: Map<number, Uint8Array>;
}

export const RECORD_IDS = {wkt: 2112, geoKeys: 34735, geoDoubles: 34736, geoText: 34737, laszip: 22204};

/** The bytes of a point in each format, before any extra ones. */
const RECORD_LENGTHS = [20, 28, 26, 34, 57, 63, 30, 36, 38, 59, 67];
const HEADER_BYTES = {oldest: 227, withWaveforms: 235, newest: 375};
const NEEDED_USERS = ['LASF_Projection', 'laszip encoded', 'liblas'];
const MAX_RECORDS = 10_000;

export async function readHeader(file: InputFile): Promise<LasHeader> {
  const start = await file.view(0, HEADER_BYTES.oldest, 'its LAS header');
  const [major, minorVersion] = [start.getUint8(24), start.getUint8(25)];
  if (major !== 1 || minorVersion > 4) {
    throw formatError('unsupported-format', `This is LAS ${major}.${minorVersion}, and only 1.0 to 1.4 are read`);
  }
  const headerBytes = start.getUint16(94, true);
  const pointsStart = start.getUint32(96, true);
  if (headerBytes < HEADER_BYTES.oldest || pointsStart < headerBytes) {
    throw formatError(
      'malformed',
      `The LAS header gives itself ${headerBytes} bytes, and starts the points at byte ${pointsStart}`,
    );
  }
  const view = await file.view(0, headerBytes, 'its LAS header');
  const triple = (first: number, step = 8): number[] =>
    [0, 1, 2].map((axis) => view.getFloat64(first + step * axis, true));
  const wide = (at: number): number => Number(view.getBigUint64(at, true));
  const isNewest = minorVersion === 4 && headerBytes >= HEADER_BYTES.newest;
  const extended = isNewest ? {start: wide(235), count: view.getUint32(243, true)} : {start: 0, count: 0};
  const waveformsStart = minorVersion >= 3 && headerBytes >= HEADER_BYTES.withWaveforms ? wide(227) : 0;
  const followers = [extended.count && extended.start, waveformsStart].filter((offset) => offset >= pointsStart);

  const header: LasHeader = {
    minorVersion,
    // LASzip marks a file with the two highest bits.
    format: view.getUint8(104) & 0x3f,
    isCompressed: view.getUint8(104) > 0x3f,
    recordLength: view.getUint16(105, true),
    count: countOf(view.getUint32(107, true), isNewest ? wide(247) : 0),
    pointsStart,
    pointsEnd: Math.min(file.size, ...followers),
    scales: triple(131),
    offsets: triple(155),
    max: triple(179, 16),
    min: triple(187, 16),
    records: new Map(),
  };
  checkHeader(header);
  await readRecords(file, header.records, [headerBytes, pointsStart], view.getUint32(100, true), false);
  await readRecords(file, header.records, [extended.start, Infinity], extended.count, true);
  return header;
}

export function boxOfHeader({min, max}: LasHeader): Box {
  return [min[0], min[1], max[0], max[1]];
}

/** LAS 1.4 has two counts, of which either may be 0. */
function countOf(legacy: number, newer: number): number {
  if (!legacy || !newer || legacy === newer) return legacy || newer;
  throw formatError('malformed', `The LAS header gives two counts of points, ${legacy} and ${newer}`);
}

function checkHeader({format, recordLength, scales, offsets}: LasHeader): void {
  if (format >= RECORD_LENGTHS.length) throw formatError('unsupported-format', `LAS has no point format ${format}`);
  if (recordLength < RECORD_LENGTHS[format]) {
    const message = `A point of format ${format} has ${RECORD_LENGTHS[format]} bytes, but the header gives it ${recordLength}`;
    throw formatError('malformed', message);
  }
  const isSane = (scale: number, axis: number): boolean =>
    Math.abs(scale) > 1e-15 && Math.abs(scale) + Math.abs(offsets[axis]) < 1e15;
  if (!scales.every(isSane)) {
    throw formatError(
      'malformed',
      `The LAS header has the scales ${scales.join(', ')} and offsets ${offsets.join(', ')}`,
    );
  }
}

/** Reads the variable-length records before the points, or the extended ones after them. */
async function readRecords(
  file: InputFile,
  records: LasHeader['records'],
  [start, end]: number[],
  count: number,
  isExtended: boolean,
): Promise<void> {
  const headerBytes = isExtended ? 60 : 54;
  const tooMany = (): Error =>
    formatError('malformed', `The LAS header lists ${count} variable-length records, more than the file has`);
  if (count > MAX_RECORDS) throw tooMany();
  let at = start;
  for (let record = 1; record <= count; record++) {
    if (at + headerBytes > end) throw tooMany();
    const what = `${isExtended ? 'extended ' : ''}variable-length record ${record}`;
    const bytes = await file.read(at, headerBytes, what);
    const view = viewOf(bytes);
    const [user, id] = [textOf(bytes.subarray(2, 18)), view.getUint16(18, true)];
    const length = isExtended ? Number(view.getBigUint64(20, true)) : view.getUint16(20, true);
    // libLAS only repeats the standard record, where there is one.
    if (NEEDED_USERS.includes(user) && !(user === 'liblas' && records.has(id))) {
      records.set(id, await file.read(at + headerBytes, length, what));
    }
    at += headerBytes + length;
  }
}
