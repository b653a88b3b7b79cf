import {checkChoice, checkFinite, checkPositive, checkSwitches} from '../../algorithms/checks.js';
import {checkLight, DEFAULT_ALTITUDE, DEFAULT_AZIMUTH, type ShadeOptions} from '../../algorithms/shade/shade.js';
import {TINTS, type Tint} from '../../algorithms/shade/tints.js';
import type {SettingRules} from '../settings/Settings.js';
import {readStops} from './tintScales.js';

/** How relief is lit and coloured. */
export interface HillshadeSettings extends Omit<ShadeOptions, 'zFactor'> {
  /**
   * Suits the tones to the ground: gentle slopes are strengthened, hollows darkened and the light turned to each ridge.
   * With `false` they follow Lambert's law, as those of `shade` do. Default `true`, unless an option is set that has its meaning
   * in that law: `altitude`, `exaggeration`, `multidirectional`, `flat` or `classes`.
   */
  adaptive?: boolean;
  /** Multiplies heights. With `adaptive: true`, it does so on top of the factor that suits the ground. Default 1. */
  exaggeration?: number;
  /** Shades each triangle as a flat facet, as Cochrane did, rather than smoothly. Default `false`. */
  flat?: boolean;
  /** Limits the tones to Cochrane's ten classes. Default `false`. */
  classes?: boolean;
  /** What colours the relief. Default `'none'`, or whichever tint has been given colours, or for a difference `'elevation'`. */
  tint?: Tint;
  /** The colours of the `'elevation'` tint, at rising heights in the surface's unit. They blend from one to the next. */
  colorStops?: ColorStop[];
  /** The classes of the `'slope'` tint, each from a slope in degrees up to the next. Gentler ground has no tint. */
  slopeClasses?: ColorStop[];
  /** Ground below this height, in the surface's unit, is drawn as water. */
  waterLevel?: number;
}

/** A height or a slope, and its CSS colour. */
export type ColorStop = [value: number, color: string];

/** The settings with their defaults filled in. */
export type HillshadeValues = HillshadeSettings &
  Required<Omit<HillshadeSettings, 'colorStops' | 'slopeClasses' | 'waterLevel'>>;

export const HILLSHADE_RULES: SettingRules<HillshadeValues> = {
  defaults: {
    azimuth: DEFAULT_AZIMUTH,
    altitude: DEFAULT_ALTITUDE,
    exaggeration: 1,
    multidirectional: false,
    flat: false,
    classes: false,
    tint: 'none',
    adaptive: true,
    colorStops: undefined,
    slopeClasses: undefined,
    waterLevel: undefined,
  },
  implied: ({altitude, exaggeration, multidirectional, flat, classes, colorStops, slopeClasses}) => ({
    adaptive: altitude === undefined && exaggeration === undefined && !(multidirectional || flat || classes),
    tint: colorStops ? 'elevation' : slopeClasses && 'slope',
  }),
  check(settings) {
    checkLight(settings);
    checkPositive('exaggeration', settings.exaggeration ?? 1);
    checkChoice('tint', settings.tint ?? 'none', TINTS);
    checkSwitches(settings, ['adaptive']);
    if (settings.colorStops) readStops('colorStops', settings.colorStops);
    if (settings.slopeClasses) readStops('slopeClasses', settings.slopeClasses);
    checkFinite('waterLevel', settings.waterLevel ?? 0);
  },
};
