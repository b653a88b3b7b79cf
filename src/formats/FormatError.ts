const MAX_QUOTE_LENGTH = 40;

/** The error for a file that cannot be read or written. Its message gives the cause and the location. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
  /** The line of the file where the fault is, counted from 1, if it is known. */
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(line ? `${message} (line ${line})` : message);
    this.line = line;
  }
}

/** Text from a file, shortened and quoted for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTE_LENGTH ? `${text.slice(0, MAX_QUOTE_LENGTH)}…` : text);
}
