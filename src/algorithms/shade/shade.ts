import {checkFinite} from '../checks.js';
import {RADIANS} from '../geometry/plane.js';
import {checkTin} from '../tin/checkTin.js';
import {normalOf} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';

/** The light that falls on a surface. */
export interface ShadeOptions {
  /** The direction that the light comes from, in degrees clockwise from north. Default 315. */
  azimuth?: number;
  /** The light's angle above the horizon, from 0 to 90 degrees. Default 45. */
  altitude?: number;
  /** A factor by which heights are multiplied. Default 1. */
  zFactor?: number;
  /** Adds weaker lights 60° to either side, so that no slope is left without detail. Default `false`. */
  multidirectional?: boolean;
}

export const DEFAULT_AZIMUTH = 315;
export const DEFAULT_ALTITUDE = 45;
/** Degrees between the main light and each side light. */
const SIDE_LIGHT_ANGLE = 60;

/** The number of grey classes in GREYSHDE, Cochrane's shading program. */
const TONE_CLASSES = 10;

/** The tone of each triangle, by Cochrane's method: from 0 in shadow to 1 facing the light. */
export function shade(tin: Tin, options: ShadeOptions = {}): Float32Array {
  checkTin(tin);
  const light = lightOf(options);
  const normal = new Float64Array(3);
  return new Float32Array(tin.triangles.length / 3).map((_, triangle) => {
    normalOf(tin.points, tin.triangles, triangle, normal);
    return normal[2] > 0 ? light(-normal[0] / normal[2], -normal[1] / normal[2]) : 0;
  });
}

/** Throws unless the options describe a possible light. */
export function checkLight({azimuth = DEFAULT_AZIMUTH, altitude = DEFAULT_ALTITUDE, zFactor = 1}: ShadeOptions): void {
  for (const [name, value] of Object.entries({azimuth, altitude, zFactor})) checkFinite(name, value);
  if (altitude < 0 || altitude > 90) throw new RangeError(`altitude must be from 0 to 90, not ${altitude}`);
}

/** Makes a function that gives the tone of ground, from 0 to 1, from its rise in one unit east and one unit north. */
export function lightOf(options: ShadeOptions): (east: number, north: number) => number {
  checkLight(options);
  const {azimuth = DEFAULT_AZIMUTH, altitude = DEFAULT_ALTITUDE, zFactor = 1, multidirectional} = options;
  // The directions to the three lights. Scaling them in plan by zFactor saves scaling every gradient.
  const up = Math.sin(altitude * RADIANS);
  const horizontal = zFactor * Math.cos(altitude * RADIANS);
  const bearings = [0, -SIDE_LIGHT_ANGLE, SIDE_LIGHT_ANGLE].map((offset) => (azimuth + offset) * RADIANS);
  const [x, leftX, rightX] = bearings.map((bearing) => horizontal * Math.sin(bearing));
  const [y, leftY, rightY] = bearings.map((bearing) => horizontal * Math.cos(bearing));
  // Lambert's law: the tone is the cosine of the angle between the light and the ground's normal.
  return (east, north) => {
    let lit = Math.max(0, up - east * x - north * y);
    if (multidirectional) {
      // The main light gives half of the whole, and each side light a quarter.
      const sides = Math.max(0, up - east * leftX - north * leftY) + Math.max(0, up - east * rightX - north * rightY);
      lit = lit / 2 + sides / 4;
    }
    return Math.min(1, lit / Math.sqrt(1 + zFactor * zFactor * (east * east + north * north)));
  };
}

/** The grey class of a tone, from 0 for the lightest to 9 for the darkest. */
export function toneClass(tone: number): number {
  return Math.min(TONE_CLASSES - 1, Math.floor((1 - tone) * TONE_CLASSES));
}

/** The tone in the middle of the grey class that a tone belongs to. */
export function snapToClass(tone: number): number {
  const lightest = 1 - 0.5 / TONE_CLASSES;
  return lightest - toneClass(tone) / TONE_CLASSES;
}
