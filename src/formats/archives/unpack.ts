import {partOf, partsOf, type Progress} from '../../algorithms/progress.js';
import {formatError, inFile} from '../FormatError.js';
import {checkFileSize, MAX_STREAMED_BYTES} from '../limits.js';
import {InputFile} from '../open/InputFile.js';
import {archiveKindOf, headOf} from '../open/lazyFormats.js';
import {isNeverRead} from '../open/sidecars.js';
import {Expansion} from './Expansion.js';
import {gunzip} from './gzip.js';
import {extract, isWorkbook, listZip} from './zip.js';

const MAX_DEPTH = 3;

/** Some files, with each archive among them replaced by what it holds. A workbook stays as it is. */
export async function unpack(
  files: InputFile[],
  progress: Progress,
  expansion = new Expansion(),
  depth = 0,
): Promise<InputFile[]> {
  const stages = partsOf(
    progress,
    files.map(({size}) => size),
  );
  const unpacked: InputFile[][] = [];
  for (const [i, file] of files.entries()) {
    try {
      const inner = await contentsOf(file, expansion, depth, partOf(stages[i], 0, 0.9));
      unpacked.push(inner ? await unpack(inner, partOf(stages[i], 0.9, 1), expansion, depth + 1) : [file]);
    } catch (error) {
      throw inFile(error, files.length > 1 || depth ? file.name : '');
    }
  }
  return unpacked.flat();
}

async function contentsOf(
  file: InputFile,
  expansion: Expansion,
  depth: number,
  progress: Progress,
): Promise<InputFile[] | undefined> {
  const kind = archiveKindOf(await headOf(file));
  if (!kind) return undefined;
  checkFileSize(file.size, MAX_STREAMED_BYTES);
  const listed = kind === 'zip' ? await listZip(file) : [];
  if (isWorkbook(listed)) return undefined;
  if (depth === MAX_DEPTH) throw formatError('too-large', `Archives may lie inside each other only ${MAX_DEPTH} deep`);
  if (kind === 'gzip') return [await gunzip(file, expansion, progress)];

  const entries = listed.filter(({name}) => !isNeverRead(name));
  const sizes = entries.map(({size}) => size);
  expansion.check(sizes.reduce((sum, size) => sum + size, 0));
  const stages = partsOf(progress, sizes);
  const files: InputFile[] = [];
  for (const [i, entry] of entries.entries()) {
    // The archive's name keeps apart the files of two archives that are named alike.
    const name = file.name ? `${file.name}/${entry.name}` : entry.name;
    files.push(new InputFile(name, await extract(file, entry, expansion, stages[i]), true));
  }
  return files;
}
