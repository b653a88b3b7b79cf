import {clamp, RADIANS} from '../geometry/plane.js';
import {LANDFORM_CHANNELS} from './landforms.js';
import {encodeTone, type ReliefStyle} from './relief.js';
import {DEFAULT_ALTITUDE, DEFAULT_AZIMUTH, snapToClass} from './shade.js';
import {ADAPTIVE_GREYS, LEVEL_TONE} from './tints.js';

/** The factors from a surface's rises to the slopes that are shaded. */
export interface Gains {
  /** For the landforms. */
  landform: number;
  /** For smaller things that may be noise. */
  detail: number;
  /** For smaller things that are real, such as a ditch. */
  feature: number;
  /** The rise at which a smaller thing is as likely to be either. */
  threshold: number;
  /** The rise east and north of the site as a whole. */
  tilt: number[];
  /** The most that this is multiplied by. Otherwise all of a hillside would be equally light, or equally dark. */
  tiltGain: number;
}

/** The light's direction, scaled by its strength, with how much slopes darken, and the result of `toneTable`. */
interface Sun {
  x: number;
  y: number;
  slopeShadow: number;
  table: Uint8Array;
}

/** Grey levels that a slope of one in one would add or take away, if tones did not ease off towards both ends. */
const CONTRAST = 150;
/** The share of a landform's own light or shade that is taken back, which leaves room in both for the detail on it. */
const LANDFORM_EASING = 0.45;
/** How much a slope darkens for the sky behind it, and how much for the sky that the ground around it hides. */
const SLOPE_SHADOW = 0.25;
const HOLLOW_SHADOW = 0.4;
/** The share of that by which a crest is lightened. */
const CREST_LIGHT = 0.4;
/** Side lights take this share of the main light's contrast, and darken all slopes a little instead. */
const SOFTENING = 0.25;

/** The light on any ground is within this of that on level ground, and is looked up in steps this fine. */
const MAX_LIGHT = 3;
const STEPS_PER_LIGHT = 512;
const NO_LANDFORMS = /* @__PURE__ */ new Float32Array(3 * LANDFORM_CHANNELS);

const HIGHLIGHTS = ADAPTIVE_GREYS.lightest - ADAPTIVE_GREYS.level;
const SHADOWS = ADAPTIVE_GREYS.level - ADAPTIVE_GREYS.darkest;

/** Grey levels above or below level ground, for an amount of light that is 0 there. It never reaches either end. */
export function greyOffset(light: number): number {
  const linear = CONTRAST * light;
  const share = linear / (light > 0 ? HIGHLIGHTS : SHADOWS);
  return linear / Math.sqrt(1 + share * share);
}

/** How likely it is that the part of a rise which its landform does not account for is real, and not noise. */
export function realShare(east: number, north: number, threshold: number): number {
  const squared = east * east + north * north;
  const limit = threshold * threshold;
  return squared > 0 ? (squared * squared) / (squared * squared + limit * limit) : 0;
}

/** What has to be taken from rises that were multiplied by a gain, to keep the tilt of the site within its own. */
export function excessTilt({tilt, tiltGain}: Gains, gain: number): number[] {
  return tilt.map((rise) => rise * Math.max(0, gain - tiltGain));
}

/** The light on a slope, for a light whose direction has been scaled by its strength. */
export function lightOn(
  east: number,
  north: number,
  lightX: number,
  lightY: number,
  slopeShadow = SLOPE_SHADOW,
): number {
  const up = 1 / Math.sqrt(1 + east * east + north * north);
  return -(east * lightX + north * lightY) * up - slopeShadow * (1 - up);
}

/** The light on a place, less a share of what it has in common with its landform. Level ground beside a bank keeps its own. */
export function eased(light: number, onLandform: number): number {
  return light - LANDFORM_EASING * (light > 0 ? clamp(onLandform, 0, light) : clamp(onLandform, light, 0));
}

/**
 * The tones of sampled ground, as `ReliefPicture` holds them.
 * @param samples The result of `sampleSurface`.
 * @param landforms The landforms over the same rows, in fewer columns. Without them, each slope is shaded by itself alone.
 */
