import {annotate, type AnnotatedLine, type AnnotationRequest, type Lettering} from './annotate.js';
import {fillBands, type Band} from './bands.js';
import type {Ground} from './Ground.js';
import {adaptedInterval, intervalFor} from './interval.js';
import {levelsAndHeights} from './levels.js';
import {traceLinework, type Linework, type LineworkRequest} from './linework.js';
import type {SheetGround} from './SheetGround.js';
import {isSpeck} from './specks.js';
import {extremeNear} from './spots.js';

/** What a contour sheet is to show. With neither `interval` nor `levels`, an interval is chosen to suit the scale. */
export interface SheetRequest extends LineworkRequest, AnnotationRequest {}

/**
 * Contours, bands and spot heights ready to draw at one scale, like a sheet of a topographic map. The coordinates of
 * lines and bands share one array, which is cheap to pass between threads and to reproject.
 */
export interface ContourSheet {
  /** The interval between levels, unless the request listed them. */
  interval?: number;
  xy: Float64Array;
  lines: SheetLine[];
  bands: SheetBand[];
  lettering: Lettering;
}

export interface SheetLine extends Omit<AnnotatedLine, 'coordinates' | 'ticks'> {
  /** Offset in the sheet's `xy` at which the line's vertices start. */
  start: number;
  /** Offset in `xy` at which its vertices end and its ticks start. */
  end: number;
  /** Offset in `xy` at which its ticks end. */
  ticksEnd: number;
}

interface SheetBand {
  lower: number;
  upper: number;
  /** Offset in the sheet's `xy` at which the band's rings start. */
  start: number;
  /** For each polygon, the offset from `start` at which each of its rings ends. */
  ends: number[][];
}

/** The levels of a sheet. All but `heights` are in the request's units. */
export interface Levels {
  interval?: number;
  values: number[];
  /** The same levels in the surface's units. */
  heights: number[];
  /** The surface's lowest and highest heights. */
  range: [number, number];
}

export function drawContourSheet(ground: Ground, request: SheetRequest): ContourSheet {
  const levels = chooseLevels(ground, request);
  const {interval, heights} = levels;
  const tin = ground.surfaceFor(request.pixel, interval ? interval / request.levelsPerHeight : leastStep(heights));
  const {quality} = ground;
  const sheetGround: SheetGround = {
    ...quality,
    drawn: tin,
    isDifference: ground.tin.parts.isDifference,
    elevationRange: ground.tin.elevationRange,
    confirmSpot: (spot, radius) => extremeNear(ground.tin, spot, radius),
    isSpeck: (line, level, step) => isSpeck(tin, line, level, step, quality),
  };
  return composeSheet(sheetGround, traceLinework(ground, tin, heights, request), levels, request);
}

/** Adds lettering and bands to lines that are ready to draw. */
export function composeSheet(
  ground: SheetGround,
  linework: Linework,
  {interval, values, range}: Levels,
  request: SheetRequest,
): ContourSheet {
  const {lines, lettering} = annotate(ground, linework, values, {...request, interval});
  const bands = request.bands ? fillBands(linework.lines, linework.refinedBorder, values, range) : [];
  return {interval, lettering, ...packCoordinates(lines, bands)};
}

export function chooseLevels({tin, quality}: Ground, request: SheetRequest): Levels {
  const {pixel, levelsPerHeight, adaptive} = request;
  const automatic = (): number =>
    adaptive ? adaptedInterval(tin, quality, pixel, levelsPerHeight) : intervalFor(tin, pixel, levelsPerHeight);
  const interval = request.levels ? undefined : (request.interval ?? automatic());
  return {interval, ...levelsAndHeights({...request, interval}, tin.elevationRange, levelsPerHeight)};
}

/** The least difference between rising values, which is infinite if there is only one. */
function leastStep(values: number[]): number {
  return Math.min(...values.slice(1).map((value, i) => value - values[i]));
}

/** Copies the coordinates of lines, ticks and bands into one array, and replaces them by offsets into it. */
function packCoordinates(lines: AnnotatedLine[], bands: Band[]): Pick<ContourSheet, 'xy' | 'lines' | 'bands'> {
  let size = 0;
  for (const {coordinates, ticks} of lines) size += coordinates.length + ticks.length;
  for (const ring of bands.flatMap(({polygons}) => polygons.flat())) size += ring.length;
  const xy = new Float64Array(size);
  let offset = 0;
  /** Returns the offset at which the coordinates end. */
  const append = (coordinates: ArrayLike<number>): number => {
    xy.set(coordinates, offset);
    offset += coordinates.length;
    return offset;
  };

  const sheetLines = lines.map(({level, index, depression, gaps, coordinates, ticks}) => {
    const start = offset;
    const end = append(coordinates);
    const ticksEnd = append(ticks);
    return {level, index, depression, gaps, start, end, ticksEnd};
  });
  const sheetBands = bands.map(({lower, upper, polygons}) => {
    const start = offset;
    const ends = polygons.map((rings) => rings.map((ring) => append(ring) - start));
    return {lower, upper, start, ends};
  });
  return {xy, lines: sheetLines, bands: sheetBands};
}
