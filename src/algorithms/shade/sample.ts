// The triangles are rasterised through an affine map from the surface's plane to the picture. Where the picture's
// projection bends too much for that, the raster is then warped into place.

import {boxOf, norm} from '../geometry/plane.js';
import {Raster} from '../geometry/Raster.js';
import type {Tin} from '../tin/Tin.js';
import type {Gradients} from './gradients.js';

/** The size of a picture in pixels, and where it lies on a surface's plane. */
export interface ReliefFrame {
  width: number;
  height: number;
  /** The x and y on the plane of each node of an n by n lattice that spans the picture, row by row. */
  lattice: Float64Array;
}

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
  const nodes = toPixels(frame.lattice, 2, affine, 0, 0);
  if (!needsWarp(nodes, frame)) {
    const raster = new Raster(width, height);
    drawTriangles(raster, tin, gradients, toPixels(tin.points, 3, affine, 0, 0));
    return raster.values;
  }
  // The raster must cover every node, but is held to one picture's width and height on each side.
  const box = boxOf(nodes);
  const left = Math.floor(Math.max(box[0], -width));
  const top = Math.floor(Math.max(box[1], -height));
  const right = Math.min(box[2], 2 * width);
  const bottom = Math.min(box[3], 2 * height);
  const raster = new Raster(Math.ceil(right - left), Math.ceil(bottom - top));
  drawTriangles(raster, tin, gradients, toPixels(tin.points, 3, affine, left, top));
  return warp(raster, toPixels(frame.lattice, 2, affine, left, top), frame);
}

function cellsPerSide({lattice}: ReliefFrame): number {
  return Math.sqrt(lattice.length / 2) - 1;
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

/** Maps coordinates on the plane to the x and y of a raster whose corner is at pixel (left, top) of the picture. */
function toPixels(coordinates: Float64Array, stride: number, affine: Affine, left: number, top: number): Float64Array {
  const {originX, originY, xx, xy, yx, yy} = affine;
  const count = coordinates.length / stride;
  const pixels = new Float64Array(2 * count);
  for (let i = 0; i < count; i++) {
    const x = coordinates[stride * i] - originX;
    const y = coordinates[stride * i + 1] - originY;
    pixels[2 * i] = x * xx + y * xy - left;
    pixels[2 * i + 1] = x * yx + y * yy - top;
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

/** @param pixels The x and y in the raster of each of the surface's points. */
function drawTriangles(raster: Raster, tin: Tin, {groups, rises}: Gradients, pixels: Float64Array): void {
  const {points, triangles} = tin;
  // Heights are measured from the lowest, so that float32 keeps their detail.
  const [lowest] = tin.elevationRange;
  const {corners} = raster;
  for (let first = 0; first < triangles.length; first += 3) {
    const a = 2 * triangles[first];
    const b = 2 * triangles[first + 1];
    const c = 2 * triangles[first + 2];
    if (!raster.mayCoverPixel(pixels[a], pixels[a + 1], pixels[b], pixels[b + 1], pixels[c], pixels[c + 1])) continue;
    // Each corner has its x and y, and the three values to interpolate.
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
}

/**
 * Resamples a raster into a frame, taking the nearest pixel.
 * @param nodes The x and y in the raster of each node of the frame's lattice.
 */
function warp(source: Raster, nodes: Float64Array, frame: ReliefFrame): Float32Array {
  const {width, height} = frame;
  const cells = cellsPerSide(frame);
  const values = new Float32Array(3 * width * height).fill(NaN);
  const rowNodes = new Float64Array(2 * (cells + 1));
  for (let row = 0; row < height; row++) {
    // Interpolate between the lattice's rows above and below this row of pixels.
    const down = ((row + 0.5) * cells) / height;
    const above = Math.floor(down) * rowNodes.length;
    for (let i = 0; i < rowNodes.length; i++) {
      rowNodes[i] = nodes[above + i] + (down % 1) * (nodes[above + rowNodes.length + i] - nodes[above + i]);
    }
    // Interpolate along the row, to find each pixel in the source.
    for (let column = 0; column < width; column++) {
      const across = ((column + 0.5) * cells) / width;
      const i = 2 * Math.floor(across);
      const fraction = across - i / 2;
      const x = Math.floor(rowNodes[i] + fraction * (rowNodes[i + 2] - rowNodes[i]));
      const y = Math.floor(rowNodes[i + 1] + fraction * (rowNodes[i + 3] - rowNodes[i + 1]));
      if (!(x >= 0 && y >= 0 && x < source.width && y < source.height)) continue;
      for (let k = 0; k < 3; k++) {
        values[3 * (row * width + column) + k] = source.values[3 * (y * source.width + x) + k];
      }
    }
  }
  return values;
}
