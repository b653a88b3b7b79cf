import {checkChoice, checkFinite, checkPositive} from '../../algorithms/checks.js';
import {levelsOf, type LevelChoice} from '../../algorithms/contour/levels.js';
import {metresPerUnit, UNITS, type Unit} from '../../formats/units.js';
import type {SettingRules} from '../settings/Settings.js';
import type {LoadedSurface} from './loadSurface.js';

/** Which contours to draw, and how. With no `interval` or `levels`, the interval follows the scale. */
export interface ContourSettings extends LevelChoice {
  /** Unit of the contour levels. By default, the surface's height unit. */
  unit?: Unit;
  /** One contour in this many is an index contour. Default 5, or 4 for intervals such as 25. */
  indexEvery?: number;
  /** Smooths the lines, without letting them cross. Default `true`. */
  smooth?: boolean;
  /** Puts numbers on the lines, and adds spot heights. Default `true`. */
  labels?: boolean;
  /** Adds a polygon feature, with `lower` and `upper`, for the ground between each two levels. Default `false`. */
  bands?: boolean;
}

/** The settings with their defaults filled in. */
export type ContourValues = ContourSettings & Required<Pick<ContourSettings, 'base' | 'smooth' | 'labels' | 'bands'>>;

export const CONTOUR_RULES: SettingRules<ContourValues> = {
  defaults: {
    interval: undefined,
    base: 0,
    levels: undefined,
    unit: undefined,
    indexEvery: undefined,
    smooth: true,
    labels: true,
    bands: false,
  },
  check: checkContourSettings,
  // Listed levels would overrule a new interval, so they go unless they come with it.
  sideEffects: ({interval, levels}) => (interval === undefined ? {} : {levels}),
};

/** Throws at a bad setting. Given a surface, it also throws at an interval that would give it too many levels. */
export function checkContourSettings(settings: ContourSettings, surface?: LoadedSurface): void {
  const {interval, base = 0, levels, unit, indexEvery = 5} = settings;
  if (interval !== undefined) checkPositive('interval', interval);
  checkFinite('base', base);
  checkPositive('indexEvery', indexEvery);
  if (unit) checkChoice('unit', unit, UNITS);
  const [low, high] = surface ? levelRange(surface, unit) : [0, 0];
  if (levels || interval) levelsOf(settings, low, high);
}

/** Units of the levels in one unit of a surface's heights. */
export function levelsPerHeight({placement}: LoadedSurface, unit?: Unit): number {
  return unit ? metresPerUnit(placement.heightUnit) / metresPerUnit(unit) : 1;
}

/** A surface's lowest and highest heights, in the unit of the levels. */
export function levelRange(surface: LoadedSurface, unit?: Unit): number[] {
  return surface.tin.elevationRange.map((z) => z * levelsPerHeight(surface, unit));
}
