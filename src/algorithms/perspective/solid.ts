import {norm} from '../geometry/plane.js';
import {Raster} from '../geometry/Raster.js';
import type {Gradients} from '../shade/gradients.js';
import type {ReliefPicture} from '../shade/relief.js';
import {lightOf} from '../shade/shade.js';
import {RAMPS, lookupTable} from '../shade/tints.js';
import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import type {Camera} from './Camera.js';

export interface SolidView {
  width: number;
  height: number;
  /** Pixels in one unit of the camera's picture. */
  scale: number;
  exaggeration: number;
  /** The height between draped contours, or 0 for none. */
  interval: number;
}

/** Fresh memory for every frame costs a sixth of its time. */
const spares = /* @__PURE__ */ new WeakMap<Tin, Raster>();

const SIDE = [0xb9, 0x9f, 0x80];
const CONTOUR = [0x6e, 0x48, 0x26];

/** Draws a surface as a shaded block with sides and contours. */
export function drawSolid(ground: Tin, {groups, rises}: Gradients, camera: Camera, view: SolidView): ReliefPicture {
  const {points, triangles, halfedges} = ground;
  const {width, height, scale, exaggeration} = view;
  const [lowest, highest] = ground.elevationRange;
  const [left, bottom, right, top] = ground.extent;
  const size = norm(right - left, top - bottom);
  const near = 1e-3 * Math.min(camera.distance, size / 10);
  const light = lightOf({zFactor: exaggeration, multidirectional: true});
  const raster = new Raster(width, height, true, spares.get(ground));
  spares.set(ground, raster);
  const converges = camera.convergesX || camera.convergesY;

  // Values are drawn times a nearness that is linear across the picture, and divided by it afterwards.
  const nearness = (depth: number): number => (converges ? 1 / depth : 1 - depth / (4 * (size + camera.distance)));
  const pixelX = (across: number, depth: number): number => width / 2 + scale * camera.pictureX(across, depth);
  const pixelY = (lift: number, depth: number): number => height / 2 - scale * camera.pictureY(lift, depth);
  const locate = (x: number, y: number, z: number, tone: number): number[] => {
    const [ahead, above] = [camera.ahead(x, y), camera.above(z)];
    return [camera.right(x, y), camera.up(ahead, above), camera.depth(ahead, above), tone, z - lowest];
  };
  /** The slow way, for the few faces that may pass behind the eye. */
  const drawPolygon = (vertices: number[][]): void => {
    const clipped = vertices.flatMap((from, i) => {
      const to = vertices[(i + 1) % vertices.length];
      const part = (near - from[2]) / (to[2] - from[2]);
      const cut = from[2] < near === to[2] < near ? [] : [from.map((value, k) => value + part * (to[k] - value))];
      return from[2] < near ? cut : [from, ...cut];
    });
    for (let i = 2; i < clipped.length; i++) {
      [clipped[0], clipped[i - 1], clipped[i]].forEach(([across, lift, depth, tone, z], k) => {
        const weight = nearness(depth);
        raster.corners.set([pixelX(across, depth), pixelY(lift, depth), weight, tone * weight, z * weight], 5 * k);
      });
      raster.fill();
    }
  };

  const pixels = new Float64Array(points.length);
  for (let at = 0; at < points.length; at += 3) {
    const ahead = camera.ahead(points[at], points[at + 1]);
    const above = camera.above(points[at + 2]);
    const depth = camera.depth(ahead, above);
    pixels[at] = pixelX(camera.right(points[at], points[at + 1]), depth);
    pixels[at + 1] = pixelY(camera.up(ahead, above), depth);
    pixels[at + 2] = depth < near ? 0 : nearness(depth);
  }
  const tones = new Float32Array(rises.length / 2);
  for (let group = 0; group < tones.length; group++) tones[group] = light(rises[2 * group], rises[2 * group + 1]);
  const {corners} = raster;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 3 * triangles[first];
    const b = 3 * triangles[first + 1];
    const c = 3 * triangles[first + 2];
    if (!(pixels[a + 2] && pixels[b + 2] && pixels[c + 2])) {
      if (!(pixels[a + 2] || pixels[b + 2] || pixels[c + 2])) continue;
      drawPolygon(
        [a, b, c].map((at, k) => locate(points[at], points[at + 1], points[at + 2], tones[groups[first + k]])),
      );
    } else if (raster.touches(pixels[a], pixels[a + 1], pixels[b], pixels[b + 1], pixels[c], pixels[c + 1])) {
      for (let k = 0; k < 3; k++) {
        const at = 3 * triangles[first + k];
        corners[5 * k] = pixels[at];
        corners[5 * k + 1] = pixels[at + 1];
        corners[5 * k + 2] = pixels[at + 2];
        corners[5 * k + 3] = pixels[at + 2] * tones[groups[first + k]];
        corners[5 * k + 4] = pixels[at + 2] * (points[at + 2] - lowest);
      }
      raster.fill();
    }
  }

  const floor = lowest - Math.min((0.02 * size) / exaggeration, (highest - lowest) / 8 + (0.002 * size) / exaggeration);
  for (let edge = halfedges.indexOf(-1); edge >= 0; edge = halfedges.indexOf(-1, edge + 1)) {
    const [ax, ay, az] = points.subarray(3 * triangles[edge]);
    const [bx, by, bz] = points.subarray(3 * triangles[next(edge)]);
    // A tone under zero marks a side.
    const tone = -0.8 + (0.22 * (by - ay + 0.5 * (bx - ax))) / norm(bx - ax, by - ay);
    drawPolygon([
      locate(ax, ay, az, tone),
      locate(ax, ay, floor, tone),
      locate(bx, by, floor, tone),
      locate(bx, by, bz, tone),
    ]);
  }
  return paint(raster, lowest, highest - lowest, view.interval);
}

