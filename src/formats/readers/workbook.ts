import {zipSync} from 'fflate';
import readXlsxFile from 'read-excel-file/universal';
import {partOf, partsOf, type Progress} from '../../algorithms/progress.js';
import {Expansion} from '../archives/Expansion.js';
import {extract, listZip} from '../archives/zip.js';
import {FormatError, formatError, quote} from '../FormatError.js';
import type {InputFile} from '../open/InputFile.js';
import type {ReadContext} from '../open/lazyFormats.js';
import {Survey} from '../survey.js';
import {readPointList} from './pointList.js';

/** The library fills in every cell up to the last row and column that it meets. */
const MAX_CELLS = 50_000_000;
const MAX_ROWS = 2 ** 20;
const ADDRESS = /\sr\s*=\s*["']([^"'\d]*)([^"']*)/g;

/** Reads each sheet of an xlsx workbook as a point list. Sheets that give no points come last, and empty ones not at all. */
export async function read(file: InputFile, {options, progress}: ReadContext): Promise<Survey[]> {
  const checked = await repack(file, partOf(progress, 0, 0.3));
  const sheets = await readXlsxFile(checked).catch((error: Error) => {
    throw formatError('malformed', `The workbook cannot be read: ${error.message}`);
  });
  const filled = sheets.filter(({data}) => data.some((row) => row.some((cell) => cell !== null)));
  if (!filled.length) throw formatError('empty-file', 'Every sheet of the workbook is empty');
  const surveys = filled.map(({sheet, data}) =>
    Object.assign(readSheet(data, options.columns), {name: sheet, isSheet: true}),
  );
  return surveys.sort((a, b) => Number(!!a.error) - Number(!!b.error));
}

/** The library would expand an archive without limit or checksum, so it is given one that has been expanded already. */
async function repack(file: InputFile, progress: Progress): Promise<ArrayBuffer> {
  const entries = (await listZip(file)).filter(({name}) => /\.(xml|rels)$/.test(name));
  const stages = partsOf(
    progress,
    entries.map(({size}) => size),
  );
  const expansion = new Expansion();
  const parts: Record<string, Uint8Array> = {};
  let cellCount = 0;
  for (const [i, entry] of entries.entries()) {
    parts[entry.name] = new Uint8Array(await (await extract(file, entry, expansion, stages[i])).arrayBuffer());
    const text = new TextDecoder().decode(parts[entry.name]);
    if (text.includes('sheetData')) cellCount += countCells(text);
    if (!(cellCount <= MAX_CELLS)) {
      throw formatError('too-large', `A workbook may span ${MAX_CELLS} cells, and ${quote(entry.name)} goes past that`);
    }
  }
  return zipSync(parts, {level: 0}).buffer as ArrayBuffer;
}

/** The cells from A1 to the last row and column that a sheet's XML names. */
function countCells(xml: string): number {
  let [rows, columns] = [0, 1];
  for (const [, letters, digits] of xml.matchAll(ADDRESS)) {
    rows = Math.max(rows, Number(digits));
    columns = Math.max(
      columns,
      [...letters].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0),
    );
  }
  return rows > MAX_ROWS ? Infinity : rows * columns;
}

/** A row is a line, so that messages give its number. */
function readSheet(rows: unknown[][], columns?: string): Survey {
  // A cell that holds a number has no decimal mark of its own, so it takes that of the numbers that were typed as text.
  const usesComma = rows.some(
    (row) => row.filter((cell) => typeof cell === 'string' && /^-?\d+,\d+$/.test(cell)).length > 1,
  );
  const text = rows.map((row) => `${row.map((cell) => cellText(cell, usesComma)).join('\t')}\n`).join('');
  try {
    return readPointList(text, columns);
  } catch (error) {
    if (!(error instanceof FormatError)) throw error;
    const survey = new Survey('');
    const isText = error.code === 'unknown-format';
    survey.refuse(isText ? formatError('no-ground', 'The sheet has no rows with three numbers') : error);
    return survey;
  }
}

function cellText(cell: unknown, usesComma: boolean): string {
  if (cell instanceof Date) return cell.toJSON() ?? '';
  if (typeof cell === 'number') return usesComma ? String(cell).replace('.', ',') : String(cell);
  const text = String(cell ?? '').replace(/[\s\0]+/g, ' ');
  return text.includes('"') ? `"${text.replaceAll('"', '""')}"` : text;
}
