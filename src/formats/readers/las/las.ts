import type {Progress} from '../../../algorithms/progress.js';
import {formatError} from '../../FormatError.js';
import {textOf, viewOf, type InputFile} from '../../open/InputFile.js';
import {loadDecoder} from '../../open/loadDecoder.js';
import {Survey} from '../../survey.js';
import {applyGeoKeys, heightUnitOf, parseGeoKeys} from '../geoKeys.js';
import {applyDefinition} from '../prj.js';
import {boxOfHeader, readHeader, RECORD_IDS, type LasHeader} from './header.js';
import {BATCH_SIZE, PointRecords} from './PointRecords.js';

/** Goes through the records of a file, at most `BATCH_SIZE` at a time. */
export type RecordReader = (
  visit: (records: DataView, count: number, recordLength: number) => void,
  progress: Progress,
) => Promise<void>;

/** A damaged LAZ chunk decodes to noise. It is told by having more than this share of its points far out of bounds. */
const MAX_FAR_SHARE = 0.02;

/** Reads the header of a LAS, LAZ or COPC file. Its points are read through the survey's cloud. */
export async function read(file: InputFile): Promise<Survey> {
  const header = await readHeader(file);
  const survey = new Survey('Points', 'none');
  readCrs(survey, header);
  const readRecords = header.isCompressed
    ? await (await loadDecoder('LAZ', () => import(/* webpackChunkName: "laz" */ './laz.js'))).openLaz(file, header)
    : await openLas(file, header);
  if (!header.count) throw formatError('no-ground', 'The LAS file has no points');

  let hasBeenRead = false;
  const hasBounds = header.max[0] > header.min[0] && header.max[1] > header.min[1];
  survey.cloud = {
    count: header.count,
    box: boxOfHeader(header),
    hasClasses: true,
    async read(visit, progress) {
      const records = new PointRecords(header);
      let done = 0;
      await readRecords((view, count, recordLength) => {
        const [points, classes] = records.parse(view, count, recordLength);
        // Its first point is stored as it is, so bounds that no point of it meets are only out of date.
        const isNoise = records.farOutside > MAX_FAR_SHARE * count && records.farOutside < count;
        if (header.isCompressed && hasBounds && isNoise) {
          throw formatError(
            'malformed',
            `The LAZ data are damaged after point ${done}, or the header's bounds are far out`,
          );
        }
        if (hasBounds && records.outside && !hasBeenRead)
          survey.warn('outside-header', undefined, undefined, records.outside);
        done += count;
        visit(points, classes);
      }, progress);
      hasBeenRead = true;
    },
  };
  return survey;
}

/** Where a file has both keys and a WKT, the WKT is the more often right. */
function readCrs(survey: Survey, {records}: LasHeader): void {
  const numbersOf = (id: number, size: 2 | 8): number[] => {
    const view = viewOf(records.get(id) ?? new Uint8Array(0));
    const read = (at: number): number => (size === 2 ? view.getUint16(at, true) : view.getFloat64(at, true));
    return Array.from({length: Math.floor(view.byteLength / size)}, (_, i) => read(size * i));
  };
  // The text is indexed by byte, and zeros part its strings.
  const text = new TextDecoder('windows-1252').decode(records.get(RECORD_IDS.geoText)).replaceAll('\0', '|');
  const keys = parseGeoKeys(numbersOf(RECORD_IDS.geoKeys, 2), numbersOf(RECORD_IDS.geoDoubles, 8), text);
  const wkt = textOf(records.get(RECORD_IDS.wkt) ?? new Uint8Array(0));
  if (wkt.includes('[')) applyDefinition(survey, wkt);
  if (!survey.wkt) applyGeoKeys(survey, keys);
  else if (!wkt.includes('VERT') && heightUnitOf(keys) !== survey.unit) survey.heightUnit = heightUnitOf(keys);
}

async function openLas(file: InputFile, header: LasHeader): Promise<RecordReader> {
  const {count, recordLength, pointsStart, pointsEnd} = header;
  const room = Math.max(0, Math.floor((pointsEnd - pointsStart) / recordLength));
  if (room < count)
    throw formatError('cut-short', `The file is cut short: its header declares ${count} points, but it has ${room}`);
  if (room > count) {
    // What follows the points may be padding or an index, but not another point.
    const records = new PointRecords(header);
    const [[x, y]] = records.parse(
      await file.view(pointsStart + count * recordLength, recordLength, 'a point'),
      1,
      recordLength,
    );
    const isPadding = x === header.offsets[0] && y === header.offsets[1];
    if (!count || (!records.outside && !isPadding)) {
      throw formatError('malformed', `The header declares ${count} points, but the file has ${room}`);
    }
  }
  const batchSize = Math.min(BATCH_SIZE, Math.ceil(2 ** 23 / recordLength));
  return async (visit, progress) => {
    const sizeAt = (first: number): number => Math.max(0, Math.min(batchSize, count - first));
    const readAt = (first: number): Promise<DataView> =>
      file.view(pointsStart + Math.min(first, count) * recordLength, sizeAt(first) * recordLength, 'its points');
    let view = await readAt(0);
    for (let first = 0; first < count; first += batchSize) {
      // The next piece is fetched while this one is worked on.
      const work = async (): Promise<void> => {
        visit(view, sizeAt(first), recordLength);
        await progress((first + sizeAt(first)) / count);
      };
      [view] = await Promise.all([readAt(first + batchSize), work()]);
    }
  };
}
