import {Gunzip} from 'fflate';
import type {Progress} from '../../algorithms/progress.js';
import {formatError} from '../FormatError.js';
import {InputFile, textOf} from '../open/InputFile.js';
import type {Expansion} from './Expansion.js';
import {feed} from './feed.js';
import {damaged, Unpacked} from './Unpacked.js';

const WHAT = 'The gzip archive';
const HEADER_BYTES = 10;
const TRAILER_BYTES = 8;
const [HAS_EXTRA, HAS_NAME] = [4, 8];
const MAX_RATIO = 1032;

/** The file in a gzip archive. One of several members, as `bgzip` and `cat` make, gives them all joined. */
export async function gunzip(file: InputFile, expansion: Expansion, progress: Progress): Promise<InputFile> {
  await file.read(0, HEADER_BYTES + TRAILER_BYTES, 'its gzip header');
  const trailer = await file.view(file.size - TRAILER_BYTES, TRAILER_BYTES, 'its gzip trailer');
  const declaredSize = trailer.getUint32(4, true);
  // The end of a file that is cut short is no size. One that only zeros could give is taken at its word.
  const isBomb = declaredSize > (MAX_RATIO / 10) * file.size && declaredSize < MAX_RATIO * file.size;
  const unpacked = new Unpacked(expansion, isBomb ? declaredSize : 0);

  const members: {end: number; crc: number; size: number}[] = [];
  let memberStart = 0;
  const stream = new Gunzip((piece) => unpacked.add(piece));
  const endMember = (end: number): void => {
    members.push({end, crc: unpacked.crc, size: unpacked.size - memberStart});
    memberStart = unpacked.size;
    unpacked.crc = 0;
  };
  stream.onmember = endMember;
  await feed(file, [0, file.size], stream, WHAT, progress);
  endMember(file.size);
  for (const {end, crc, size} of members) {
    const stored = await file.view(end - TRAILER_BYTES, TRAILER_BYTES, 'its gzip trailer');
    if (stored.getUint32(4, true) !== size)
      throw formatError('cut-short', `${WHAT} is cut short, or damaged: it does not end in its size`);
    if (stored.getUint32(0, true) !== crc) throw damaged(WHAT, 'it does not match its checksum');
  }
  return new InputFile(await innerName(file), unpacked.toBlob(), file.isFromArchive);
}

/** The archive's own name less its ending, which is what sidecars go by, or else the name stored in it. */
async function innerName(file: InputFile): Promise<string> {
  const stem = file.name.replace(/\.gz(ip)?$/i, '');
  const head = await file.head(300);
  const hasName = (head[3] & (HAS_EXTRA | HAS_NAME)) === HAS_NAME;
  return hasName && !/\.\w+$/.test(stem) ? textOf(head.subarray(HEADER_BYTES)) : stem;
}
