import {formatError} from '../../FormatError.js';
import {viewOf, type InputFile} from '../../open/InputFile.js';
import {readChunkTable, type Chunk} from './chunkTable.js';
import {RECORD_IDS, type LasHeader} from './header.js';
import type {RecordReader} from './las.js';
import {BINARY, createLazPerf, type LazPerf} from './lazPerf.js';
import {BATCH_SIZE, FIRST_WIDE_FORMAT} from './PointRecords.js';

/** A part of a point, such as its colour, as the LASzip record lists them. */
interface Item {
  type: number;
  size: number;
  version: number;
}

const [POINTWISE_CHUNKED, LAYERED_CHUNKED] = [2, 3];
const OLD_WAVE_PACKET = 9;
/** The layers that each type of item is stored in. Extra bytes have one each. */
const LAYER_COUNTS: Record<number, number | undefined> = {10: 9, 11: 1, 12: 2, 13: 1};
/** The item that every layered format starts with, which has all that is needed here. */
const CORE = {bytes: 30, layers: 9};
/** Its layers of intensity and of user data. One of no length is not decoded. */
const UNUSED_LAYERS = [4, 6];
/** The memory for one batch of records. */
const BATCH_BYTES = 2 ** 22;

let compiled: Promise<WebAssembly.Module> | undefined;
/** An instance that has finished a reading. One that has met bad data is of no more use, and never comes back here. */
const idle: LazPerf[] = [];

/** Checks a LAZ file's compression and chunk table, and gives the way to read it, a chunk at a time. */
export async function openLaz(file: InputFile, header: LasHeader): Promise<RecordReader> {
  const {chunkSize, items} = readCompression(header);
  const chunks = await readChunkTable(file, header, chunkSize);
  const isLayered = header.format >= FIRST_WIDE_FORMAT;
  const [format, recordLength] = isLayered ? [FIRST_WIDE_FORMAT, CORE.bytes] : [header.format, header.recordLength];
  const batchSize = Math.min(BATCH_SIZE, Math.floor(BATCH_BYTES / recordLength));

  return async (visit, progress) => {
    const laz = idle.pop() ?? (await instantiate());
    const records = laz._malloc(BATCH_BYTES);
    const decoder = new laz.ChunkDecoder();
    let done = 0;
    for (const chunk of chunks) {
      const stored = await file.read(chunk.start, chunk.length, 'a chunk');
      const bytes = isLayered ? coreOf(stored, chunk, header.recordLength, items) : stored;
      const address = decoding(chunk, () => {
        const copy = laz._malloc(bytes.length);
        laz.HEAPU8.set(bytes, copy);
        decoder.open(format, recordLength, copy);
        return copy;
      });
      for (let first = 0; first < chunk.count; first += batchSize) {
        const count = Math.min(batchSize, chunk.count - first);
        decoding(chunk, () => {
          for (let point = 0; point < count; point++) decoder.getPoint(records + point * recordLength);
        });
        visit(new DataView(laz.HEAPU8.buffer, records, count * recordLength), count, recordLength);
        done += count;
        await progress(done / header.count);
      }
      decoding(chunk, () => laz._free(address));
    }
    decoder.delete();
    laz._free(records);
    if (!idle.length) idle.push(laz);
  };
}

