import {checkTin} from '../../algorithms/tin/checkTin.js';
import {cannotWrite} from '../FormatError.js';
import type {Surface} from '../surface.js';
import type {Unit} from '../units.js';
import {escapeXml} from './escapeXml.js';

/** A surface to write: a `Surface` as it was read, or just `{tin}`. */
export type WritableSurface = Pick<Surface, 'tin'> & Partial<Surface>;

// The schema requires these units too, though a surface uses none of them.
const METRIC = 'Metric areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA"';
const IMPERIAL =
  'Imperial areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"';

/** Writes LandXML 1.2 for one surface, or for several that share a CRS and units. */
export function writeLandXml(surfaces: WritableSurface | WritableSurface[]): string {
  const all = [surfaces].flat();
  for (const surface of all) checkTin(surface?.tin);
  if (!all.length) throw cannotWrite('There is no surface to write');
  const [{crs, unit, heightUnit}] = all;
  if (all.some((other) => other.crs !== crs || other.unit !== unit || other.heightUnit !== heightUnit)) {
    throw cannotWrite('One LandXML file cannot hold surfaces with different CRSs or units');
  }
  const epsgCode = crs && /^EPSG:(\d+)$/i.exec(crs)?.[1];
  if (crs && !epsgCode) throw cannotWrite(`LandXML needs an EPSG code for its CRS, not ${crs}`);

  const [date, time] = new Date().toISOString().split(/[T.]/);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="${date}" time="${time}">`,
  ];
  if (unit || heightUnit) lines.push(unitsElement(unit, heightUnit));
  if (epsgCode) lines.push(`<CoordinateSystem epsgCode="${epsgCode}"/>`);
  lines.push('<Surfaces>');
  for (const surface of all) addSurface(lines, surface);
  return `${lines.join('\n')}\n</Surfaces>\n</LandXML>\n`;
}

function unitsElement(unit?: Unit, heightUnit?: Unit): string {
  const parts = [/meter/.test(unit ?? 'meter') ? METRIC : IMPERIAL];
  if (unit) parts.push(`linearUnit="${escapeXml(String(unit))}"`);
  if (heightUnit) parts.push(`elevationUnit="${escapeXml(String(heightUnit))}"`);
  return `<Units><${parts.join(' ')}/></Units>`;
}

/** Adds the lines of a `Surface` element. LandXML puts northing first, and numbers points from 1. */
function addSurface(lines: string[], {name = 'Surface', tin}: WritableSurface): void {
  const {points, triangles} = tin;
  const coordinatesOf = (point: number): string =>
    `${points[3 * point + 1]} ${points[3 * point]} ${points[3 * point + 2]}`;
  const breaklines = tin
    .breakEdges()
    .map((ends) => `<Breakline><PntList3D>${ends.map(coordinatesOf).join(' ')}</PntList3D></Breakline>`);
  lines.push(`<Surface name="${escapeXml(name)}">`);
  if (breaklines.length) lines.push('<SourceData><Breaklines>', breaklines.join('\n'), '</Breaklines></SourceData>');
  lines.push('<Definition surfType="TIN">', '<Pnts>');
  for (let point = 0; point < points.length / 3; point++) {
    if (Number.isFinite(points[3 * point + 2])) lines.push(`<P id="${point + 1}">${coordinatesOf(point)}</P>`);
  }
  lines.push('</Pnts>', '<Faces>');
  for (let at = 0; at < triangles.length; at += 3) {
    lines.push(`<F>${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}</F>`);
  }
  lines.push('</Faces>', '</Definition>', '</Surface>');
}
