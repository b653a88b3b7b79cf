import type {Box} from '../geometry/plane.js';
import {isDepression, lowestRings, ticksAlong} from './depressions.js';
import type {Isoline} from './isolines.js';
import {LabelPlacer, type LevelLabel} from './LabelPlacer.js';
import {indexRule, strideRule, type LevelChoice} from './levels.js';
import type {Linework} from './linework.js';
import type {SheetGround} from './SheetGround.js';
import {chooseSpots, type Spot} from './spots.js';
import {idleStretches} from './zeroLine.js';

/** Font size of contour labels, in pixels, unless another font is chosen. */
export const LABEL_SIZE = 11;
/** Width of a digit, as a fraction of the font size. */
const DIGIT_WIDTH = 0.58;
/** Pixels from a spot to its text, and kept clear beyond that. */
export const SPOT_MARGIN = 5;
/** With fewer index levels than this on a sheet, the other contours are labelled too. */
const MIN_INDEX_LEVELS = 3;

/** The labels and spot heights of a sheet. */
export interface Lettering {
  /** The part of the plane that was lettered. */
  within: Box;
  labels: LevelLabel[];
  /** Each has its height as text, in the unit of the levels. */
  spots: (Spot & {text: string})[];
}

/** What is to be drawn along the lines. */
export interface AnnotationRequest extends LevelChoice {
  pixel: number;
  within: Box;
  /** Units of the levels in one unit of the surface's heights. */
  levelsPerHeight: number;
  /** The number of levels from one index contour to the next. */
  indexEvery?: number;
  /** Whether crowded lines drop out, and only the lowest ring of a hollow has ticks. */
  adaptive: boolean;
  labels: boolean;
  /** The size in pixels of the labels, with a width for each level, where they are not plain numbers in the usual font. */
  labelSizes?: {height: number; widths: number[]};
  /** The lettering of the last sheet, if only the view's extent has changed since. */
  earlier?: Lettering;
}

/** A contour with all that is drawn along it. */
export interface AnnotatedLine {
  level: number;
  /** Whether the line is an index contour. */
  index: boolean;
  /** Whether the line is a ring around lower ground. */
  depression: boolean;
  coordinates: Float64Array;
  ticks: number[];
  /** Where it is broken for a label or for lack of room, as pairs of fractional vertex indices in order. */
  gaps: number[][];
}

/** Picks out the index contours and depressions, and places gaps, ticks, spot heights and labels. */
export function annotate(
  ground: SheetGround,
  {lines, border, crowding}: Linework,
  levels: number[],
  request: AnnotationRequest,
): {lines: AnnotatedLine[]; lettering: Lettering} {
  const {pixel, within, adaptive, earlier} = request;
  const {height, widths} = request.labelSizes ?? {
    height: LABEL_SIZE,
    widths: levels.map((level) => DIGIT_WIDTH * LABEL_SIZE * String(level).length),
  };
  // A spot height has up to two digits and a point more than a level.
  const textReach = Math.max(0, ...widths) + 2.5 * DIGIT_WIDTH * height + SPOT_MARGIN;
  const spots = request.labels ? spotHeights(ground, levels, textReach, request) : [];
  const placer = new LabelPlacer(ground.drawn, {pixel, within, height, maxWidth: textReach, earlier});
  for (const {x, y} of spots) placer.claim(x, y, textReach);

  const isIndex = indexRule(request);
  const strideOf = strideRule(request);
  const indexRanks = new Set(lines.map(({rank}) => rank).filter((rank) => isIndex(levels[rank], rank)));
  const labelsAll = indexRanks.size < MIN_INDEX_LEVELS;
  const depressions = new Set(lines.filter((line) => isDepression(line, border)));
  const isZeroLine = ({rank}: Isoline): unknown => ground.isDifference && levels[rank] === 0;
  const gapsOf = (line: Isoline): number[][] => {
    if (!adaptive) return [];
    const {rank, coordinates} = line;
    if (isZeroLine(line)) return idleStretches(ground, coordinates, pixel);
    const gaps = crowding.crowdedStretches(coordinates, strideOf(levels[rank], rank), indexRanks.has(rank));
    if (!ground.noise) return gaps;
    const [level, interval] = [levels[rank], request.interval ?? 0].map((value) => value / request.levelsPerHeight);
    return ground.isSpeck?.(line, level, interval) ? [[0, Infinity]] : [...gaps, ...crowding.scribbles(coordinates)];
  };
  const allGaps = new Map(lines.map((line) => [line, gapsOf(line)]));
  const shown = [...depressions].filter((line) => isMostlyShown(line, allGaps.get(line) ?? []));
  const ticked = adaptive ? lowestRings(shown, pixel) : depressions;
  const annotated = [...allGaps].map(([line, gaps]): AnnotatedLine => {
    const {rank, coordinates} = line;
    const ticks = ticked.has(line) && !isZeroLine(line) ? ticksAlong(coordinates, pixel, within, gaps) : [];
    return {
      level: levels[rank],
      index: indexRanks.has(rank),
      depression: depressions.has(line),
      coordinates,
      ticks,
      gaps,
    };
  });

  // Index contours have the first choice of places. The others are labelled where they run far from any neighbour.
  const isClear = (x: number, y: number): boolean => !crowding.levelsNear(x, y);
  for (const wantsIndex of request.labels ? [true, false] : []) {
    annotated.forEach((line, i) => {
      const mustBeAlone = !line.index && !labelsAll;
      if (line.index !== wantsIndex || (mustBeAlone && !adaptive)) return;
      const rules = {textWidth: widths[lines[i].rank], hidden: line.gaps, isClear: mustBeAlone ? isClear : undefined};
      line.gaps.push(...placer.place(line.coordinates, line.level, rules));
    });
  }
  for (const {gaps} of annotated) gaps.sort((a, b) => a[0] - b[0]);
  return {lines: annotated, lettering: {within, labels: placer.labels, spots}};
}

function isMostlyShown({coordinates}: Isoline, gaps: number[][]): boolean {
  return gaps.reduce((sum, [from, to]) => sum + to - from, 0) < coordinates.length / 4;
}

function spotHeights(
  ground: SheetGround,
  levels: number[],
  textReach: number,
  {pixel, within, levelsPerHeight, earlier, interval: given}: AnnotationRequest,
): Lettering['spots'] {
  const [low, high] = ground.elevationRange;
  const interval = given ?? ((high - low) * levelsPerHeight) / (levels.length + 1);
  const decimals = Math.min(spotDecimals(interval), decimalsOf(ground.precision * levelsPerHeight));
  const rules = {pixel, within, interval: interval / levelsPerHeight, noise: ground.noise, textReach, earlier};
  const textOf = (z: number): string => (z * levelsPerHeight).toFixed(decimals).replace(/^-(?=[0.]+$)/, '');
  return chooseSpots(ground, rules).map((spot) => ({...spot, text: textOf(spot.z)}));
}

/** Decimal places that make a spot height somewhat more precise than the contours around it. */
function spotDecimals(interval: number): number {
  if (interval >= 5) return 0;
  if (interval >= 1) return 1;
  if (interval >= 0.05) return 2;
  return 3;
}

/** The decimal places that heights of some precision have. */
function decimalsOf(precision: number): number {
  return precision === 0.25 ? 2 : Math.max(0, Math.ceil(-Math.log10(precision) - 1e-6));
}
