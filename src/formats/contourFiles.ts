import {featureCollection, lineString, multiLineString} from '@turf/helpers';
import type {FeatureCollection, LineString} from 'geojson';
import type {Contour} from '../algorithms/contour/contours.js';
import {cutAtAntimeridian} from '../algorithms/geometry/antimeridian.js';
import {toPositions} from '../algorithms/geometry/plane.js';
import {crsMember} from './crsMember.js';
import {DEGREE_DECIMALS} from './degrees.js';
import * as code from './dxfCodes.js';
import {checkUnits, metresPerUnit, scaleBetween, type Unit} from './units.js';
import {inCrsUnit} from './writers/crsUnit.js';
import {dxfEnd, dxfStart, group} from './writers/dxfParts.js';

/** What a contour file records about its coordinates. If `unit` is not that of `crs`, the lines are converted to it. */
export interface ContourFileOptions {
  /** The CRS of the coordinates, such as `'EPSG:3875'`. DXF has it only as a comment. */
  crs?: string;
  /** The unit of the coordinates. */
  unit?: Unit;
  /** The unit of the levels. By default the same as `unit`. */
  heightUnit?: Unit;
}

/**
 * A contour to write. `index` marks an index contour. `elevation` is its height in the unit of x and y, for when its
 * level is in another unit.
 */
export type WritableContour = Contour & {index?: boolean; elevation?: number};

/** DXF layers, with colours from AutoCAD's index. */
const CONTOUR_LAYER = {name: 'CONTOUR', colour: 33};
const INDEX_LAYER = {name: 'CONTOUR-INDEX', colour: 34};

/** @param heightUnit It is on each feature too, since most programs keep nothing else of a collection. */
export function contourFeatures(lines: WritableContour[], heightUnit?: string): FeatureCollection<LineString> {
  const features = lines.map(({level, index, coordinates}) =>
    lineString(toPositions(coordinates), {level, index: Boolean(index), ...(heightUnit && {unit: heightUnit})}),
  );
  return {...(heightUnit && {heightUnit}), ...featureCollection(features)};
}

/** Writes contours as GeoJSON lines in their own CRS, with the properties `level`, `index` and, if it is known, `unit`. */
export function writeContoursGeoJson(lines: WritableContour[], options: ContourFileOptions = {}): string {
  return contoursAsGeoJson(lines, options);
}

/** @param valueUnit The unit of levels that are not heights. */
export function contoursAsGeoJson(lines: WritableContour[], options: ContourFileOptions, valueUnit?: string): string {
  const {crs, unit, heightUnit = unit, scale} = inCrsUnit(options, lines[0]?.coordinates ?? []);
  return JSON.stringify({crs: crsMember(crs), ...contourFeatures(scaled(lines, scale), valueUnit ?? heightUnit)});
}

/** Writes contours in WGS 84 as RFC 7946 has it: with no `crs`, and cut where they cross 180°. */
export function writeContoursWgs84(lines: WritableContour[], heightUnit?: string): string {
  const collection = contourFeatures(lines, heightUnit);
  const round = (position: number[]): number[] => position.map((value) => Number(value.toFixed(DEGREE_DECIMALS)));
  const features = collection.features.map(({geometry, properties}) => {
    const pieces = cutAtAntimeridian(geometry.coordinates).map((piece) => piece.map(round));
    return pieces.length > 1 ? multiLineString(pieces, properties) : lineString(pieces[0], properties);
  });
  return JSON.stringify({...collection, features});
}

/**
 * Writes contours as release 12 DXF polylines, on the layers `CONTOUR` and `CONTOUR-INDEX`. Their elevations are in the
 * unit of x and y, if there is one, and a comment names it.
 */
export function writeContoursDxf(lines: WritableContour[], options: ContourFileOptions = {}): string {
  checkUnits(options);
  const {crs, unit, heightUnit, scale} = inCrsUnit(options, lines[0]?.coordinates ?? []);
  const zScale = unit && heightUnit ? scaleBetween(metresPerUnit(heightUnit), metresPerUnit(unit)) : 1;
  const polylines = scaled(lines, scale).map((line) => {
    const {level, elevation} = line;
    return polyline({...line, elevation: elevation === undefined ? level * zScale : elevation * scale});
  });
  const facts = [crs && `CRS: ${crs}`, (unit ?? heightUnit) && `Height unit: ${unit ?? heightUnit}`];
  return [dxfStart(facts, unit, [CONTOUR_LAYER, INDEX_LAYER]), ...polylines, dxfEnd()].join('');
}

function scaled(lines: WritableContour[], scale: number): WritableContour[] {
  return scale === 1
    ? lines
    : lines.map((line) => ({...line, coordinates: line.coordinates.map((value) => value * scale)}));
}

function polyline({level, elevation = level, index, closed, coordinates}: WritableContour): string {
  const layer = group(code.LAYER, index ? INDEX_LAYER.name : CONTOUR_LAYER.name);
  const z = group(code.Z, Number(elevation));
  const point = (x: number, y: number): string => group(code.X, x) + group(code.Y, y) + z;
  const vertex = group(code.TYPE, 'VERTEX') + layer;
  // The polyline's own point carries only its elevation.
  const parts = [group(code.TYPE, 'POLYLINE'), layer, group(code.VERTICES_FOLLOW, 1), point(0, 0)];
  parts.push(group(code.FLAGS, Number(closed)));
  // A closed polyline does not repeat its first vertex.
  const end = closed ? coordinates.length - 2 : coordinates.length;
  for (let at = 0; at < end; at += 2) parts.push(vertex + point(coordinates[at], coordinates[at + 1]));
  parts.push(group(code.TYPE, 'SEQEND'), layer);
  return parts.join('');
}
