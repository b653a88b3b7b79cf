// What the shading of a place takes from its surroundings. It is worked out on a coarse grid that is fixed to the
// ground, so a place gets the same tone in every picture of one scale.

import {clamp, norm, RADIANS, type Box} from '../geometry/plane.js';
import type {PlaneGrid} from './resample.js';

/** The number of values for each cell: the landform's rise east and north, the sky that it hides, and the light's turn. */
export const LANDFORM_CHANNELS = 4;

/** The horizon is looked for 2, 4 … cells away, up to this many, and both ways along each of these axes. */
const HORIZON_STEPS = 8;
const AXES = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
/** Cells each way over which the direction of a ridge is found, and over which the light's turn is then eased. */
const RIDGE_RADIUS = 5;
const TURN_RADIUS = 3;
/** Cells beyond a picture that have a say in it. */
export const LANDFORM_MARGIN = 12;

const MAX_TURN = 30 * RADIANS;
/** The light turns one way or the other at a ridge that runs this far from it. One straight along it gets a full turn. */
const TURN_BIAS = 12 * RADIANS;
/** Ground with a mean squared slope under this is level. Beside hills, rounding leaves it a little either side of 0. */
const LEVEL = 1e-12;

/**
 * The landforms around a box.
 * @param source A level of a `Pyramid`.
 * @param gain The factor from its rises to the slopes that are shaded.
 * @param azimuth Where the light comes from, in degrees.
 * @param scaleAt The distance that rises are measured over, in one unit of the grid's plane at a place.
 */
export function landformsOver(
  source: PlaneGrid,
  box: Box,
  gain: number,
  azimuth: number,
  scaleAt: (x: number, y: number) => number = () => 1,
): PlaneGrid {
  const {window, z, east, north} = cutWindow(source, box);
  const {left, bottom, cellSize, width, height} = window;
  const slopePerHeight = new Float64Array(z.length).map(
    (_, cell) =>
      gain /
      (cellSize *
        scaleAt(left + ((cell % width) + 0.5) * cellSize, bottom + (Math.floor(cell / width) + 0.5) * cellSize)),
  );
  const smoothEast = blur(east, width, 1);
  const smoothNorth = blur(north, width, 1);
  const hidden = blur(hiddenSky(z, width, slopePerHeight), width, 1);
  const turns = blur(lightTurns(smoothEast, smoothNorth, width, azimuth), width, TURN_RADIUS);
  const values = new Float32Array(LANDFORM_CHANNELS * width * height);
  [smoothEast, smoothNorth, hidden, turns].forEach((channel, k) => {
    for (let cell = 0; cell < channel.length; cell++) values[LANDFORM_CHANNELS * cell + k] = channel[cell];
  });
  return {...window, channels: LANDFORM_CHANNELS, values};
}

/** The cells of a grid that are in or near a box, with each channel in an array of its own. */
function cutWindow(source: PlaneGrid, box: Box): {window: PlaneGrid} & Record<'z' | 'east' | 'north', Float32Array> {
  const {left, bottom, cellSize} = source;
  // Where a projection fails, the box is not finite.
  const cellAt = (offset: number, margin: number, count: number): number =>
    clamp(Math.floor(offset / cellSize) + margin, 0, count) || 0;
  const firstColumn = cellAt(box[0] - left, -LANDFORM_MARGIN, source.width);
  const firstRow = cellAt(box[1] - bottom, -LANDFORM_MARGIN, source.height);
  const width = Math.max(0, cellAt(box[2] - left, LANDFORM_MARGIN + 1, source.width) - firstColumn);
  const height = Math.max(0, cellAt(box[3] - bottom, LANDFORM_MARGIN + 1, source.height) - firstRow);
  const [z, east, north] = [0, 1, 2].map((k) => {
    const channel = new Float32Array(width * height);
    for (let row = 0; row < height; row++) {
      const first = 3 * ((firstRow + row) * source.width + firstColumn) + k;
      for (let column = 0; column < width; column++) channel[row * width + column] = source.values[first + 3 * column];
    }
    return channel;
  });
  const window = {...source, left: left + firstColumn * cellSize, bottom: bottom + firstRow * cellSize, width, height};
  return {window, z, east, north};
}

/** The mean of each cell and those within a radius. Cells that are NaN do not count, and stay so. */
function blur(values: Float32Array, width: number, radius: number): Float32Array {
  const height = values.length / width;
  const rows = new Float32Array(values.length);
  const result = new Float32Array(values.length);
  for (let row = 0; row < height; row++) blurLine(values, rows, row * width, 1, width, radius);
  for (let column = 0; column < width; column++) blurLine(rows, result, column, width, height, radius);
  return result;
}

