import {featureCollection, multiLineString, polygon} from '@turf/helpers';
import type {Feature, Position} from 'geojson';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import {crsMember} from '../crsMember.js';
import type {WritableSurface} from './landxml.js';

/** A surface as one polygon for each triangle, and its breaklines, in its own CRS. */
export function writeGeoJson(surface: WritableSurface): string {
  checkTin(surface?.tin);
  const {tin, name, crs, unit, heightUnit} = surface;
  const place = (point: number): Position => Array.from(tin.points.subarray(3 * point, 3 * point + 3));
  const features: Feature[] = [];
  for (let at = 0; at < tin.triangles.length; at += 3)
    features.push(polygon([[0, 1, 2, 0].map((k) => place(tin.triangles[at + k]))]));
  const breaks = tin.breakEdges();
  if (breaks.length)
    features.push(
      multiLineString(
        breaks.map((ends) => ends.map(place)),
        {breakline: true},
      ),
    );
  return JSON.stringify({name, crs: crsMember(crs), unit, heightUnit, ...featureCollection(features)});
}
