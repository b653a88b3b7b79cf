// Made-up ground, and elevation tiles of any ground, for the demo, the tests and the benchmarks.
import {PNG} from 'pngjs';

/** Half the width of Web Mercator. */
export const HALF_WORLD = 20037508.342789244;

const CODES = {
  terrarium: (height) => Math.round((height + 32768) * 256),
  mapbox: (height) => Math.round((height + 10000) * 10),
};

/** The heights at the centres of a tile's cells, row by row. `heightAt` takes x, y and the size of a cell. */
export function tileHeights(heightAt, [z, x, y], size = 256) {
  const cell = (2 * HALF_WORLD) / 2 ** z / size;
  const heights = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column < size; column++) {
      const east = (x * size + column + 0.5) * cell - HALF_WORLD;
      heights[row * size + column] = heightAt(east, HALF_WORLD - (y * size + row + 0.5) * cell, cell);
    }
  }
  return heights;
}

/** A square of heights as a PNG. Those that are NaN are transparent. */
export function encodeTile(heights, encoding = 'terrarium') {
  const size = Math.sqrt(heights.length);
  const png = new PNG({width: size, height: size});
  heights.forEach((height, cell) => {
    if (!Number.isNaN(height)) png.data.writeUInt32BE(256 * CODES[encoding](height) + 255, 4 * cell);
  });
  return PNG.sync.write(png, {filterType: 4, deflateLevel: 3});
}

/** An angle for each node of a lattice, the same every time. */
function angleAt(column, row) {
  let hash = Math.imul(column, 0x27d4eb2d) ^ Math.imul(row, 0x165667b1);
  hash = Math.imul(hash ^ (hash >>> 15), 0x85ebca6b);
  return (hash ^ (hash >>> 13)) & 255;
}

const COSINES = Array.from({length: 256}, (_, i) => Math.cos((i * Math.PI) / 128));

/** Smooth noise within about -0.7 and 0.7, with waves about two units long. */
function noise(x, y) {
  const column = Math.floor(x);
  const row = Math.floor(y);
  const u = x - column;
  const v = y - row;
  const ramp = (right, up) => {
    const angle = angleAt(column + right, row + up);
    return COSINES[angle] * (u - right) + COSINES[(angle + 64) & 255] * (v - up);
  };
  const ease = (t) => t * t * t * (10 + t * (6 * t - 15));
  const under = ramp(0, 0) + ease(u) * (ramp(1, 0) - ramp(0, 0));
  return under + ease(v) * (ramp(0, 1) + ease(u) * (ramp(1, 1) - ramp(0, 1)) - under);
}

/** Ridges from about 0 to 1, which are rough where they are high. They have no wave shorter than a few cells. */
function ridges(x, y, length, cell) {
  let sum = 0;
  let weight = 1;
  let [u, v] = [x / length, y / length];
  for (let size = length, height = 0.55; size > 2 * cell; size /= 2.1, height /= 2.15) {
    const ridge = (1.05 - Math.sqrt(0.002 + 2.6 * noise(u, v) ** 2)) ** 2 * weight;
    sum += height * ridge;
    weight = Math.min(1, 0.15 + 1.3 * ridge);
    [u, v] = [1.68 * u - 1.26 * v + 17.3, 1.26 * u + 1.68 * v + 5.9];
  }
  return sum;
}

/** Continents with ranges of mountains, and hills between them. */
export function worldHeight(x, y, cell) {
  const ranges = ridges(x, y, 1.2e6, Math.max(cell, 1e4));
  return 5000 * noise(x / 5e6, y / 5e6) + 1500 * ranges + (300 + 2200 * ranges ** 2) * ridges(x, y, 2e4, cell) - 300;
}

/** An island of some radius about the origin, in a sea at height 0. */
export function islandHeight(x, y, cell, radius) {
  const [u, v] = [x / radius, y / radius];
  const bent = [x + 0.12 * radius * noise(3 * u, 3 * v + 9), y + 0.12 * radius * noise(3 * u + 4, 3 * v)];
  const dome = Math.max(0, 1 - (bent[0] ** 2 + bent[1] ** 2) / radius ** 2);
  return Math.max(0, dome * (350 + 2000 * ridges(bent[0] + 9000, bent[1], 0.55 * radius, cell)) - 220);
}
