import {formatError} from '../../FormatError.js';
import type {InputFile} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import type {Survey} from '../../survey.js';
import type {Words} from '../Words.js';
import {gridSurvey, makeVoid} from './gridSurvey.js';
import {readCells, wordsOf} from './textCells.js';
import {withAuxiliary} from './withAuxiliary.js';

const KEYWORD = /^(ncols|nrows|[xy]llc(orner|enter|entre)|cellsize|d[xy]|[xy]dim|nodata(_value)?)$/i;

/** Reads an ESRI ASCII grid. Its rows run from north to south. */
export async function read(file: InputFile, context: ReadContext): Promise<Survey> {
  const {options, progress} = context;
  const words = wordsOf(await file.whole(), options.encoding);
  const header = readHeader(words);
  const valueOf = (...keywords: string[]): number => {
    const keyword = keywords.find((each) => header.has(each));
    if (!keyword) throw formatError('malformed', `The grid's header has no ${keywords[0]}`);
    return header.get(keyword) as number;
  };
  const [columns, rows] = [valueOf('ncols'), valueOf('nrows')];
  const [width, height] = [valueOf('cellsize', 'dx', 'xdim'), valueOf('cellsize', 'dy', 'ydim')];
  if (!(width > 0 && height > 0))
    throw formatError('malformed', `The header gives the cells a size of ${width} by ${height}`);
  const centreOf = (axis: string, size: number): number =>
    valueOf(`${axis}llcorner`, `${axis}llcenter`, `${axis}llcentre`) + (header.has(`${axis}llcorner`) ? size / 2 : 0);
  const origin = [centreOf('x', width), centreOf('y', height) + (rows - 1) * height];

  const heights = await readCells(words, columns, rows, progress);
  makeVoid(heights, header.get('nodata_value') ?? header.get('nodata') ?? NaN);
  return withAuxiliary(
    gridSurvey({columns, rows, heights, origin, columnStep: [width, 0], rowStep: [0, -height]}),
    context,
  );
}

function readHeader(words: Words): Map<string, number> {
  const header = new Map<string, number>();
  while (words.advance() && KEYWORD.test(words.word)) header.set(words.word.toLowerCase(), words.number('the header'));
  words.back();
  return header;
}
