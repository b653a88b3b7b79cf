import {boxesIntersect, boxOf, norm, type Box} from '../geometry/plane.js';

/** One closed curve of an outline, with ink on its left as the image is seen. */
export interface OutlineRing {
  /** Whether the ring bounds a hole rather than a shape. */
  hole: boolean;
  /** The index of the ring that encloses this one, or -1. A parent comes before its children. */
  parent: number;
  /** Cubic Béziers: the start's x and y, then two control points and an end for each segment. */
  curves: number[];
}

/** The traced edges of a bitmap, in pixels from its top left corner. It is plain data. */
export interface Outline {
  /** The width of the bitmap, in pixels. */
  width: number;
  /** The height of the bitmap, in pixels. */
  height: number;
  /** One ring for each shape and each hole. */
  rings: OutlineRing[];
}

/** Tracing checks for crossings at this flatness, in pixels, so rings flattened to it are valid. */
export const CHECKED_FLATNESS = 0.02;

/** Keeps rounding from adding a step, as it might to one curve and not to its mirror image. */
const STEP_MARGIN = 1e-3;

/**
 * A ring's curves as a closed line within `flatness` of them.
 * @param segmentOfChord Receives the curved segment that each chord of the line comes from.
 * @param within Curves outside this box are flattened no finer than they were checked.
 */
export function flattenRing(curves: number[], flatness: number, segmentOfChord?: number[], within?: Box): number[] {
  const line = [curves[0], curves[1]];
  for (let at = 0; at < curves.length - 2; at += 6) {
    const secondDifference = (i: number): number =>
      norm(curves[i] - 2 * curves[i + 2] + curves[i + 4], curves[i + 1] - 2 * curves[i + 3] + curves[i + 5]);
    const allowed = within && !boxesIntersect(within, boxOf(curves, 2, at, at + 8)) ? CHECKED_FLATNESS : flatness;
    // Wang's formula bounds the error of equal steps by the control points' second differences.
    const bend = Math.max(secondDifference(at), secondDifference(at + 2));
    const steps = Math.max(1, Math.ceil(Math.sqrt((0.75 * bend) / allowed) - STEP_MARGIN));
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      const s = 1 - t;
      for (let i = at; i < at + 2; i++) {
        line.push(
          s * s * (s * curves[i] + 3 * t * curves[i + 2]) + t * t * (3 * s * curves[i + 4] + t * curves[i + 6]),
        );
      }
      segmentOfChord?.push(at / 6);
    }
  }
  return line;
}

/** An outline as the `d` of an SVG path, in pixels. Either fill rule gives the same picture. */
export function toSvgPath({rings}: Outline): string {
  const round = (value: number): number => Math.round(value * 1000) / 1000;
  return rings
    .map(({curves}) => `M${round(curves[0])} ${round(curves[1])}C${curves.slice(2).map(round).join(' ')}Z`)
    .join('');
}
