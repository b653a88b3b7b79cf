import {formatError} from '../../FormatError.js';
import {textOf} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import type {Survey} from '../../survey.js';
import {applyDefinition} from '../prj.js';
import {parseGdalMetadata} from './gdalMetadata.js';

/** Applies the scale, offset and CRS that GDAL keeps in an .aux.xml, for a grid whose format has no place for them. */
export async function withAuxiliary(survey: Survey, {sidecar}: ReadContext): Promise<Survey> {
  const file = sidecar('aux.xml');
  if (!file || !survey.grid) return survey;
  const {bands, definition} = parseGdalMetadata(1, '', textOf(await file.whole()));
  const [scale, offset] = [Number(bands[0].scale ?? 1), Number(bands[0].offset ?? 0)];
  if (!Number.isFinite(scale + offset))
    throw formatError('malformed', `The .aux.xml has the scale ${scale} and the offset ${offset}`);
  if (scale !== 1 || offset !== 0)
    survey.grid.heights = Float64Array.from(survey.grid.heights, (height) => height * scale + offset);
  if (definition) applyDefinition(survey, definition);
  return survey;
}
