import {MAX_MAP_COORDINATE, unitOfCrs} from '../crs.js';
import {isCadDefault, metresPerUnit, scaleBetween, type Unit} from '../units.js';

/** What a file says of its coordinates. */
export interface Units {
  crs?: string;
  unit?: Unit;
  heightUnit?: Unit;
}

/**
 * The units to write, and the factor for x and y. Other programs take coordinates to be in the unit of their CRS.
 * @param position Any x and y of the data.
 */
export function inCrsUnit({crs, unit, heightUnit}: Units, [x = 0, y = 0]: Iterable<number>): Units & {scale: number} {
  const crsUnit = unitOfCrs(crs);
  if (!unit || !crsUnit || crsUnit === 'degree') return {crs, unit, heightUnit, scale: 1};
  // As on the map, a CAD program's default gives way if the coordinates could be the CRS's as they are.
  const isDefault = isCadDefault(unit) && Math.max(Math.abs(x), Math.abs(y)) < MAX_MAP_COORDINATE;
  if (isDefault) return {crs, unit: crsUnit, heightUnit, scale: 1};
  const scale = scaleBetween(metresPerUnit(unit), metresPerUnit(crsUnit));
  return scale === 1 ? {crs, unit, heightUnit, scale} : {crs, unit: crsUnit, heightUnit: heightUnit ?? unit, scale};
}
