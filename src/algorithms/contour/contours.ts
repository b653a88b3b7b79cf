import {checkTin} from '../tin/checkTin.js';
import type {Tin} from '../tin/Tin.js';
import {fillBands, type Band} from './bands.js';
import {borderPieces, type BorderPiece} from './border.js';
import {isolines, type Isoline} from './isolines.js';
import {levelsOf, type LevelChoice} from './levels.js';
import {refineContours} from './refine.js';

/** Options of `contours` and `contourBands`. */
export interface ContourOptions extends LevelChoice {
  /** Draws Junkins' curve through each line's vertices, eased where it would cross another. Default `false`. */
  smooth?: boolean;
}

/** One whole contour line, with higher ground on its left. */
export interface Contour {
  /** The height that the line follows. */
  level: number;
  /** Whether the line is a ring. A ring repeats its first vertex at its end. */
  closed: boolean;
  /** Coordinates of the vertices, as x and y for each in turn. */
  coordinates: Float64Array;
}

const MAX_CURVE_STEPS = 8;
/** Steps for a curve that bulges as far as it is long, before the limit above. */
const STEPS_PER_BEND = 18;

/** The contours of a surface, lowest first. A line bounds the ground that is at or above its level. */
export function contours(tin: Tin, options: ContourOptions): Contour[] {
  checkTin(tin);
  const levels = levelsOf(options ?? {}, ...tin.elevationRange);
  return traceLevels(tin, levels, options.smooth).map(({rank, ...line}) => ({level: levels[rank], ...line}));
}

/** The bands between contours, lowest first. Together they cover the surface exactly. */
export function contourBands(tin: Tin, options: ContourOptions): Band[] {
  checkTin(tin);
  const levels = levelsOf(options ?? {}, ...tin.elevationRange);
  return fillBands(traceLevels(tin, levels, options.smooth), borderPieces(tin, levels), levels, tin.elevationRange);
}

/** The contours at some rising levels, at full detail. */
export function traceLevels(tin: Tin, levels: number[], smooth = false): Isoline[] {
  const lines = isolines(tin, levels);
  return smooth ? smoothLines(lines, borderPieces(tin, levels)) : lines;
}

/** Smooths contours without leaving out any vertex. */
export function smoothLines(lines: Isoline[], border: BorderPiece[]): Isoline[] {
  const smoothed = refineContours(lines, border, {tolerance: 0, smoothing: stepsByShape});
  return lines.map((line, i) => ({...line, coordinates: smoothed[i]}));
}

/** With no map scale to go by, a curve gets more steps the more it bends, whatever its size. */
function stepsByShape(length: number, bulge: number): number {
  return Math.min(MAX_CURVE_STEPS, Math.ceil(STEPS_PER_BEND * Math.sqrt(bulge / length)));
}
