import {checkChoice, checkFinite, checkPositive, checkSwitches} from '../../algorithms/checks.js';
import {levelsOf, type LevelChoice} from '../../algorithms/contour/levels.js';
import {metresPerUnit, UNIT_SYMBOLS, UNITS, type Unit} from '../../formats/units.js';
import type {SettingRules} from '../settings/Settings.js';
import type {ElevationModel, HeightUnits} from './ElevationModel.js';
import {fontSizeOf} from './labelText.js';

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
  /**
   * Suits the picture to the ground. The automatic interval allows for banks and for the survey's precision, crowded
   * lines drop out, and only the lowest ring of a hollow has ticks. Default `true`.
   */
  adaptive?: boolean;
  /** CSS font of the labels and spot heights, such as `'bold 13px serif'`. By default 11 pixels, with italic labels. */
  labelFont?: string;
  /** Gives the text of a label or a spot height, from its height in the unit of the levels. */
  labelFormat?: LabelFormat;
}

/** Gives the text for a height. That of a spot has been rounded to suit the interval. */
export type LabelFormat = (height: number, kind: 'contour' | 'spot') => string;

/** The settings with their defaults filled in. */
export type ContourValues = ContourSettings &
  Required<Pick<ContourSettings, 'base' | 'smooth' | 'labels' | 'bands' | 'adaptive'>>;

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
    adaptive: true,
    labelFont: undefined,
    labelFormat: undefined,
  },
  check: checkContourSettings,
  // Listed levels would overrule a new interval, so they go unless they come with it.
  sideEffects: ({interval, levels}) => (interval === undefined ? {} : {levels}),
};

/** Throws at a bad setting. Given a surface, it also throws at an interval that would give it too many levels. */
export function checkContourSettings(settings: ContourSettings, model?: ElevationModel): void {
  const {interval, base = 0, levels, unit, indexEvery = 5, labelFont, labelFormat} = settings;
  if (interval !== undefined) checkPositive('interval', interval);
  checkFinite('base', base);
  checkPositive('indexEvery', indexEvery);
  if (unit) checkChoice('unit', unit, UNITS);
  checkSwitches(settings, ['adaptive']);
  if (labelFont !== undefined) fontSizeOf(labelFont);
  if (labelFormat !== undefined && typeof labelFormat !== 'function') {
    throw new TypeError(`labelFormat must be a function, not ${String(labelFormat)}`);
  }
  const [low, high] = model?.isRangeExact ? levelRange(model, unit) : [0, 0];
  if (levels || interval) levelsOf(settings, low, high);
}

/** Units of the levels in one unit of a surface's heights. */
export function levelsPerHeight({valueUnit, metresPerHeight}: HeightUnits, unit?: Unit): number {
  return unit && valueUnit === undefined ? metresPerHeight / metresPerUnit(unit) : 1;
}

/** A surface's lowest and highest heights, in the unit of the levels. */
export function levelRange({elevationRange, units}: ElevationModel, unit?: Unit): number[] {
  return elevationRange.map((z) => z * levelsPerHeight(units, unit));
}

/** What follows a level in a label. Values that are not heights cannot be given in another unit. */
export function levelSymbol({valueUnit, heightUnit}: HeightUnits, unit?: Unit): string {
  return valueUnit ?? UNIT_SYMBOLS[unit ?? heightUnit];
}
