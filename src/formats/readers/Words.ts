import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {lineAt} from '../text.js';

const SPACE = 32;
/** What programs write for a number that is none. */
const NOT_A_NUMBER = /^([-+]?(nan(\(\w*\))?|inf(inity)?|1\.#\w+)|null|na|\*)$/i;

/** Reads the words of a text in turn, whatever white space parts them. */
export class Words {
  private start = 0;

  constructor(
    private readonly text: string,
    private end = 0,
  ) {}

  /** How many characters have not been read. */
  get remaining(): number {
    return this.text.length - this.end;
  }

  /** The word that was last reached. */
  get word(): string {
    return this.text.slice(this.start, this.end);
  }

  /** Moves to the next word. Returns false if there is none. */
  advance(): boolean {
    const {text} = this;
    let at = this.end;
    while (at < text.length && text.charCodeAt(at) <= SPACE) at++;
    this.start = at;
    while (at < text.length && text.charCodeAt(at) > SPACE) at++;
    this.end = at;
    return this.end > this.start;
  }

  /** Lets the word that was last reached be read again. */
  back(): void {
    this.end = this.start;
  }

  /**
   * The next word as a number. It is NaN if the word says that it is none, and any other word is an error.
   * @param what What is being read, for that error.
   */
  number(what: string): number {
    if (!this.advance()) throw this.error(`The file is cut short, in ${what}`, 'cut-short');
    const value = parseNumber(this.text, this.start, this.end);
    if (Number.isNaN(value) && !NOT_A_NUMBER.test(this.word))
      throw this.error(`${quote(this.word)} is not a number, in ${what}`);
    return value;
  }

  /** An error at the line of the word that was last reached. */
  error(message: string, code: FormatError['code'] = 'malformed'): FormatError {
    return new FormatError(message, lineAt(this.text, this.start), {code});
  }
}
