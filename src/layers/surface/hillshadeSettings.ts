import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {checkLight, DEFAULT_ALTITUDE, DEFAULT_AZIMUTH, type ShadeOptions} from '../../algorithms/shade/shade.js';
import {TINTS, type Tint} from '../../algorithms/shade/tints.js';
import type {SettingRules} from '../settings/Settings.js';

/** How relief is lit and coloured. */
export interface HillshadeSettings extends Omit<ShadeOptions, 'zFactor'> {
  /** Multiplies heights. Default 1. */
  exaggeration?: number;
  /** Shades each triangle as a flat facet, as Cochrane did, rather than smoothly. Default `false`. */
  flat?: boolean;
  /** Limits the tones to Cochrane's ten classes. Default `false`. */
  classes?: boolean;
  /** What colours the relief. Default `'none'`. */
  tint?: Tint;
}

export const HILLSHADE_RULES: SettingRules<Required<HillshadeSettings>> = {
  defaults: {
    azimuth: DEFAULT_AZIMUTH,
    altitude: DEFAULT_ALTITUDE,
    exaggeration: 1,
    multidirectional: false,
    flat: false,
    classes: false,
    tint: 'none',
  },
  check(settings) {
    checkLight(settings);
    checkPositive('exaggeration', settings.exaggeration ?? 1);
    checkChoice('tint', settings.tint ?? 'none', TINTS);
  },
};
