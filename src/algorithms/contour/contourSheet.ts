import {areaOf, boxesMeet, boxOf, norm, sideOfLoop, type Box} from '../geometry/plane.js';
import {stepsForFlatness} from '../smooth/smoothApart.js';
import {crop} from '../tin/crop.js';
import type {Tin} from '../tin/Tin.js';
import {normalOf} from '../tin/parts.js';
import {fillBands} from './bands.js';
import {borderPieces} from './border.js';
import {isolines} from './isolines.js';
import {LabelCollisionGrid, placeLabels, ticksAlong, widthOfLabel} from './lettering.js';
import {indexStep, levelsOf, roundStep, roundOffError, type LevelChoice} from './levels.js';
import {refineContours} from './refine.js';
import {chooseSpots, type Spot} from './spots.js';

export interface SheetRequest extends LevelChoice {
  /** The size of a pixel on the surface's plane. */
  pixel: number;
  /** The part of the plane that will be seen. */
  within: Box;
  /** Units of the levels in one unit of the surface's heights. */
  levelsPerHeight: number;
  indexEvery?: number;
  smooth: boolean;
  labels: boolean;
  bands: boolean;
}

export interface SheetLine {
  level: number;
  index: boolean;
  depression: boolean;
  /** Where its vertices start and end in the sheet's `xy`, in numbers. */
  start: number;
  end: number;
  /** The stations between which each of its labels stands. */
  labels: number[][];
  /** Where its ticks end in `xy`. They follow its vertices. */
  ticksEnd: number;
}

/** Contours made ready for drawing at one scale. */
export interface ContourSheet {
  interval?: number;
  xy: Float64Array;
  lines: SheetLine[];
  /** For each band, where it starts in `xy`, and where each ring of each polygon ends from there. */
  bands: {lower: number; upper: number; start: number; ends: number[][]}[];
  spots: (Spot & {text: string})[];
}

/** Surfaces with more triangles than this are contoured only around the view. */
export const WHOLE_SURFACE_LIMIT = 120_000;

/** The slope, as rise over run, that a fifth of the ground exceeds when measured over some distance. */
export function steepSlope(ground: Tin, run: number): number {
  const {points, triangles} = ground;
  const normal = new Float64Array(3);
  const samples: {slope: number; area: number}[] = [];
  const count = triangles.length / 3;
  for (let triangle = 0; triangle < count; triangle += Math.ceil(count / 1500)) {
    normalOf(points, triangles, triangle, normal);
    const [x, y, z] = points.subarray(3 * triangles[3 * triangle]);
    // Roughness smaller than the run never shows, and must not thin the contours.
    const [east, north] = normal[2] < run * run ? [ground.elevationAt(x + run, y), ground.elevationAt(x, y + run)] : [];
    const coarse = east !== undefined && north !== undefined;
    const slope = coarse ? norm(east - z, north - z) / run : norm(normal[0], normal[1]) / normal[2];
    if (normal[2] > 0) samples.push({slope, area: normal[2]});
  }
  let remaining = samples.reduce((sum, {area}) => sum + area, 0) / 5;
  return samples.sort((a, b) => b.slope - a.slope).find(({area}) => (remaining -= area) <= 0)?.slope ?? 0;
}

/** A round interval that sets contours a few pixels apart on the steeper ground. */
export function intervalFor(ground: Tin, pixel: number, levelsPerHeight: number): number {
  const [low, high] = ground.elevationRange;
  const relief = (high - low) * levelsPerHeight;
  if (!relief) return 1;
  const bySlope = 4.5 * pixel * steepSlope(ground, 5 * pixel) * levelsPerHeight;
  // Between sparse points the surface is a guess, which finer contours would only dress up.
  const finest = relief / Math.min(400, 20 + 4 * Math.sqrt(ground.points.length / 3));
  return roundStep(Math.min(relief / 4, Math.max(bySlope, finest)));
}

/** Whether a level is an index contour. */
export function indexRule({
  interval,
  base = 0,
  levels,
  indexEvery,
}: LevelChoice & {indexEvery?: number}): (level: number, rank: number) => boolean {
  if (levels || !interval) return (_, rank) => rank % (indexEvery ?? 5) === 0;
  return (level) => Math.round((level - base) / interval) % (indexEvery ?? indexStep(interval)) === 0;
}

