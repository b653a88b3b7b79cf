import {boxOf, norm} from '../geometry/plane.js';
import {Raster} from '../geometry/Raster.js';
import type {Tin} from '../tin/Tin.js';
import type {Gradients} from './gradients.js';
import {lightOf, toneClass, type ShadeOptions} from './shade.js';
import {RAMPS, tableOf, type Tint} from './tints.js';

/** How a picture lies on a surface's plane. */
export interface ReliefFrame {
  width: number;
  height: number;
  /** The places on the plane, as x y …, of a square lattice of pixels that spans the picture, row by row. */
  lattice: Float64Array;
}

export interface ReliefStyle extends ShadeOptions {
  /** Snaps tones to GREYSHDE's ten classes. */
  classes?: boolean;
  tint?: Tint;
}

export interface ReliefPicture {
  colours: Uint8ClampedArray<ArrayBuffer>;
  /** 0 off the surface, then from 1 for black to 255 for white. */
  tones: Uint8Array;
}

/** For each pixel of a frame: the height above the lowest point, and the rise east and north. */
export function sampleGround(
  ground: Tin,
  {groups, rises}: Gradients,
  {width, height, lattice}: ReliefFrame,
): Float32Array {
  const {points, triangles} = ground;
  const cells = Math.sqrt(lattice.length / 2) - 1;
  // Triangles are drawn through the affine map that fits three corners, and then warped if the rest do not follow.
  const [originX, originY] = lattice;
  const [ux, uy] = [0, 1].map((axis) => (lattice[2 * cells + axis] - lattice[axis]) / width);
  const [vx, vy] = [0, 1].map((axis) => (lattice[2 * cells * (cells + 1) + axis] - lattice[axis]) / height);
  const determinant = ux * vy - uy * vx;
  const [xx, xy, yx, yy] = [vy, -vx, -uy, ux].map((value) => value / determinant);
  const drawn = new Float64Array(lattice.length);
  let warped = false;
  for (let node = 0; node < lattice.length / 2; node++) {
    const [x, y] = [lattice[2 * node] - originX, lattice[2 * node + 1] - originY];
    drawn.set([x * xx + y * xy, x * yx + y * yy], 2 * node);
    const [column, row] = [node % (cells + 1), Math.floor(node / (cells + 1))];
    warped ||= norm(drawn[2 * node] - (column * width) / cells, drawn[2 * node + 1] - (row * height) / cells) > 0.4;
  }
  const box = warped ? boxOf(drawn) : [0, 0, width, height];
  const [left, top] = [Math.floor(Math.max(box[0], -width)), Math.floor(Math.max(box[1], -height))];
  const raster = new Raster(
    Math.ceil(Math.min(box[2], 2 * width) - left),
    Math.ceil(Math.min(box[3], 2 * height) - top),
  );

  const pixels = new Float64Array((2 * points.length) / 3);
  for (let point = 0; point < points.length / 3; point++) {
    const x = points[3 * point] - originX;
    const y = points[3 * point + 1] - originY;
    pixels[2 * point] = x * xx + y * xy - left;
    pixels[2 * point + 1] = x * yx + y * yy - top;
  }
  const [lowest] = ground.elevationRange;
  const {corners} = raster;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 2 * triangles[first];
    const b = 2 * triangles[first + 1];
    const c = 2 * triangles[first + 2];
    if (!raster.touches(pixels[a], pixels[a + 1], pixels[b], pixels[b + 1], pixels[c], pixels[c + 1])) continue;
    for (let k = 0; k < 3; k++) {
      const point = triangles[first + k];
      corners[5 * k] = pixels[2 * point];
      corners[5 * k + 1] = pixels[2 * point + 1];
      corners[5 * k + 2] = points[3 * point + 2] - lowest;
      corners[5 * k + 3] = rises[2 * groups[first + k]];
      corners[5 * k + 4] = rises[2 * groups[first + k] + 1];
    }
    raster.fill();
  }
  return warped
    ? warp(
        raster,
        drawn.map((value, i) => value - (i % 2 ? top : left)),
        cells,
        width,
        height,
      )
    : raster.values;
}

