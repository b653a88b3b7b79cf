/** A file that cannot be read or written. The message names the cause and the place. */
export class FormatError extends Error {
  override readonly name = 'FormatError';
  /** The line concerned, counted from 1. */
  readonly line?: number;

  constructor(message: string, line?: number) {
    super(line ? `${message} (line ${line})` : message);
    this.line = line;
  }
}

/** A short piece of a file, fit for a message. */
export function quote(text: string): string {
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