export function adaptiveTones(
  samples: Float32Array,
  width: number,
  landforms: Float32Array | undefined,
  gains: Gains,
  {azimuth = DEFAULT_AZIMUTH, altitude = DEFAULT_ALTITUDE, multidirectional, classes}: ReliefStyle,
): Uint8Array {
  // A low sun gives more contrast, and one overhead leaves only the darkening of slopes.
  const strength = (multidirectional ? 1 - SOFTENING : 1) * Math.SQRT2 * Math.cos(altitude * RADIANS);
  const sun = {
    x: strength * Math.sin(azimuth * RADIANS),
    y: strength * Math.cos(azimuth * RADIANS),
    slopeShadow: SLOPE_SHADOW + Math.max(0, 1 - strength),
    table: toneTable(classes),
  };
  const tones = new Uint8Array(samples.length / 3);
  const height = tones.length / width;
  const rowLength = (landforms?.length ?? 0) / height;
  // With no landforms, all is detail.
  const rowGains = landforms ? gains : {...gains, landform: gains.detail, feature: gains.detail};
  for (let row = 0; row < height; row++) {
    const forms = landforms ? padRow(landforms.subarray(row * rowLength, (row + 1) * rowLength)) : NO_LANDFORMS;
    lightRow(samples.subarray(3 * row * width), forms, rowGains, sun, tones.subarray(row * width, (row + 1) * width));
  }
  return tones;
}

/** The tone for each step of light, with level ground in the middle. */
function toneTable(classes?: boolean): Uint8Array {
  return Uint8Array.from({length: 2 * MAX_LIGHT * STEPS_PER_LIGHT}, (_, step) => {
    const light = step / STEPS_PER_LIGHT - MAX_LIGHT;
    const perGrey = light > 0 ? (1 - LEVEL_TONE) / HIGHLIGHTS : LEVEL_TONE / SHADOWS;
    const tone = LEVEL_TONE + perGrey * greyOffset(light);
    return encodeTone(classes ? snapToClass(tone) : tone);
  });
}

/** A row of landforms with a column more at each end. That and any other with no values gets those of a neighbour, or 0. */
function padRow(row: Float32Array): Float32Array {
  const padded = new Float32Array(row.length + 2 * LANDFORM_CHANNELS);
  const hasValues = (at: number): boolean => at >= 0 && at < row.length && !Number.isNaN(row[at]);
  for (let at = -LANDFORM_CHANNELS; at <= row.length; at += LANDFORM_CHANNELS) {
    let from = hasValues(at) ? at : at - LANDFORM_CHANNELS;
    if (!hasValues(from)) from = at + LANDFORM_CHANNELS;
    if (!hasValues(from)) continue;
    for (let k = 0; k < LANDFORM_CHANNELS; k++) padded[LANDFORM_CHANNELS + at + k] = row[from + k];
  }
  return padded;
}

/** This runs for every pixel, so all that it needs is read into local variables first. */
function lightRow(samples: Float32Array, forms: Float32Array, gains: Gains, sun: Sun, tones: Uint8Array): void {
  const {landform, feature, detail, threshold} = gains;
  const {x: sunX, y: sunY, slopeShadow, table} = sun;
  const [tiltEast, tiltNorth] = excessTilt(gains, landform);
  const step = (forms.length / LANDFORM_CHANNELS - 2) / tones.length;
  for (let column = 0; column < tones.length; column++) {
    if (Number.isNaN(samples[3 * column])) continue;
    // Interpolate the landforms.
    const position = (column + 0.5) * step + 0.5;
    const share = position - (position | 0);
    const a = LANDFORM_CHANNELS * (position | 0);
    const b = a + LANDFORM_CHANNELS;
    const formEast = forms[a] + share * (forms[b] - forms[a]);
    const formNorth = forms[a + 1] + share * (forms[b + 1] - forms[a + 1]);
    const hidden = forms[a + 2] + share * (forms[b + 2] - forms[a + 2]);
    const turn = forms[a + 3] + share * (forms[b + 3] - forms[a + 3]);

    // Steepen them, and what is left of the slope.
    const restEast = samples[3 * column + 1] - formEast;
    const restNorth = samples[3 * column + 2] - formNorth;
    const gain = detail === feature ? detail : detail + (feature - detail) * realShare(restEast, restNorth, threshold);
    const east = landform * formEast + gain * restEast - tiltEast;
    const north = landform * formNorth + gain * restNorth - tiltNorth;

    // The light's turn is small enough for the first terms of its sine and cosine.
    const cosine = 1 - 0.5 * turn * turn;
    let light = lightOn(east, north, sunX * cosine + sunY * turn, sunY * cosine - sunX * turn, slopeShadow);
    light = eased(light, lightOn(landform * formEast - tiltEast, landform * formNorth - tiltNorth, sunX, sunY, 0));
    light -= HOLLOW_SHADOW * (hidden > 0 ? hidden : CREST_LIGHT * hidden);
    tones[column] = table[((light + MAX_LIGHT) * STEPS_PER_LIGHT + 0.5) | 0];
  }
}
