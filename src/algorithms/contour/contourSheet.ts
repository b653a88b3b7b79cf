import {boxesIntersect, boxOf, type Box} from '../geometry/plane.js';
import {stepsForFlatness} from '../smooth/smoothWithoutCrossing.js';
import {crop} from '../tin/crop.js';
import type {Tin} from '../tin/Tin.js';
import {fillBands, type Band} from './bands.js';
import {borderPieces, type BorderPiece} from './border.js';
import {isDepression, ticksAlong} from './depressions.js';
import {intervalFor} from './interval.js';
import {isolines, type Isoline} from './isolines.js';
import {LabelCollisionGrid} from './LabelCollisionGrid.js';
import {placeLabels, widthOfLabel} from './labels.js';
import {indexRule, levelsAndHeights, type LevelChoice} from './levels.js';
import {refineContours} from './refine.js';
import {chooseSpots, type Spot} from './spots.js';

/** What a contour sheet is to show. With neither `interval` nor `levels`, an interval is chosen to suit the scale. */
export interface SheetRequest extends LevelChoice {
  /** The size of a pixel on the surface's plane. */
  pixel: number;
  /** The part of the plane that will be seen. */
  within: Box;
  /** Units of the levels in one unit of the surface's heights. */
  levelsPerHeight: number;
  /** The number of levels from one index contour to the next. */
  indexEvery?: number;
  smooth: boolean;
  labels: boolean;
  bands: boolean;
}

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
  spots: LabelledSpot[];
}

export interface SheetLine {
  level: number;
  /** Whether the line is an index contour. */
  index: boolean;
  /** Whether the line is a ring around lower ground. */
  depression: boolean;
  /** Offset in the sheet's `xy` at which the line's vertices start. */
  start: number;
  /** Offset in `xy` at which its vertices end and its ticks start. */
  end: number;
  /** Offset in `xy` at which its ticks end. */
  ticksEnd: number;
  /** For each label, the fractional vertex indices between which it stands. */
  labels: number[][];
}

interface SheetBand {
  lower: number;
  upper: number;
  /** Offset in the sheet's `xy` at which the band's rings start. */
  start: number;
  /** For each polygon, the offset from `start` at which each of its rings ends. */
  ends: number[][];
}

type LabelledSpot = Spot & {text: string};

/** The levels of a sheet. All but `heights` are in the request's units. */
interface Levels {
  interval?: number;
  values: number[];
  /** The same levels in the surface's units. */
  heights: number[];
  /** The surface's lowest and highest heights. */
  range: [number, number];
}

/** The lines of a sheet, with the border that closes its bands. */
interface Linework {
  lines: Isoline[];
  border: BorderPiece[];
  /** The border as generalised together with the lines. */
  refinedBorder: {band: number; coordinates: Float64Array}[];
}

/** A line with all that is drawn along it, before its coordinates are packed. */
interface AnnotatedLine extends Pick<SheetLine, 'level' | 'index' | 'depression' | 'labels'> {
  coordinates: Float64Array;
  ticks: number[];
}

/** A surface with more triangles than this is large: it is contoured only around the view, and less finely. */
const LARGE_SURFACE = 120_000;
/** Pixels by which generalising may move a line, and by which a smoothed line may stray from the true curve. */
const FINE_TOLERANCES = {generalise: 0.35, smooth: 0.15};
const COARSE_TOLERANCES = {generalise: 0.6, smooth: 0.3};
/** With fewer square pixels than this for each point, a smoothed line would look no different. */
const MIN_AREA_TO_SMOOTH = 16;
/** Rings fewer pixels across than this are left out. */
const MIN_RING_SIZE = 3;

/** Cell size of the grid that keeps labels apart, in pixels. It is wider than any two labels. */
const COLLISION_CELL = 240;
/** Pixels kept clear around a spot height, beyond the width of its text. */
const SPOT_MARGIN = 4;
/** With fewer index levels than this on a sheet, the other contours are labelled too. */
const MIN_INDEX_LEVELS = 3;

/** @param rankedSpots The result of `rankSpots`, which is the same at every scale. */
export function drawContourSheet(tin: Tin, rankedSpots: Spot[], request: SheetRequest): ContourSheet {
  const levels = chooseLevels(tin, request);
  const {lines, border, refinedBorder} = traceLinework(tin, levels.heights, request);
  const spots = labelSpots(tin, rankedSpots, levels, request);
  const annotated = annotateLines(lines, border, spots, levels, request);
  const bands = request.bands ? fillBands(lines, refinedBorder, levels.values, levels.range) : [];
  const packed = packCoordinates(annotated, bands);
  return {interval: levels.interval, xy: packed.xy, lines: packed.lines, spots, bands: packed.bands};
}

