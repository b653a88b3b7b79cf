// The GeoTIFF keys that say what a file's CRS is. LAS files use them too.

import {describeCrs, describeVertical} from '../crs.js';
import {quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {unitOfLength, type Unit} from '../units.js';
import {wktOfKeys} from './geoKeysWkt.js';
import {applyCrs} from './prj.js';

/** The value of each key, by its number. */
export type GeoKeys = Map<number, number | string>;

export const KEYS = {
  modelType: 1024,
  rasterType: 1025,
  citation: 1026,
  geographicCrs: 2048,
  geographicCitation: 2049,
  projectedCrs: 3072,
  projectedCitation: 3073,
  linearUnit: 3076,
  linearUnitSize: 3077,
  verticalCrs: 4096,
  verticalUnit: 4099,
};

const [GEOGRAPHIC, GEOCENTRIC] = [2, 3];
const USER_DEFINED = 32767;
const [IN_DOUBLES, IN_TEXT] = [34736, 34737];
const UNITS: Record<number, Unit | undefined> = {
  1025: 'millimeter',
  1033: 'centimeter',
  9001: 'meter',
  9002: 'foot',
  9003: 'USSurveyFoot',
  9036: 'kilometer',
};

/** @param directory Four numbers for each key, after four of its own: its number, where its value is, a count and an offset. */
export function parseGeoKeys(directory: number[] = [], doubles: number[] = [], text = ''): GeoKeys {
  const keys: GeoKeys = new Map();
  for (let at = 4; at + 3 < directory.length && at <= 4 * directory[3]; at += 4) {
    const [key, location, count, offset] = directory.slice(at, at + 4);
    if (location === 0) keys.set(key, offset);
    if (location === IN_DOUBLES && offset < doubles.length) keys.set(key, doubles[offset]);
    if (location === IN_TEXT) keys.set(key, text.slice(offset, offset + count).replace(/\|$/, ''));
  }
  return keys;
}

/** The unit that the keys give heights, if any. */
export function heightUnitOf(keys: GeoKeys): Unit | undefined {
  return UNITS[Number(keys.get(KEYS.verticalUnit))] ?? describeVertical(Number(keys.get(KEYS.verticalCrs))).heightUnit;
}

/** Gives a survey the CRS and units of some keys, or a warning if they define a CRS that cannot be told. */
export function applyGeoKeys(survey: Survey, keys: GeoKeys): void {
  const modelType = keys.get(KEYS.modelType);
  const isGeographic =
    modelType === GEOGRAPHIC || (!modelType && !keys.has(KEYS.projectedCrs) && !keys.has(KEYS.linearUnit));
  const code = Number(keys.get(isGeographic ? KEYS.geographicCrs : KEYS.projectedCrs));
  const crs = code > 0 && code < USER_DEFINED && modelType !== GEOCENTRIC ? `EPSG:${code}` : undefined;
  const unit = isGeographic
    ? undefined
    : (UNITS[Number(keys.get(KEYS.linearUnit))] ?? unitOfLength(Number(keys.get(KEYS.linearUnitSize))));
  const citations = [KEYS.projectedCitation, KEYS.citation, KEYS.geographicCitation].map((key) =>
    String(keys.get(key) ?? ''),
  );

  // Esri's programs put a whole WKT in a citation.
  const cited = citations.find((citation) => /(PROJ|GEOG)CS\[/.test(citation));
  const definition =
    cited ?? (crs || isGeographic ? undefined : wktOfKeys(keys, unit ?? 'meter', citations.find(Boolean)));
  const described = describeCrs(definition ?? '');
  applyCrs(survey, {
    crs: crs ?? described.crs,
    wkt: described.wkt,
    unit: unit ?? described.unit,
    heightUnit: heightUnitOf(keys) ?? described.heightUnit,
    isDepth: describeVertical(Number(keys.get(KEYS.verticalCrs))).isDepth,
  });
  if (survey.crs || (code !== USER_DEFINED && modelType !== GEOCENTRIC && !survey.wkt)) return;
  const name = quote(citations.find(Boolean)?.replace(/^ESRI PE String = \w+\["([^"]*).*/s, '$1') ?? 'unnamed');
  survey.warn(survey.wkt ? 'no-epsg-code' : 'unread-crs', undefined, {name});
}
