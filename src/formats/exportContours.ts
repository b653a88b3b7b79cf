// Exporting has two stages, because only the page can transform the lines between them.

import {traceLevels} from '../algorithms/contour/contours.js';
import type {Isoline} from '../algorithms/contour/isolines.js';
import {indexRule, levelsAndHeights, roundOffError, type LevelChoice} from '../algorithms/contour/levels.js';
import type {Tin} from '../algorithms/tin/Tin.js';
import {contourFeatures, writeContoursDxf, contoursAsGeoJson, writeContoursWgs84} from './contourFiles.js';
import type {ContourFileOptions, WritableContour} from './contourFiles.js';
import {encodePacked} from './packed/encode.js';

/** Which contours of a surface to write. */
export interface ExportLevels extends LevelChoice {
  /** Factor from the surface's heights to contour levels. */
  levelsPerHeight: number;
  /** Factor from the surface's heights to the file's z. */
  zScale: number;
  /** Every nth contour is an index contour. */
  indexEvery?: number;
  smooth: boolean;
}

/** Contours whose coordinates are all in one array, in order. */
export interface ExportLines {
  xy: Float64Array;
  lines: (Omit<WritableContour, 'coordinates'> & {length: number})[];
}

/** How to write contours. */
export interface ExportFile extends ContourFileOptions {
  format: 'geojson' | 'geojson-wgs84' | 'dxf' | 'packed';
  /** Error allowed in a packed file, in the units of the coordinates. */
  tolerance: number;
  /** The unit of levels that are not heights. */
  valueUnit?: string;
}

/** The contours over the whole of a surface, on its own plane. */
export function traceForExport(tin: Tin, request: ExportLevels): ExportLines {
  return linesForExport(tin.elevationRange, request, (heights) => traceLevels(tin, heights, request.smooth));
}

/** The same for any ground that has a range of heights, and a way to trace some of them. */
export function linesForExport(
  elevationRange: number[],
  request: ExportLevels,
  trace: (heights: number[]) => Isoline[],
): ExportLines {
  const {levelsPerHeight, zScale} = request;
  const {values: levels, heights} = levelsAndHeights(request, elevationRange, levelsPerHeight);
  const isIndex = indexRule(request);
  const traced = trace(heights);
  const xy = new Float64Array(traced.reduce((sum, {coordinates}) => sum + coordinates.length, 0));
  let start = 0;
  const lines = traced.map(({rank, closed, coordinates}) => {
    const {length} = coordinates;
    xy.set(coordinates, start);
    start += length;
    const level = levels[rank];
    return {level, elevation: roundOffError(heights[rank] * zScale), index: isIndex(level, rank), closed, length};
  });
  return {xy, lines};
}

/** A file of contours that are in the coordinates that it is to have. */
export function writeExport({xy, lines}: ExportLines, file: ExportFile): Blob {
  const {format, tolerance, crs, valueUnit} = file;
  const heightUnit = valueUnit ?? file.heightUnit;
  let start = 0;
  const contours = lines.map(({length, ...line}) => {
    start += length;
    return {...line, coordinates: xy.subarray(start - length, start)};
  });
  if (format === 'dxf') return new Blob([writeContoursDxf(contours, file)], {type: 'image/vnd.dxf'});
  if (format === 'packed') {
    return new Blob([encodePacked(contourFeatures(contours, heightUnit), {tolerance, crs}) as Uint8Array<ArrayBuffer>]);
  }
  const text =
    format === 'geojson' ? contoursAsGeoJson(contours, file, valueUnit) : writeContoursWgs84(contours, heightUnit);
  return new Blob([text], {type: 'application/geo+json'});
}