function chooseLevels(tin: Tin, request: SheetRequest): Levels {
  const {pixel, levelsPerHeight} = request;
  const interval = request.levels ? undefined : (request.interval ?? intervalFor(tin, pixel, levelsPerHeight));
  return {interval, ...levelsAndHeights({...request, interval}, tin.elevationRange, levelsPerHeight)};
}

/** Traces the contours that will show, and generalises and smooths them for the scale. */
function traceLinework(whole: Tin, heights: number[], request: SheetRequest): Linework {
  const {pixel, within} = request;
  const isLarge = whole.triangles.length / 3 > LARGE_SURFACE;
  const tin = isLarge ? crop(whole, within) : whole;
  // Lines outside the view need not be sent, unless bands need them to close their polygons.
  const keepsUnseen = !isLarge || request.bands;
  const lines = isolines(tin, heights).filter(({closed, coordinates}) => {
    const box = boxOf(coordinates);
    if (closed && Math.max(box[2] - box[0], box[3] - box[1]) < MIN_RING_SIZE * pixel) return false;
    return keepsUnseen || boxesIntersect(box, within);
  });
  const border = borderPieces(tin, heights);

  const tolerances = isLarge ? COARSE_TOLERANCES : FINE_TOLERANCES;
  // A crop is judged by the view, as the long triangles of the hull stretch its own extent.
  const isTooDense = isLarge && isDense(tin, tin === whole ? whole.extent : within, pixel);
  const smoothing = request.smooth && !isTooDense ? stepsForFlatness(tolerances.smooth * pixel) : undefined;
  const refined = refineContours(lines, border, tolerances.generalise * pixel, smoothing, within);
  return {
    lines: lines.map(({rank, closed}, i) => ({rank, closed, coordinates: refined[i]})),
    border,
    refinedBorder: border.map(({band}, i) => ({band, coordinates: refined[lines.length + i]})),
  };
}

/** Whether a surface that fills a box has triangles only a few pixels across. */
function isDense(tin: Tin, [left, bottom, right, top]: Box, pixel: number): boolean {
  return (right - left) * (top - bottom) < MIN_AREA_TO_SMOOTH * pixel * pixel * (tin.points.length / 3);
}

function labelSpots(tin: Tin, rankedSpots: Spot[], levels: Levels, request: SheetRequest): LabelledSpot[] {
  const {pixel, within, levelsPerHeight} = request;
  const [low, high] = levels.range;
  const interval = levels.interval ?? (high - low) / (levels.values.length + 1);
  const decimals = spotDecimals(interval);
  return chooseSpots(tin, rankedSpots, pixel, interval / levelsPerHeight, within).map((spot) => ({
    ...spot,
    text: (spot.z * levelsPerHeight).toFixed(decimals),
  }));
}

/** Decimal places that make a spot height somewhat more precise than the contours around it. */
function spotDecimals(interval: number): number {
  if (interval >= 5) return 0;
  if (interval >= 1) return 1;
  if (interval >= 0.05) return 2;
  return 3;
}

/** Picks out the index contours and depressions, and places ticks and labels. Labels give way to spot heights. */
function annotateLines(
  lines: Isoline[],
  border: BorderPiece[],
  spots: LabelledSpot[],
  {interval, values}: Levels,
  request: SheetRequest,
): AnnotatedLine[] {
  const {pixel, within} = request;
  const collisions = new LabelCollisionGrid(COLLISION_CELL * pixel);
  for (const {x, y, text} of spots) collisions.claim(x, y, (widthOfLabel(text) + SPOT_MARGIN) * pixel);

  const isIndex = indexRule({...request, interval});
  const indexRanks = new Set(lines.map(({rank}) => rank).filter((rank) => isIndex(values[rank], rank)));
  const labelsAll = indexRanks.size < MIN_INDEX_LEVELS;
  return lines.map((line) => {
    const {rank, coordinates} = line;
    const level = values[rank];
    const index = indexRanks.has(rank);
    const depression = isDepression(line, border);
    const ticks = depression ? ticksAlong(coordinates, pixel, within) : [];
    const isLabelled = request.labels && (index || labelsAll);
    const labels = isLabelled ? placeLabels(coordinates, String(level), pixel, collisions, within) : [];
    return {level, index, depression, labels, coordinates, ticks};
  });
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

  const sheetLines = lines.map(({level, index, depression, labels, coordinates, ticks}) => {
    const start = offset;
    const end = append(coordinates);
    const ticksEnd = append(ticks);
    return {level, index, depression, labels, start, end, ticksEnd};
  });
  const sheetBands = bands.map(({lower, upper, polygons}) => {
    const start = offset;
    const ends = polygons.map((rings) => rings.map((ring) => append(ring) - start));
    return {lower, upper, start, ends};
  });
  return {xy, lines: sheetLines, bands: sheetBands};
}
