import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {PROJECTIONS, type PerspectiveProjection} from '../../algorithms/perspective/Camera.js';
import type {SettingRules} from '../../layers/settings/Settings.js';

/** How a `PerspectivePanel` shows its surface. */
export interface PerspectiveSettings {
  /** Profile lines as in the thesis, or a shaded block. Default `'solid'`. */
  look?: 'lines' | 'solid';
  /** How the ground is projected onto the picture. Default `'perspective'`. */
  projection?: PerspectiveProjection;
  /** Multiplies heights. By default gentle ground is raised, by up to 5, and mountains are not. */
  exaggeration?: number;
  /** Distance between profiles, in the surface's units. By default it suits the panel's size. */
  spacing?: number;
  /** Degrees across the panel. Default 40, or 65 when walking. */
  fieldOfView?: number;
  /** Keeps the eye at `eyeHeight` over the ground. Default `false`. */
  walk?: boolean;
  /** Height of a walker's eye, in metres. Default 1.7. */
  eyeHeight?: number;
  /** Looks at the map's centre, the way that the map is turned. Default `false`. */
  follow?: boolean;
}

/** The settings with their fixed defaults filled in. The other defaults depend on the surface, or on walking. */
export type PerspectiveValues = PerspectiveSettings &
  Required<Pick<PerspectiveSettings, 'look' | 'projection' | 'walk' | 'eyeHeight' | 'follow'>>;

const WIDEST_VIEW = 150;

export const PERSPECTIVE_RULES: SettingRules<PerspectiveValues> = {
  defaults: {
    look: 'solid',
    projection: 'perspective',
    exaggeration: undefined,
    spacing: undefined,
    fieldOfView: undefined,
    walk: false,
    eyeHeight: 1.7,
    follow: false,
  },
  check({look = 'solid', projection = 'perspective', exaggeration, spacing, fieldOfView, eyeHeight}) {
    checkChoice('look', look, ['lines', 'solid']);
    checkChoice('projection', projection, PROJECTIONS);
    for (const [name, value] of Object.entries({exaggeration, spacing, fieldOfView, eyeHeight}))
      checkPositive(name, value ?? 1);
    if (fieldOfView && fieldOfView > WIDEST_VIEW)
      throw new RangeError(`fieldOfView must be at most ${WIDEST_VIEW}, not ${fieldOfView}`);
  },
};

export const SIZE_RULES: SettingRules<{size?: [number, number]}> = {
  defaults: {size: undefined},
  check({size}) {
    if (size) for (const side of [size[0], size[1]]) checkPositive('Each side of the size', side);
  },
};
