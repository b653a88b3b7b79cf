import {clamp, norm, RADIANS} from '../geometry/plane.js';
import {turnAt} from '../tin/parts.js';
import type {Tin} from '../tin/Tin.js';
import {Camera, type CameraOptions} from './Camera.js';
import {diagonalOf} from './diagonal.js';
import {viewpointFor} from './sightline.js';

/** About this many of the triangles' corners stand for the whole surface. */
const SAMPLED_CORNERS = 3000;

/** The relief that exaggeration aims for, as a fraction of the surface's size. */
const IDEAL_RELIEF = 0.07;
const MAX_EXAGGERATION = 5;

/** The headings tried, in degrees. All are oblique, so that a rectangular survey shows two of its sides. */
const HEADINGS = [20, -25, 65, -70, 110, -115, 155, -160];
/** The foreground is the nearest one part in this many of the sample. */
const FOREGROUND_ONE_IN = 5;
/** Weights in the cost of a heading. */
const FOREGROUND_HEIGHT_COST = 2;
const END_ON_COST = 1 / 8;
const DEGREES_PER_UNIT_COST = 900;

/** Degrees below the horizon. */
const PITCH = 35;
/** The share of the picture's width or height that the surface fills. */
const FILL = 0.84;
const FITTING_ROUNDS = 12;
/** While fitting, ground nearer than the target's distance over this is magnified no further. */
const MAX_MAGNIFICATION = 10;

/**
 * A vertical exaggeration that gives gentle ground visible relief, and leaves mountains as they are.
 * @param zScale Units of the plan in one unit of height.
 */
export function naturalExaggeration(tin: Tin, zScale: number): number {
  const [low, high] = tin.elevationRange;
  // A corridor is judged by its area and not its length, or it would stand as a wall.
  const size = Math.min(diagonalOf(tin), 2 * Math.sqrt(estimatePlanArea(tin)));
  return clamp(Math.round((IDEAL_RELIEF * size) / ((high - low) * zScale)), 1, MAX_EXAGGERATION);
}

function estimatePlanArea({points, triangles}: Tin): number {
  const step = Math.ceil(triangles.length / SAMPLED_CORNERS);
  let twiceArea = 0;
  for (let first = 0; first < triangles.length; first += 3 * step) {
    twiceArea += turnAt(points, triangles[first], triangles[first + 1], triangles[first + 2]);
  }
  return (step * twiceArea) / 2;
}

/**
 * A view that fills a picture with the whole of a surface.
 * @param halfField The tangents of half the field of view, across and up.
 */
export function viewOfWhole(tin: Tin, exaggeration: number, halfField: number[]): CameraOptions {
  const [left, bottom, right, top] = tin.extent;
  const [low, high] = tin.elevationRange;
  const sample = sampleBlock(tin);
  const line = {
    heading: bestHeading(sample, high - low),
    pitch: PITCH,
    distance: 2 * norm(diagonalOf(tin), (high - low) * exaggeration),
  };
  let target = [(left + right) / 2, (bottom + top) / 2, (low + high) / 2];
  // Each move changes the perspective, so a round goes only half-way to centring and fitting the surface.
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    const camera = new Camera({viewpoint: viewpointFor(target, line, exaggeration), target, exaggeration});
    const projected = sample.map((position) => project(camera, position));
    const [across, up] = [0, 1].map((axis) => {
      const values = projected.map((point) => point[axis]);
      const min = Math.min(...values);
      const max = Math.max(...values);
      return {centre: (min + max) / 2, distanceToFit: (max - min) / 2 / (FILL * halfField[axis])};
    });
    target = camera.unproject(across.centre / 2, up.centre / 2, camera.distance);
    line.distance = (camera.distance + Math.max(across.distanceToFit, up.distanceToFit)) / 2;
  }
  return {viewpoint: viewpointFor(target, line, exaggeration), target};
}

/** Some of a surface's points, each with the position below it on the base of the block. */
function sampleBlock({points, triangles, elevationRange: [low]}: Tin): number[][] {
  const sample: number[][] = [];
  const step = Math.ceil(triangles.length / SAMPLED_CORNERS);
  for (let corner = 0; corner < triangles.length; corner += step) {
    const [x, y, z] = points.subarray(3 * triangles[corner]);
    sample.push([x, y, z], [x, y, low]);
  }
  return sample;
}

/** The heading that has low ground in front, takes a long survey side on, and is otherwise about north. */
function bestHeading(sample: number[][], relief: number): number {
  const costs = HEADINGS.map((heading) => costOfHeading(heading, sample, relief));
  // A sample with no width gives costs of NaN, and so no minimum.
  return HEADINGS[costs.indexOf(Math.min(...costs))] ?? HEADINGS[0];
}

function costOfHeading(heading: number, sample: number[][], relief: number): number {
  const east = Math.sin(heading * RADIANS);
  const north = Math.cos(heading * RADIANS);
  const nearestFirst = sample.map(([x, y, z]) => ({ahead: x * east + y * north, z})).sort((a, b) => a.ahead - b.ahead);
  const foreground = nearestFirst.slice(0, Math.ceil(sample.length / FOREGROUND_ONE_IN));
  const foregroundHeight = foreground.reduce((sum, {z}) => sum + z, 0) / foreground.length / (relief || 1);
  const offsets = sample.map(([x, y]) => x * north - y * east);
  const width = Math.max(...offsets) - Math.min(...offsets);
  const depth = nearestFirst[sample.length - 1].ahead - nearestFirst[0].ahead;
  return (
    FOREGROUND_HEIGHT_COST * foregroundHeight +
    END_ON_COST * Math.log(depth / width) +
    Math.abs(heading) / DEGREES_PER_UNIT_COST
  );
}

function project(camera: Camera, [x, y, z]: number[]): number[] {
  const ahead = camera.ahead(x, y);
  const above = camera.above(z);
  const depth = Math.max(camera.depth(ahead, above), camera.distance / MAX_MAGNIFICATION);
  return [camera.pictureX(camera.right(x, y), depth), camera.pictureY(camera.up(ahead, above), depth)];
}
