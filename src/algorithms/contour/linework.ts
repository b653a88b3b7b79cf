import {boxesIntersect, boxOf, type Box} from '../geometry/plane.js';
import {stepsForFlatness} from '../smooth/smoothWithoutCrossing.js';
import {crop} from '../tin/crop.js';
import type {Tin} from '../tin/Tin.js';
import {borderPieces, type BorderPiece} from './border.js';
import {Crowding} from './Crowding.js';
import type {Ground} from './Ground.js';
import {isolines, type Isoline} from './isolines.js';
import {refineContours} from './refine.js';
import {straightenedIsolines} from './straighten.js';

/** The scale and the part of a surface that lines are wanted for. */
export interface LineworkRequest {
  /** The size of a pixel on the surface's plane. */
  pixel: number;
  /** How many times finer than usual the lines must be, as for a printer. Default 1. */
  sharpness?: number;
  /** The part of the plane that will be seen. */
  within: Box;
  smooth: boolean;
  bands: boolean;
  adaptive: boolean;
}

/** The lines of a sheet, with the border that closes its bands. */
export interface Linework {
  lines: Isoline[];
  border: BorderPiece[];
  /** The border as generalised together with the lines. */
  refinedBorder: {band: number; coordinates: Float64Array | number[]}[];
  crowding: Crowding;
}

/** What lines were traced on. */
interface Tracing {
  isLarge: boolean;
  /** Whether the lines have been straightened already, and are to stay as they are. */
  isDense: boolean;
  /** The distance between the ground's points. */
  spacing: number;
}

/** Pixels by which generalising may move a line, and by which a smoothed line may stray from the true curve. */
const FINE_TOLERANCES = {generalise: 0.35, smooth: 0.15};
const COARSE_TOLERANCES = {generalise: 0.6, smooth: 0.3};
/** Pixels between the points of a large surface below which its lines are not smoothed. */
const MIN_SPACING_TO_SMOOTH = 5.1;
/** Spacings by which a curve may leave its segment. A long segment is a straight stretch, and is no guess to round off. */
const MAX_BULGE = 0.15;
/** Rings fewer pixels across than this are left out. */
const MIN_RING_SIZE = 3;

/**
 * Traces the contours that will show, and generalises and smooths them for the scale.
 * @param whole The ground's surface, or a thinned one.
 */
export function traceLinework(ground: Ground, whole: Tin, heights: number[], request: LineworkRequest): Linework {
  const {pixel, sharpness = 1, within} = request;
  const {isLarge, quality} = ground;
  const tin = isLarge ? crop(whole, within) : whole;
  const dot = pixel / sharpness;
  // Where triangles are only a few pixels across, a smoothed line would look no different.
  const isDense = isLarge && Math.sqrt(whole.planArea / (whole.points.length / 3)) < MIN_SPACING_TO_SMOOTH * dot;
  const traced = isDense
    ? straightenedIsolines(tin, heights, COARSE_TOLERANCES.generalise * dot)
    : isolines(tin, heights);
  return finishLinework(traced, borderPieces(tin, heights), {isLarge, isDense, spacing: quality.spacing}, request);
}

/** Leaves out the lines that will not show, and generalises and smooths the rest. */
export function finishLinework(
  traced: Isoline[],
  border: BorderPiece[],
  {isLarge, isDense, spacing}: Tracing,
  request: LineworkRequest,
): Linework {
  const {pixel, sharpness = 1, within} = request;
  // Lines outside the view need not be sent, unless bands need them to close their polygons.
  const keepsUnseen = !isLarge || request.bands;
  const dot = pixel / sharpness;
  const tolerances = isLarge ? COARSE_TOLERANCES : FINE_TOLERANCES;
  const lines = traced.filter(({closed, coordinates}) => {
    const box = boxOf(coordinates);
    if (closed && Math.max(box[2] - box[0], box[3] - box[1]) < MIN_RING_SIZE * pixel) return false;
    return keepsUnseen || boxesIntersect(box, within);
  });
  const crowding = new Crowding(lines, within, pixel);

  if (isDense) return {lines, border, refinedBorder: border, crowding};

  const refined = refineContours(lines, border, {
    tolerance: tolerances.generalise * dot,
    smoothing: request.smooth ? stepsForFlatness(tolerances.smooth * dot) : undefined,
    maxBulge: request.adaptive ? Math.max(pixel, MAX_BULGE * spacing) : Infinity,
    within,
    isPacked: (x, y) => crowding.isPacked(x, y),
  });
  return {
    lines: lines.map(({rank, closed}, i) => ({rank, closed, coordinates: refined[i]})),
    border,
    refinedBorder: border.map(({band}, i) => ({band, coordinates: refined[lines.length + i]})),
    crowding,
  };
}
