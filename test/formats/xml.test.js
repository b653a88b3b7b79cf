import {SaxesParser} from 'saxes';
import {expect, test} from 'vitest';
import {readXml} from '../../src/formats/readers/xml.ts';
import {corpusFile, corpusSurveys, hasCorpus} from '../support/files.js';

function ours(text) {
  const ends = [];
  readXml(text, {open() {}, close: (name, attributes, line, content) => ends.push([name, attributes, content])});
  return JSON.stringify(ends);
}

function theirs(text) {
  const [parser, ends] = [new SaxesParser(), []];
  let content = '';
  parser.on('opentag', () => (content = ''));
  for (const kind of ['text', 'cdata']) parser.on(kind, (piece) => (content += piece));
  parser.on('closetag', ({name, attributes}) => {
    ends.push([name.split(':').pop(), attributes, content]);
    content = '';
  });
  parser.write(text).close();
  return JSON.stringify(ends);
}

test('markup of every kind is read as saxes reads it', () => {
  const text = `<?xml version="1.0"?><!DOCTYPE a SYSTEM "a>.dtd" [<!ENTITY e "<b/>"> <!-- it's <c> -->]><?style <d>?>
<x:a one = 'a "b" > c' two="&lt;&#65;&#x1F600;&amp;amp;"><b />
<c
>1 <!-- <e> -->2<![CDATA[ <&3]]> &gt; 4</c ></x:a><!-- end -->`;
  expect(ours(text)).toBe(theirs(text));
});

test.each([
  '<a><b></a></b>',
  '<a></ab>',
  '<a b></a>',
  '<a b=1/>',
  '<a>&b;</a>',
  '<a>&</a>',
  '<a/><b/>',
  '<a><!-- </a>',
  '< a/>',
  '<a b="<"/>',
  '</a>',
  '<a>',
  '<!-- -->',
])('%s is refused, as saxes refuses it', (text) => {
  expect(() => theirs(text)).toThrow();
  expect(() => ours(text)).toThrow(/The XML is .*line 1/);
});

test.runIf(hasCorpus).each(corpusSurveys.map(([name]) => name).filter((name) => name.endsWith('.xml')))(
  '%s is read as saxes reads it',
  (name) => {
    const text = String(corpusFile(name)).replace(/\r\n?/g, '\n');
    expect(ours(text) === theirs(text)).toBe(true);
  },
);

test.each([
  ['a comment before the declaration', '<!-- note --><?xml version="1.0"?><a>1</a>'],
  ['dashes in a comment', '<a><!-- ---- a -- b --->1</a>'],
  ['a control character', '<a b="\x01" c="&#1;">1</a>'],
  ['a repeated attribute', '<a b="1" b="2">1</a>'],
  ['names that XML forbids', '<a area(m2)="1"><3D/>1</a>'],
  ['an ampersand in text that is not read', '<a>R & D<b/>1</a>'],
  ['text after the end', '<a>1</a>junk'],
])('%s loses no data, so it is read though saxes refuses it', (_, text) => {
  expect(() => theirs(text)).toThrow();
  const [name, , content] = JSON.parse(ours(text)).at(-1);
  expect({name, content}).toEqual({name: 'a', content: '1'});
});
