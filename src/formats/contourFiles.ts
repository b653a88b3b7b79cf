import {featureCollection, lineString} from '@turf/helpers';
import type {FeatureCollection, LineString} from 'geojson';
import type {Contour} from '../algorithms/contour/contours.js';
import {toPositions} from '../algorithms/geometry/plane.js';
import {crsMember} from './crsMember.js';
import * as code from './dxfCodes.js';
import {DXF_UNITS, type Unit} from './units.js';

/** What a contour file records about its coordinates. */
export interface ContourFileOptions {
  /** The CRS of the coordinates, such as `'EPSG:3875'`. Only GeoJSON records it. */
  crs?: string;
  /** The unit of the coordinates. Only DXF records it. */
  unit?: Unit;
}

/**
 * A contour to write. `index` marks an index contour. `elevation` is its height in the unit of x and y, for when its
 * level is in another unit.
 */
export type WritableContour = Contour & {index?: boolean; elevation?: number};

/** DXF layers, with colours from AutoCAD's index. */
const CONTOUR_LAYER = {name: 'CONTOUR', colour: 33};
const INDEX_LAYER = {name: 'CONTOUR-INDEX', colour: 34};
const RELEASE_12 = 'AC1009';
const LINE_TYPE = 'CONTINUOUS';
/** The only alignment that a line type may have: the letter A. */
const ALIGNMENT = 65;

export function contourFeatures(lines: WritableContour[]): FeatureCollection<LineString> {
  return featureCollection(
    lines.map(({level, index, coordinates}) => lineString(toPositions(coordinates), {level, index: Boolean(index)})),
  );
}

/** Writes contours as GeoJSON lines with the properties `level` and `index`. The coordinates are not transformed. */
export function writeContoursGeoJson(lines: WritableContour[], {crs}: ContourFileOptions = {}): string {
  return JSON.stringify({crs: crsMember(crs), ...contourFeatures(lines)});
}

/** Writes contours as release 12 DXF polylines at their elevations, on the layers `CONTOUR` and `CONTOUR-INDEX`. */
export function writeContoursDxf(lines: WritableContour[], {unit}: ContourFileOptions = {}): string {
  const header = [
    group(code.VARIABLE, '$ACADVER'),
    group(code.TEXT, RELEASE_12),
    group(code.VARIABLE, '$INSUNITS'),
    group(code.FLAGS, unit ? (DXF_UNITS[unit] ?? '') : 0),
  ];
  const tables = [table('LTYPE', [solidLineType()]), table('LAYER', [CONTOUR_LAYER, INDEX_LAYER].map(layerEntry))];
  return [
    section('HEADER', header),
    section('TABLES', tables),
    section('ENTITIES', lines.map(polyline)),
    group(code.TYPE, 'EOF'),
  ].join('');
}

/** A DXF is a list of groups, each a code on one line and a value on the next. */
function group(groupCode: number, value: string | number): string {
  return `${groupCode}\n${value}\n`;
}

function section(name: string, content: string[]): string {
  return group(code.TYPE, 'SECTION') + group(code.NAME, name) + content.join('') + group(code.TYPE, 'ENDSEC');
}

function table(name: string, entries: string[]): string {
  const head = group(code.TYPE, 'TABLE') + group(code.NAME, name) + group(code.ENTRY_COUNT, entries.length);
  return head + entries.join('') + group(code.TYPE, 'ENDTAB');
}

function solidLineType(): string {
  return [
    group(code.TYPE, 'LTYPE'),
    group(code.NAME, LINE_TYPE),
    group(code.FLAGS, 0),
    group(code.DESCRIPTION, 'Solid'),
    group(code.DASH_ALIGNMENT, ALIGNMENT),
    group(code.DASH_COUNT, 0),
    group(code.DASH_PATTERN_LENGTH, 0),
  ].join('');
}

function layerEntry({name, colour}: {name: string; colour: number}): string {
  return [
    group(code.TYPE, 'LAYER'),
    group(code.NAME, name),
    group(code.FLAGS, 0),
    group(code.COLOUR, colour),
    group(code.LINE_TYPE, LINE_TYPE),
  ].join('');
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
