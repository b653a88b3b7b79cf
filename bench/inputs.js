import {atlas} from '../test/support/files.js';
import {terrain} from '../test/support/random.js';
import {pathsOf} from '../test/support/shapes.js';

export const countries = () => atlas('world-atlas/countries-10m.json', 'countries');
export const coastlines = () => pathsOf(atlas('world-atlas/land-10m.json', 'land'));

/** Points in random order, about 10 m apart, on hills of six octaves with half a metre of noise. */
export const roughTerrain = (count) => terrain(count, {size: 10 * Math.sqrt(count), noise: 0.5});

export function fiftyLevels({elevationRange: [low, high]}) {
  return Array.from({length: 50}, (_, i) => low + ((i + 0.5) * (high - low)) / 50);
}

export function pointList(points) {
  const rows = Array.from(
    {length: points.length / 3},
    (_, i) =>
      `${i + 1},${(points[3 * i + 1] + 6.7e6).toFixed(3)},${(points[3 * i] + 5e5).toFixed(3)},${points[3 * i + 2].toFixed(3)},GS\n`,
  );
  return `Point,Northing,Easting,Elevation,Code\n${rows.join('')}`;
}