export function drawContourSheet(whole: Tin, rankedSpots: Spot[], request: SheetRequest): ContourSheet {
  const {pixel, within, levelsPerHeight} = request;
  const interval = request.levels ? undefined : (request.interval ?? intervalFor(whole, pixel, levelsPerHeight));
  const [low, high] = whole.elevationRange.map((z) => roundOffError(z * levelsPerHeight));
  const levels = levelsOf({...request, interval}, low, high);
  const heights = levels.map((level) => roundOffError(level / levelsPerHeight));
  const isIndex = indexRule({...request, interval});
  const large = whole.triangles.length > 3 * WHOLE_SURFACE_LIMIT;
  const ground = large ? crop(whole, within) : whole;

  const smallest = 3 * pixel;
  const lines = isolines(ground, heights).filter(({closed, coordinates}) => {
    const box = boxOf(coordinates);
    // What lies wholly outside the part that will be seen need not be sent.
    return (
      (!closed || Math.max(box[2] - box[0], box[3] - box[1]) >= smallest) &&
      (!large || request.bands || boxesMeet(box, within))
    );
  });
  const border = borderPieces(ground, heights);
  // Where the triangles are a few pixels across, a curve through their cuts would look no different.
  // A crop is judged by its box, as the long triangles of the hull stretch its extent.
  const [left, bottom, right, top] = ground === whole ? whole.extent : within;
  const dense = large && (right - left) * (top - bottom) < 16 * pixel * pixel * (ground.points.length / 3);
  const smoothing = request.smooth && !dense ? stepsForFlatness((large ? 0.3 : 0.15) * pixel) : undefined;
  const refined = refineContours(lines, border, (large ? 0.6 : 0.35) * pixel, smoothing, within);
  lines.forEach((line, i) => (line.coordinates = refined[i]));

  const step = interval ?? (high - low) / (levels.length + 1);
  const digits = step >= 5 ? 0 : step >= 1 ? 1 : step >= 0.05 ? 2 : 3;
  const spots = chooseSpots(whole, rankedSpots, pixel, step / levelsPerHeight, within).map((spot) => ({
    ...spot,
    text: (spot.z * levelsPerHeight).toFixed(digits),
  }));
  const clearing = new LabelCollisionGrid(240 * pixel);
  for (const {x, y, text} of spots) clearing.claim(x, y, (widthOfLabel(text) + 4) * pixel);

  // With few index contours in view, the others need numbers too.
  const labelAll = new Set(lines.filter(({rank}) => isIndex(levels[rank], rank)).map(({rank}) => rank)).size < 3;
  const parts: ArrayLike<number>[] = [];
  let size = 0;
  const sheetLines = lines.map(({rank, closed, coordinates}): SheetLine => {
    const level = levels[rank];
    const index = isIndex(level, rank);
    const depression = closed && areaOf(coordinates) < 0 && !enclosesBorder(coordinates, border);
    const ticks = depression ? ticksAlong(coordinates, pixel, within) : [];
    const labels =
      request.labels && (index || labelAll) ? placeLabels(coordinates, String(level), pixel, clearing, within) : [];
    parts.push(coordinates, ticks);
    return {
      level,
      index,
      depression,
      labels,
      start: size,
      end: (size += coordinates.length),
      ticksEnd: (size += ticks.length),
    };
  });
  const sides = border.map(({band}, i) => ({band, coordinates: refined[lines.length + i]}));
  const bands = (request.bands ? fillBands(lines, sides, levels, [low, high]) : []).map(({lower, upper, polygons}) => {
    const start = size;
    for (const ring of polygons.flat()) parts.push(ring);
    return {lower, upper, start, ends: polygons.map((rings) => rings.map(({length}) => (size += length) - start))};
  });
  const xy = new Float64Array(size);
  parts.reduce((at, part) => (xy.set(part, at), at + part.length), 0);

  return {interval, xy, lines: sheetLines, spots, bands};
}

/** Water could leave through a hole in the survey, so a ring around one is not known to be a depression. */
function enclosesBorder(ring: Float64Array, border: {coordinates: number[]}[]): boolean {
  const [left, bottom, right, top] = boxOf(ring);
  return border.some(({coordinates}) => {
    const x = coordinates[0];
    const y = coordinates[1];
    return x > left && x < right && y > bottom && y < top && sideOfLoop(ring, x, y) > 0;
  });
}
