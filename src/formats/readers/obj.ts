import {boxOf} from '../../algorithms/geometry/plane.js';
import {eachLine} from '../decode.js';
import {FormatError, quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import {Survey} from '../survey.js';
import type {TextFile} from './index.js';

export function looksLikeObj({head}: TextFile): boolean {
  return /^[ \t]*v([ \t]+[-+.\deE]+){3}/m.test(head);
}

/** A Wavefront OBJ mesh, with z up. */
export function readObj(text: string): Survey {
  const survey = new Survey('Mesh');
  const faces: {corners: number[]; line: number}[] = [];
  let carried = '';
  eachLine(text, (start, end, line) => {
    const statement = text.slice(start, end).split('#', 1)[0].trim();
    if (statement.endsWith('\\')) return void (carried += `${statement.slice(0, -1)} `);
    const [keyword, ...words] = (carried + statement).split(/\s+/);
    carried = '';
    if (keyword === 'v') {
      if (words.length < 3) throw new FormatError('A vertex is cut short: it needs x, y and z', line);
      survey.addPoint(parseNumber(words[0]), parseNumber(words[1]), parseNumber(words[2]), line);
    } else if (keyword === 'f') {
      const corners = words.map((word) => {
        const number = parseNumber(word.split('/', 1)[0]);
        if (!Number.isInteger(number))
          throw new FormatError(`A face names ${quote(word)}, which is no vertex number`, line);
        // Negative numbers count back from the latest vertex.
        return number < 0 ? survey.points.length / 3 + number : number - 1;
      });
      faces.push({corners, line});
    } else if (keyword === 'o' && !faces.length) survey.name = words.join(' ');
    else if (keyword === 'surf') survey.countWarning('Left out # free-form surface(s)', line);
  });
  for (const {corners, line} of faces) {
    const missing = corners.find((corner) => corner < 0 || 3 * corner >= survey.points.length);
    if (missing !== undefined)
      throw new FormatError(`A face names vertex ${missing + 1}, which the file does not have`, line);
    survey.addFace(corners, line);
  }
  if (!faces.length) survey.warnings.push('The mesh has no faces, so its vertices were triangulated.');
  const [south, low, north, high] = boxOf(survey.points.values, 3, 1, survey.points.length);
  if (high - low > 2 * (north - south))
    survey.warnings.push(
      'The mesh is much taller than it is deep. If its y axis points up, export it again with z up.',
    );
  return survey;
}
