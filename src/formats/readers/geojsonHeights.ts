// Where the features of a GeoJSON file keep their heights.

import type {Feature, Position} from 'geojson';
import {quote} from '../FormatError.js';
import {parseNumber} from '../numbers.js';
import type {Survey} from '../survey.js';
import {holdsPositiveDepths, isNamedHeight, isTelling, rankHeights, type Column} from './chooseHeight.js';
import {parseColumnName} from './columnNames.js';
import {describeValues} from './columnValues.js';

/** Gives the height of each position of a feature, or NaN. */
export type HeightReader = (feature: Feature, location: number) => (position: Position) => number;

const SAMPLE_SIZE = 1000;
const MAX_PROPERTIES = 200;

/**
 * Heights come from `heightProperty` if it is given. Otherwise they come from Z, unless a feature has none or only zeros
 * there, or Z is the same everywhere: then a property that is named like a height gives them.
 * This also sets the survey's list of properties, its height unit, and whether it has depths.
 */
export function heightReader(features: Feature[], survey: Survey, heightProperty?: string): HeightReader {
  const step = Math.ceil(features.length / SAMPLE_SIZE);
  const sample = features.filter((feature, i) => i % step === 0 && feature);
  const columns = numericProperties(features).map((key) => ({
    name: parseColumnName(key),
    values: describeValues(sample.map((feature) => numberIn(feature, key))),
  }));
  survey.properties = columns.map((column) => ({name: column.name.text, isDepth: holdsPositiveDepths(column)}));
  if (heightProperty) {
    const {unit, unitsPerValue} = parseColumnName(heightProperty);
    survey.heightUnit ??= unit;
    return (feature) => () => numberIn(feature, heightProperty) * unitsPerValue;
  }

  const z = describeValues(sample.flatMap(({geometry}) => firstZs(geometry)));
  const ranked = rankHeights(columns.filter(isNamedHeight));
  const [best] = ranked;
  // A property that is sampled too thinly to be ranked may still be all that its features have.
  const unsampled = columns.filter((column) => isNamedHeight(column) && !column.values.count);
  // Charts have each sounding both in Z and in a property.
  const isZDepth = best?.name.role === 'depth' && z.median === best.values.median && z.high === best.values.high;
  const zGivesWay = !!best && (isZDepth || (!z.varies && (isTelling(best) || !z.nonZero)));
  if (!zGivesWay && best?.name.role === 'depth') survey.warn('depths-unused', undefined, {name: quote(best.name.text)});
  // Heights and depths never mix, and nor do units.
  const isAlike = ({name}: Column): boolean =>
    zGivesWay ? name.role === best.name.role && (!name.unit || name.unit === best.name.unit) : name.role === 'Z';
  const sources = [...ranked, ...unsampled].filter(isAlike);
  if (zGivesWay) {
    survey.heightUnit ??= best.name.unit;
    if (best.name.role === 'depth') survey.depths = {name: quote(best.name.text), arePositive: best.values.median > 0};
  }
  return (feature, location) => {
    const name = sources.find(({name: {text}}) => !Number.isNaN(numberIn(feature, text)))?.name;
    const value = name ? numberIn(feature, name.text) * name.unitsPerValue : NaN;
    // Among true heights in Z, a 0 gives way only to a name that cannot be a tree's or a building's height.
    const replacesZero = !!name && !name.isVague && value !== 0 && !firstZs(feature.geometry).some(Boolean);
    return ([, , ownZ]) => {
      if (typeof ownZ === 'number' && !zGivesWay && !(ownZ === 0 && replacesZero)) return ownZ;
      // A feature without the property may still have a true Z, unless the others' are depths.
      if (!name) return typeof ownZ === 'number' && ownZ !== 0 && !survey.depths ? ownZ : NaN;
      survey.warn('property-heights', location, {name: quote(name.text)});
      return value;
    };
  };
}

/** The names of the properties that hold a number in any feature. */
function numericProperties(features: Feature[]): string[] {
  const keys = new Set<string>();
  for (const feature of features) {
    if (keys.size >= MAX_PROPERTIES) break;
    if (typeof feature?.properties !== 'object') continue;
    for (const key in feature.properties) {
      if (!keys.has(key) && !Number.isNaN(numberIn(feature, key))) keys.add(key);
    }
  }
  return [...keys].slice(0, MAX_PROPERTIES);
}

function numberIn({properties}: Feature, key: string): number {
  const value: unknown = properties?.[key];
  if (typeof value === 'number') return value;
  return typeof value === 'string' ? parseNumber(value) : NaN;
}

/** The Z values of a geometry's first path. It need not be valid. */
function firstZs(geometry: unknown): number[] {
  const {coordinates, geometries} = (geometry ?? {}) as {coordinates?: unknown; geometries?: {coordinates?: unknown}[]};
  let path: unknown = [coordinates ?? geometries?.[0]?.coordinates];
  while (Array.isArray(path) && Array.isArray(path[0]) && Array.isArray(path[0][0])) path = path[0];
  return (path as Position[]).map((position) => position?.[2]).filter((value) => typeof value === 'number');
}
