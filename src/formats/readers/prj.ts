import {describeCrs, lengthUnitOfCrs, nameOfWkt, type CrsDescription} from '../crs.js';
import {quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {parseUnit} from '../units.js';

/** The EPSG codes of each datum in ArcInfo's old form of .prj: in degrees, and of UTM zone 0 in the north. */
const ARCINFO_DATUMS: Record<string, number[] | undefined> = {
  WGS84: [4326, 32600],
  NAD83: [4269, 26900],
  NAD27: [4267, 26700],
};

/** Gives a survey the CRS and units that a WKT, a code or an old ArcInfo .prj defines, or a warning if it cannot. */
export function applyDefinition(survey: Survey, definition: string): void {
  const description = /^\s*Projection\s/i.test(definition) ? describeArcInfo(definition) : describeCrs(definition);
  applyCrs(survey, description);
  if (survey.crs || !/\w/.test(definition)) return;
  const name = quote(nameOfWkt(definition) ?? definition.trim().replace(/\s+/g, ' '));
  survey.warn(survey.wkt ? 'no-epsg-code' : 'unread-crs', undefined, {name});
}

/** Gives a survey a CRS, and those of its units that the survey does not have yet. */
export function applyCrs(survey: Survey, {crs, wkt, unit, heightUnit, isDepth}: CrsDescription): void {
  survey.crs = crs;
  survey.wkt = wkt;
  survey.unit ??= unit ?? lengthUnitOfCrs(crs);
  if (heightUnit !== survey.unit) survey.heightUnit ??= heightUnit;
  if (isDepth) survey.depths ??= {name: 'Z', arePositive: true};
}

function describeArcInfo(text: string): CrsDescription {
  const valueOf = (key: string): string =>
    new RegExp(`^\\s*${key}[ \\t]+(\\S+)`, 'im').exec(text)?.[1].toUpperCase() ?? '';
  const [degrees, firstZone] = ARCINFO_DATUMS[valueOf('Datum')] ?? [];
  const zone = Number(valueOf('Zone'));
  const isShifted = Number(valueOf('Xshift')) !== 0 || Number(valueOf('Yshift')) !== 0;
  const lastZone = degrees === 4326 ? 60 : 22;
  // ArcInfo's feet are US survey feet.
  const [unit, heightUnit] = ['Units', 'Zunits'].map((key) => parseUnit(valueOf(key).replace('FEET', 'ftUS')));
  let code: number | undefined;
  if (valueOf('Projection') === 'GEOGRAPHIC' && valueOf('Units') === 'DD') code = degrees;
  if (valueOf('Projection') === 'UTM' && zone >= 1 && zone <= lastZone && !isShifted) code = firstZone + zone;
  return {crs: code ? `EPSG:${code}` : undefined, unit, heightUnit};
}
