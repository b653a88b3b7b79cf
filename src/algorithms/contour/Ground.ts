import {qualityOf, type SurveyQuality} from '../tin/quality.js';
import {thin} from '../tin/thin.js';
import type {Tin} from '../tin/Tin.js';
import {adaptedInterval} from './interval.js';

/** A surface with more triangles than this is large: it is contoured only around the view, and less finely. */
const LARGE_SURFACE = 120_000;
/** A thinned surface passes within this share of the interval of every surveyed point. */
const MAX_ERROR = 1 / 3;
/** The most pixels between the points of a thinned surface. */
const MAX_CELL = 5;
/** There is nothing to gain from fewer points than this. */
const MIN_POINTS = 10_000;
/** With fewer points than this, thinning takes longer than it would ever save. */
const HUGE_SURFACE = 1_500_000;

/** What is known of thinning a surface to one size of cell. */
interface Thinning {
  /** The tolerance that the automatic interval needs. */
  usual: number;
  made?: {tolerance: number; tin: Tin};
  /** The loosest tolerance at which it failed. */
  failedAt?: number;
}

/** A surface to contour, with what is worth keeping from one sheet to the next. */
export class Ground {
  readonly quality: SurveyQuality;
  /** The surface thinned to cells of 2, 4, 8 … spacings, at the power of two. */
  private readonly thinned: Thinning[] = [];

  /** @param metresPerHeight Metres in one unit of the heights. */
  constructor(
    public tin: Tin,
    metresPerHeight = 1,
    private pointsToThin = HUGE_SURFACE,
  ) {
    this.quality = qualityOf(tin, metresPerHeight);
  }

  get isLarge(): boolean {
    return this.tin.triangles.length / 3 > LARGE_SURFACE;
  }

  /** Takes on an edited surface if it is large, where one edit says nothing new of the survey's quality. */
  follow(tin: Tin): boolean {
    this.tin = tin;
    // Thinning again after every edit would take longer than it saves.
    this.pointsToThin = Infinity;
    this.thinned.length = 0;
    return this.isLarge;
  }

  /**
   * The coarsest surface that will do for contours at one scale.
   * @param interval In the unit of the heights.
   */
  surfaceFor(pixel: number, interval: number): Tin {
    const pointCount = this.tin.points.length / 3;
    if (pointCount < this.pointsToThin) return this.tin;
    const coarsest = Math.log2(pointCount / MIN_POINTS) / 2;
    const step = Math.floor(Math.min(coarsest, Math.log2((MAX_CELL * pixel) / this.quality.spacing)));
    // The finer ones take longest, and are made now so that zooming in does not stall.
    for (let finer = 1; finer < step; finer++) this.thinnedAt(finer, Infinity);
    return (step > 0 && this.thinnedAt(step, MAX_ERROR * interval)) || this.tin;
  }

  private thinnedAt(step: number, maxError: number): Tin | undefined {
    // It is made to serve the automatic interval at every scale that uses it.
    const cellSize = this.quality.spacing * 2 ** step;
    this.thinned[step] ??= {usual: MAX_ERROR * adaptedInterval(this.tin, this.quality, cellSize / MAX_CELL, 1)};
    const known = this.thinned[step];
    const tolerance = Math.min(maxError, known.usual);
    if (known.made && known.made.tolerance <= tolerance) return known.made.tin;
    if (tolerance <= (known.failedAt ?? 0)) return undefined;
    const tin = thin(this.tin, cellSize, tolerance);
    if (tin) known.made = {tolerance, tin};
    else known.failedAt = tolerance;
    return tin;
  }
}
