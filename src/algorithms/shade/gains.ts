// How much to steepen a surface for shading. It is judged over the whole surface, so it stays the same during a pan.

import {clamp, norm} from '../geometry/plane.js';
import {sampleOf, type SurveyQuality} from '../tin/quality.js';
import {eased, excessTilt, greyOffset, lightOn, realShare, type Gains} from './adaptiveLight.js';
import type {Pyramid} from './Pyramid.js';
import type {PlaneGrid} from './resample.js';

/** The grey levels wanted between the 5th and the 95th percentile. */
const WANTED_SPREAD = 80;
const MIN_GAIN = 1;
const MAX_GAIN = 250;
const GAIN_STEP = 1.1;
/** The gain stops before the middle slope, or the steepest few, are shaded as steeper than these. */
const MAX_MEDIAN_SLOPE = 0.75;
const MAX_STEEP_SLOPE = 3;
/** A slope that is shaded as less than this looks level. */
const LEVEL_SLOPE = 0.02;
/** The gain also stops before noise alone would be shaded as this slope, which is a grey level or so. */
const MAX_NOISE_SLOPE = 0.011;
/** Landforms that are this many times as steep as their noise allow more of it in proportion, up to a limit. */
const CLEAR_SIGNAL = 3;
const MAX_ALLOWANCE = 5;
/** A site that tilts less than the first as a whole has that tilt steepened no further than the second. */
const GENTLE_TILT = 0.07;
const MAX_TILT = 0.08;
/** A slope of this many standard deviations of the noise is as likely to be real. */
const NOISE_THRESHOLD = 5;

/** Among random points, the spacing is about this many times the distance between near neighbours. */
const RANDOM_BUNCHING = 1.5;

/** Zoomed out, things of a pixel or two get this share of the landforms' gain, so that they do not hide them. */
const DISTANT_FEATURES = 0.65;

/** Landforms are smoothed over about this many cells. */
const LANDFORM_WIDTH = 2.5;
/** To get clear of noise, their cells may grow to this many spacings, as long as this many fit across the surface. */
const MAX_LANDFORM_CELL = 12;
const MIN_LANDFORM_CELLS = 16;
const SAMPLE_SIZE = 3000;

/**
 * The gains for one scale, and the level of the pyramid that is to give the landforms.
 * @param fineLevel The level whose cells are most like the pixels.
 * @param firstLevel The finest level that may give the landforms.
 * @param zScale Units of the plan in one unit of height.
 */
export function chooseGains(
  pyramid: Pyramid,
  quality: SurveyQuality,
  fineLevel: number,
  firstLevel: number,
  zScale: number,
): Gains & {level: number} {
  const noise = Math.max(quality.noise, quality.roundingNoise);
  const slopeOfNoise = (size: number, width: number): number =>
    (zScale * Math.SQRT1_2 * size) / quality.spacing / Math.max(1, width / quality.spacing) ** 1.5;
  const fine = pyramid.grid(fineLevel);
  // Between points that are close together on a scan line, noise makes steeper slopes.
  const bunching = Math.max(1, quality.spacing / (RANDOM_BUNCHING * quality.nearSpacing));
  const detailLimit = Math.max(1, MAX_NOISE_SLOPE / slopeOfNoise(bunching * noise, fine.cellSize));
  // Between contour lines, anything less than their interval is made by the triangles.
  const stepNoise = quality.roundingNoise ? quality.precision / Math.sqrt(12) : 0;
  const threshold = NOISE_THRESHOLD * slopeOfNoise(Math.max(bunching * noise, stepNoise), fine.cellSize);
  const isZoomedOut = pyramid.grid(firstLevel).cellSize > 2 * quality.spacing;
  const featureShare = isZoomedOut ? DISTANT_FEATURES : 1;

  for (let level = firstLevel; ; level++) {
    const coarse = pyramid.grid(level);
    const slopes = sampleSlopes(fine, coarse, zScale);
    const tilt = [2, 3].map((k) => percentile(Float64Array.from(slopes, (slope) => slope[k]).sort(), 0.5));
    const tiltSize = norm(tilt[0], tilt[1]);
    const tiltGain = tiltSize < GENTLE_TILT ? MAX_TILT / tiltSize : Infinity;
    const gainsAt = (landform: number): Gains => {
      const feature = featureShare * landform;
      return {landform, feature, detail: Math.min(feature, detailLimit), threshold, tilt, tiltGain};
    };
    const gain = gainFor(slopes, gainsAt);

    // Landforms that stand well clear of the noise hide more of it.
    const landformNoise = slopeOfNoise(noise, LANDFORM_WIDTH * coarse.cellSize);
    const signal = percentile(
      Float64Array.from(slopes, ([, , east, north]) => norm(east - tilt[0], north - tilt[1])).sort(),
      0.9,
    );
    const allowance = clamp(signal / (CLEAR_SIGNAL * landformNoise) || 1, 1, MAX_ALLOWANCE);
    const limit = Math.max(1, (allowance * MAX_NOISE_SLOPE) / landformNoise);
    const canCoarsen =
      2 * coarse.cellSize <= MAX_LANDFORM_CELL * quality.spacing &&
      Math.max(coarse.width, coarse.height) >= 2 * MIN_LANDFORM_CELLS;
    if (gain <= limit || !canCoarsen) return {level, ...forRises(gainsAt(Math.min(gain, limit)), zScale)};
  }
}

