import {get as getProjection, type ProjectionLike} from 'ol/proj.js';
import {NoticeLog} from '../../algorithms/notices.js';
import {parseUnit, type Unit} from '../../formats/units.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import type {Bounds} from './georeference.js';
import {Placement} from './Placement.js';
import {lacksDatumShift, projectionOfWkt} from './projectionOfWkt.js';
import type {SurfaceInput} from './SurfaceInput.js';
import {PLACING_WARNINGS} from './warnings.js';

/** Places a survey by what its input says, else by its file's code, else by its file's WKT. */
export async function place(
  survey: Bounds & Partial<SurveySummary>,
  input: SurfaceInput,
  lookUpProjection?: (code: string) => unknown,
): Promise<Placement> {
  const {anchor} = input;
  const given = input.projection ?? survey.crs;
  const wkt = anchor || given !== survey.crs ? undefined : survey.wkt;
  const isMissing = (): boolean => typeof given === 'string' && !getProjection(given);
  try {
    // The user's definition comes first, since a file's seldom has the shift of its datum.
    if (!anchor && isMissing()) await lookUpProjection?.(given as string);
  } catch (error) {
    if (!wkt) throw error;
  }

  const {heightUnit = survey.heightUnit, valueUnit} = splitHeightUnit(input);
  const fromFile = survey.hasDefaultUnit ? 'default' : 'file';
  const system = {anchor, unit: input.unit ?? survey.unit, heightUnit, valueUnit};
  const placeIn = (projection: ProjectionLike, definition?: string): Placement =>
    new Placement({...system, projection, wkt: definition, unitSource: input.unit ? 'option' : fromFile}, survey);
  if (!wkt || (given && !isMissing())) return placeIn(given);

  const log = new NoticeLog(PLACING_WARNINGS);
  let placement: Placement;
  try {
    placement = placeIn(projectionOfWkt(wkt, survey.crs), given ? undefined : wkt);
    if (lacksDatumShift(wkt)) log.add('no-datum-shift');
  } catch (error) {
    // With an EPSG code this throws again, since registering that is the user's to do.
    placement = placeIn(given);
    log.add('unusable-crs', {values: {cause: (error as Error).message}});
  }
  placement.notices.unshift(...log.notices);
  return placement;
}

/** The `heightUnit` option as a length or, for features whose values are not heights, as a text. */
export function splitHeightUnit({source, heightUnit}: SurfaceInput): {heightUnit?: Unit; valueUnit?: string} {
  if (!source || heightUnit === undefined) return {heightUnit: heightUnit as Unit | undefined};
  const length = /^[a-z ]+$/i.test(heightUnit) ? parseUnit(heightUnit) : undefined;
  return length ? {heightUnit: length} : {heightUnit: 'meter', valueUnit: String(heightUnit)};
}
