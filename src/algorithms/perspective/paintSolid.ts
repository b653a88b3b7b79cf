import {norm} from '../geometry/plane.js';
import type {Raster} from '../geometry/Raster.js';
import {encodeTone, type ReliefPicture} from '../shade/relief.js';
import {lookupOffset, lookupTable, RAMPS} from '../shade/tints.js';

const SIDE_COLOUR = [0xb9, 0x9f, 0x80];
const CONTOUR_COLOUR = [0x6e, 0x48, 0x26];
/** The grey that leaves a tint as it is. Being under 255, it lets the best-lit ground brighten its tint. */
const NEUTRAL_GREY = 245;

const CONTOUR_OPACITY = 0.55;
/** Contours fade as they crowd: from 0.15 intervals in a pixel, to nothing at 0.4, where this line reaches 0. */
const FADE_INTERCEPT = 1.6;
const FADE_SLOPE = 4;
/** Ground that rises by fewer intervals than this in a pixel is level, and must not be flooded by a contour. */
const MIN_INTERVALS_PER_PIXEL = 1e-5;

/**
 * Colours the result of `rasteriseSolid` by height and tone, and draws contours on it. The raster is overwritten.
 * @param interval The height between contours, or 0 for none.
 */
export function paintSolid(raster: Raster, [lowest, highest]: [number, number], interval: number): ReliefPicture {
  const {values, width, height} = raster;
  const relief = highest - lowest;
  const tones = new Uint8Array(width * height);
  const colours = new Uint8ClampedArray(4 * tones.length);
  const hues = lookupTable(RAMPS.elevation);
  const greys = lookupTable(RAMPS.tone);
  // Dividing by nearness recovers the tone and the height.
  for (let i = 0; i < values.length; i += 3) {
    values[i + 1] /= values[i];
    values[i + 2] /= values[i];
  }
  for (let pixel = 0; pixel < tones.length; pixel++) {
    const tone = values[3 * pixel + 1];
    if (Number.isNaN(tone)) continue;
    const z = values[3 * pixel + 2];
    const isSide = tone < 0;

    // Find how much of the pixel a contour covers.
    let ink = 0;
    if (interval && !isSide) {
      const rise = norm(heightChange(values, 3 * pixel + 2, 3), heightChange(values, 3 * pixel + 2, 3 * width));
      ink = contourOpacity((z + lowest) / interval, rise / interval);
    }

    // Blend the contour over the colour of the side or of the ground.
    const grey = lookupOffset(Math.max(0, Math.min(1, tone)));
    const hue = lookupOffset(Math.max(0, Math.min(1, z / relief || 0)));
    for (let k = 0; k < 3; k++) {
      const base = isSide ? -tone * SIDE_COLOUR[k] : (greys[grey + k] * hues[hue + k]) / NEUTRAL_GREY;
      colours[4 * pixel + k] = base + ink * (CONTOUR_COLOUR[k] - base);
    }
    colours[4 * pixel + 3] = 255;
    // Without colour to set them apart, the sides are made half as bright.
    tones[pixel] = encodeTone(isSide ? -tone / 2 : Math.min(1, tone));
  }
  return {colours, tones};
}

/**
 * The change in height from a pixel to the one before or after it. The lesser is taken, so that a silhouette does not
 * pass for a cliff. It is NaN if neither neighbour was drawn.
 */
function heightChange(values: Float32Array, offset: number, step: number): number {
  const before = offset < step ? NaN : Math.abs(values[offset] - values[offset - step]);
  const after = offset + step >= values.length ? NaN : Math.abs(values[offset + step] - values[offset]);
  return before < after || Number.isNaN(after) ? before : after;
}

/**
 * The opacity at a pixel of a contour line that is about one pixel wide.
 * @param intervals The pixel's height, in contour intervals.
 */
function contourOpacity(intervals: number, intervalsPerPixel: number): number {
  const opacity = CONTOUR_OPACITY * Math.min(1, FADE_INTERCEPT - FADE_SLOPE * intervalsPerPixel);
  if (!(intervalsPerPixel > MIN_INTERVALS_PER_PIXEL && opacity > 0)) return 0;
  const pixelsFromContour = Math.abs(intervals - Math.round(intervals)) / intervalsPerPixel;
  return opacity * Math.max(0, 1 - pixelsFromContour);
}
