import type {Drawing} from '../Device.js';
import type {Grid} from '../Grid.js';

/** Hatching is on a lattice of diagonals this many steps apart. */
const SPACING = 5;
/** Tones are read at every third step along a diagonal. */
const SAMPLE_STEP = 3;
/** The two directions, with y down. Of each four diagonals in turn, each is drawn where the tone is under its threshold. */
const DIRECTIONS = [
  {slope: -1, thresholds: [0.76, 0.5, 0.63, 0.5]},
  {slope: 1, thresholds: [0.38, 0.14, 0.26, 0.14]},
];

/** The part of the line x = intercept + slope × y from `minY` to `maxY`, and the tone under which it is drawn. */
interface Diagonal {
  intercept: number;
  slope: number;
  minY: number;
  maxY: number;
  threshold: number;
}

/** A drawing's shading as diagonal pen strokes, in steps of a grid and within a box of steps. Darker tones get more. */
export function hatch(drawing: Drawing, grid: Grid, [left, top, right, bottom]: number[]): number[][] {
  const strokes: number[][] = [];
  for (const {slope, thresholds} of DIRECTIONS) {
    // Diagonals are numbered across the whole map, so that they move with it.
    const shift = grid.firstColumn - slope * grid.firstRow;
    const minIntercept = slope > 0 ? left - bottom : left + top;
    const maxIntercept = slope > 0 ? right - top : right + bottom;
    for (let line = Math.ceil((minIntercept + shift) / SPACING); line * SPACING - shift <= maxIntercept; line++) {
      const intercept = line * SPACING - shift;
      const minY = Math.max(top, slope > 0 ? left - intercept : intercept - right);
      const maxY = Math.min(bottom, slope > 0 ? right - intercept : intercept - left);
      // Unlike % 4, the mask also suits negative numbers.
      addDarkParts(strokes, drawing, grid, {intercept, slope, minY, maxY, threshold: thresholds[line & 3]});
    }
  }
  return strokes;
}

/** Adds a stroke for each part of a diagonal that is darker than its threshold. */
function addDarkParts(strokes: number[][], drawing: Drawing, grid: Grid, diagonal: Diagonal): void {
  const {intercept, slope, minY, maxY, threshold} = diagonal;
  // The rows that are sampled move with the map too.
  const firstY = SAMPLE_STEP * Math.ceil((minY + grid.firstRow) / SAMPLE_STEP) - grid.firstRow;
  let penDown = false;
  let startY = 0;
  // One sample past the end closes the last stroke.
  for (let y = firstY; y <= maxY + SAMPLE_STEP; y += SAMPLE_STEP) {
    const isDark = y <= maxY && (grid.toneOf(drawing, intercept + slope * y - 0.5, y - 0.5) ?? 1) < threshold;
    if (isDark === penDown) continue;
    penDown = isDark;
    const endY = y - SAMPLE_STEP;
    if (isDark) startY = y;
    else if (endY > startY) strokes.push([intercept + slope * startY, startY, intercept + slope * endY, endY]);
  }
}
