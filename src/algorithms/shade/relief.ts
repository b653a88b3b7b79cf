import {norm} from '../geometry/plane.js';
import {lightOf, snapToClass, type ShadeOptions} from './shade.js';
import {lookupOffset, lookupTable, RAMPS, type Tint} from './tints.js';

export interface ReliefStyle extends ShadeOptions {
  /** Snaps tones to ten grey classes, as Cochrane's GREYSHDE program did. */
  classes?: boolean;
  tint?: Tint;
}

export interface ReliefPicture {
  /** Red, green, blue and alpha for each pixel. */
  colours: Uint8ClampedArray<ArrayBuffer>;
  /** The tone of each pixel: 0 off the surface, then from 1 for black to 255 for white. */
  tones: Uint8Array;
}

/** The slope at the end of the slope ramp: 45 degrees, in radians. */
const STEEPEST_TINT = Math.PI / 4;
/** Level ground faces no way, so the aspect tint fades in, reaching full strength at `STEEPEST_TINT` over this. */
const ASPECT_FADE = 12;
/** The brightness at which a pixel would be wholly transparent. It is above 255 so that even white keeps some body. */
const TRANSPARENT_BRIGHTNESS = 400;
/** Opacity, out of 255, of the pixels at the corners of the surface's stepped outline. */
const CORNER_OPACITY = 150;

/** A tone from 0 to 1 as `ReliefPicture` holds it. The extra half makes the byte array round and not truncate. */
export function encodeTone(tone: number): number {
  return 1.5 + 254 * tone;
}

/**
 * Lights and tints sampled ground. Lighter pixels are more transparent, while still showing their colour on white, so
 * that a base map shows through all but the shadows.
 * @param samples The result of `sampleSurface`.
 * @param relief The surface's highest height less its lowest.
 * @param zScale Units of the plan in one unit of height.
 */
export function paintRelief(
  samples: Float32Array,
  width: number,
  relief: number,
  zScale: number,
  style: ReliefStyle,
): ReliefPicture {
  const {classes, tint = 'none', zFactor = 1} = style;
  const light = lightOf({...style, zFactor: zFactor * zScale});
  const greys = lookupTable(RAMPS.tone);
  const hues = lookupTable(RAMPS[tint]);
  const tones = new Uint8Array(samples.length / 3);
  const colours = new Uint8ClampedArray(4 * tones.length);
  const isOffSurface = (pixel: number): boolean =>
    pixel >= 0 && pixel < tones.length && Number.isNaN(samples[3 * pixel]);
  for (let pixel = 0; pixel < tones.length; pixel++) {
    const z = samples[3 * pixel];
    if (Number.isNaN(z)) continue;

    // Light the ground.
    const east = samples[3 * pixel + 1];
    const north = samples[3 * pixel + 2];
    const tone = classes ? snapToClass(light(east, north)) : light(east, north);
    tones[pixel] = encodeTone(tone);
    const grey = lookupOffset(tone);
    let red = greys[grey];
    let green = greys[grey + 1];
    let blue = greys[grey + 2];

    // Multiply by the tint.
    if (tint !== 'none') {
      let value: number;
      let strength = 1 / 255;
      if (tint === 'elevation') {
        value = z / relief;
      } else if (tint === 'slope') {
        value = steepnessOf(east, north, zScale);
      } else {
        value = Math.atan2(east, north) / (2 * Math.PI) + 0.5;
        strength = Math.min(1, ASPECT_FADE * steepnessOf(east, north, zScale)) / 255;
      }
      const hue = lookupOffset(Math.max(0, Math.min(1, value || 0)));
      red *= 1 - strength * (255 - hues[hue]);
      green *= 1 - strength * (255 - hues[hue + 1]);
      blue *= 1 - strength * (255 - hues[hue + 2]);
    }

    // Take out the white that will show through.
    const alpha = 1 - Math.min(red, green, blue) / TRANSPARENT_BRIGHTNESS;
    const white = 255 * (1 - alpha);
    colours[4 * pixel] = (red - white) / alpha;
    colours[4 * pixel + 1] = (green - white) / alpha;
    colours[4 * pixel + 2] = (blue - white) / alpha;

    // Fading the corners of the outline softens its steps.
    const isCorner =
      (isOffSurface(pixel - 1) || isOffSurface(pixel + 1)) &&
      (isOffSurface(pixel - width) || isOffSurface(pixel + width));
    colours[4 * pixel + 3] = alpha * (isCorner ? CORNER_OPACITY : 255);
  }
  return {colours, tones};
}

/** The angle of a slope, as a fraction of `STEEPEST_TINT`. */
function steepnessOf(east: number, north: number, zScale: number): number {
  return Math.atan(zScale * norm(east, north)) / STEEPEST_TINT;
}
