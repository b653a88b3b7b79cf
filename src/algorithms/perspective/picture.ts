import {intervalFor} from '../contour/interval.js';
import {clipLine} from '../geometry/clip.js';
import {clamp} from '../geometry/plane.js';
import type {Gradients} from '../shade/gradients.js';
import type {ReliefPicture} from '../shade/relief.js';
import type {Tin} from '../tin/Tin.js';
import {Camera, scaleOf, type CameraOptions} from './Camera.js';
import {diagonalOf} from './diagonal.js';
import {paintSolid} from './paintSolid.js';
import {evenDistances, visibleProfiles} from './perspective.js';
import {rasteriseSolid} from './solid.js';

/** A view through a window, whose size is in pixels. */
export interface Viewport extends CameraOptions {
  width: number;
  height: number;
  /** Degrees across the window. */
  fieldOfView: number;
}

/** The window has a profile for this many pixels of its height, within the limits below. */
const PIXELS_PER_PROFILE = 5;
const MIN_PROFILES = 30;
const MAX_PROFILES = 110;
/** Columns of the horizon for each device pixel of the window's width. */
const COLUMNS_PER_PIXEL = 1.5;
/** A view looks steeply down if the sine of its tilt is below this, which is 30 degrees under the horizon. */
const STEEP_SINE = -0.5;
/** The power by which the distances of graded profiles grow. */
const GRADING_POWER = 2.6;
/** Draped contours suit a surface whose diagonal is drawn this many pixels long. */
const TYPICAL_DIAGONAL = 450;

/**
 * The visible profiles as lines of x and y, in pixels from the window's top left corner.
 * @param pixelRatio Device pixels to one pixel of the window.
 * @param spacing The distance between profiles. By default it suits the window.
 */
export function profilePicture(tin: Tin, view: Viewport, pixelRatio: number, spacing?: number): number[][] {
  const {width, height} = view;
  const camera = new Camera(view);
  const scale = scaleOf(view, camera);
  const count = clamp(height / PIXELS_PER_PROFILE, MIN_PROFILES, MAX_PROFILES);
  const columns = Math.ceil(COLUMNS_PER_PIXEL * pixelRatio * width);
  const pieces = visibleProfiles(tin, camera, columns, (nearest, furthest) => {
    const step = spacing ?? (furthest - nearest) / count;
    if (spacing || nearest > 0 || camera.sinTilt < STEEP_SINE) return evenDistances(nearest, furthest, step);
    // Looking across the surface from within it, even steps would leave the foreground bare.
    return gradedDistances(Math.max(furthest, step), count);
  });
  return pieces.flatMap(({picture}) => {
    for (let i = 0; i < picture.length; i += 2) {
      picture[i] = width / 2 + scale * picture[i];
      picture[i + 1] = height / 2 - scale * picture[i + 1];
    }
    return clipLine(picture, [0, 0, width, height]);
  });
}

/** Distances up to a limit that lie close together near the eye, and further apart away from it. */
function gradedDistances(furthest: number, count: number): number[] {
  return Array.from({length: count}, (_, i) => furthest * ((i + 1.5) / (count + 1)) ** GRADING_POWER);
}

/**
 * A surface as a shaded block, with sides and draped contours.
 * @param pixelRatio Pixels of the result to one pixel of the window, each way.
 * @param interval The height between draped contours, or 0 for none.
 */
export function solidPicture(
  tin: Tin,
  gradients: Gradients,
  view: Viewport,
  pixelRatio: number,
  interval: number,
): ReliefPicture {
  const camera = new Camera(view);
  const raster = rasteriseSolid(tin, gradients, camera, {
    width: Math.round(view.width * pixelRatio),
    height: Math.round(view.height * pixelRatio),
    scale: pixelRatio * scaleOf(view, camera),
    exaggeration: view.exaggeration ?? 1,
  });
  return paintSolid(raster, tin.elevationRange, interval);
}

/** A contour interval that suits the whole surface in a small picture. */
export function drapedInterval(tin: Tin): number {
  return intervalFor(tin, diagonalOf(tin) / TYPICAL_DIAGONAL, 1);
}
