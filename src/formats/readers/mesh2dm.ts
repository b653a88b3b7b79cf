import {eachLine} from '../text.js';
import {FormatError} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';
import {PointIds} from './PointIds.js';
import type {TextFile} from './index.js';

/** For each card of an element with an area: its number of nodes, and which of them are its corners. */
const ELEMENTS = new Map([
  ['E3T', {nodeCount: 3, corners: [0, 1, 2]}],
  ['E4Q', {nodeCount: 4, corners: [0, 1, 2, 3]}],
  ['E6T', {nodeCount: 6, corners: [0, 2, 4]}],
  ['E8Q', {nodeCount: 8, corners: [0, 2, 4, 6]}],
  ['E9Q', {nodeCount: 9, corners: [0, 2, 4, 6]}],
]);

/** The MESH2D card, or a node or element with four numbers. */
const ANY_CARD = /^[ \t]*(MESH2D\b|(ND|E3T|E4Q)([ \t]+[-+.\deE]+){4})/m;
/** Nodes alone could be a point list whose first column is a code, so one of these must occur too. */
const MESH_CARD = /^[ \t]*(MESH2D|E3T|E4Q)\b/m;
const NODE_OR_NAME_CARD = /^(ND|MESHNAME)\b/;
const ELEMENT_CARD = /^E\d[A-Z]\b/;

export function looksLike2dm({head, text}: TextFile): boolean {
  return ANY_CARD.test(head) && MESH_CARD.test(text);
}

/** Reads an SMS 2D mesh. Higher-order elements are taken by their corners. */
export function read2dm(text: string): Survey {
  const survey = new Survey('Mesh');
  const ids = new PointIds();
  // Elements mostly come before the nodes that they name, so the nodes get a pass of their own.
  eachCard(text, NODE_OR_NAME_CARD, ([card, ...words], line) => {
    if (card === 'MESHNAME') {
      survey.name = words.join(' ').replaceAll('"', '');
      return;
    }
    if (words.length < 4)
      throw new FormatError('A node is cut short: it needs an id, x, y and z', line, {code: 'cut-short'});
    const point = survey.addPoint(parseNumber(words[1]), parseNumber(words[2]), parseNumber(words[3]), line);
    ids.set(words[0], point, line);
  });
  eachCard(text, ELEMENT_CARD, ([card, , ...nodeIds], line) => {
    const element = ELEMENTS.get(card);
    if (!element) {
      survey.warn('line-elements', line);
      return;
    }
    const {nodeCount, corners} = element;
    if (nodeIds.length < nodeCount) {
      throw new FormatError(`An ${card} element is cut short: it needs ${nodeCount} nodes`, line, {code: 'cut-short'});
    }
    const nodes = ids.resolve(nodeIds.slice(0, nodeCount), line);
    const face = corners.map((corner) => nodes[corner]);
    survey.addFace(face, line);
    if (nodeCount > corners.length) survey.warn('higher-order-elements', line);
  });
  if (survey.isEmpty) throw new FormatError('The 2dm mesh has no nodes', 1, {code: 'no-ground'});
  if (!survey.faces.length) survey.warn('no-faces');
  return survey;
}

/** Visits the words of each line that matches a pattern. */
function eachCard(text: string, pattern: RegExp, visit: (words: string[], line: number) => void): void {
  eachLine(text, (start, end, line) => {
    const card = text.slice(start, end).trim();
    if (pattern.test(card)) visit(card.split(/\s+/), line);
  });
}
