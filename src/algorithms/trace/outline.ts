import {boxesMeet, boxOf, norm, type Box} from '../geometry/plane.js';

/** One closed curve of an outline, with ink on its left as the image is seen. */
export interface OutlineRing {
  hole: boolean;
  /** The ring that encloses it, or -1. Parents come first. */
  parent: number;
  /** Cubic Béziers: the start's x and y, then two control points and an end for each segment. */
  curves: number[];
}

/** The traced edges of a bitmap, in pixels from its top left corner. It is plain data. */
export interface Outline {
  width: number;
  height: number;
  rings: OutlineRing[];
}

/** Tracing checks for crossings at this flatness, in pixels, so rings flattened to it are valid. */
export const CHECKED_FLATNESS = 0.02;

/**
 * A ring's curves as a closed line within `flatness` of them.
 * @param owners Receives the curve that each of the line's segments comes from.
 * @param within Curves outside this box are flattened no finer than they were checked.
 */
export function flattenRing(curves: number[], flatness: number, owners?: number[], within?: Box): number[] {
  const line = [curves[0], curves[1]];
  for (let at = 0; at < curves.length - 2; at += 6) {
    const bend = (i: number): number =>
      norm(curves[i] - 2 * curves[i + 2] + curves[i + 4], curves[i + 1] - 2 * curves[i + 3] + curves[i + 5]);
    const allowed = within && !boxesMeet(within, boxOf(curves, 2, at, at + 8)) ? CHECKED_FLATNESS : flatness;
    const steps = Math.max(1, Math.ceil(Math.sqrt((0.75 * Math.max(bend(at), bend(at + 2))) / allowed) - 1e-3));
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      const s = 1 - t;
      for (let i = at; i < at + 2; i++) {
        line.push(
          s * s * (s * curves[i] + 3 * t * curves[i + 2]) + t * t * (3 * s * curves[i + 4] + t * curves[i + 6]),
        );
      }
      owners?.push(at / 6);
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
