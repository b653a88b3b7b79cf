import {checkFinite} from '../checks.js';
import {RADIANS} from '../geometry/plane.js';
import {checkTin} from '../tin/checkTin.js';
import {normalOf} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';

/** The light that falls on a surface. */
export interface ShadeOptions {
  /** Where the light comes from, clockwise from north. Default 315. */
  azimuth?: number;
  /** The light's height above the horizon, from 0 to 90. Default 45. */
  altitude?: number;
  /** Multiplies heights. Default 1. */
  zFactor?: number;
  /** Adds weaker lights 60° to either side, so that no slope is left without detail. Default `false`. */
  multidirectional?: boolean;
}

export function checkLight({azimuth = 315, altitude = 45, zFactor = 1}: ShadeOptions): void {
  for (const [name, value] of Object.entries({azimuth, altitude, zFactor})) checkFinite(name, value);
  if (altitude < 0 || altitude > 90) throw new RangeError(`altitude must be from 0 to 90, not ${altitude}`);
}

/** The tone, from 0 to 1, of ground that rises by the given amounts in one unit east and one unit north. */
export function lightOf(options: ShadeOptions): (east: number, north: number) => number {
  checkLight(options);
  const {azimuth = 315, altitude = 45, zFactor = 1, multidirectional} = options;
  const up = Math.sin(altitude * RADIANS);
  const reach = zFactor * Math.cos(altitude * RADIANS);
  const [x, leftX, rightX] = [0, -60, 60].map((offset) => reach * Math.sin((azimuth + offset) * RADIANS));
  const [y, leftY, rightY] = [0, -60, 60].map((offset) => reach * Math.cos((azimuth + offset) * RADIANS));
  return (east, north) => {
    let lit = Math.max(0, up - east * x - north * y);
    if (multidirectional) {
      const sides = Math.max(0, up - east * leftX - north * leftY) + Math.max(0, up - east * rightX - north * rightY);
      lit = lit / 2 + sides / 4;
    }
    return Math.min(1, lit / Math.sqrt(1 + zFactor * zFactor * (east * east + north * north)));
  };
}

/** GREYSHDE's ten classes: 0 is the lightest. */
export function toneClass(tone: number): number {
  return Math.min(9, Math.floor((1 - tone) * 10));
}

/** Cochrane's tone for each triangle, from 0 in shadow to 1 facing the light. */
export function shade(tin: Tin, options: ShadeOptions = {}): Float32Array {
  checkTin(tin);
  const light = lightOf(options);
  const normal = new Float64Array(3);
  return new Float32Array(tin.triangles.length / 3).map((_, triangle) => {
    normalOf(tin.points, tin.triangles, triangle, normal);
    return normal[2] > 0 ? light(-normal[0] / normal[2], -normal[1] / normal[2]) : 0;
  });
}
