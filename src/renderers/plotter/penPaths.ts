import {clipLine} from '../../algorithms/geometry/clip.js';
import type {Drawing} from '../Device.js';
import {Grid, walkCells} from '../Grid.js';
import {strokesOfLabel} from '../strokeFont.js';

/** What each pen draws, in the order that they are used. */
export const PEN_ROLES = ['tone', 'line', 'heavy', 'label'] as const;
export type PenRole = (typeof PEN_ROLES)[number];

/** Hatching is on a lattice of diagonals this many steps apart. */
const HATCH = 5;
/** For each of four diagonals in turn, the tone under which it is drawn: first rising, then falling. */
const THRESHOLDS = [
  [0.76, 0.5, 0.63, 0.5],
  [0.38, 0.14, 0.26, 0.14],
];

/** Every pen's paths, in whole steps of a grid, cut to a box of steps. */
export function penPaths(drawing: Drawing, grid: Grid, box: number[]): Record<PenRole, number[][]> {
  const {left, top, cellWidth: step} = grid;
  const toSteps = (lines: number[][]): number[][] =>
    lines.flatMap((points) => {
      const scaled = points.map((value, i) => (value - (i & 1 ? top : left)) / step);
      return clipLine(scaled, box).map((piece) => piece.map(Math.round));
    });
  const ofWeight = (heavy: boolean): number[][] =>
    toSteps(drawing.strokes.filter((stroke) => stroke.heavy === heavy).map(({points}) => points));
  return {
    tone: drawing.toneAt ? hatch(drawing, grid, box) : [],
    line: ofWeight(false),
    heavy: ofWeight(true),
    label: toSteps(drawing.labels.flatMap((label) => strokesOfLabel(label, 7.5))),
  };
}

function hatch(drawing: Drawing, grid: Grid, [left, top, right, bottom]: number[]): number[][] {
  const paths: number[][] = [];
  THRESHOLDS.forEach((thresholds, falling) => {
    // Along each diagonal, x − slope × y is constant.
    const slope = falling ? 1 : -1;
    const shift = grid.firstColumn - slope * grid.firstRow;
    const [least, most] = falling ? [left - bottom, right - top] : [left + top, right + bottom];
    for (let line = Math.ceil((least + shift) / HATCH); line * HATCH - shift <= most; line++) {
      const constant = line * HATCH - shift;
      const threshold = thresholds[line & 3];
      const [enter, leave] = falling ? [left - constant, right - constant] : [constant - right, constant - left];
      const last = Math.min(bottom, leave);
      let start = NaN;
      // Tones are read every third step, at rows that keep still on the map.
      for (let y = 3 * Math.ceil((Math.max(top, enter) + grid.firstRow) / 3) - grid.firstRow; y <= last + 3; y += 3) {
        const dark = y <= last && (grid.toneOf(drawing, constant + slope * y - 0.5, y - 0.5) ?? 1) < threshold;
        if (dark === (start === start)) continue;
        if (!dark && y - 3 > start) paths.push([constant + slope * start, start, constant + slope * (y - 3), y - 3]);
        start = dark ? y : NaN;
      }
    }
  });
  return paths;
}

/** A path as the pen makes it, in steps of eight directions. Steps in one direction are joined. */
export function toPenSteps(path: number[]): number[] {
  const corners: number[] = [];
  let heading = NaN;
  walkCells(path, (x, y) => {
    const size = corners.length;
    const now = size ? x - corners[size - 2] + 3 * (y - corners[size - 1]) : NaN;
    const at = now === heading ? size - 2 : size;
    corners[at] = x;
    corners[at + 1] = y;
    heading = now;
  });
  return corners;
}

/** The steps from one vertex of a path to the next. A diagonal step takes no longer than a straight one. */
export function stepsBetween(ax: number, ay: number, bx: number, by: number): number {
  return Math.max(Math.abs(bx - ax), Math.abs(by - ay));
}
