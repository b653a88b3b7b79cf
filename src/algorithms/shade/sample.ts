// The triangles are rasterised through an affine map from the surface's plane to the picture. Where the picture's
// projection bends too much for that, the raster is then warped into place.

import {boxOf, norm} from '../geometry/plane.js';
import {Raster} from '../geometry/Raster.js';
import type {Tin} from '../tin/Tin.js';
import type {Gradients} from './gradients.js';
import {cellsPerSide, resample, type ReliefFrame} from './resample.js';

/** An affine map from the plane to pixels: the offset from an origin, times a matrix. */
interface Affine {
  originX: number;
  originY: number;
  xx: number;
  xy: number;
  yx: number;
  yy: number;
}

/** Pixels by which the affine map may misplace a node of the lattice before warping is needed. */
const MAX_AFFINE_ERROR = 0.4;

/**
 * Samples a surface at each pixel of a frame.
 * @returns Three numbers a pixel: height above the lowest point, rise east and rise north. All are NaN off the surface.
 */
export function sampleSurface(tin: Tin, gradients: Gradients, frame: ReliefFrame): Float32Array {
  const {width, height} = frame;
  const affine = fitAffine(frame);
  const nodes = toPixels(frame.lattice, affine);
  if (!needsWarp(nodes, frame)) {
    const raster = new Raster(width, height);
    drawTriangles(raster, tin, gradients, affine);
    return raster.values;
  }
  // The raster must cover every node, but is held to one picture's width and height on each side.
  const box = boxOf(nodes);
  const left = Math.floor(Math.max(box[0], -width));
  const top = Math.floor(Math.max(box[1], -height));
  const right = Math.min(box[2], 2 * width);
  const bottom = Math.min(box[3], 2 * height);
  const raster = new Raster(Math.ceil(right - left), Math.ceil(bottom - top));
  const [originX, originY] = toPlane(affine, left, top);
  const shifted = {...affine, originX, originY};
  drawTriangles(raster, tin, gradients, shifted);
  return resample({...raster, channels: 3}, toPixels(frame.lattice, shifted), frame);
}

/** The affine map that is exact at the frame's top left, top right and bottom left corners. */
function fitAffine(frame: ReliefFrame): Affine {
  const {width, height, lattice} = frame;
  const cells = cellsPerSide(frame);
  const topRight = 2 * cells;
  const bottomLeft = 2 * cells * (cells + 1);
  const [originX, originY] = lattice;
  // One pixel across is (ux, uy) on the plane, and one pixel down is (vx, vy). The map is the inverse of that.
  const ux = (lattice[topRight] - originX) / width;
  const uy = (lattice[topRight + 1] - originY) / width;
  const vx = (lattice[bottomLeft] - originX) / height;
  const vy = (lattice[bottomLeft + 1] - originY) / height;
  const determinant = ux * vy - uy * vx;
  return {originX, originY, xx: vy / determinant, xy: -vx / determinant, yx: -uy / determinant, yy: ux / determinant};
}

/** Maps the x and y of positions on the plane to pixels. */
function toPixels(coordinates: Float64Array, {originX, originY, xx, xy, yx, yy}: Affine): Float64Array {
  const pixels = new Float64Array(coordinates.length);
  for (let at = 0; at < pixels.length; at += 2) {
    const x = coordinates[at] - originX;
    const y = coordinates[at + 1] - originY;
    pixels[at] = x * xx + y * xy;
    pixels[at + 1] = x * yx + y * yy;
  }
  return pixels;
}

/** Whether the affine map puts any node of the lattice visibly away from its own pixel. */
function needsWarp(nodes: Float64Array, frame: ReliefFrame): boolean {
  const cells = cellsPerSide(frame);
  for (let node = 0; node < nodes.length / 2; node++) {
    const column = node % (cells + 1);
    const row = Math.floor(node / (cells + 1));
    const errorX = nodes[2 * node] - (column * frame.width) / cells;
    const errorY = nodes[2 * node + 1] - (row * frame.height) / cells;
    if (norm(errorX, errorY) > MAX_AFFINE_ERROR) return true;
  }
  return false;
}

/** Draws the triangles that are near a raster, which has its corner at the origin of an affine map. */
function drawTriangles(raster: Raster, tin: Tin, {groups, rises}: Gradients, affine: Affine): void {
  const {points, triangles} = tin;
  const {originX, originY, xx, xy, yx, yy} = affine;
  // Heights are measured from the lowest, so that float32 keeps their detail.
  const [lowest] = tin.elevationRange;
  const {corners, width, height} = raster;
  const onPlane = [0, width].flatMap((column) => [0, height].flatMap((row) => toPlane(affine, column, row)));
  for (const triangle of tin.index.searchInOrder(boxOf(onPlane))) {
    // Each corner has its x and y, and the three values to interpolate.
    for (let k = 0; k < 3; k++) {
      const x = points[3 * triangles[3 * triangle + k]] - originX;
      const y = points[3 * triangles[3 * triangle + k] + 1] - originY;
      corners[5 * k] = x * xx + y * xy;
      corners[5 * k + 1] = x * yx + y * yy;
    }
    if (!raster.mayCoverPixel(corners[0], corners[1], corners[5], corners[6], corners[10], corners[11])) continue;
    for (let k = 0; k < 3; k++) {
      corners[5 * k + 2] = points[3 * triangles[3 * triangle + k] + 2] - lowest;
      corners[5 * k + 3] = rises[2 * groups[3 * triangle + k]];
      corners[5 * k + 4] = rises[2 * groups[3 * triangle + k] + 1];
    }
    raster.fill();
  }
}

/** The position on the plane that an affine map takes to a pixel. */
function toPlane({originX, originY, xx, xy, yx, yy}: Affine, column: number, row: number): number[] {
  const determinant = xx * yy - xy * yx;
  return [originX + (column * yy - row * xy) / determinant, originY + (row * xx - column * yx) / determinant];
}
