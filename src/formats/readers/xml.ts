import {QuoteType, Tokenizer, type TokenizerCallbacks} from 'htmlparser2';
import {lineAt} from '../text.js';
import {FormatError, quote} from '../FormatError.js';

export type Attributes = Record<string, string | undefined>;

/** Receives each element by its name without a prefix, with the line on which it starts. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes, line: number): void;
  /** @param content The text since the last tag. */
  close(name: string, attributes: Attributes, line: number, content: string): void;
}

interface XmlElement {
  /** The name as written, with any prefix. */
  tag: string;
  name: string;
  attributes: Attributes;
  line: number;
}

const MAX_DEPTH = 200;
const ENTITIES: Attributes = {'&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'"};

/**
 * Walks the elements of an XML document, and checks that they nest. A document type is skipped unread, so no entity
 * is ever expanded or fetched.
 *
 * Survey programs write XML that a strict parser refuses, such as a comment before the declaration or a control
 * character in a name. htmlparser2's tokenizer passes all that, and this file refuses what would lose data.
 */
export function readXml(text: string, visitor: XmlVisitor): void {
  const tokenizer = new Tokenizer({xmlMode: true, decodeEntities: false}, new ElementWalker(text, visitor));
  tokenizer.write(text);
  tokenizer.end();
}

/** Joins tokens, which come as ranges of the text, into elements. */
class ElementWalker implements TokenizerCallbacks {
  private readonly openElements: XmlElement[] = [];
  /** The element whose start tag was met last. */
  private element?: XmlElement;
  private attributeName = '';
  private attributeValue = '';
  /** Text since the last tag: the part that has been unescaped, and the part that follows it. */
  private content = '';
  private rawContent = '';
  private line = 1;
  private nextLineFeed: number;

  constructor(
    private readonly text: string,
    private readonly visitor: XmlVisitor,
  ) {
    this.nextLineFeed = text.indexOf('\n');
  }

  onopentagname(start: number, end: number): void {
    const tag = this.text.slice(start, end);
    if (this.element && !this.openElements.length) this.fail(`${quote(tag)} follows the end of the document`, start);
    if (this.openElements.length === MAX_DEPTH) this.fail(`elements may be nested at most ${MAX_DEPTH} deep`, start);
    while (this.nextLineFeed >= 0 && this.nextLineFeed < start) {
      this.line++;
      this.nextLineFeed = this.text.indexOf('\n', this.nextLineFeed + 1);
    }
    const colon = tag.indexOf(':');
    this.element = {tag, name: colon < 0 ? tag : tag.slice(colon + 1), attributes: {}, line: this.line};
    this.openElements.push(this.element);
  }

  onattribname(start: number, end: number): void {
    this.attributeName = this.text.slice(start, end);
    this.attributeValue = '';
  }

  onattribdata(start: number, end: number): void {
    this.attributeValue += this.text.slice(start, end);
  }

  onattribend(quotes: QuoteType, end: number): void {
    const {tag, attributes} = this.element as XmlElement;
    const isQuoted = quotes === QuoteType.Double || quotes === QuoteType.Single;
    // A value with a bracket in it has most likely lost its closing quote, and swallowed the tags that follow.
    if (!isQuoted || this.attributeValue.includes('<')) this.fail(`the tag ${quote(tag)} does not end properly`, end);
    attributes[this.attributeName] = this.unescape(this.attributeValue, end);
  }

  onopentagend(): void {
    const {name, attributes, line} = this.element as XmlElement;
    this.content = '';
    this.rawContent = '';
    this.visitor.open(name, attributes, line);
  }

  onselfclosingtag(end: number): void {
    this.onopentagend();
    this.closeElement(end);
  }

  onclosetag(start: number, end: number): void {
    const element = this.openElements.at(-1);
    if (!element) this.fail('an end tag has no start', start);
    const matches = end - start === element.tag.length && this.text.startsWith(element.tag, start);
    if (!matches) this.fail(`${quote(element.tag)} of line ${element.line} is not closed`, start);
    this.closeElement(start);
  }

  ontext(start: number, end: number): void {
    if (!this.openElements.length) return;
    const piece = this.text.slice(start, end);
    if (piece.includes('<')) this.fail('a tag has no name', start + piece.indexOf('<'));
    this.rawContent += piece;
  }

  oncdata(start: number, end: number, closingLength: number): void {
    this.content += this.unescape(this.rawContent, start) + this.text.slice(start, end - closingLength);
    this.rawContent = '';
  }

  ondeclaration(start: number): void {
    if (this.element) this.fail('a declaration stands inside the document', start);
  }

  onend(): void {
    const unclosed = this.openElements.at(-1);
    if (unclosed) this.fail(`${quote(unclosed.tag)} is not closed`, this.text.length);
    if (!this.element) this.fail('it has no element', this.text.length);
  }

  // Comments and processing instructions hold no data, and entities are left in the text for `unescape`.
  oncomment(): void {}
  onprocessinginstruction(): void {}
  onattribentity(): void {}
  ontextentity(): void {}

  private closeElement(offset: number): void {
    const {name, attributes, line} = this.openElements.pop() as XmlElement;
    this.visitor.close(name, attributes, line, this.content + this.unescape(this.rawContent, offset));
    this.content = '';
    this.rawContent = '';
  }

  private unescape(raw: string, offset: number): string {
    if (!raw.includes('&')) return raw;
    return raw.replace(/&#?\w*;?/g, (entity) => {
      // With a leading 0, both 65 and x41 read as numbers.
      const code = /^&#(\d+|x[\da-f]+);$/i.test(entity) ? Number(`0${entity.slice(2, -1)}`) : NaN;
      if (code <= 0x10ffff) return String.fromCodePoint(code);
      return ENTITIES[entity] ?? this.fail(`${quote(entity)} is unknown, and entities are never expanded`, offset);
    });
  }

  private fail(cause: string, offset: number): never {
    const isCutShort = !this.text.includes('>', offset);
    throw new FormatError(`The XML is ${isCutShort ? 'cut short' : 'malformed'}: ${cause}`, lineAt(this.text, offset), {
      code: isCutShort ? 'cut-short' : 'malformed',
    });
  }
}
