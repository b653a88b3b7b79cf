import {quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {parseUnit, unitOfLength, type Unit} from '../units.js';
import type {Attributes} from './xml.js';

/** A code other than 0, with or without "EPSG:" before it. */
const CODE_ATTRIBUTE = /^\s*(?:EPSG\W*)?([1-9]\d*)/i;
/** A name that starts with a code, such as "EPSG:3875". */
const CODE_IN_NAME = /^EPSG\W*(\d+)/i;
/** The EPSG authority that ends a WKT. Earlier ones name only parts of the system. */
const WKT_CODE = /(?:AUTHORITY|ID)\["EPSG",\s*"?(\d+)"?\]\s*\]\s*$/;
/** The first quoted text of a WKT. */
const WKT_NAME = /^\w+\["([^"]*)/;
/** The size of each unit in a WKT. */
const WKT_UNITS = /UNIT\["[^"]*",\s*([\d.]+)/g;

/**
 * Reads the attributes of LandXML's `Metric` or `Imperial` element, and of its `CoordinateSystem`.
 * @param warnings Receives whatever is unknown, contradictory or not applied.
 */
export function readCrsAndUnits(
  {linearUnit, elevationUnit}: Attributes = {},
  coordinateSystem: Attributes = {},
  warnings: string[],
): Pick<Survey, 'crs' | 'unit' | 'heightUnit'> {
  const unit = readUnit(linearUnit, warnings);
  const heightUnit = readUnit(elevationUnit, warnings);
  const crs = readCrs(coordinateSystem, warnings);
  const {ogcWktCode = '', rotationAngle} = coordinateSystem;
  const wktUnit = unitOfWkt(ogcWktCode);
  if (unit && wktUnit && wktUnit !== unit) {
    warnings.push(`The coordinate system's unit is ${wktUnit}, but the file's Units say ${unit}, which was taken.`);
  }
  if (Number(rotationAngle))
    warnings.push(`The coordinate system's rotationAngle of ${rotationAngle} was not applied.`);
  return {crs, unit, heightUnit: heightUnit === unit ? undefined : heightUnit};
}

function readUnit(name: string | undefined, warnings: string[]): Unit | undefined {
  const unit = parseUnit(name);
  if (name && !unit) warnings.push(`The unit ${quote(name)} is unknown, and was ignored.`);
  return unit;
}

function readCrs(coordinateSystem: Attributes, warnings: string[]): string | undefined {
  const {epsgCode = '', ogcWktCode = ''} = coordinateSystem;
  const name = coordinateSystem.horizontalCoordinateSystemName ?? coordinateSystem.name ?? '';
  const match = CODE_ATTRIBUTE.exec(epsgCode) ?? WKT_CODE.exec(ogcWktCode) ?? CODE_IN_NAME.exec(name);
  if (match) return `EPSG:${match[1]}`;
  const title = name || WKT_NAME.exec(ogcWktCode)?.[1];
  if (title) warnings.push(`The coordinate system ${quote(title)} has no EPSG code in the file.`);
  return undefined;
}

/** The unit of a projected system, which is the last in its WKT. */
function unitOfWkt(wkt: string): Unit | undefined {
  if (!wkt.startsWith('PROJCS')) return undefined;
  const lastUnit = [...wkt.matchAll(WKT_UNITS)].at(-1);
  return lastUnit && unitOfLength(Number(lastUnit[1]));
}
