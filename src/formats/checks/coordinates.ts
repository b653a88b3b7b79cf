// Whether a survey's coordinates agree with its CRS and units.

import {joinedBox} from '../../algorithms/geometry/antimeridian.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {codeOf, isInDegrees, MAX_MAP_COORDINATE, nameOfWkt, lengthUnitOfCrs} from '../crs.js';
import {couldBeDegrees, looksLikeDegrees, looksLikeLatitudeFirst} from '../degrees.js';
import type {Survey} from '../survey.js';
import {metresPerUnit} from '../units.js';
import {leaveOut} from './leaveOut.js';
import {centralBox, isOffOrigin, quantile, sampleAxes, spreadOf} from './statistics.js';

/** Runs of EPSG codes of UTM zones, on WGS 84, NAD27, NAD83, ETRS89, GDA94 and GDA2020, and Finland's TM35FIN. */
const UTM_CODES = [
  [32601, 32660],
  [32701, 32760],
  [26701, 26722],
  [26901, 26923],
  [25828, 25838],
  [28348, 28358],
  [7846, 7859],
  [3067, 3067],
];
/** The coordinates that such a zone can have, in metres. Countries stretch one zone far past its own 6°. */
const UTM_BOX: Box = [-5e5, -1e6, 1.5e6, 1.1e7];
/** The deepest ocean, in metres. */
const MAX_HEIGHT = 11_000;
/** A drawing in millimetres is seldom over 100 m from its origin, and one in a map's metres nearly always is. */
const MAX_LIKELY_MILLIMETRES = 1e5;

/** Makes one piece of a survey in degrees that lies across 180°, by adding 360° to its western longitudes. */
export function joinAcrossAntimeridian(survey: Survey): void {
  // Rows with no fix would fill the empty half of the world.
  const {box, gap} = survey.measure(isOffOrigin);
  const joined = joinedBox(box, gap, 360);
  const isGeographic = survey.crs ? isInDegrees(survey) : looksLikeDegrees(joined);
  if (joined === box || !isGeographic || !couldBeDegrees(box)) return;
  survey.crossesAntimeridian = true;
  survey.transform((x, y, z) => [x < 0 ? x + 360 : x, y, z]);
  survey.warn('across-antimeridian');
}

/** Gives up a CRS in degrees that most points do not fit. If only a few do not, it leaves those out. */
export function checkDegrees(survey: Survey): void {
  const crs = survey.crs ?? nameOfWkt(survey.wkt ?? '') ?? '';
  if (!isInDegrees(survey) || couldBeDegrees(survey.measure().box)) return;
  if (!survey.hasFaces && !survey.grid && looksLikeDegrees(centralBox(sampleAxes(survey), 0.25))) {
    leaveOut(survey, (x, y) => !couldBeDegrees([x, y, x, y]), 'off-the-earth');
  } else {
    survey.crs = undefined;
    survey.wkt = undefined;
    survey.warn('not-degrees', survey.firstLocation, {crs});
  }
}

/**
 * Warns of degrees with no CRS, and of a CRS or unit that the coordinates contradict.
 * @param sample The sorted x, y and z of a sample of the survey.
 */
export function checkCrsAndUnits(survey: Survey, sample: Float64Array[]): void {
  const {crs, firstLocation} = survey;
  const crsUnit = lengthUnitOfCrs(crs);
  const box = centralBox(sample);
  const relief = spreadOf(sample[2]);
  if (!crs && !isInDegrees(survey) && looksLikeDegrees(box, relief)) survey.warn('degrees-without-crs', firstLocation);
  if (!crs && looksLikeLatitudeFirst(box, relief)) survey.warn('latitude-first', firstLocation);

  const unit = survey.unit ?? crsUnit ?? 'meter';
  const size = Math.max(...box.map(Math.abs));
  if (survey.hasDefaultUnit && (unit === 'inch' || size > MAX_LIKELY_MILLIMETRES)) {
    survey.warn('default-unit', undefined, {unit});
  } else if (size * metresPerUnit(unit) > MAX_MAP_COORDINATE) {
    survey.warn('unlikely-coordinates', firstLocation, {size, unit});
  } else if (crs && crsUnit) {
    const inMetres = box.map((value) => value * metresPerUnit(unit)) as Box;
    if (looksLikeDegrees(box, relief) || isOutsideUtm(crs, inMetres)) survey.warn('unlikely-crs', firstLocation, {crs});
  }

  const heightUnit = survey.heightUnit ?? unit;
  const height = quantile(sample[2], 0.5);
  if (Math.abs(height) * metresPerUnit(heightUnit) > MAX_HEIGHT) {
    survey.warn('unlikely-heights', firstLocation, {height, unit: heightUnit});
  }
}

function isOutsideUtm(crs: string, [left, bottom, right, top]: Box): boolean {
  const code = codeOf(crs);
  const isUtm = UTM_CODES.some(([first, last]) => code >= first && code <= last);
  return isUtm && (left < UTM_BOX[0] || bottom < UTM_BOX[1] || right > UTM_BOX[2] || top > UTM_BOX[3]);
}
