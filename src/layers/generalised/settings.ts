import {checkNotNegative} from '../../algorithms/checks.js';
import {checkMethod, type MethodOptions} from '../../algorithms/generalise/Simplifier.js';
import type {SettingRules} from '../settings/Settings.js';

/** How features are generalised on a map. */
export interface GeneralisedSettings extends MethodOptions {
  /** Tolerance in screen pixels. Default 0.5. */
  tolerance?: number;
  /** Tolerance in millimetres at the map's scale. It overrules `tolerance`. */
  accuracy?: number;
  /** Rounds lines and shared borders when zoomed in past the data's detail. Default `false`. */
  smooth?: boolean;
  /** Leaves out islands, holes and loose lines under this many pixels across. By default every part stays. */
  minSize?: number;
}

/** The settings with their defaults filled in. */
export type GeneralisedValues = GeneralisedSettings &
  Required<Pick<GeneralisedSettings, 'tolerance' | 'smooth' | 'minSize' | 'method' | 'accumulate'>>;

const PIXELS_PER_MILLIMETRE = 96 / 25.4;

export const GENERALISED_RULES: SettingRules<GeneralisedValues> = {
  defaults: {
    tolerance: 0.5,
    accuracy: undefined,
    smooth: false,
    minSize: 0,
    method: 'douglas-peucker',
    passes: undefined,
    stretchPoints: undefined,
    every: undefined,
    accumulate: false,
    angle: undefined,
  },
  check(values) {
    checkMethod(values);
    const {tolerance = 0, accuracy = 0, minSize = 0} = values;
    for (const [name, value] of Object.entries({tolerance, accuracy, minSize})) checkNotNegative(name, value);
  },
  // An accuracy would overrule a new tolerance, so it goes unless it comes with it.
  sideEffects: ({tolerance, accuracy}) => (tolerance === undefined ? {} : {accuracy}),
};

export function toleranceInPixels({tolerance, accuracy}: GeneralisedValues): number {
  return accuracy === undefined ? tolerance : accuracy * PIXELS_PER_MILLIMETRE;
}

export function toleranceInMillimetres({tolerance, accuracy}: GeneralisedValues): number {
  return accuracy ?? tolerance / PIXELS_PER_MILLIMETRE;
}
