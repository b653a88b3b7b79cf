import {featureCollection, lineString} from '@turf/helpers';
import type {FeatureCollection, LineString} from 'geojson';
import type {Contour} from '../algorithms/contour/contours.js';
import {toPositions} from '../algorithms/geometry/plane.js';
import {crsMember} from './crsMember.js';
import {DXF_UNITS, type Unit} from './units.js';

/** What a contour file says about its coordinates. */
export interface ContourFileOptions {
  /** Such as `'EPSG:3875'`. DXF has no place for it. */
  crs?: string;
  unit?: Unit;
}

/** A contour to write. `elevation` is its height in the plan's unit, where its level is in another. */
export type WritableContour = Contour & {index?: boolean; elevation?: number};

export function contourFeatures(lines: WritableContour[]): FeatureCollection<LineString> {
  return featureCollection(
    lines.map(({level, index, coordinates}) => lineString(toPositions(coordinates), {level, index: !!index})),
  );
}

/** Contours as GeoJSON lines with `level` and `index`, in the coordinates given. */
export function writeContoursGeoJson(lines: WritableContour[], {crs}: ContourFileOptions = {}): string {
  return JSON.stringify({crs: crsMember(crs), ...contourFeatures(lines)});
}

/** Contours as release 12 DXF polylines at their elevations, on the layers `CONTOUR` and `CONTOUR-INDEX`. */
export function writeContoursDxf(lines: WritableContour[], {unit}: ContourFileOptions = {}): string {
  const groups = (...pairs: (string | number)[]): string => `${pairs.join('\n')}\n`;
  const layer = (name: string, colour: number): string =>
    groups(0, 'LAYER', 2, name, 70, 0, 62, colour, 6, 'CONTINUOUS');
  const parts = [
    groups(
      0,
      'SECTION',
      2,
      'HEADER',
      9,
      '$ACADVER',
      1,
      'AC1009',
      9,
      '$INSUNITS',
      70,
      unit ? DXF_UNITS[unit] : 0,
      0,
      'ENDSEC',
    ),
    groups(0, 'SECTION', 2, 'TABLES', 0, 'TABLE', 2, 'LTYPE', 70, 1),
    groups(
      0,
      'LTYPE',
      2,
      'CONTINUOUS',
      70,
      0,
      3,
      'Solid',
      72,
      65,
      73,
      0,
      40,
      0,
      0,
      'ENDTAB',
      0,
      'TABLE',
      2,
      'LAYER',
      70,
      2,
    ),
    layer('CONTOUR', 33),
    layer('CONTOUR-INDEX', 34),
    groups(0, 'ENDTAB', 0, 'ENDSEC', 0, 'SECTION', 2, 'ENTITIES'),
  ];
  for (const {level, elevation = level, index, closed, coordinates} of lines) {
    const name = index ? 'CONTOUR-INDEX' : 'CONTOUR';
    parts.push(groups(0, 'POLYLINE', 8, name, 66, 1, 10, 0, 20, 0, 30, Number(elevation), 70, +closed));
    for (let at = 0; at < coordinates.length - (closed ? 2 : 0); at += 2) {
      parts.push(groups(0, 'VERTEX', 8, name, 10, coordinates[at], 20, coordinates[at + 1], 30, Number(elevation)));
    }
    parts.push(groups(0, 'SEQEND', 8, name));
  }
  return parts.join('') + groups(0, 'ENDSEC', 0, 'EOF');
}