function paint({values, width, height}: Raster, lowest: number, relief: number, interval: number): ReliefPicture {
  const tones = new Uint8Array(width * height);
  const colours = new Uint8ClampedArray(4 * tones.length);
  const hues = lookupTable(RAMPS.elevation);
  const greys = lookupTable(RAMPS.tone);
  for (let at = 0; at < values.length; at += 3) {
    values[at + 1] /= values[at];
    values[at + 2] /= values[at];
  }
  /** The lesser of the changes in height to either side, so that a skyline does not pass for a cliff. */
  const change = (at: number, step: number): number => {
    const before = at < step ? NaN : Math.abs(values[at] - values[at - step]);
    const after = at + step >= values.length ? NaN : Math.abs(values[at + step] - values[at]);
    return before < after || after !== after ? before : after;
  };
  for (let pixel = 0; pixel < tones.length; pixel++) {
    const tone = values[3 * pixel + 1];
    if (tone !== tone) continue;
    const z = values[3 * pixel + 2];
    let ink = 0;
    if (interval && tone >= 0) {
      const perPixel = norm(change(3 * pixel + 2, 3), change(3 * pixel + 2, 3 * width)) / interval;
      const steps = (z + lowest) / interval;
      // Contours fade where they would crowd.
      const strength = 0.55 * Math.min(1, 1.6 - 4 * perPixel);
      if (perPixel > 1e-5 && strength > 0)
        ink = strength * Math.max(0, 1 - Math.abs(steps - Math.round(steps)) / perPixel);
    }
    const grey = 3 * Math.round(255 * Math.max(0, Math.min(1, tone)));
    const hue = 3 * Math.round(255 * Math.max(0, Math.min(1, z / relief || 0)));
    for (let k = 0; k < 3; k++) {
      const base = tone < 0 ? -tone * SIDE[k] : (greys[grey + k] * hues[hue + k]) / 245;
      colours[4 * pixel + k] = base + ink * (CONTOUR[k] - base);
    }
    colours[4 * pixel + 3] = 255;
    tones[pixel] = 1.5 + 254 * (tone < 0 ? -tone / 2 : Math.min(1, tone));
  }
  return {colours, tones};
}