function warp(source: Raster, lattice: Float64Array, cells: number, width: number, height: number): Float32Array {
  const values = new Float32Array(3 * width * height).fill(NaN);
  const nodes = new Float64Array(2 * cells + 2);
  for (let row = 0; row < height; row++) {
    const down = ((row + 0.5) * cells) / height;
    const above = Math.floor(down) * nodes.length;
    for (let i = 0; i < nodes.length; i++) {
      nodes[i] = lattice[above + i] + (down % 1) * (lattice[above + nodes.length + i] - lattice[above + i]);
    }
    for (let column = 0; column < width; column++) {
      const across = ((column + 0.5) * cells) / width;
      const at = 2 * Math.floor(across);
      const part = across - at / 2;
      const x = Math.floor(nodes[at] + part * (nodes[at + 2] - nodes[at]));
      const y = Math.floor(nodes[at + 1] + part * (nodes[at + 3] - nodes[at + 1]));
      if (!(x >= 0 && y >= 0 && x < source.width && y < source.height)) continue;
      for (let k = 0; k < 3; k++)
        values[3 * (row * width + column) + k] = source.values[3 * (y * source.width + x) + k];
    }
  }
  return values;
}

/**
 * Lights and tints sampled ground. Each pixel is as transparent as it can be while still showing its colour on white,
 * so that a base map shows through all but the shadows.
 * @param relief The surface's range of heights.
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
  const greys = tableOf(RAMPS.tone);
  const hues = tableOf(RAMPS[tint]);
  const tones = new Uint8Array(samples.length / 3);
  const colours = new Uint8ClampedArray(4 * tones.length);
  const isOff = (pixel: number): number =>
    +(samples[3 * pixel] !== samples[3 * pixel] && pixel >= 0 && pixel < tones.length);
  for (let pixel = 0; pixel < tones.length; pixel++) {
    const z = samples[3 * pixel];
    if (z !== z) continue;
    const east = samples[3 * pixel + 1];
    const north = samples[3 * pixel + 2];
    const tone = classes ? 0.95 - toneClass(light(east, north)) / 10 : light(east, north);
    tones[pixel] = 1.5 + 254 * tone;
    const grey = 3 * Math.round(255 * tone);
    let red = greys[grey];
    let green = greys[grey + 1];
    let blue = greys[grey + 2];
    if (tint !== 'none') {
      const steepness = tint === 'elevation' ? 1 : Math.atan(zScale * norm(east, north)) / (Math.PI / 4);
      const value =
        tint === 'elevation'
          ? z / relief
          : tint === 'slope'
            ? steepness
            : Math.atan2(east, north) / (2 * Math.PI) + 0.5;
      const hue = 3 * Math.round(255 * Math.max(0, Math.min(1, value || 0)));
      // Level ground faces no way, so its aspect fades out.
      const strength = (tint === 'aspect' ? Math.min(1, 12 * steepness) : 1) / 255;
      red *= 1 - strength * (255 - hues[hue]);
      green *= 1 - strength * (255 - hues[hue + 1]);
      blue *= 1 - strength * (255 - hues[hue + 2]);
    }
    const alpha = 1 - Math.min(red, green, blue) / 400;
    const clear = 255 * (1 - alpha);
    colours[4 * pixel] = (red - clear) / alpha;
    colours[4 * pixel + 1] = (green - clear) / alpha;
    colours[4 * pixel + 2] = (blue - clear) / alpha;
    // Fading the pixels at the rim softens its steps.
    const rim = (isOff(pixel - 1) | isOff(pixel + 1)) + (isOff(pixel - width) | isOff(pixel + width));
    colours[4 * pixel + 3] = alpha * (rim > 1 ? 150 : 255);
  }
  return {colours, tones};
}
