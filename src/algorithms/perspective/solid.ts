import {norm} from '../geometry/plane.js';
import {Raster} from '../geometry/Raster.js';
import type {Gradients} from '../shade/gradients.js';
import {lightOf} from '../shade/shade.js';
import type {Tin} from '../tin/Tin.js';
import {borderEdges, next} from '../tin/halfedges.js';
import type {Camera} from './Camera.js';
import {diagonalOf} from './diagonal.js';

export interface SolidView {
  width: number;
  height: number;
  /** Pixels in one unit of the camera's picture. */
  scale: number;
  exaggeration: number;
}

/** A corner of a face, before perspective is applied: its `right`, `up`, `depth`, tone and height above the lowest. */
type Vertex = number[];
const DEPTH = 2;

/** Depth of the near clipping plane, as a fraction of the target's distance, or of a tenth of the diagonal if less. */
const NEAR_PLANE = 1e-3;
/** No orthographic depth reaches this many times the diagonal and the target's distance together. */
const FAR_PLANE = 4;

/** The base under the lowest point is as thick as shares of the relief and the diagonal together, up to a limit. */
const BASE_PER_RELIEF = 1 / 8;
const BASE_PER_DIAGONAL = 0.002;
const MAX_BASE_PER_DIAGONAL = 0.02;

/** The mean brightness of the block's sides, and how much it varies with the way that they face. */
const SIDE_BRIGHTNESS = 0.8;
const SIDE_CONTRAST = 0.22;

/** The last raster of each surface, for reuse. Fresh memory for every frame would cost a sixth of its time. */
const lastRasters = /* @__PURE__ */ new WeakMap<Tin, Raster>();

/**
 * Draws a surface as a block with sides, keeping the nearest face at each pixel. The raster is valid until the next
 * call for the same surface.
 * @returns Three values a pixel: nearness, tone, and height above the lowest point. The last two are multiplied by the
 * first, which makes their interpolation correct in perspective. A side has a negative tone.
 */
export function rasteriseSolid(tin: Tin, gradients: Gradients, camera: Camera, view: SolidView): Raster {
  const raster = new Raster(view.width, view.height, true, lastRasters.get(tin));
  lastRasters.set(tin, raster);
  const rasteriser = new SolidRasteriser(tin, camera, view, raster);
  rasteriser.drawSurface(gradients);
  rasteriser.drawSides();
  return raster;
}

class SolidRasteriser {
  private readonly lowest: number;
  private readonly diagonal: number;
  /** Depths of the clipping planes. Only an orthographic view has a far one. */
  private readonly near: number;
  private readonly far: number;
  private readonly converges: boolean;

  constructor(
    private readonly tin: Tin,
    private readonly camera: Camera,
    private readonly view: SolidView,
    private readonly raster: Raster,
  ) {
    this.lowest = tin.elevationRange[0];
    this.diagonal = diagonalOf(tin);
    this.near = NEAR_PLANE * Math.min(camera.distance, this.diagonal / 10);
    this.far = FAR_PLANE * (this.diagonal + camera.distance);
    this.converges = camera.convergesX || camera.convergesY;
  }

  drawSurface({groups, rises}: Gradients): void {
    const {raster, lowest} = this;
    const {points, triangles} = this.tin;
    const pixels = this.projectPoints();
    const tones = tonesOf(rises, this.view.exaggeration);
    const {corners} = raster;
    for (let first = 0; first < triangles.length; first += 3) {
      const a = 3 * triangles[first];
      const b = 3 * triangles[first + 1];
      const c = 3 * triangles[first + 2];
      if (pixels[a + 2] && pixels[b + 2] && pixels[c + 2]) {
        // The whole triangle is beyond the near plane. Each corner has its x and y, and three values to interpolate.
        if (!raster.mayCoverPixel(pixels[a], pixels[a + 1], pixels[b], pixels[b + 1], pixels[c], pixels[c + 1]))
          continue;
        for (let k = 0; k < 3; k++) {
          const i = 3 * triangles[first + k];
          corners[5 * k] = pixels[i];
          corners[5 * k + 1] = pixels[i + 1];
          corners[5 * k + 2] = pixels[i + 2];
          corners[5 * k + 3] = pixels[i + 2] * tones[groups[first + k]];
          corners[5 * k + 4] = pixels[i + 2] * (points[i + 2] - lowest);
        }
        raster.fill();
      } else if (pixels[a + 2] || pixels[b + 2] || pixels[c + 2]) {
        // The triangle crosses the near plane.
        this.drawClipped([
          this.vertexAt(points[a], points[a + 1], points[a + 2], tones[groups[first]]),
          this.vertexAt(points[b], points[b + 1], points[b + 2], tones[groups[first + 1]]),
          this.vertexAt(points[c], points[c + 1], points[c + 2], tones[groups[first + 2]]),
        ]);
      }
    }
  }

