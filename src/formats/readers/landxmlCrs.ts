import {quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {parseUnit, unitOfLength} from '../units.js';
import type {Attributes} from './xml.js';

/** What LandXML's `Units` and `CoordinateSystem` say. Doubts are added to `notes`. */
export function readCrsAndUnits(
  {linearUnit, elevationUnit}: Attributes = {},
  {epsgCode, ogcWktCode = '', name, horizontalCoordinateSystemName, rotationAngle}: Attributes = {},
  notes: string[],
): Pick<Survey, 'crs' | 'unit' | 'heightUnit'> {
  const [unit, heightUnit] = [linearUnit, elevationUnit].map((given) => {
    if (given && !parseUnit(given)) notes.push(`The unit ${quote(given)} is unknown, and was ignored.`);
    return parseUnit(given);
  });
  const title = horizontalCoordinateSystemName ?? name;
  const code =
    /^\s*(?:EPSG\W*)?([1-9]\d*)/i.exec(epsgCode ?? '')?.[1] ??
    // Only the last authority names the whole system.
    /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/.exec(ogcWktCode)?.[1] ??
    /^EPSG\W*(\d+)/i.exec(title ?? '')?.[1];
  const wktName = /^\w+\["([^"]*)/.exec(ogcWktCode)?.[1];
  if (!code && (title || wktName))
    notes.push(`The coordinate system ${quote(title || wktName || '')} has no EPSG code in the file.`);
  const length = ogcWktCode.startsWith('PROJCS') && [...ogcWktCode.matchAll(/UNIT\["[^"]*",\s*([\d.]+)/g)].at(-1)?.[1];
  const wktUnit = unitOfLength(Number(length));
  if (unit && wktUnit && wktUnit !== unit) {
    notes.push(`The coordinate system's unit is ${wktUnit}, but the file's Units say ${unit}, which was taken.`);
  }
  if (Number(rotationAngle)) notes.push(`The coordinate system's rotationAngle of ${rotationAngle} was not applied.`);
  return {crs: code && `EPSG:${code}`, unit, heightUnit: heightUnit === unit ? undefined : heightUnit};
}
