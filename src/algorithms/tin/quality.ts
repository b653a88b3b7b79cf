import {norm} from '../geometry/plane.js';
import type {Tin} from './Tin.js';
import {edgeLength} from './trim.js';

/** How finely a surface was surveyed. Contours and shading that went finer would show what is not on the ground. */
export interface SurveyQuality {
  /** The mean distance between points, on the plane. */
  spacing: number;
  /** The usual distance between near neighbours. Along scan lines and contours it is far less than the spacing. */
  nearSpacing: number;
  /** The step that the heights were rounded to, or 0. */
  precision: number;
  /** The standard deviation of the part of the heights that is unrelated from one point to the next. */
  noise: number;
  /** That of the error which rounding made. */
  roundingNoise: number;
}

const SAMPLE_SIZE = 1000;

/** The steps that heights come in, coarsest first. */
const STEPS = [250, 200, 100, 50, 25, 20, 10, 5, 2.5, 2, 1, 0.5, 0.25, 0.2, 0.1, 0.05, 0.02, 0.01];
/** Heights may have been rounded in feet and then converted to metres, or the reverse. */
const CONVERSIONS = [1, 0.3048, 1 / 0.3048];
/** A few round heights are a design or a sketch, and say nothing of precision. */
const MIN_POINTS = 20;
/** Heights fit a step if this share of them do. The others are where lines cross, or spot heights between contours. */
const MIN_FITTING_SHARE = 0.95;
/** How far from a step a height may be, in steps. */
const STEP_TOLERANCE = 0.01;
/** Steps over 1 are a contour interval, which takes this many different heights to show. */
const MIN_LEVELS = 4;

/** Roughness is measured over one triangle, and over this many. */
const LONG_RUN = 3;
/** Between the two, the variance due to landforms grows at least this many times. That of noise stays the same. */
const LANDFORM_GROWTH = 6;
/** The median of the size of a normal deviate. */
const MEDIAN_DEVIATE = 0.6745;
/** Noise is at most this many metres. Among few points, the hills themselves can look like it. */
const MAX_NOISE = {dense: 0.3, sparse: 0.03};
const SPARSE_POINTS = 500;

/** @param metresPerHeight Metres in one unit of the heights. */
export function qualityOf(tin: Tin, metresPerHeight: number): SurveyQuality {
  const pointCount = tin.points.length / 3;
  const maxNoise = (pointCount < SPARSE_POINTS ? MAX_NOISE.sparse : MAX_NOISE.dense) / metresPerHeight;
  const heights = sampleOf(pointCount, SAMPLE_SIZE)
    .map((point) => tin.points[3 * point + 2])
    .sort((a, b) => a - b);
  const precision = pointCount < MIN_POINTS ? 0 : precisionOf(heights);
  return {
    spacing: Math.sqrt(tin.planArea / pointCount),
    nearSpacing: usualShortestEdge(tin),
    precision,
    noise: Math.min(maxNoise, Math.max(noiseOf(tin, Math.max), noiseOf(tin, Math.min))),
    roundingNoise: isTwoLevels(heights) ? 0 : Math.min(maxNoise, precision / Math.sqrt(12)),
  };
}

/** Numbers from 0 up to `count`, spread evenly but in no rhythm that the rows of a grid could share. */
export function sampleOf(count: number, size: number): number[] {
  if (count <= size) return Array.from({length: count}, (_, i) => i);
  return Array.from({length: size}, (_, i) => Math.floor(((i + ((i * Math.SQRT2) % 1)) * count) / size));
}

/** Whether nearly all of some sorted heights are at the two ends. Such ground is a step, and not a rounded slope. */
function isTwoLevels(heights: number[]): boolean {
  const [low, high] = [0.02, 0.98].map((share) => heights[Math.floor(share * heights.length)]);
  return low < high && heights.filter((z) => z === low || z === high).length > MIN_FITTING_SHARE * heights.length;
}

/** @param heights A sorted sample. */
export function precisionOf(heights: number[]): number {
  // Level ground fits any step, so only the heights that differ from the middle one count.
  const middle = heights[heights.length >> 1];
  const offsets = heights.map((z) => z - middle).filter((offset) => Math.abs(offset) > 0);
  const levelCount = new Set(offsets).size + 1;
  const fits = (step: number): boolean => {
    if (step > 1 && levelCount < MIN_LEVELS) return false;
    const fitting = offsets.filter((offset) => {
      const steps = Math.round(offset / step);
      return steps !== 0 && Math.abs(offset / step - steps) < STEP_TOLERANCE;
    });
    return fitting.length > MIN_FITTING_SHARE * offsets.length;
  };
  return Math.max(...CONVERSIONS.map((factor) => factor * (STEPS.find((step) => fits(factor * step)) ?? 0)));
}

function usualShortestEdge(tin: Tin): number {
  const lengths = sampleOf(tin.triangles.length / 3, SAMPLE_SIZE).map((triangle) =>
    Math.min(...[0, 1, 2].map((k) => edgeLength(tin, 3 * triangle + k))),
  );
  return lengths.sort((a, b) => a - b)[lengths.length >> 1];
}

/**
 * The nugget of the surface's variogram: what is left of its roughness as the distance shrinks to nothing.
 * @param chooseRun Picks which of two edges to measure over. On scan lines, only the shorter one shows the noise.
 */
function noiseOf(tin: Tin, chooseRun: (a: number, b: number) => number): number {
  const {points, triangles} = tin;
  const near: number[] = [];
  const far: number[] = [];
  for (const triangle of sampleOf(triangles.length / 3, SAMPLE_SIZE / 2)) {
    const [a, b, c] = [0, 1, 2].map((k) => points.subarray(3 * triangles[3 * triangle + k]));
    const run = chooseRun(norm(b[0] - a[0], b[1] - a[1]), norm(c[0] - a[0], c[1] - a[1]));
    near.push(bumpAt(tin, a, run));
    far.push(bumpAt(tin, a, LONG_RUN * run));
  }
  const nugget = (LANDFORM_GROWTH * varianceOf(near) - varianceOf(far)) / (LANDFORM_GROWTH - 1);
  return Math.sqrt(Math.max(0, nugget));
}

/** How far a point is above or below the mean of four heights around it. It is NaN near the border. */
function bumpAt(tin: Tin, point: Float64Array, run: number): number {
  const [x, y, z] = [point[0], point[1], point[2]];
  const at = (dx: number, dy: number): number => tin.elevationAt(x + dx, y + dy) ?? NaN;
  return Math.abs(z - (at(run, 0) + at(-run, 0) + at(0, run) + at(0, -run)) / 4);
}

/** A variance from the median size of some deviations, which banks and walls among them do not upset. */
function varianceOf(sizes: number[]): number {
  const sorted = sizes.filter(Number.isFinite).sort((a, b) => a - b);
  return ((sorted[sorted.length >> 1] ?? 0) / MEDIAN_DEVIATE) ** 2;
}
