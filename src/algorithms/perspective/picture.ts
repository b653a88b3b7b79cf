import {intervalFor} from '../contour/interval.js';
import {clipLine} from '../geometry/clip.js';
import {norm} from '../geometry/plane.js';
import type {Gradients} from '../shade/gradients.js';
import type {ReliefPicture} from '../shade/relief.js';
import type {Tin} from '../tin/Tin.js';
import {Camera, type CameraOptions} from './Camera.js';
import {scaleOf} from './orbit.js';
import {evenDistances, visibleProfiles} from './perspective.js';
import {drawSolid} from './solid.js';

/** A view cropped to a window. */
export interface Viewport extends CameraOptions {
  width: number;
  height: number;
  /** Degrees across the window. */
  fieldOfView: number;
}

/** The visible profiles, in pixels from the window's top left corner. */
export function profilePicture(ground: Tin, view: Viewport, ratio: number, spacing?: number): number[][] {
  const {width, height} = view;
  const camera = new Camera(view);
  const scale = scaleOf(view, camera);
  const count = Math.max(30, Math.min(110, height / 5));
  const pieces = visibleProfiles(ground, camera, Math.ceil(1.5 * ratio * width), (nearest, furthest) => {
    const step = spacing ?? (furthest - nearest) / count;
    if (spacing || nearest > 0 || -camera.sinTilt > 0.5) return evenDistances(nearest, furthest, step);
    // From within the surface, even steps would leave the foreground bare.
    return Array.from({length: count}, (_, i) => Math.max(furthest, step) * ((i + 1.5) / (count + 1)) ** 2.6);
  });
  return pieces.flatMap(({picture}) => {
    for (let at = 0; at < picture.length; at += 2) {
      picture[at] = width / 2 + scale * picture[at];
      picture[at + 1] = height / 2 - scale * picture[at + 1];
    }
    return clipLine(picture, [0, 0, width, height]);
  });
}

/** The shaded block, at `ratio` samples to a pixel each way. */
export function solidPicture(
  ground: Tin,
  gradients: Gradients,
  view: Viewport,
  ratio: number,
  interval: number,
): ReliefPicture {
  const camera = new Camera(view);
  const [width, height] = [view.width, view.height].map((side) => Math.round(side * ratio));
  return drawSolid(ground, gradients, camera, {
    width,
    height,
    scale: ratio * scaleOf(view, camera),
    exaggeration: view.exaggeration ?? 1,
    interval,
  });
}

/** A contour interval that suits the whole surface in a small picture. */
export function drapedInterval(ground: Tin): number {
  const [left, bottom, right, top] = ground.extent;
  return intervalFor(ground, norm(right - left, top - bottom) / 450, 1);
}
