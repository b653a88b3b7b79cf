import {FormatError, quote} from '../../FormatError.js';

/** The bytes of a number of some type, and how to read one. */
export interface NumberType {
  bytes: number;
  read(view: DataView, at: number, isLittleEndian: boolean): number;
}

export interface Property {
  name: string;
  type: NumberType;
  /** The type of the count that comes first, if it is a list. */
  countType?: NumberType;
}

export interface Element {
  name: string;
  count: number;
  properties: Property[];
}

export interface PlyHeader {
  format: 'ascii' | 'binary_little_endian' | 'binary_big_endian';
  elements: Element[];
  /** What a comment names as the CRS, as PDAL and MDAL write it. */
  crs?: string;
  /** The number of characters, up to and with the end of its last line. */
  length: number;
}

const TYPES: [names: string[], type: NumberType][] = [
  [['char', 'int8'], {bytes: 1, read: (view, at) => view.getInt8(at)}],
  [['uchar', 'uint8'], {bytes: 1, read: (view, at) => view.getUint8(at)}],
  [['short', 'int16'], {bytes: 2, read: (view, at, little) => view.getInt16(at, little)}],
  [['ushort', 'uint16'], {bytes: 2, read: (view, at, little) => view.getUint16(at, little)}],
  [['int', 'int32'], {bytes: 4, read: (view, at, little) => view.getInt32(at, little)}],
  [['uint', 'uint32'], {bytes: 4, read: (view, at, little) => view.getUint32(at, little)}],
  [['float', 'float32'], {bytes: 4, read: (view, at, little) => view.getFloat32(at, little)}],
  [['double', 'float64'], {bytes: 8, read: (view, at, little) => view.getFloat64(at, little)}],
];
const FORMATS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;

/** @param text The start of the file. */
export function parseHeader(text: string): PlyHeader {
  // After a header whose lines end in a line feed, a carriage return is the first byte of the data.
  const end = /^[ \t]*end_header[ \t]*(\r\n|\n|\r|$)/m.exec(text);
  if (!end) throw new FormatError('The PLY is cut short: its header has no end_header', undefined, {code: 'cut-short'});
  const lines = text.slice(0, end.index).split(/\r\n|\n|\r/);
  const format = FORMATS.find((name) =>
    lines.some((line) => line.trim().split(/\s+/, 2).join(' ') === `format ${name}`),
  );
  if (!format) throw new FormatError('The PLY header names no format that PLY has', 2);

  const elements: Element[] = [];
  lines.forEach((line, i) => {
    const [keyword, ...words] = line.trim().split(/\s+/);
    const fail = (): never => {
      throw new FormatError(`The PLY header cannot be read at ${quote(line)}`, i + 1);
    };
    const typeOf = (name: string): NumberType => TYPES.find(([names]) => names.includes(name))?.[1] ?? fail();
    if (keyword === 'element') {
      elements.push({name: words[0], count: /^\d+$/.test(words[1]) ? Number(words[1]) : fail(), properties: []});
    } else if (keyword === 'property') {
      const isList = words[0] === 'list';
      const [typeName, name] = isList ? words.slice(2) : words;
      const {properties} = elements.at(-1) ?? fail();
      properties.push({
        name: (name ?? fail()).toLowerCase(),
        type: typeOf(typeName),
        countType: isList ? typeOf(words[1]) : undefined,
      });
    }
  });
  const crs = lines.map((line) => /^\s*comment\s+crs:?\s+(.+)/i.exec(line)?.[1]).find(Boolean);
  return {format, elements, crs, length: end.index + end[0].length};
}
