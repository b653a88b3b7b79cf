import type {FeatureLike} from 'ol/Feature.js';
import {checkNotNegative} from '../../algorithms/checks.js';
import {checkPrepareOptions, type PrepareOptions} from '../../algorithms/generalise/FeatureGeneraliser.js';
import {checkPriority} from '../../algorithms/generalise/omit/priority.js';
import type {SettingRules} from '../settings/Settings.js';

/** The name of a property, or a function, that gives each feature a number. Greater numbers win. */
export type Priority = string | ((feature: FeatureLike) => number | undefined);

/** How features are generalised on a map. */
export interface GeneralisedSettings extends PrepareOptions {
  /** Tolerance in screen pixels. Default 0.5, or 1 for the `legible` method. */
  tolerance?: number;
  /** Tolerance in millimetres at the map's scale. It overrules `tolerance`. */
  accuracy?: number;
  /** Counts `tolerance` in device pixels rather than CSS pixels, for print and dense screens. Default `false`. */
  devicePixels?: boolean;
  /**
   * Rounds lines and shared borders when zoomed in past the data's detail, or at any zoom with the `legible` method.
   * Default `false`.
   */
  smooth?: boolean;
  /** Leaves out islands, holes and loose lines under this many pixels across. By default every part stays. */
  minSize?: number;
  /**
   * Thins points, and features under this many pixels across, until they are this many pixels apart. Networks lose
   * their dead ends that are shorter. By default every feature stays.
   */
  spacing?: number;
  /** Which features `spacing` keeps. By default, the larger ones. */
  priority?: Priority;
  /**
   * Draws each polygon with less area than a square of this many pixels as a part of the neighbour with which it has
   * the longest border. By default none is.
   */
  eliminate?: number;
}

type Defaulted = 'devicePixels' | 'smooth' | 'minSize' | 'spacing' | 'eliminate' | 'snap' | 'preserveTopology';

/** The settings with their defaults filled in. That of `tolerance` depends on the method. */
export type GeneralisedValues = GeneralisedSettings &
  Required<Pick<GeneralisedSettings, Defaulted | 'method' | 'accumulate'>>;

const PIXELS_PER_MILLIMETRE = 96 / 25.4;

export const GENERALISED_RULES: SettingRules<GeneralisedValues> = {
  defaults: {
    tolerance: undefined,
    accuracy: undefined,
    devicePixels: false,
    smooth: false,
    minSize: 0,
    spacing: 0,
    priority: undefined,
    eliminate: 0,
    snap: 0,
    preserveTopology: true,
    method: 'douglas-peucker',
    passes: undefined,
    stretchPoints: undefined,
    every: undefined,
    accumulate: false,
    angle: undefined,
  },
  check(values) {
    checkPrepareOptions(values);
    checkPriority(values.priority);
    const {tolerance = 0, accuracy = 0, minSize = 0, spacing = 0, eliminate = 0} = values;
    for (const [name, value] of Object.entries({tolerance, accuracy, minSize, spacing, eliminate}))
      checkNotNegative(name, value);
  },
  // An accuracy would overrule a new tolerance, so it goes unless it comes with it.
  sideEffects: ({tolerance, accuracy}) => (tolerance === undefined ? {} : {accuracy}),
};

export function toleranceInPixels({tolerance, accuracy, method}: GeneralisedValues): number {
  if (accuracy !== undefined) return accuracy * PIXELS_PER_MILLIMETRE;
  return tolerance ?? (method === 'legible' ? 1 : 0.5);
}

export function toleranceInMillimetres(values: GeneralisedValues): number {
  return values.accuracy ?? toleranceInPixels(values) / PIXELS_PER_MILLIMETRE;
}

/** The settings that features must be prepared anew for. */
export function prepareOptionsOf(values: GeneralisedValues): PrepareOptions {
  const {method, passes, stretchPoints, every, accumulate, angle, snap, preserveTopology} = values;
  return {method, passes, stretchPoints, every, accumulate, angle, snap, preserveTopology};
}
