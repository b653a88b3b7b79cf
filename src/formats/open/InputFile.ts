import {formatError} from '../FormatError.js';
import {checkFileSize} from '../limits.js';
import type {FileContent} from '../readSurfaces.js';

/** A file and its name, by which sidecars such as a `.prj` find it, and an SRTM tile is placed. */
export interface NamedFile {
  name: string;
  data: FileContent | Blob;
}

/** One file, or several to open together. A `File` has its own name. */
export type Files = FileContent | Blob | NamedFile | (NamedFile | Blob)[];

/** A file that can be read in pieces, so that a large one need never be in memory. */
export class InputFile {
  readonly size: number;

  /** @param name Its path, if it came from an archive. It is empty if the file has none. */
  constructor(
    readonly name: string,
    private readonly data: Uint8Array | Blob,
    readonly isFromArchive = false,
  ) {
    this.size = 'size' in data ? data.size : data.length;
  }

  /** The name without its folders. */
  get baseName(): string {
    return this.name.replace(/^.*[/\\]/s, '');
  }

  /**
   * Some bytes, which must not be changed. It throws if the file ends before they do.
   * @param what What the bytes are, for that error.
   */
  async read(start: number, length: number, what: string): Promise<Uint8Array> {
    const end = start + length;
    if (!(start >= 0 && length >= 0 && end <= this.size)) {
      throw formatError(
        'cut-short',
        `The file is cut short: it has ${this.size} bytes, but ${what} would end at byte ${end}`,
      );
    }
    const {data} = this;
    return 'size' in data ? new Uint8Array(await data.slice(start, end).arrayBuffer()) : data.subarray(start, end);
  }

  /** The same bytes, for reading numbers from. */
  async view(start: number, length: number, what: string): Promise<DataView> {
    return viewOf(await this.read(start, length, what));
  }

  /** The first bytes, or all if there are fewer. */
  head(length: number): Promise<Uint8Array> {
    return this.read(0, Math.min(length, this.size), 'its start');
  }

  whole(): Promise<Uint8Array> {
    checkFileSize(this.size);
    return this.head(this.size);
  }
}

export function viewOf({buffer, byteOffset, byteLength}: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, byteLength);
}

export function bytesOf({buffer, byteOffset, byteLength}: ArrayBufferView): Uint8Array {
  return new Uint8Array(buffer, byteOffset, byteLength);
}

/** Bytes as text: UTF-8 if they are valid as that, else in the encoding given. It ends at any zero byte. */
export function textOf(bytes: Uint8Array, otherEncoding = 'windows-1252'): string {
  const used = bytes.includes(0) ? bytes.subarray(0, bytes.indexOf(0)) : bytes;
  try {
    return new TextDecoder('utf-8', {fatal: true}).decode(used);
  } catch {
    return new TextDecoder(otherEncoding).decode(used);
  }
}

export function toInputFiles(input: Files): InputFile[] {
  const list = Array.isArray(input) ? input : [input];
  if (!list.length) throw new TypeError('The list of files is empty');
  return list.map((item) => {
    const {name = '', data = item} = (typeof item === 'object' && item ? item : {}) as Partial<NamedFile>;
    if (typeof data === 'string') return new InputFile(name, new TextEncoder().encode(data));
    if (data instanceof Blob) return new InputFile(name, data);
    if (ArrayBuffer.isView(data)) return new InputFile(name, bytesOf(data));
    if (typeof (data as ArrayBuffer)?.byteLength === 'number')
      return new InputFile(name, new Uint8Array(data as ArrayBuffer));
    throw new TypeError('Expected bytes, text, a Blob, or a list of files with a name and data');
  });
}
