import {readSurfaces} from '../../src/formats/index.ts';
import {randomFrom, range} from './random.js';
import {validate} from './validate.js';

/** The first surface of a file, checked, with its ranges and the codes of its warnings. */
export function read(input, options) {
  const [surface] = readSurfaces(input, options);
  const {tin, notices} = surface;
  const [left, bottom, right, top] = validate(tin).extent;
  const notice = (code) => notices.find((each) => each.code === code);
  const codes = notices.map(({code}) => code);
  return {
    ...surface,
    x: [left, right],
    y: [bottom, top],
    z: tin.elevationRange,
    points: tin.points.length / 3,
    codes,
    notice,
  };
}

/** The error that reading a file throws. */
export function refusal(input, options) {
  try {
    readSurfaces(input, options);
  } catch (error) {
    return error;
  }
}

const round = (value, decimals) => Number(value.toFixed(decimals));

/** Random points of a gentle slope, each with its grid and local coordinates, its degrees, a height and a depth. */
export function site(count = 40, seed = 1) {
  const random = randomFrom(seed);
  return range(count, (i) => {
    const [x, y] = [round(80 * random(), 3), round(60 * random(), 3)];
    const z = round(61 + x / 20 + random() / 4, 3);
    const [lon, lat] = [round(10.5 + x / 75000, 8), round(47.2 + y / 111000, 8)];
    return {i: i + 1, x, y, e: round(512300 + x, 3), n: round(4181200 + y, 3), lon, lat, z, depth: round(70 - z, 3)};
  });
}

export const rangeOf = (values) => [Math.min(...values), Math.max(...values)];
export const csv = (header, rows) => [...(header ? [header] : []), ...rows, ''].join('\n');
