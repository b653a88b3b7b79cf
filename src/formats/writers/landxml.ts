import {checkTin} from '../../algorithms/tin/checkTin.js';
import {lengthUnitOfCrs} from '../crs.js';
import {cannotWrite} from '../FormatError.js';
import type {Surface} from '../surface.js';
import {checkUnits, metresPerUnit, type Unit} from '../units.js';
import {escapeXml} from './escapeXml.js';

/** A surface to write: a `Surface` as it was read, or just `{tin}`. */
export type WritableSurface = Pick<Surface, 'tin'> & Partial<Surface>;

// The schema requires these units too, though a surface uses none of them.
const METRIC = 'Metric areaUnit="squareMeter" volumeUnit="cubicMeter" temperatureUnit="celsius" pressureUnit="HPA"';
const IMPERIAL =
  'Imperial areaUnit="squareFoot" volumeUnit="cubicYard" temperatureUnit="fahrenheit" pressureUnit="inHG"';
const ELEVATION_UNITS: Partial<Record<Unit, string>> = {
  meter: 'meter',
  kilometer: 'kilometer',
  foot: 'feet',
  mile: 'miles',
};

/** Writes LandXML 1.2 for one surface, or for several that share a CRS and units. */
export function writeLandXml(surfaces: WritableSurface | WritableSurface[]): string {
  return [...landXmlPieces(surfaces)].join('');
}

/**
 * The same in pieces, since a large one is too long for one string.
 * @param crsName Names a CRS that has neither a code nor a WKT.
 */
export function* landXmlPieces(surfaces: WritableSurface | WritableSurface[], crsName?: string): Generator<string> {
  const all = [surfaces].flat();
  for (const surface of all) checkTin(surface?.tin);
  if (!all.length) throw cannotWrite('There is no surface to write');
  const [{crs, wkt, unit, heightUnit}] = all;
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
  const {element, zScale} = unitsOf(all[0]);
  if (element) lines.push(element);
  if (epsgCode) lines.push(`<CoordinateSystem epsgCode="${epsgCode}"/>`);
  else if (wkt && all.every((other) => other.wkt === wkt))
    lines.push(`<CoordinateSystem ogcWktCode="${escapeXml(wkt)}"/>`);
  else if (crsName) lines.push(`<CoordinateSystem name="${escapeXml(crsName)}"/>`);
  yield `${lines.join('\n')}\n<Surfaces>\n`;
  for (const surface of all) {
    for (const line of surfaceLines(surface, zScale)) yield `${line}\n`;
  }
  yield '</Surfaces>\n</LandXML>\n';
}

/**
 * The `Units` element, if any unit is known, and the factor for heights.
 * LandXML has fewer units for heights than for lengths, so heights in another are converted.
 */
function unitsOf({crs, unit, heightUnit}: WritableSurface): {element?: string; zScale: number} {
  checkUnits({unit, heightUnit});
  // A linear unit is required. With nothing to go by, it is the metre that a map would take.
  const linear = unit ?? lengthUnitOfCrs(crs) ?? (heightUnit && 'meter');
  if (!linear) return {zScale: 1};
  const height = heightUnit ?? linear;
  const nearest = height.endsWith('meter') ? 'meter' : 'foot';
  const written = height === linear || ELEVATION_UNITS[height] ? height : nearest;
  const parts = [linear.endsWith('meter') ? METRIC : IMPERIAL, `linearUnit="${linear}"`];
  if (ELEVATION_UNITS[written]) parts.push(`elevationUnit="${ELEVATION_UNITS[written]}"`);
  return {element: `<Units><${parts.join(' ')}/></Units>`, zScale: metresPerUnit(height) / metresPerUnit(written)};
}

/** The lines of a `Surface` element. LandXML puts northing first, and numbers points from 1. */
function* surfaceLines({name = 'Surface', tin}: WritableSurface, zScale: number): Generator<string> {
  const {points, triangles} = tin;
  const coordinatesOf = (point: number): string =>
    `${points[3 * point + 1]} ${points[3 * point]} ${zScale * points[3 * point + 2]}`;
  const breaklines = tin
    .breakEdges()
    .map((ends) => `<Breakline><PntList3D>${ends.map(coordinatesOf).join(' ')}</PntList3D></Breakline>`);
  yield `<Surface name="${escapeXml(name)}">`;
  if (breaklines.length) yield* ['<SourceData><Breaklines>', ...breaklines, '</Breaklines></SourceData>'];
  yield* ['<Definition surfType="TIN">', '<Pnts>'];
  for (let point = 0; point < points.length / 3; point++) {
    if (Number.isFinite(points[3 * point + 2])) yield `<P id="${point + 1}">${coordinatesOf(point)}</P>`;
  }
  yield* ['</Pnts>', '<Faces>'];
  for (let at = 0; at < triangles.length; at += 3) {
    yield `<F>${triangles[at] + 1} ${triangles[at + 1] + 1} ${triangles[at + 2] + 1}</F>`;
  }
  yield* ['</Faces>', '</Definition>', '</Surface>'];
}
