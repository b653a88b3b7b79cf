import {describeCrs, describeVertical, nameOfWkt, unitOfCrs} from '../crs.js';
import {quote} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {parseUnit, type Unit} from '../units.js';
import type {Warn} from '../warnings.js';
import type {Attributes} from './xml.js';

/**
 * Reads the attributes of LandXML's `Metric` or `Imperial` element, and of its `CoordinateSystem`.
 * @param warn Receives whatever is unknown, contradictory or not applied.
 */
export function readCrsAndUnits(
  {linearUnit, elevationUnit}: Attributes = {},
  coordinateSystem: Attributes = {},
  warn: Warn,
): Pick<Survey, 'crs' | 'wkt' | 'unit' | 'heightUnit'> {
  const {epsgCode = '', ogcWktCode = '', rotationAngle, verticalCoordinateSystemName = ''} = coordinateSystem;
  const name = coordinateSystem.horizontalCoordinateSystemName ?? coordinateSystem.name ?? '';
  // A bare number in a name is a zone or a year as often as a code.
  const descriptions = [epsgCode, ogcWktCode, /^EPSG/i.test(name) ? name : ''].map(describeCrs);
  const crs = descriptions.find((description) => description.crs)?.crs;
  const title = name || nameOfWkt(ogcWktCode);
  if (!crs && title) warn('no-epsg-code', undefined, {name: quote(title)});

  const unit = readUnit(linearUnit, warn);
  const wktUnit = descriptions[1].unit;
  if (unit && wktUnit && wktUnit !== unit) warn('conflicting-units', undefined, {crsUnit: wktUnit, unit});
  let heightUnit = readUnit(elevationUnit, warn);
  const vertical = describeVertical(Number(/^EPSG\W*(\d+)/i.exec(verticalCoordinateSystemName)?.[1]));
  const verticalUnit = [...descriptions, vertical].find((description) => description.heightUnit)?.heightUnit;
  // A file that is not in the unit of its horizontal system has been converted, heights and all.
  const isConverted = !!unit && unit !== (wktUnit ?? unitOfCrs(crs) ?? unit);
  if (!heightUnit && verticalUnit && !isConverted) {
    heightUnit = verticalUnit;
    if (unit && unit !== heightUnit) warn('vertical-unit', undefined, {heightUnit, unit});
  }
  if (Number(rotationAngle)) warn('rotation-ignored', undefined, {angle: Number(rotationAngle)});
  // The WKT may describe another system than the code does.
  const wkt = (descriptions[1].crs ?? crs) === crs ? descriptions[1].wkt : undefined;
  return {crs, wkt, unit, heightUnit: heightUnit === unit ? undefined : heightUnit};
}

function readUnit(name: string | undefined, warn: Warn): Unit | undefined {
  const unit = parseUnit(name);
  if (name && !unit) warn('unknown-unit', undefined, {unit: quote(name)});
  return unit;
}
