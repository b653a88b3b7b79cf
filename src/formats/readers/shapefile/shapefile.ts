import type {Feature} from 'geojson';
import {formatError} from '../../FormatError.js';
import {textOf, type InputFile} from '../../open/InputFile.js';
import type {ReadContext} from '../../open/lazyFormats.js';
import {Survey} from '../../survey.js';
import {addFeatures} from '../geojson.js';
import {readDbf} from './dbf.js';
import {readShapes} from './shp.js';

/** Reads a shapefile by the rules for GeoJSON's features, with the fields of its .dbf as their properties. */
export async function read(file: InputFile, {options, progress, sidecar}: ReadContext): Promise<Survey> {
  const shapes = readShapes(await file.whole());
  if (!shapes.length) throw formatError('no-ground', 'The shapefile has no features');
  await progress(0.4);
  const [dbf, cpg] = [sidecar('dbf'), sidecar('cpg')];
  const records = dbf && readDbf(await dbf.whole(), options.encoding ?? (cpg && textOf(await cpg.whole())));
  if (records && records.length !== shapes.length) {
    throw formatError(
      'malformed',
      `The .shp has ${shapes.length} features, but its .dbf has ${records.length} records`,
    );
  }
  await progress(0.7);

  const features = shapes.map((geometry, i) => {
    const properties = records ? records[i] : {};
    // A deleted record keeps its place, so that messages count features as a GIS does.
    return {type: 'Feature', properties, geometry: properties ? geometry : {type: 'MultiPoint', coordinates: []}};
  });
  const survey = new Survey(file.baseName.replace(/\.shp$/i, '') || 'Features', 'feature');
  addFeatures(survey, features as Feature[], options.heightProperty);
  if (survey.error && !dbf) {
    survey.error = formatError(
      'missing-file',
      'The shapes have no heights in Z. If a field holds them, open the .shp together with its .dbf',
    );
  }
  return survey;
}