function blurLine(
  source: Float32Array,
  target: Float32Array,
  first: number,
  step: number,
  length: number,
  radius: number,
): void {
  let sum = 0;
  let count = 0;
  for (let i = -radius; i < length; i++) {
    const entering = i + radius < length ? source[first + step * (i + radius)] : NaN;
    const leaving = i > radius ? source[first + step * (i - radius - 1)] : NaN;
    if (!Number.isNaN(entering)) {
      sum += entering;
      count++;
    }
    if (!Number.isNaN(leaving)) {
      sum -= leaving;
      count--;
    }
    if (i >= 0) target[first + step * i] = Number.isNaN(source[first + step * i]) ? NaN : sum / count;
  }
}

/**
 * The share of the sky that the ground around each cell hides, beyond what its own slope does. Opposite horizons are
 * added, so it is 0 on any plane, above 0 in a hollow, and below 0 on a crest.
 * @param slopePerHeight The slope that one unit of height makes over one cell, at each cell.
 */
function hiddenSky(z: Float32Array, width: number, slopePerHeight: Float64Array): Float32Array {
  const hidden = z.map((value) => 0 * value);
  for (const [across, up] of AXES) {
    for (let row = 0; row < z.length / width; row++) addHorizons(z, width, row, across, up, slopePerHeight, hidden);
  }
  return hidden;
}

/** Adds the sky that is hidden along one axis, for the cells of one row. */
function addHorizons(
  z: Float32Array,
  width: number,
  row: number,
  across: number,
  up: number,
  slopePerHeight: Float64Array,
  hidden: Float32Array,
): void {
  const length = norm(across, up);
  const rowRoom = up ? Math.min(row, z.length / width - 1 - row) : HORIZON_STEPS;
  for (let column = 0; column < width; column++) {
    const cell = row * width + column;
    const room = Math.min(HORIZON_STEPS, rowRoom, across ? Math.min(column, width - 1 - column) : HORIZON_STEPS);
    let ahead = -Infinity;
    let behind = -Infinity;
    for (let steps = 2; steps <= room; steps *= 2) {
      const offset = steps * (up * width + across);
      const riseAhead = z[cell + offset] - z[cell];
      const riseBehind = z[cell - offset] - z[cell];
      if (Number.isNaN(riseAhead + riseBehind)) continue;
      if (riseAhead > ahead * steps) ahead = riseAhead / steps;
      if (riseBehind > behind * steps) behind = riseBehind / steps;
    }
    const scale = slopePerHeight[cell] / length;
    if (ahead > -Infinity) hidden[cell] += (sineOf(scale * ahead) + sineOf(scale * behind)) / (2 * AXES.length);
  }
}

function sineOf(tangent: number): number {
  return tangent / Math.sqrt(1 + tangent * tangent);
}

/**
 * Radians by which the light turns at each cell. A ridge that runs towards the light has two flanks of one tone, so
 * there the light swings round to fall across it. The structure tensor of the slopes gives the ridge's direction.
 */
function lightTurns(east: Float32Array, north: Float32Array, width: number, azimuth: number): Float32Array {
  const meanOf = (values: Float32Array): Float32Array => blur(values, width, RIDGE_RADIUS);
  const meanOfProduct = (a: Float32Array, b: Float32Array): Float32Array => {
    const products = new Float32Array(a.length);
    for (let cell = 0; cell < a.length; cell++) products[cell] = a[cell] * b[cell];
    return meanOf(products);
  };
  const meanEast = meanOf(east);
  const meanNorth = meanOf(north);
  const eastSquared = meanOfProduct(east, east);
  const northSquared = meanOfProduct(north, north);
  const product = meanOfProduct(east, north);
  const turns = new Float32Array(east.length);
  for (let cell = 0; cell < turns.length; cell++) {
    // With the mean slope taken out, an even hillside has no direction, and keeps the light as it is.
    const difference = northSquared[cell] - meanNorth[cell] ** 2 - (eastSquared[cell] - meanEast[cell] ** 2);
    const skew = 2 * (product[cell] - meanEast[cell] * meanNorth[cell]);
    const strength = Math.sqrt(difference ** 2 + skew ** 2) / Math.max(LEVEL, eastSquared[cell] + northSquared[cell]);
    // The angle from the light to the line down which the flanks fall, within a half turn.
    const bearing = Math.atan2(skew, difference) / 2 - azimuth * RADIANS;
    const angle = bearing - Math.PI * Math.round((bearing - TURN_BIAS) / Math.PI);
    turns[cell] = MAX_TURN * Math.min(1, 2 * strength) * clamp(angle / (Math.PI / 2), -1, 1);
  }
  return turns;
}
