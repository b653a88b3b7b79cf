// Whether files that are opened together are in one CRS and one set of units.

import {isInDegrees, lengthUnitOfCrs, nameOfWkt} from '../crs.js';
import {formatError} from '../FormatError.js';
import type {ReadOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {metresPerUnit, scaleBetween, type Unit} from '../units.js';
import {areFarApart} from './extents.js';

/** The numbers of a WKT's projection, and the size and flattening of its ellipsoid. */
const WKT_NUMBERS = /(?:PARAMETER|SPHEROID|ELLIPSOID)\["[^"]*",\s*([-+.\de]+)(?:,\s*([.\d]+))?/gi;
/** Writers round the same number differently. The flattenings of WGS 84 and GRS 1980 differ by twice this. */
const NUMBER_TOLERANCE = 2.5e-9;

/** Throws an error that names two files which disagree. A file that says nothing agrees with any. */
export function checkAgreement(surveys: Survey[], options: ReadOptions): void {
  const placed = surveys.filter(({crs, wkt}) => crs ?? wkt);
  // A code is the surest thing to compare with.
  const first = placed.find(({crs, wkt}) => crs && wkt) ?? placed.find(({crs}) => crs) ?? placed[0];
  for (const other of placed) {
    const reference = !other.crs && !first.wkt ? (placed.find(({wkt}) => wkt) as Survey) : first;
    if (isInDegrees(first) !== isInDegrees(other) || !isSameCrs(reference, other)) {
      refuse('CRS', [reference === other ? first : reference, other], crsNameOf);
    }
    if (reference === other && other !== first) {
      // The same ground has quite other coordinates in another zone or unit.
      if (placed.every((each) => !each.crs || areFarApart(each, other))) refuse('CRS', [first, other], crsNameOf);
      other.warn('crs-not-compared', undefined, {first: String(first.file), second: String(other.file)});
    }
  }
  if (!options.unit) checkUnit('plan unit', surveys, planUnitOf, planUnitOf);
  const heightUnitOf = (survey: Survey): Unit | undefined => survey.heightUnit ?? options.unit ?? planUnitOf(survey);
  const describe = (survey: Survey): string => survey.heightUnit ?? `${heightUnitOf(survey)}, going by its plan unit`;
  if (!options.heightUnit) checkUnit('height unit', surveys, heightUnitOf, describe);
}

function checkUnit(
  what: string,
  surveys: Survey[],
  unitOf: (survey: Survey) => Unit | undefined,
  describe: (survey: Survey) => string | undefined,
): void {
  const known = surveys.filter(unitOf);
  const [first, ...lengths] = known.map((survey) => metresPerUnit(unitOf(survey) as Unit));
  const odd = lengths.findIndex((length) => scaleBetween(first, length) !== 1);
  if (odd >= 0) refuse(what, [known[0], known[odd + 1]], describe);
}

function refuse(what: string, [a, b]: Survey[], describe: (survey: Survey) => string | undefined): never {
  const values = {first: String(a.file), second: String(b.file)};
  const message = `The files disagree in their ${what}: ${a.file} has ${describe(a)}, but ${b.file} has ${describe(b)}`;
  throw formatError('files-disagree', message, values);
}

export function planUnitOf({unit, hasDefaultUnit, crs}: Survey): Unit | undefined {
  return (hasDefaultUnit ? undefined : unit) ?? lengthUnitOfCrs(crs);
}

function crsNameOf({crs, wkt = ''}: Survey): string | undefined {
  return crs ?? nameOfWkt(wkt);
}

/** Programs spell one system in many ways, so two definitions are compared by their numbers. */
function isSameCrs(a: Survey, b: Survey): boolean {
  if (a.crs && b.crs) return a.crs === b.crs;
  const [some, others] = [a, b].map(({wkt = ''}) =>
    // Some leave out a parameter of 0 or 1.
    [...wkt.matchAll(WKT_NUMBERS)]
      .flatMap((match) => match.slice(1).map(Number))
      .filter((value) => value && value !== 1),
  );
  const isAmong = (value: number, values: number[]): boolean =>
    values.some((other) => Math.abs(other / value - 1) < NUMBER_TOLERANCE);
  return some.every((value) => isAmong(value, others)) && others.every((value) => isAmong(value, some));
}