function readCompression({records, format, recordLength}: LasHeader): {chunkSize: number; items: Item[]} {
  const view = viewOf(records.get(RECORD_IDS.laszip) ?? new Uint8Array(0));
  const itemCount = view.byteLength >= 34 ? view.getUint16(32, true) : 0;
  if (!itemCount || view.byteLength < 34 + 6 * itemCount) {
    throw formatError('malformed', 'The points are marked as compressed, but the file has no whole LASzip record');
  }
  const items = Array.from({length: itemCount}, (_, i) => {
    const [type, size, version] = [34, 36, 38].map((at) => view.getUint16(at + 6 * i, true));
    return {type, size, version};
  });
  if (items.reduce((sum, {size}) => sum + size, 0) !== recordLength) {
    throw formatError('malformed', `The header gives a point ${recordLength} bytes, but the LASzip record does not`);
  }
  const isLayered = format >= FIRST_WIDE_FORMAT;
  if (items.some(({type}) => type === OLD_WAVE_PACKET)) {
    const message = `LAZ with waveforms in point format ${format} is not read here. Decompress it to LAS, or drop the waveforms`;
    throw formatError('unsupported-format', message);
  }
  const isCurrent = isLayered || items.every(({version}) => version === 2);
  if (view.getUint16(0, true) !== (isLayered ? LAYERED_CHUNKED : POINTWISE_CHUNKED) || !isCurrent) {
    throw formatError(
      'unsupported-format',
      'This LAZ has an early kind of compression. Decompress it to LAS, or compress it again',
    );
  }
  return {chunkSize: view.getUint32(12, true), items};
}

/**
 * A layered chunk as it would be in format 6: its first point, its count, its layers' lengths and the layers, all without
 * intensities, colours, waveforms and extra bytes. That is quicker to decode, and laz-perf crashes on waveforms.
 */
function coreOf(bytes: Uint8Array, chunk: Chunk, recordLength: number, items: Item[]): Uint8Array {
  const layerCount = items.reduce((sum, {type, size}) => sum + (LAYER_COUNTS[type] ?? size), 0);
  const layersStart = recordLength + 4 + 4 * layerCount;
  if (layerCount < CORE.layers || layersStart > bytes.length) throw damaged(chunk);
  const view = viewOf(bytes);
  const count = view.getUint32(recordLength, true);
  if (count !== chunk.count) {
    throw formatError(
      'malformed',
      `The LAZ chunk at byte ${chunk.start} has ${count} points, but the header leaves it ${chunk.count}`,
    );
  }
  const lengths = Array.from({length: CORE.layers}, (_, layer) => view.getUint32(recordLength + 4 + 4 * layer, true));
  const coreLength = lengths.reduce((sum, length) => sum + length);
  if (layersStart + coreLength > bytes.length) throw damaged(chunk);

  let [from, to] = [layersStart, CORE.bytes + 4 + 4 * CORE.layers];
  const core = new Uint8Array(to + coreLength);
  core.set(bytes.subarray(0, CORE.bytes));
  viewOf(core).setUint32(CORE.bytes, count, true);
  lengths.forEach((length, layer) => {
    from += length;
    if (UNUSED_LAYERS.includes(layer)) return;
    viewOf(core).setUint32(CORE.bytes + 4 + 4 * layer, length, true);
    core.set(bytes.subarray(from - length, from), to);
    to += length;
  });
  return core;
}

/** laz-perf throws bare strings, numbers and WebAssembly's own errors. */
function decoding<Result>(chunk: Chunk, step: () => Result): Result {
  try {
    return step();
  } catch {
    throw damaged(chunk);
  }
}

function damaged({start}: Chunk): Error {
  return formatError('malformed', `The LAZ chunk at byte ${start} is damaged`);
}

async function instantiate(): Promise<LazPerf> {
  compiled ??= compile();
  const module = await compiled;
  return new Promise((resolve, reject) => {
    createLazPerf({
      instantiateWasm(imports, receive) {
        WebAssembly.instantiate(module, imports).then(receive).catch(reject);
        return {};
      },
      // What it would log, it also throws.
      printErr: () => undefined,
    }).then(resolve, reject);
  });
}

async function compile(): Promise<WebAssembly.Module> {
  const text = atob(BINARY);
  try {
    return await WebAssembly.compile(new Uint8Array(text.length).map((_, at) => text.charCodeAt(at)));
  } catch (error) {
    const advice = "It is WebAssembly, so a Content Security Policy must allow 'wasm-unsafe-eval' in script-src";
    throw formatError('blocked-decoder', `The LAZ decoder was blocked. ${advice}. ${(error as Error).message}`, {
      format: 'LAZ',
    });
  }
}
