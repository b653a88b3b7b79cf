import {featureCollection, multiLineString, polygon} from '@turf/helpers';
import type {Position} from 'geojson';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import {crsMember} from '../crsMember.js';
import {inCrsUnit} from './crsUnit.js';
import type {WritableSurface} from './landxml.js';

/** What follows a collection's last feature. */
const END = ']}';

/**
 * Writes a surface as GeoJSON in its own CRS: a polygon for each triangle, and one feature for all its breaklines.
 * If its unit is not the CRS's, x and y are converted.
 */
export function writeGeoJson(surface: WritableSurface): string {
  return [...geoJsonPieces(surface)].join('');
}

/** The same in pieces, since a large one is too long for one string. */
export function* geoJsonPieces(surface: WritableSurface): Generator<string> {
  checkTin(surface?.tin);
  const {tin, name} = surface;
  const {points} = tin;
  const {crs, unit, heightUnit, scale} = inCrsUnit(surface, tin.extent);
  const positionOf = (point: number): Position => [
    scale * points[3 * point],
    scale * points[3 * point + 1],
    points[3 * point + 2],
  ];
  const empty = JSON.stringify({name, crs: crsMember(crs), unit, heightUnit, ...featureCollection([])});
  yield empty.slice(0, -END.length);
  for (let at = 0; at < tin.triangles.length; at += 3) {
    const ring = [0, 1, 2, 0].map((corner) => positionOf(tin.triangles[at + corner]));
    yield (at ? ',' : '') + JSON.stringify(polygon([ring]));
  }
  const breaklines = tin.breakEdges().map((ends) => ends.map(positionOf));
  if (breaklines.length) yield `,${JSON.stringify(multiLineString(breaklines, {breakline: true}))}`;
  yield END;
}
