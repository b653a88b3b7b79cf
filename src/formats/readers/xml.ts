import {lineAt} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';

export type Attributes = Record<string, string | undefined>;

/** Told of each element by its name without a prefix, and the line on which it starts. */
export interface XmlVisitor {
  open(name: string, attributes: Attributes, line: number): void;
  /** @param content The text since the last tag. */
  close(name: string, attributes: Attributes, line: number, content: string): void;
}

const DEEPEST = 200;
const NO_ATTRIBUTES: Attributes = {};
const ENTITIES: Attributes = {'&lt;': '<', '&gt;': '>', '&amp;': '&', '&quot;': '"', '&apos;': "'"};
const ATTRIBUTE = /\s+([^\s=<>/"']+)\s*=\s*(?:"([^<"]*)"|'([^<']*)')/y;
const SLASH = 47;
const COLON = 58;
const GREATER = 62;

/**
 * Walks the elements of an XML document, and checks that they nest. A document type is skipped unread, so no entity
 * is ever expanded or fetched. This is written by hand for speed and size: see docs/benchmarks.md.
 */
export function readXml(text: string, visitor: XmlVisitor): void {
  const open: {tag: string; name: string; attributes: Attributes; line: number}[] = [];
  let [at, line, lineEnd, content, rooted] = [0, 1, text.indexOf('\n'), '', false];
  const fail = (cause: string): never => {
    const cut = text.indexOf('>', at) < 0;
    throw new FormatError(`The XML is ${cut ? 'cut short' : 'malformed'}: ${cause}`, lineAt(text, at));
  };
  const unescape = (raw: string): string =>
    raw.includes('&')
      ? raw.replace(/&#?\w*;?/g, (entity) => {
          const code = /^&#(\d+|x[\da-f]+);$/i.test(entity) ? Number(`0${entity.slice(2, -1)}`) : NaN;
          return (
            ENTITIES[entity] ??
            (code <= 0x10ffff
              ? String.fromCodePoint(code)
              : fail(`${quote(entity)} is unknown, and entities are never expanded`))
          );
        })
      : raw;
  const skipPast = (end: string): number => {
    const found = text.indexOf(end, at);
    at = found < 0 ? text.length : found + end.length;
    return found < 0 ? fail(`${end} is missing`) : at;
  };

  const readStartTag = (): void => {
    for (; lineEnd >= 0 && lineEnd < at; line++) lineEnd = text.indexOf('\n', lineEnd + 1);
    const start = ++at;
    let local = start;
    let code: number;
    for (; (code = text.charCodeAt(at)) > 32 && code !== GREATER && code !== SLASH; at++)
      if (code === COLON) local = at + 1;
    const tag = text.slice(start, at);
    if (!tag || (rooted && !open.length))
      fail(tag ? `${quote(tag)} follows the end of the document` : 'a tag has no name');
    if (open.length === DEEPEST) fail(`elements may be nested at most ${DEEPEST} deep`);
    let attributes = NO_ATTRIBUTES;
    for (
      let found;
      code <= 32 && ((ATTRIBUTE.lastIndex = at), (found = ATTRIBUTE.exec(text)));
      code = text.charCodeAt(at)
    ) {
      if (attributes === NO_ATTRIBUTES) attributes = {};
      attributes[found[1]] = unescape(found[2] ?? found[3]);
      at = ATTRIBUTE.lastIndex;
    }
    while (code <= 32) code = text.charCodeAt(++at);
    const empty = code === SLASH;
    if (text.charCodeAt(empty ? ++at : at) !== GREATER) fail(`the tag ${quote(tag)} does not end properly`);
    at++;
    const name = local === start ? tag : tag.slice(local - start);
    rooted = true;
    content = '';
    visitor.open(name, attributes, line);
    if (empty) visitor.close(name, attributes, line, '');
    else open.push({tag, name, attributes, line});
  };

  const readEndTag = (): void => {
    const element = open.pop();
    let end = at + 2 + (element?.tag.length ?? 0);
    while (text.charCodeAt(end) <= 32) end++;
    if (!element || !text.startsWith(element.tag, at + 2) || text.charCodeAt(end) !== GREATER) {
      return fail(element ? `${quote(element.tag)} of line ${element.line} is not closed` : 'an end tag has no start');
    }
    visitor.close(element.name, element.attributes, element.line, content);
    at = end + 1;
    content = '';
  };

  for (let from = 0; (at = text.indexOf('<', from)) >= 0; from = at) {
    const kind = text.charCodeAt(at + 1);
    if (kind !== SLASH && kind !== 33 && kind !== 63) {
      readStartTag();
      continue;
    }
    content += unescape(text.slice(from, at));
    if (kind === SLASH) readEndTag();
    else if (kind === 63) skipPast('?>');
    else if (text.startsWith('<!--', at)) skipPast('-->');
    else if (text.startsWith('<![CDATA[', at)) content += text.slice(at + 9, skipPast(']]>') - 3);
    else if (rooted) fail('a declaration stands inside the document');
    else {
      // Each declaration inside a document type is skipped in turn.
      for (at++; !'<>'.includes(text.charAt(at));) if ('"\''.includes(text[at++])) skipPast(text[at - 1]);
    }
  }
  at = text.length;
  if (open.length || !rooted) fail(rooted ? `${quote(open[open.length - 1].tag)} is not closed` : 'it has no element');
}
