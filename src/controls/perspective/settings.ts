import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {PROJECTIONS, type PerspectiveProjection} from '../../algorithms/perspective/Camera.js';

/** How a `PerspectivePanel` shows its surface. */
export interface PerspectiveSettings {
  /** Profile lines as in the thesis, or a shaded block. Default `'solid'`. */
  look?: 'lines' | 'solid';
  /** Default `'perspective'`. */
  projection?: PerspectiveProjection;
  /** Multiplies heights. By default gentle ground is raised, by up to 5, and mountains are not. */
  exaggeration?: number;
  /** Between profiles, in the surface's units. By default it suits the panel's size. */
  spacing?: number;
  /** Degrees across the panel. Default 40, or 65 when walking. */
  fieldOfView?: number;
  /** Keeps the eye at `eyeHeight` over the ground. Default `false`. */
  walk?: boolean;
  /** In metres. Default 1.7. */
  eyeHeight?: number;
  /** Looks at the map's centre, the way that the map is turned. Default `false`. */
  follow?: boolean;
}

export function checkSettings({
  look = 'solid',
  projection = 'perspective',
  exaggeration,
  spacing,
  fieldOfView,
  eyeHeight,
}: PerspectiveSettings): void {
  checkChoice('look', look, ['lines', 'solid']);
  checkChoice('projection', projection, PROJECTIONS);
  for (const [name, value] of Object.entries({exaggeration, spacing, fieldOfView, eyeHeight}))
    checkPositive(name, value ?? 1);
  if (fieldOfView && fieldOfView > 150) throw new RangeError(`fieldOfView must be at most 150, not ${fieldOfView}`);
}

export const PERSPECTIVE_LABELS = {
  title: 'Perspective',
  close: 'Close',
  view: 'Perspective view. Drag or use the arrow keys to turn, scroll or press plus and minus to come closer, hold Shift to slide, and press Home to see it all.',
  resize: 'Resize',
  settings: 'View settings',

  lines: 'Profiles',
  projection: 'Projection',
  perspective: 'Perspective',
  orthographic: 'Orthographic',
  'perspective-x': 'Perspective across',
  'perspective-y': 'Perspective upwards',
  exaggeration: 'Exaggeration',
  eyeHeight: 'Eye height, m',
  walk: 'Walk',
  follow: 'Follow map',
  reset: 'See all',
  png: 'Save PNG',
  svg: 'Save SVG',
};
