// The table of a shapefile, in the layout of dBASE III.

import {formatError} from '../../FormatError.js';
import {parseNumber} from '../../numbers.js';
import {textOf, viewOf} from '../../open/InputFile.js';

/** The numbers in a record, by the names of their fields. A record that has been deleted is `null`. */
export type DbfRecord = Record<string, number> | null;

interface Field {
  name: string;
  type: string;
  start: number;
  length: number;
}

const [HEADER_BYTES, FIELD_BYTES] = [32, 32];
const DELETED = '*'.charCodeAt(0);
/** The encodings of the commoner language drivers, which a table names if it has no .cpg. */
const DRIVERS: Record<number, string | undefined> = {
  0x13: '932',
  0x26: '866',
  0x4d: '936',
  0x4e: '949',
  0x4f: '950',
  0x65: '866',
  0xc8: '1250',
  0xc9: '1251',
  0xca: '1254',
  0xcb: '1253',
};
const CODE_PAGES: Record<string, string | undefined> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** @param codePage The `encoding` option, or the text of the .cpg. It is needed for the names of the fields. */
export function readDbf(bytes: Uint8Array, codePage?: string): DbfRecord[] {
  if (bytes.length < HEADER_BYTES) throw formatError('cut-short', 'The .dbf is cut short, in its header');
  const view = viewOf(bytes);
  const [count, firstRecord, recordLength] = [
    view.getUint32(4, true),
    view.getUint16(8, true),
    view.getUint16(10, true),
  ];
  if (!recordLength || firstRecord + count * recordLength > bytes.length) {
    throw formatError(
      'cut-short',
      `The .dbf is cut short: its ${bytes.length} bytes do not hold the ${count} records that it declares`,
    );
  }
  const fields = readFields(bytes.subarray(0, firstRecord), encodingOf(codePage ?? DRIVERS[bytes[29]]));
  if (fields.some(({start, length}) => start + length > recordLength)) {
    throw formatError('malformed', `The fields of the .dbf do not fit in its records of ${recordLength} bytes`);
  }

  // Numbers are plain ASCII, and this has one character for each byte.
  const text = new TextDecoder('windows-1252').decode(bytes);
  // Heights are often kept in text fields.
  const numeric = fields.filter(({type}) => 'NFC'.includes(type));
  return Array.from({length: count}, (_, record) => {
    const at = firstRecord + record * recordLength;
    if (bytes[at] === DELETED) return null;
    const values: Record<string, number> = {};
    for (const {name, start, length} of numeric) {
      const value = parseNumber(
        text
          .slice(at + start, at + start + length)
          .replace(',', '.')
          .replaceAll('\0', '')
          .trim(),
      );
      if (!Number.isNaN(value)) values[name] = value;
    }
    return values;
  });
}

function readFields(header: Uint8Array, encoding: string): Field[] {
  const fields: Field[] = [];
  // The first byte of a record says whether it has been deleted.
  let start = 1;
  // The list should end in a carriage return, but some programs write another control character.
  for (let at = HEADER_BYTES; at + FIELD_BYTES <= header.length && header[at] >= 0x20; at += FIELD_BYTES) {
    const name = textOf(header.subarray(at, at + 11), encoding).trim();
    fields.push({name, type: String.fromCharCode(header[at + 11]), start, length: header[at + 16]});
    start += header[at + 16];
  }
  return fields;
}

/** A .cpg may say "1251", "ANSI 1251", "CP1251", "88592", "UTF-8" or a name that the platform knows. */
function encodingOf(codePage = '1252'): string {
  const name = codePage.trim().replace(/^(ANSI|OEM|CP)\W*(?=\d)/i, '');
  const label = CODE_PAGES[name] ?? name.replace(/^8859\W?/, 'iso-8859-').replace(/^(\d{3,4})$/, 'windows-$1');
  try {
    return new TextDecoder(label).encoding;
  } catch {
    // Only names that are not plain ASCII depend on it, and they are shown for the user to choose from.
    return 'windows-1252';
  }
}
