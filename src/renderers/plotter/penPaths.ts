import {clipLine} from '../../algorithms/geometry/clip.js';
import type {Drawing} from '../Device.js';
import {walkCells, type Grid} from '../Grid.js';
import {strokesOfLabel} from '../strokeFont.js';
import {hatch} from './hatch.js';

/** What each pen draws, in the order that they are used. */
export const PEN_ROLES = ['tone', 'line', 'heavy', 'label'] as const;
export type PenRole = (typeof PEN_ROLES)[number];

/** Each pen's paths, as flat lists of x and y. */
export type PenPaths = Record<PenRole, number[][]>;

// The plotter moves in steps of a hundredth of an inch.
export const STEP_INCHES = 0.01;
export const STEP_MILLIMETRES = 0.254;

/** Every pen's paths, in whole steps of a grid, clipped to a box of steps. */
export function penPaths(drawing: Drawing, grid: Grid, box: number[]): PenPaths {
  const {left, top, cellWidth: step} = grid;
  const toSteps = (lines: number[][]): number[][] =>
    lines.flatMap((points) => {
      const scaled = points.map((value, i) => (value - (i % 2 ? top : left)) / step);
      return clipLine(scaled, box).map((piece) => piece.map(Math.round));
    });
  const linesOfWeight = (heavy: boolean): number[][] =>
    drawing.strokes.filter((stroke) => stroke.heavy === heavy).map(({points}) => points);
  return {
    tone: drawing.toneAt ? hatch(drawing, grid, box) : [],
    line: toSteps(linesOfWeight(false)),
    heavy: toSteps(linesOfWeight(true)),
    label: toSteps(drawing.labels.flatMap(strokesOfLabel)),
  };
}

/** A path as the pen makes it, in steps of eight directions. Steps in one direction are joined. */
export function toPenSteps(path: number[]): number[] {
  const corners: number[] = [];
  let lastDirection = NaN;
  walkCells(path, (x, y) => {
    const {length} = corners;
    // A step is −1, 0 or 1 on each axis, so dx + 3 × dy identifies its direction.
    const direction = length ? x - corners[length - 2] + 3 * (y - corners[length - 1]) : NaN;
    // A step in the same direction moves the last corner, and any other adds one.
    const at = direction === lastDirection ? length - 2 : length;
    corners[at] = x;
    corners[at + 1] = y;
    lastDirection = direction;
  });
  return corners;
}
