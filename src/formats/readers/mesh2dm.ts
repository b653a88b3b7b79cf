import {eachLine} from '../decode.js';
import {FormatError} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';
import {PointIds} from './PointIds.js';
import type {TextFile} from './index.js';

/** For each kind of element: its number of nodes, and the step from one corner to the next among them. */
const ELEMENTS = new Map([
  ['E3T', [3, 1]],
  ['E4Q', [4, 1]],
  ['E6T', [6, 2]],
  ['E8Q', [8, 2]],
  ['E9Q', [9, 2]],
]);

export function looksLike2dm({head, text}: TextFile): boolean {
  return /^[ \t]*(MESH2D\b|(ND|E3T|E4Q)([ \t]+[-+.\deE]+){4})/m.test(head) && /^[ \t]*(MESH2D|E3T|E4Q)\b/m.test(text);
}

/** An SMS 2D mesh. Higher-order elements are taken by their corners. */
export function read2dm(text: string): Survey {
  const survey = new Survey('Mesh');
  const ids = new PointIds();
  const eachCard = (kind: RegExp, visit: (words: string[], line: number) => void): void =>
    eachLine(text, (start, end, line) => {
      const card = text.slice(start, end).trim();
      if (kind.test(card)) visit(card.split(/\s+/), line);
    });
  eachCard(/^(ND|MESHNAME)\b/, ([card, ...words], line) => {
    if (card === 'MESHNAME') return void (survey.name = words.join(' ').replaceAll('"', ''));
    if (words.length < 4) throw new FormatError('A node is cut short: it needs an id, x, y and z', line);
    ids.set(words[0], survey.addPoint(parseNumber(words[1]), parseNumber(words[2]), parseNumber(words[3]), line), line);
  });
  eachCard(/^E\d[A-Z]\b/, ([card, , ...words], line) => {
    const [count, step] = ELEMENTS.get(card) ?? [];
    if (!count) return survey.countWarning('Left out # element(s) with no area', line);
    if (words.length < count) throw new FormatError(`An ${card} element is cut short: it needs ${count} nodes`, line);
    const nodes = ids.resolve(words.slice(0, count), line);
    survey.addFace(
      nodes.filter((_, i) => i % step === 0 && i < 8),
      line,
    );
    if (step > 1) survey.countWarning('Took # higher-order element(s) by their corners alone', line);
  });
  if (survey.isEmpty) throw new FormatError('The 2dm mesh has no nodes', 1);
  if (!survey.faces.length) survey.warnings.push('The mesh has no elements, so its nodes were triangulated.');
  return survey;
}
