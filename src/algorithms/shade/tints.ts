import {clamp} from '../geometry/plane.js';

/** The property of the ground by which shaded relief is coloured. */
export type Tint = 'none' | 'elevation' | 'slope' | 'aspect';

export const TINTS: readonly Tint[] = ['none', 'elevation', 'slope', 'aspect'];

/** Colour ramps. Each lists its colours, as 0xRRGGBB, at even steps from 0 to 1. */
export const RAMPS = {
  water: [0x7fb0d8, 0xa3cbe6, 0xc6e2f2],
  elevation: [0x9cc397, 0xc3d8a4, 0xebe7b8, 0xe6cd9c, 0xd2ac87, 0xe2d2c4, 0xfdfcfa],
  slope: [0xf7f7e8, 0xfbe9a2, 0xf7bb6b, 0xe98552, 0xc65158, 0x8a3a66],
  aspect: [0x7ea6e0, 0x79cfbd, 0xf1dd7c, 0xe7908c, 0x7ea6e0],
  /** From cut to fill. Orange and blue stay apart under every common kind of colour blindness. */
  difference: [0xb04a12, 0xdd7a2c, 0xf3ab62, 0xfbd9ae, 0xfbfbf8, 0xc3def0, 0x85b8de, 0x4a8bc6, 0x24599f],
  /** Cool shadows and warm light. Level ground, at 0.71, stays pale so that lines show on it. */
  tone: [0x565d6e, 0x686f7e, 0x7c828f, 0x92969f, 0xa8abb1, 0xbfc0c2, 0xd5d5d2, 0xe9e7e0, 0xf5f3ea, 0xfcfaf1, 0xfffef8],
};

/** The red, green and blue of a ramp at a value from 0 to 1. NaN counts as 0. */
export function colourOf(ramp: number[], value: number): number[] {
  const position = clamp(value || 0, 0, 1) * (ramp.length - 1);
  const below = Math.min(Math.floor(position), ramp.length - 2);
  return [16, 8, 0].map((shift) => {
    const from = (ramp[below] >> shift) & 0xff;
    const to = (ramp[below + 1] >> shift) & 0xff;
    return Math.round(from + (to - from) * (position - below));
  });
}

/** A lookup table of a ramp, for colouring many pixels: red, green and blue at each of 256 steps. */
export function lookupTable(ramp: number[]): Uint8Array {
  return Uint8Array.from(Array.from({length: 256}, (_, step) => colourOf(ramp, step / 255)).flat());
}

/** The offset in a lookup table of the colour for a value, which must be from 0 to 1. */
export function lookupOffset(value: number): number {
  return 3 * Math.round(255 * value);
}

/** The tone of level ground under the usual light. */
export const LEVEL_TONE = Math.SQRT1_2;
/** The grey levels of adaptive tones. Brown lines can still be read on the darkest. */
export const ADAPTIVE_GREYS = {darkest: 112, level: 215, lightest: 254};

/** The red, green and blue of an adaptive tone: cool in shadow, and warm in the light. */
export function adaptiveColour(tone: number): number[] {
  const {darkest, level, lightest} = ADAPTIVE_GREYS;
  const isLit = tone > LEVEL_TONE;
  const share = isLit ? (tone - LEVEL_TONE) / (1 - LEVEL_TONE) : 1 - tone / LEVEL_TONE;
  const grey = level + share * ((isLit ? lightest : darkest) - level);
  const warmth = isLit ? 1 + 0.7 * share : 1 - 2.8 * share;
  return [grey + 2 * Math.min(1, warmth), grey, grey - 8 * warmth];
}

/** Colours by some value of the ground. */
export interface ColourScale {
  /** In rising order, each a value with its red, green and blue out of 255 and its opacity out of 1. */
  stops: number[][];
  /** Whether each colour holds from its value up to the next, with none below the first. Otherwise they blend. */
  stepped?: boolean;
}

/** One of the ramps, spread over a range of values. */
export function scaleOf(ramp: number[], low: number, high: number): ColourScale {
  const last = ramp.length - 1;
  return {
    stops: ramp.map((_, i) => [i === last ? high : low + ((high - low) * i) / last, ...colourOf(ramp, i / last), 1]),
  };
}

/** The ramp of a difference, alike on both sides of 0. It changes fastest there, so that small depths show beside great ones. */
export function differenceScale(low: number, high: number): ColourScale {
  const limit = Math.max(-low, high) || 1;
  const {stops} = scaleOf(RAMPS.difference, -1, 1);
  return {stops: stops.map(([share, ...colour]) => [limit * share * Math.abs(share), ...colour])};
}

/** Writes the red, green, blue and opacity of a scale at a value. */
export function writeColour({stops, stepped}: ColourScale, value: number, target: Float64Array): void {
  let next = 0;
  while (next < stops.length && stops[next][0] <= value) next++;
  const from = stops[Math.max(0, next - 1)];
  const to = stepped || next === stops.length ? from : stops[next];
  const share = from === to ? 0 : (value - from[0]) / (to[0] - from[0]);
  for (let k = 0; k < 4; k++) target[k] = from[k + 1] + share * (to[k + 1] - from[k + 1]);
  if (stepped && !next) target[3] = 0;
}
