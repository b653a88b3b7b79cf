import {escapeXml} from './escapeXml.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import {FormatError} from '../FormatError.js';
import type {Surface} from '../survey.js';

/** A surface to write: a `Surface` as it was read, or just `{tin}`. */
export type WritableSurface = Pick<Surface, 'tin'> & Partial<Surface>;

/** LandXML 1.2 for one surface, or for several that share a CRS and units. */
export function writeLandXml(surfaces: WritableSurface | WritableSurface[]): string {
  const all = [surfaces].flat();
  for (const surface of all) checkTin(surface?.tin);
  if (!all.length) throw new FormatError('There is no surface to write');
  const [{crs, unit, heightUnit}] = all;
  if (all.some((other) => other.crs !== crs || other.unit !== unit || other.heightUnit !== heightUnit)) {
    throw new FormatError('One LandXML file cannot hold surfaces with different CRSs or units');
  }
  const code = crs && /^EPSG:(\d+)$/i.exec(crs)?.[1];
  if (crs && !code) throw new FormatError(`LandXML needs an EPSG code for its CRS, not ${crs}`);
  const [date, time] = new Date().toISOString().split(/[T.]/);
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<LandXML xmlns="http://www.landxml.org/schema/LandXML-1.2" version="1.2" date="${date}" time="${time}">`,
  ];
  if (unit || heightUnit) {
    const others = /meter/.test(unit ?? 'meter')
      ? 'Metric areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA"'
      : 'Imperial areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"';
    const named = Object.entries({linearUnit: unit, elevationUnit: heightUnit}).filter(([, value]) => value);
    lines.push(
      `<Units><${others} ${named.map(([key, value]) => `${key}="${escapeXml(String(value))}"`).join(' ')}/></Units>`,
    );
  }
  if (code) lines.push(`<CoordinateSystem epsgCode="${code}"/>`);
  lines.push('<Surfaces>');
  for (const {name = 'Surface', tin} of all) {
    const {points, triangles} = tin;
    const place = (point: number): string => `${points[3 * point + 1]} ${points[3 * point]} ${points[3 * point + 2]}`;
    const breaks = tin
      .breakEdges()
      .map((ends) => `<Breakline><PntList3D>${ends.map(place).join(' ')}</PntList3D></Breakline>`);
    lines.push(`<Surface name="${escapeXml(name)}">`);
    if (breaks.length) lines.push('<SourceData><Breaklines>', breaks.join('\n'), '</Breaklines></SourceData>');
    lines.push('<Definition surfType="TIN">', '<Pnts>');
    for (let point = 0; point < points.length / 3; point++) {
      if (Number.isFinite(points[3 * point + 2])) lines.push(`<P id="${point + 1}">${place(point)}</P>`);
    }
    lines.push('</Pnts>', '<Faces>');
    for (let at = 0; at < triangles.length; at += 3)
      lines.push(`<F>${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}</F>`);
    lines.push('</Faces>', '</Definition>', '</Surface>');
  }
  return `${lines.join('\n')}\n</Surfaces>\n</LandXML>\n`;
}
