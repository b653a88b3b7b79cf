import {boxOf} from '../../algorithms/geometry/plane.js';
import {eachLine} from '../text.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import type {ReadOptions} from '../readOptions.js';
import {Survey} from '../survey.js';
import type {TextFile} from './index.js';

/** A line with "v" and three numbers. */
const VERTEX = /^[ \t]*v([ \t]+[-+.\deE]+){3}/m;

export function looksLikeObj({head}: TextFile): boolean {
  return VERTEX.test(head);
}

/** Reads a Wavefront OBJ mesh. */
export function readObj(text: string, {up}: ReadOptions): Survey {
  const survey = new Survey('Mesh');
  // A face may name a vertex that comes later, so faces are added last.
  const faces: {corners: number[]; line: number}[] = [];
  eachStatement(text, ([keyword, ...words], line) => {
    if (keyword === 'v') {
      if (words.length < 3)
        throw new FormatError('A vertex is cut short: it needs x, y and z', line, {code: 'cut-short'});
      survey.addPoint(parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2]), line);
    } else if (keyword === 'f') {
      faces.push({corners: words.map((word) => parseCorner(word, survey.pointCount, line)), line});
    } else if (keyword === 'o' && !faces.length) {
      survey.name = words.join(' ');
    } else if (keyword === 'surf') {
      survey.warn('free-form-surfaces', line);
    }
  });
  // A face is split in plan, so the mesh must be upright by then.
  if (up === 'y') survey.turnUpright();
  for (const {corners, line} of faces) {
    const missing = corners.find((corner) => corner < 0 || corner >= survey.pointCount);
    if (missing !== undefined) {
      throw new FormatError(`A face names vertex ${missing + 1}, which the file does not have`, line);
    }
    survey.addFace(corners, line);
  }
  if (!faces.length) {
    survey.warn('no-faces');
    // With no faces to show which way is up, only the shape of the points can.
    const [minY, minZ, maxY, maxZ] = boxOf(survey.points.values, 3, 1, survey.points.length);
    if (maxZ - minZ > 2 * (maxY - minY)) survey.warn('y-up');
  }
  return survey;
}

/** Visits the words of each statement, without comments. A backslash continues a statement on the next line. */
function eachStatement(text: string, visit: (words: string[], line: number) => void): void {
  let continued = '';
  eachLine(text, (start, end, line) => {
    const content = text.slice(start, end).split('#', 1)[0].trim();
    if (content.endsWith('\\')) {
      continued += `${content.slice(0, -1)} `;
      return;
    }
    visit((continued + content).split(/\s+/), line);
    continued = '';
  });
}

/** The point index of a corner written as vertex/texture/normal. Negative numbers count back from the latest vertex. */
function parseCorner(word: string, vertexCount: number, line: number): number {
  const number = parseNumber(word.split('/', 1)[0]);
  if (!Number.isInteger(number)) throw new FormatError(`A face names ${quote(word)}, which is no vertex number`, line);
  return number < 0 ? vertexCount + number : number - 1;
}
