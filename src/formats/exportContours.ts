import {traceLevels} from '../algorithms/contour/contours.js';
import {indexRule, levelsOf, roundOffError, type LevelChoice} from '../algorithms/contour/levels.js';
import {mappingsOf, type LocalPlane} from '../algorithms/geometry/localPlane.js';
import {mapEach} from '../algorithms/geometry/mapping.js';
import type {Tin} from '../algorithms/tin/Tin.js';
import {contourFeatures, writeContoursDxf, writeContoursGeoJson} from './contourFiles.js';
import type {ContourFileOptions, WritableContour} from './contourFiles.js';
import {encodePacked} from './packed/encode.js';

/** Which contours of a surface to write, and how. */
export interface ContourExport extends LevelChoice, ContourFileOptions {
  format: 'geojson' | 'dxf' | 'packed';
  /** Factor from the surface's heights to contour levels. */
  levelsPerHeight: number;
  /** Factor from the surface's heights to the file's z. */
  zScale: number;
  /** Every nth contour is an index contour. */
  indexEvery?: number;
  smooth: boolean;
  /** The local plane that the surface was moved to, from which the lines are moved back. */
  plane?: LocalPlane;
  /** Error allowed in a packed file, in the survey's units. */
  tolerance: number;
}

/** A file of contours over the whole of a surface, in the survey's own coordinates. */
export function exportContours(tin: Tin, request: ContourExport): Blob {
  const {format, tolerance, crs} = request;
  const lines = contoursToWrite(tin, request);
  if (format === 'dxf') return new Blob([writeContoursDxf(lines, request)], {type: 'image/vnd.dxf'});
  if (format === 'geojson') return new Blob([writeContoursGeoJson(lines, request)], {type: 'application/geo+json'});
  return new Blob([encodePacked(contourFeatures(lines), {tolerance, crs}) as Uint8Array<ArrayBuffer>]);
}

function contoursToWrite(tin: Tin, request: ContourExport): WritableContour[] {
  const {levelsPerHeight, zScale, smooth, plane} = request;
  const [low, high] = tin.elevationRange.map((z) => roundOffError(z * levelsPerHeight));
  const levels = levelsOf(request, low, high);
  const heights = levels.map((level) => roundOffError(level / levelsPerHeight));
  const isIndex = indexRule(request);
  const fromPlane = plane && mappingsOf(plane).fromPlane;
  return traceLevels(tin, heights, smooth).map(({rank, closed, coordinates}) => {
    if (fromPlane) mapEach(coordinates, fromPlane);
    const level = levels[rank];
    return {level, elevation: roundOffError(heights[rank] * zScale), index: isIndex(level, rank), closed, coordinates};
  });
}