/** Gains for slopes, as gains for rises in the surface's own units. */
function forRises(gains: Gains, zScale: number): Gains {
  return {
    ...scaleGains(gains, zScale),
    threshold: gains.threshold / zScale,
    tilt: gains.tilt.map((slope) => slope / zScale),
  };
}

/** Gains for heights that are multiplied by a factor. */
export function scaleGains(gains: Gains, factor: number): Gains {
  const {landform, feature, detail, tiltGain} = gains;
  return {
    ...gains,
    landform: factor * landform,
    feature: factor * feature,
    detail: factor * detail,
    tiltGain: factor * tiltGain,
  };
}

function percentile(sorted: Float64Array, share: number): number {
  return sorted[Math.floor(share * sorted.length)] ?? 0;
}

/** For some places on the surface, the slope east and north, and then that of the landform. */
function sampleSlopes(fine: PlaneGrid, coarse: PlaneGrid, zScale: number): number[][] {
  const {width, height, values} = fine;
  const ratio = fine.cellSize / coarse.cellSize;
  // Most of a corridor's grid is empty, so more cells are tried than are wanted.
  const cells = sampleOf(width * height, 20 * SAMPLE_SIZE).filter((cell) => !Number.isNaN(values[3 * cell]));
  return sampleOf(cells.length, SAMPLE_SIZE).map((i) => {
    const cell = cells[i];
    const above = Math.floor(Math.floor(cell / width) * ratio) * coarse.width + Math.floor((cell % width) * ratio);
    const rises = [values[3 * cell + 1], values[3 * cell + 2], ...smoothedRises(coarse, above)];
    return rises.map((rise) => zScale * rise);
  });
}

/** The mean rise east and north of a cell and the eight around it. */
function smoothedRises({width, values}: PlaneGrid, cell: number): number[] {
  let east = 0;
  let north = 0;
  let count = 0;
  for (let k = 0; k < 9; k++) {
    const column = (cell % width) + (k % 3) - 1;
    const at = 3 * (cell + (Math.floor(k / 3) - 1) * width + (k % 3) - 1);
    if (column < 0 || column >= width || !Number.isFinite(values[at])) continue;
    east += values[at + 1];
    north += values[at + 2];
    count++;
  }
  return [east / count, north / count];
}

/** The least gain that gives the wanted spread of tones, under a light from the north-west. */
function gainFor(slopes: number[][], gainsAt: (gain: number) => Gains): number {
  const lights = new Float64Array(slopes.length);
  const sizes = new Float64Array(slopes.length);
  const isEnough = (gain: number): boolean => {
    const gains = gainsAt(gain);
    const [tiltEast, tiltNorth] = excessTilt(gains, gain);
    slopes.forEach(([fineEast, fineNorth, coarseEast, coarseNorth], i) => {
      const real = realShare(fineEast - coarseEast, fineNorth - coarseNorth, gains.threshold);
      const detail = gains.detail + real * (gains.feature - gains.detail);
      const east = detail * fineEast + (gain - detail) * coarseEast - tiltEast;
      const north = detail * fineNorth + (gain - detail) * coarseNorth - tiltNorth;
      const onLandform = lightOn(
        gain * coarseEast - tiltEast,
        gain * coarseNorth - tiltNorth,
        -Math.SQRT1_2,
        Math.SQRT1_2,
        0,
      );
      lights[i] = eased(lightOn(east, north, -Math.SQRT1_2, Math.SQRT1_2), onLandform);
      sizes[i] = norm(east, north);
    });
    lights.sort();
    sizes.sort();
    const spread = greyOffset(percentile(lights, 0.95)) - greyOffset(percentile(lights, 0.05));
    return (
      spread >= WANTED_SPREAD || percentile(sizes, 0.5) > MAX_MEDIAN_SLOPE || percentile(sizes, 0.97) > MAX_STEEP_SLOPE
    );
  };
  // Where nearly all is level, no gain would be enough, so the steepest place sets it.
  const isLevel = !isEnough(MAX_GAIN) && percentile(sizes, 0.9) < LEVEL_SLOPE;
  if (isLevel) return clamp((MAX_GAIN * MAX_STEEP_SLOPE) / (sizes.at(-1) || Infinity), MIN_GAIN, MAX_GAIN);
  let low = MIN_GAIN;
  let high = MAX_GAIN;
  while (high > GAIN_STEP * low) {
    const middle = Math.sqrt(low * high);
    if (isEnough(middle)) high = middle;
    else low = middle;
  }
  return high;
}
