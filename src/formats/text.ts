import {FormatError} from './FormatError.js';
import {checkFileSize} from './limits.js';
import {refuseUnsupported, SIGNATURE_LENGTH} from './unsupportedFormats.js';
import type {Warn} from './warnings.js';

const BYTE_ORDER_MARK = '\ufeff';
/** What a decoder puts for bytes that are not valid in its encoding. */
const REPLACEMENT_CHARACTER = '\ufffd';
/** DOS programs end a file with Ctrl-Z. */
const DOS_END_OF_FILE = '\x1a';
/** The encoding in an XML declaration, unless it is UTF-16: a declaration that reads as single bytes is wrong to say so. */
const XML_ENCODING = /^\s*<\?xml[^>]*encoding\s*=\s*["'](?!utf-?16)([\w.:-]+)/i;

const DXF_CODE_PAGE = /\$DWGCODEPAGE\s+3\s+(?:ANSI_|DOS)?(\S+)/i;
const DXF_HEADER_LENGTH = 20_000;
/** The encodings whose names do not follow from DXF's. */
const DXF_ENCODINGS: Record<number, string | undefined> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
};

/**
 * A file as text whose lines are separated by line feeds. Throws if it is empty, binary or too large.
 * @param warn Is told if the encoding had to be guessed.
 * @param isUnknown Whether its format has yet to be detected. One that is well known but not read is then refused by name.
 */
export function decodeText(
  input: Uint8Array | ArrayBuffer | string,
  encoding: string | undefined,
  warn: Warn,
  isUnknown = true,
): string {
  let text: string;
  if (typeof input === 'string') {
    checkFileSize(input.length);
    if (isUnknown) refuseUnsupported(input.slice(0, SIGNATURE_LENGTH));
    text = input;
  } else {
    const bytes = toBytes(input);
    const head = String.fromCharCode(...bytes.subarray(0, SIGNATURE_LENGTH));
    if (isUnknown) refuseUnsupported(head);
    text = decodeBytes(bytes, head, encoding, warn);
  }
  if (text.startsWith(BYTE_ORDER_MARK)) text = text.slice(1);
  text = normaliseLineEnds(text);
  if (text.endsWith(DOS_END_OF_FILE)) text = text.slice(0, -1);
  if (!/\S/.test(text)) throw new FormatError('The file is empty', undefined, {code: 'empty-file'});
  const firstZero = text.indexOf('\0');
  if (firstZero >= 0) {
    throw new FormatError('The file holds binary data, in no format that is read here', lineAt(text, firstZero), {
      code: 'unknown-format',
    });
  }
  return text;
}

function toBytes(input: Uint8Array | ArrayBuffer): Uint8Array {
  if (typeof input?.byteLength !== 'number') throw new TypeError('Expected a Uint8Array, an ArrayBuffer or a string');
  checkFileSize(input.byteLength);
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  return new Uint8Array(input);
}

function decodeBytes(bytes: Uint8Array, head: string, given: string | undefined, warn: Warn): string {
  const detected = detectUnicode(head);
  const declared = XML_ENCODING.exec(head)?.[1];
  const encoding = given ?? detected ?? declared ?? 'utf-8';
  let decoder: TextDecoder;
  try {
    // An encoding that is only declared or assumed may be wrong, so its errors must show.
    decoder = new TextDecoder(encoding, {fatal: !given && !detected});
  } catch {
    throw new FormatError(`The encoding ${encoding} is unknown: name another in the encoding option`, 1, {
      code: 'unknown-encoding',
      values: {encoding},
    });
  }
  if (declared && !decoder.encoding.startsWith('utf')) {
    // Plain ASCII is the same in every code page, and far quicker to decode as UTF-8.
    const ascii = new TextDecoder().decode(bytes);
    if (ascii.length === bytes.length && !ascii.includes(REPLACEMENT_CHARACTER)) return ascii;
  }
  try {
    return decoder.decode(bytes);
  } catch {
    // Newer DXFs are UTF-8 whatever code page they name, so that is tried second.
    const codePage = dxfEncoding(bytes);
    if (codePage) return new TextDecoder(codePage).decode(bytes);
    const text = new TextDecoder('windows-1252').decode(bytes);
    const firstNonAscii = text.search(/[^\0-~]/);
    warn('guessed-encoding', lineAt(text, firstNonAscii), {encoding});
    return text;
  }
}

/** The encoding that a DXF's `$DWGCODEPAGE` names, if this platform has it. */
function dxfEncoding(bytes: Uint8Array): string | undefined {
  const name = DXF_CODE_PAGE.exec(String.fromCharCode(...bytes.subarray(0, DXF_HEADER_LENGTH)))?.[1];
  if (!name) return undefined;
  const label = /^\d+$/.test(name) ? (DXF_ENCODINGS[Number(name)] ?? `windows-${name}`) : name;
  try {
    const {encoding} = new TextDecoder(label);
    return encoding.startsWith('utf') ? undefined : encoding;
  } catch {
    return undefined;
  }
}

/** The encoding that a byte order mark shows, or for UTF-16 a zero in every other byte. */
function detectUnicode(head: string): string | undefined {
  if (/^(\xff\xfe|([^\0]\0){3})/.test(head)) return 'utf-16le';
  if (/^(\xfe\xff|(\0[^\0]){3})/.test(head)) return 'utf-16be';
  if (head.startsWith('\xef\xbb\xbf')) return 'utf-8';
  return undefined;
}

/** Turns CR, CR LF and CR CR LF into LF. XML may keep its CR LF, since CR is only space to it and copying is slow. */
function normaliseLineEnds(text: string): string {
  const isXml = /^\s*</.test(text);
  const needsChange = isXml ? /\r(?!\n)/.test(text) : text.includes('\r');
  return needsChange ? text.replace(/\r\r?\n|\r/g, '\n') : text;
}

/** The number of the line that holds an offset, counted from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf('\n'); at >= 0 && at < offset; at = text.indexOf('\n', at + 1)) line++;
  return line;
}

/** Visits each line by its start, its end and its number, until the visitor returns false. */
export function eachLine(text: string, visit: (start: number, end: number, line: number) => boolean | void): void {
  let start = 0;
  for (let line = 1; start < text.length; line++) {
    let end = text.indexOf('\n', start);
    if (end < 0) end = text.length;
    if (visit(start, end, line) === false) return;
    start = end + 1;
  }
}