  /** Draws a wall from each border edge down to the base of the block. */
  drawSides(): void {
    const {points, triangles, halfedges} = this.tin;
    const baseZ = this.lowest - this.baseThickness();
    for (const edge of borderEdges(halfedges)) {
      const [ax, ay, az] = points.subarray(3 * triangles[edge]);
      const [bx, by, bz] = points.subarray(3 * triangles[next(edge)]);
      // Walls that face west and north are the brightest, as under the light on the surface.
      const tone = -SIDE_BRIGHTNESS + (SIDE_CONTRAST * (by - ay + 0.5 * (bx - ax))) / norm(bx - ax, by - ay);
      this.drawClipped([
        this.vertexAt(ax, ay, az, tone),
        this.vertexAt(ax, ay, baseZ, tone),
        this.vertexAt(bx, by, baseZ, tone),
        this.vertexAt(bx, by, bz, tone),
      ]);
    }
  }

  private baseThickness(): number {
    const {diagonal} = this;
    const {exaggeration} = this.view;
    const relief = this.tin.elevationRange[1] - this.lowest;
    const thickness = BASE_PER_RELIEF * relief + (BASE_PER_DIAGONAL * diagonal) / exaggeration;
    return Math.min(thickness, (MAX_BASE_PER_DIAGONAL * diagonal) / exaggeration);
  }

  /** For each point: its x and y in pixels, and its nearness, which is 0 if the near plane cuts it off. */
  private projectPoints(): Float64Array {
    const {camera, near} = this;
    const {points} = this.tin;
    const pixels = new Float64Array(points.length);
    for (let i = 0; i < points.length; i += 3) {
      const ahead = camera.ahead(points[i], points[i + 1]);
      const above = camera.above(points[i + 2]);
      const depth = camera.depth(ahead, above);
      pixels[i] = this.pixelX(camera.right(points[i], points[i + 1]), depth);
      pixels[i + 1] = this.pixelY(camera.up(ahead, above), depth);
      pixels[i + 2] = depth < near ? 0 : this.nearness(depth);
    }
    return pixels;
  }

  /** Draws a convex face the slow way, which is needed for the few that may pass behind the eye. */
  private drawClipped(face: Vertex[]): void {
    const {raster} = this;
    const clipped = clipToNearPlane(face, this.near);
    for (let i = 2; i < clipped.length; i++) {
      [clipped[0], clipped[i - 1], clipped[i]].forEach(([right, up, depth, tone, z], k) => {
        const nearness = this.nearness(depth);
        const corner = [this.pixelX(right, depth), this.pixelY(up, depth), nearness, tone * nearness, z * nearness];
        raster.corners.set(corner, 5 * k);
      });
      raster.fill();
    }
  }

  private vertexAt(x: number, y: number, z: number, tone: number): Vertex {
    const {camera} = this;
    const ahead = camera.ahead(x, y);
    const above = camera.above(z);
    return [camera.right(x, y), camera.up(ahead, above), camera.depth(ahead, above), tone, z - this.lowest];
  }

  /** A positive measure that falls with depth, and that varies linearly across the picture of a flat face. */
  private nearness(depth: number): number {
    return this.converges ? 1 / depth : 1 - depth / this.far;
  }

  private pixelX(right: number, depth: number): number {
    return this.view.width / 2 + this.view.scale * this.camera.pictureX(right, depth);
  }

  private pixelY(up: number, depth: number): number {
    return this.view.height / 2 - this.view.scale * this.camera.pictureY(up, depth);
  }
}

/** The tone of each smoothing group. */
function tonesOf(rises: Float32Array, exaggeration: number): Float32Array {
  const light = lightOf({zFactor: exaggeration, multidirectional: true});
  const tones = new Float32Array(rises.length / 2);
  for (let group = 0; group < tones.length; group++) tones[group] = light(rises[2 * group], rises[2 * group + 1]);
  return tones;
}

/** The part of a convex face that is at least as deep as `near`, by the Sutherland-Hodgman method. */
function clipToNearPlane(face: Vertex[], near: number): Vertex[] {
  const clipped: Vertex[] = [];
  face.forEach((from, i) => {
    const to = face[(i + 1) % face.length];
    const isFromCut = from[DEPTH] < near;
    const isToCut = to[DEPTH] < near;
    if (!isFromCut) clipped.push(from);
    if (isFromCut !== isToCut) {
      const fraction = (near - from[DEPTH]) / (to[DEPTH] - from[DEPTH]);
      clipped.push(from.map((value, k) => value + fraction * (to[k] - value)));
    }
  });
  return clipped;
}
