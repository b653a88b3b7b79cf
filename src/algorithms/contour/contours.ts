import {checkTin} from '../tin/checkTin.js';
import type {Tin} from '../tin/Tin.js';
import {fillBands, type Band} from './bands.js';
import {borderPieces} from './border.js';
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
  level: number;
  /** A closed line repeats its first point. */
  closed: boolean;
  /** x y … */
  coordinates: Float64Array;
}

/** More steps for a piece that bends more, whatever its size. */
function stepsByShape(length: number, bulge: number): number {
  return Math.min(8, Math.ceil(18 * Math.sqrt(bulge / length)));
}

export function traceLevels(ground: Tin, levels: number[], smooth = false): Isoline[] {
  const lines = isolines(ground, levels);
  if (!smooth) return lines;
  const smoothed = refineContours(lines, borderPieces(ground, levels), 0, stepsByShape);
  return lines.map((line, i) => ({...line, coordinates: smoothed[i]}));
}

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
