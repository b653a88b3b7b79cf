import {isInk, type Bitmap} from './bitmap.js';
import {LEFT_X, LEFT_Y, STEP_X, STEP_Y, type Boundary} from './boundaries.js';

/** On an edge: the ink or the paper beside it is thin, so the curve may not pass that pixel's centre. */
export const THIN_INK = 1;
export const THIN_PAPER = 2;
/** On a pixel corner: ink touches ink across it. */
export const SADDLE = 1;
/** At this tightness the curve is the polygon through the edges' midpoints, which never crosses itself or another. */
export const TIGHTEST = 3;

/** A boundary as samples: even ones are pixel corners, and odd ones the midpoints of the edges between. Indices wrap. */
export class SampledBoundary {
  readonly size: number;
  /** From the boundary's start, so that a shape is fitted alike wherever it stands. */
  readonly xy: Float32Array;
  readonly flags: Uint8Array;
  /** Raised where curves crossed. */
  readonly tightness: Uint8Array;
  readonly headings: Uint8Array;
  /** Whether it has more one- and two-pixel bumps than a clean shape's extremes explain, as scans do. */
  readonly ragged: boolean;
  /** How far midpoints may lie from a parabola that is taken for the boundary's true course. */
  residual = 0.57;

  /** @param thin Strokes and gaps up to this wide count as thin. */
  constructor(bitmap: Bitmap, {x: startX, y: startY, headings}: Boundary, thin: number, tightness?: Uint8Array) {
    this.headings = headings;
    this.size = 2 * headings.length;
    this.xy = new Float32Array(2 * this.size);
    this.flags = new Uint8Array(this.size);
    this.tightness = tightness ?? new Uint8Array(this.size);
    let bumps = 0;
    for (let edge = 0, x = startX, y = startY; edge < headings.length; edge++) {
      const heading = headings[edge];
      const dx = STEP_X[heading];
      const dy = STEP_Y[heading];
      this.xy[4 * edge] = x - startX;
      this.xy[4 * edge + 1] = y - startY;
      this.xy[4 * edge + 2] = x - startX + dx / 2;
      this.xy[4 * edge + 3] = y - startY + dy / 2;
      const inkX = x + LEFT_X[heading];
      const inkY = y + LEFT_Y[heading];
      if (!isInk(bitmap, inkX - dx, inkY - dy) && isInk(bitmap, inkX - dx - dy, inkY - dy + dx))
        this.flags[2 * edge] = SADDLE;
      for (let depth = 1; depth <= thin; depth++) {
        if (!isInk(bitmap, inkX + depth * dy, inkY - depth * dx)) this.flags[2 * edge + 1] |= THIN_INK;
        if (isInk(bitmap, inkX - (depth + 1) * dy, inkY + (depth + 1) * dx)) this.flags[2 * edge + 1] |= THIN_PAPER;
      }
      const after = headings[(edge + 2) % headings.length];
      if (
        after === (heading ^ 2) ||
        (after !== heading &&
          headings[(edge + 3) % headings.length] === (heading ^ 2) &&
          after === headings[(edge + 1) % headings.length])
      )
        bumps++;
      x += dx;
      y += dy;
    }
    this.ragged = bumps > 4 + headings.length / 100;
  }

  wrap(sample: number): number {
    if (sample >= 0 && sample < this.size) return sample;
    const rest = sample % this.size;
    return rest < 0 ? rest + this.size : rest | 0;
  }

  x(sample: number): number {
    return this.xy[2 * this.wrap(sample)];
  }

  y(sample: number): number {
    return this.xy[2 * this.wrap(sample) + 1];
  }

  /** At a pixel corner: 0 straight on, 1 to the right, 3 to the left. */
  turnAt(sample: number): number {
    return (this.headings[this.wrap(sample) >> 1] - this.headings[this.wrap(sample - 1) >> 1]) & 3;
  }
}
