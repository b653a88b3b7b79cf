import {FormatError} from './FormatError.js';

/** Just under the longest string that JavaScript engines hold. */
export const MAX_FILE_BYTES = 500_000_000;

const UNZIP = 'Unpack it first';
const AS_POINTS = 'Export its points as CSV or XYZ';

/** Formats that are not read: how each starts, its name, and what to do. */
const FOREIGN: [RegExp, string, string][] = [
  [/^LASF/, 'a LAS or LAZ point cloud', AS_POINTS],
  [/^ASTM-E57/, 'an E57 point cloud', AS_POINTS],
  [/^ply\s/, 'a PLY mesh', 'Export it as OBJ'],
  [/^AC[12][\d.]{3}\0/, 'a DWG drawing', 'Save it as a text DXF'],
  [/^AutoCAD Binary DXF/, 'a binary DXF', 'Save it as a text DXF'],
  [/^(II[*+]\0|MM\0[*+])/, 'a TIFF or GeoTIFF image', AS_POINTS],
  [/^(\xef\xbb\xbf)?\s*(ncols|nrows)\s+\d/i, 'an ESRI ASCII grid', AS_POINTS],
  [/^GRID1\.2/, 'an ESRI binary grid', AS_POINTS],
  [/^(DSAA\s|DSBB|DSRB)/, 'a Surfer grid', AS_POINTS],
  [/^\0\0'\n/, 'an ESRI shapefile or grid', 'Export it as GeoJSON'],
  [/^SQLite format 3/, 'a GeoPackage or SQLite database', 'Export it as GeoJSON'],
  [/^PK[^ -~]{2}/, 'a ZIP archive (as XLSX and KMZ files are too)', `${UNZIP}, or save it as CSV`],
  [/^[^ -~]\x8b[^ -~]/, 'a gzip archive', UNZIP],
  [/^(7z\xbc\xaf|Rar![^ -~]|BZh\d1AY|\xfd7zXZ|[^]{257}ustar)/, 'a 7z, RAR, bzip2, xz or tar archive', UNZIP],
  [/^\xd0\xcf.\xe0/, 'an Excel, Word or DGN file', AS_POINTS],
  [/^(\x89PNG|\xff\xd8\xff|GIF8[79]a)/, 'an image', 'It holds no heights'],
  [/^%PDF/, 'a PDF document', 'It holds no heights'],
];

export function checkFileSize(size: number): void {
  if (size > MAX_FILE_BYTES) throw new FormatError(`The file has ${size} bytes, and the limit is ${MAX_FILE_BYTES}`);
}

/** A file as text in which every line ends in a line feed. */
export function decodeText(
  input: Uint8Array | ArrayBuffer | string,
  encoding?: string,
  warnings: string[] = [],
): string {
  let text: string;
  if (typeof input === 'string') {
    checkFileSize(input.length);
    refuseForeign(input.slice(0, 300));
    text = input;
  } else {
    if (typeof input?.byteLength !== 'number') throw new TypeError('Expected a Uint8Array, an ArrayBuffer or a string');
    checkFileSize(input.byteLength);
    const bytes = ArrayBuffer.isView(input)
      ? new Uint8Array(input.buffer, input.byteOffset, input.byteLength)
      : new Uint8Array(input);
    const head = String.fromCharCode(...bytes.subarray(0, 300));
    refuseForeign(head);
    text = decodeBytes(bytes, head, encoding, warnings);
  }
  if (text.startsWith('\ufeff')) text = text.slice(1);
  // To XML a carriage return is just space, and copying a large file to remove them is slow.
  if (/^\s*</.test(text) ? /\r(?!\n)/.test(text) : text.includes('\r')) text = text.replace(/\r\r?\n|\r/g, '\n');
  // DOS programs end a file with Ctrl-Z.
  if (text.endsWith('\x1a')) text = text.slice(0, -1);
  if (!/\S/.test(text)) throw new FormatError('The file is empty');
  const zero = text.indexOf('\0');
  if (zero >= 0)
    throw new FormatError('The file holds binary data, in no format that is read here', lineAt(text, zero));
  return text;
}

function refuseForeign(head: string): void {
  const found = FOREIGN.find(([start]) => start.test(head));
  if (found) throw new FormatError(`This is ${found[1]}, which is not read here. ${found[2]}`);
}

function decodeBytes(bytes: Uint8Array, head: string, given: string | undefined, warnings: string[]): string {
  const marked = /^(\xff\xfe|([^\0]\0){3})/.test(head)
    ? 'utf-16le'
    : /^(\xfe\xff|(\0[^\0]){3})/.test(head)
      ? 'utf-16be'
      : head.startsWith('\xef\xbb\xbf')
        ? 'utf-8'
        : undefined;
  // A declaration that could be read as single bytes is wrong to say UTF-16.
  const declared = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?16)([\w.:-]+)/i.exec(head)?.[1];
  const label = given ?? marked ?? declared ?? 'utf-8';
  let decoder: TextDecoder;
  try {
    decoder = new TextDecoder(label, {fatal: !given && !marked});
  } catch {
    throw new FormatError(`The encoding ${label} is unknown: name another in the encoding option`, 1);
  }
  // Plain ASCII is the same in every code page, and far quicker to decode as UTF-8.
  const ascii = declared && !/^utf/.test(decoder.encoding) ? new TextDecoder().decode(bytes) : '\ufffd';
  if (ascii.length === bytes.length && !ascii.includes('\ufffd')) return ascii;
  try {
    return decoder.decode(bytes);
  } catch {
    const text = new TextDecoder('windows-1252').decode(bytes);
    const line = lineAt(text, text.search(/[^\0-~]/));
    warnings.push(
      `The file is not ${label}, so it was read as windows-1252: if names look wrong, set the encoding option (first at line ${line}).`,
    );
    return text;
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Visits each line by its start, its end and its number, until the visitor returns false. */
export function eachLine(text: string, visit: (start: number, end: number, line: number) => boolean | void): void {
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (visit(start, end, line) === false) return;
    start = end + 1;
  }
}
