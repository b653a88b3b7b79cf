import {isInk, type Bitmap} from './bitmap.js';
import {LEFT_X, LEFT_Y, STEP_X, STEP_Y, type Boundary} from './boundaries.js';

/** Flag of a midpoint: the ink beside it is thin, so the curve may not pass that pixel's centre. */
export const THIN_INK = 1;
/** Flag of a midpoint: the paper beside it is thin, so the curve may not pass that pixel's centre. */
export const THIN_PAPER = 2;
/** Flag of a pixel corner: ink touches ink diagonally across it. */
export const SADDLE = 1;
/** At this tightness the curve is the polygon through the edges' midpoints, which never crosses itself or another. */
export const MAX_TIGHTNESS = 3;

/** A stroke or gap is thin if the curves on its two sides could meet, up to this width in pixels. */
const MAX_THIN_WIDTH = 16;
/** Tightening divides the tolerance, or this many pixels if that is less. */
const TIGHTENING_BASE = 0.6;
/** A clean shape has a bump at each of its four extremes, and about one more in this many edges. */
const EXTREMES = 4;
const EDGES_PER_BUMP = 100;

/** Whether a sample is the midpoint of a pixel edge, and not a pixel corner. */
export function isMidpoint(sample: number): boolean {
  return (sample & 1) === 1;
}

/**
 * A boundary as the points that curves are fitted to. Even samples are pixel corners, and odd ones are the midpoints of
 * the edges between. The methods wrap an index round the ring, and the arrays do not.
 */
export class SampledBoundary {
  /** The number of samples. */
  readonly size: number;
  /** The x and y of each sample. They are from the boundary's start, so that a shape is fitted alike anywhere. */
  readonly xy: Float32Array;
  /** `SADDLE` for each pixel corner, and `THIN_INK` and `THIN_PAPER` for each midpoint. */
  readonly flags: Uint8Array;
  /** How closely the curve must follow each sample, from 0 to `MAX_TIGHTNESS`. It is raised where curves crossed. */
  readonly tightness: Uint8Array;
  /** The heading of each edge. */
  readonly headings: Uint8Array;
  /** Whether it has more one- and two-pixel bumps than a clean shape's extremes explain, as scans do. */
  readonly ragged: boolean;

  /** @param tolerance How far, in pixels, a curve may pass from a midpoint that has not been tightened. */
  constructor(
    bitmap: Bitmap,
    boundary: Boundary,
    private readonly tolerance: number,
    tightness?: Uint8Array,
  ) {
    const {headings} = boundary;
    this.headings = headings;
    this.size = 2 * headings.length;
    this.xy = new Float32Array(2 * this.size);
    this.flags = new Uint8Array(this.size);
    this.tightness = tightness ?? new Uint8Array(this.size);

    const {xy, flags} = this;
    const thinWidth = Math.min(MAX_THIN_WIDTH, Math.ceil(2 * tolerance));
    let x = 0;
    let y = 0;
    let bumps = 0;
    for (let edge = 0; edge < headings.length; edge++) {
      const heading = headings[edge];
      const dx = STEP_X[heading];
      const dy = STEP_Y[heading];
      xy[4 * edge] = x;
      xy[4 * edge + 1] = y;
      xy[4 * edge + 2] = x + dx / 2;
      xy[4 * edge + 3] = y + dy / 2;

      // At a saddle, the pixel behind this edge's ink is paper, and the one to the right of that is ink.
      const inkX = boundary.x + x + LEFT_X[heading];
      const inkY = boundary.y + y + LEFT_Y[heading];
      const isSaddle = !isInk(bitmap, inkX - dx, inkY - dy) && isInk(bitmap, inkX - dx - dy, inkY - dy + dx);
      if (isSaddle) flags[2 * edge] = SADDLE;

      // Look across the ink on the left for paper, and across the paper on the right for ink.
      for (let depth = 1; depth <= thinWidth; depth++) {
        if (!isInk(bitmap, inkX + depth * dy, inkY - depth * dx)) flags[2 * edge + 1] |= THIN_INK;
        if (isInk(bitmap, inkX - (depth + 1) * dy, inkY + (depth + 1) * dx)) flags[2 * edge + 1] |= THIN_PAPER;
      }

      if (startsBump(headings, edge)) bumps++;
      x += dx;
      y += dy;
    }
    this.ragged = bumps > EXTREMES + headings.length / EDGES_PER_BUMP;
  }

  /** Any sample's index, taken round the ring into the range of the arrays. */
  wrap(sample: number): number {
    if (sample >= 0 && sample < this.size) return sample;
    const rest = sample % this.size;
    // `| 0` turns -0 into 0, which keeps the index an integer to the engine.
    return rest < 0 ? rest + this.size : rest | 0;
  }

  x(sample: number): number {
    return this.xy[2 * this.wrap(sample)];
  }

  y(sample: number): number {
    return this.xy[2 * this.wrap(sample) + 1];
  }

  /** The turn at a pixel corner: 0 straight on, 1 to the right, 3 to the left. */
  turnAt(sample: number): number {
    return (this.headings[this.wrap(sample) >> 1] - this.headings[this.wrap(sample - 1) >> 1]) & 3;
  }

  /** How far a curve may pass from a sample, whose index must be wrapped already. */
  toleranceAt(wrapped: number): number {
    const tightness = this.tightness[wrapped];
    return tightness ? Math.min(this.tolerance, TIGHTENING_BASE) / (1 + tightness) : this.tolerance;
  }
}

/** Whether the boundary turns back on itself one or two pixels to the side of an edge. */
function startsBump(headings: Uint8Array, edge: number): boolean {
  const count = headings.length;
  const heading = headings[edge];
  const opposite = heading ^ 2;
  const second = headings[(edge + 2) % count];
  if (second === opposite) return true;
  return second !== heading && headings[(edge + 3) % count] === opposite && second === headings[(edge + 1) % count];
}
