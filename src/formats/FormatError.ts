import type {ErrorCode, Notice} from '../algorithms/notices.js';

const MAX_QUOTE_LENGTH = 40;

/** The error for a file that cannot be read or written. Its message gives the cause and the location. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
  /** What kind of fault it is. */
  readonly code: ErrorCode;
  /** How many things are at fault. Reading stops at the first, so it is mostly 1. */
  readonly count: number;
  /** The line of the file where the fault is, counted from 1, if it is known. */
  readonly line?: number;
  /** The index of the GeoJSON feature at fault, where there is no line to give. */
  readonly feature?: number;
  /** The name of the file at fault, if it is one of several or came from an archive. */
  readonly file?: string;
  /** The names and numbers that the message quotes. */
  readonly values: Notice['values'];

  constructor(
    message: string,
    line?: number,
    {
      code = 'malformed',
      count = 1,
      feature,
      file,
      values = {},
    }: {code?: ErrorCode} & Partial<Pick<Notice, 'count' | 'feature' | 'file' | 'values'>> = {},
  ) {
    super(`${file ? `${file}: ` : ''}${message}${line ? ` (line ${line})` : ''}`);
    this.code = code;
    this.count = count;
    this.line = line;
    this.feature = feature;
    if (file) this.file = file;
    this.values = values;
  }
}

/** Text from a file, shortened and quoted for a message. */
export function quote(text: string): string {
  return JSON.stringify(shorten(text, MAX_QUOTE_LENGTH));
}

export function shorten(text: string, maxLength: number): string {
  return text.length > maxLength ? `${text.slice(0, maxLength)}…` : text;
}

/** The error for data that a format cannot hold. */
export function cannotWrite(message: string): FormatError {
  return formatError('cannot-write', message);
}

/** An error with no line to name. */
export function formatError(code: ErrorCode, message: string, values?: Notice['values']): FormatError {
  return new FormatError(message, undefined, {code, values});
}

/** The same error, with the name of the file that it is about. */
export function inFile<Thrown>(error: Thrown, file: string | undefined): Thrown {
  if (!file || !(error instanceof FormatError) || error.file) return error;
  const {code, count, line, feature, values} = error;
  // The message names its line already.
  return Object.assign(new FormatError(error.message, undefined, {code, count, feature, file, values}), {
    line,
  }) as Thrown;
}
