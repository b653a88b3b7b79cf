import {norm, RADIANS} from '../geometry/plane.js';
import {lightOf, snapToClass, type ShadeOptions} from './shade.js';
import {ADAPTIVE_GREYS, adaptiveColour, colourOf, RAMPS, writeColour, type ColourScale, type Tint} from './tints.js';

export interface ReliefStyle extends ShadeOptions {
  /** Suits the tones to the ground, rather than follow Lambert's law. */
  adaptive?: boolean;
  /** Shades each triangle as a flat facet. */
  flat?: boolean;
  /** Snaps tones to ten grey classes, as Cochrane's GREYSHDE program did. */
  classes?: boolean;
  /** The colours of the ground by its height, its slope in degrees, or its aspect. */
  tint?: ColourScale & {by: Exclude<Tint, 'none'>};
  /** The share of adaptive shading that shows through a tint. Default 1. */
  shading?: number;
  /** The colours of the ground below the last stop, by its height. */
  water?: ColourScale;
}

export interface ReliefPicture {
  /** Red, green, blue and alpha for each pixel. */
  colours: Uint8ClampedArray<ArrayBuffer>;
  /** The tone of each pixel: 0 off the surface, then from 1 for black to 255 for white. */
  tones: Uint8Array;
}

/** Level ground faces no way, so the aspect tint fades in, reaching full strength at this many degrees. */
const ASPECT_FADE = 3.75;
/** The share of its shading that the bed shows through water. */
const BED_SHADING = 0.35;
/** Under adaptive tones, a tint turns white at this many grey levels above level ground, which no tone reaches. */
const TINT_HIGHLIGHTS = 80;
/** The brightness at which a pixel would be wholly transparent. It is above 255 so that even white keeps some body. */
const TRANSPARENT_BRIGHTNESS = 400;
/** Opacity, out of 255, of the pixels at the corners of the surface's stepped outline. */
const CORNER_OPACITY = 150;

/** A tone from 0 to 1 as `ReliefPicture` holds it. The extra half makes the byte array round and not truncate. */
export function encodeTone(tone: number): number {
  return 1.5 + 254 * tone;
}

/**
 * The tones of sampled ground by Lambert's law.
 * @param samples The result of `sampleSurface`.
 * @param zScale Units of the plan in one unit of height.
 */
export function lambertTones(samples: Float32Array, zScale: number, style: ReliefStyle): Uint8Array {
  const light = lightOf({...style, zFactor: (style.zFactor ?? 1) * zScale});
  const tones = new Uint8Array(samples.length / 3);
  for (let pixel = 0; pixel < tones.length; pixel++) {
    if (Number.isNaN(samples[3 * pixel])) continue;
    const tone = light(samples[3 * pixel + 1], samples[3 * pixel + 2]);
    tones[pixel] = encodeTone(style.classes ? snapToClass(tone) : tone);
  }
  return tones;
}

/**
 * Colours tones. Lighter pixels are more transparent, while still showing their colour on white, so that a base map
 * shows through all but the shadows.
 * @param ground The height that the samples are measured from, and the units of the plan in one unit of height.
 */
export function paintTones(
  tones: Uint8Array,
  samples: Float32Array,
  width: number,
  ground: {lowest: number; zScale: number},
  style: ReliefStyle,
): Uint8ClampedArray<ArrayBuffer> {
  const greys = Array.from({length: 256}, (_, byte) => {
    const tone = (byte - 1) / 254;
    return style.adaptive ? adaptiveColour(tone) : colourOf(RAMPS.tone, tone);
  });
  const colours = new Uint8ClampedArray(4 * tones.length);
  if (style.tint || style.water) {
    const tintPixel = createTinter(samples, ground, style);
    for (let pixel = 0; pixel < tones.length; pixel++) {
      if (tones[pixel]) writeOverWhite(tintPixel(pixel, greys[tones[pixel]]), colours, pixel);
    }
  } else {
    // With no tint there are only 255 colours, and each is copied as one word.
    const palette = new Uint8ClampedArray(4 * 256);
    for (let byte = 1; byte < 256; byte++) writeOverWhite(greys[byte], palette, byte);
    const words = new Int32Array(palette.buffer);
    const target = new Int32Array(colours.buffer);
    for (let pixel = 0; pixel < tones.length; pixel++) target[pixel] = words[tones[pixel]];
  }
  softenOutline(colours, tones, width);
  return colours;
}

/** Makes a function that gives the tinted colour of a pixel from its grey. Each call overwrites the last result. */
function createTinter(
  samples: Float32Array,
  {lowest, zScale}: {lowest: number; zScale: number},
  {tint, water, adaptive, shading: strength = 1}: ReliefStyle,
): (pixel: number, grey: number[]) => ArrayLike<number> {
  const waterLevel = water?.stops.at(-1)?.[0] ?? -Infinity;
  const hue = new Float64Array(4);
  const result = new Float64Array(3);
  return (pixel, grey) => {
    const z = lowest + samples[3 * pixel];
    const east = samples[3 * pixel + 1];
    const north = samples[3 * pixel + 2];
    const isWater = z < waterLevel;
    if (water && isWater) {
      writeColour(water, z, hue);
    } else if (tint?.by === 'elevation') {
      writeColour(tint, z, hue);
    } else if (tint) {
      const slope = Math.atan(zScale * norm(east, north)) / RADIANS;
      writeColour(tint, tint.by === 'slope' ? slope : Math.atan2(east, north) / RADIANS + 180, hue);
      if (tint.by === 'aspect') hue[3] *= Math.min(1, slope / ASPECT_FADE);
    } else {
      hue[3] = 0;
    }

    // Under adaptive tones, and under water, level ground has just the colour that a legend shows.
    const shading = (isWater ? BED_SHADING : strength) * (grey[1] - ADAPTIVE_GREYS.level);
    for (let k = 0; k < 3; k++) {
      let tinted = (hue[k] * grey[k]) / 255;
      if (adaptive || isWater) {
        tinted = hue[k] + shading * (shading < 0 ? hue[k] / 255 : (255 - hue[k]) / TINT_HIGHLIGHTS);
      }
      result[k] = grey[k] + hue[3] * (tinted - grey[k]);
    }
    return result;
  };
}

/** Writes the most transparent colour that looks like a given one on white, and keeps some body. */
function writeOverWhite(colour: ArrayLike<number>, target: Uint8ClampedArray, pixel: number): void {
  const alpha = 1 - Math.min(colour[0], colour[1], colour[2]) / TRANSPARENT_BRIGHTNESS;
  const white = 255 * (1 - alpha);
  for (let k = 0; k < 3; k++) target[4 * pixel + k] = (colour[k] - white) / alpha;
  target[4 * pixel + 3] = 255 * alpha;
}

/** Fades the corners of the surface's outline, which softens its steps. */
function softenOutline(colours: Uint8ClampedArray, tones: Uint8Array, width: number): void {
  for (let pixel = width; pixel < tones.length - width; pixel++) {
    if (tones[pixel - width] && tones[pixel + width]) continue;
    if (!tones[pixel - 1] || !tones[pixel + 1]) colours[4 * pixel + 3] *= CORNER_OPACITY / 255;
  }
}
