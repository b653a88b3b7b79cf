import {fillCircle} from '../canvas.js';
import type {Drawing} from '../Device.js';
import type {Grid} from '../Grid.js';

const PAPER_COLOUR = '#fbfaf2';
const BAR_COLOUR = '#e0efdc';
const STRIP_COLOUR = '#f5f3e8';
const PERFORATION_COLOUR = '#b4b8a8';
const HOLE_COLOUR = '#8d8f88';

// Sizes in lines of print.
const PAGE_HEIGHT = 66;
const BAR_HEIGHT = 3;
const STRIP_WIDTH = 1.75;
const HOLE_PITCH = 3;
const HOLE_RADIUS = 0.36;

// The perforations between pages and along the strips, in pixels.
const FOLD_CUT_LENGTH = 4;
const FOLD_CUT_PITCH = 7;
const STRIP_CUT_LENGTH = 2;
const STRIP_CUTS_PER_LINE = 4;

/** A drawing narrower than this many strips has no room to spare for them. */
const MIN_WIDTH_IN_STRIPS = 20;

/** Paints fanfold paper: green and white bars, and a perforation between pages. */
export function paintPaper(context: CanvasRenderingContext2D, {width, height}: Drawing, grid: Grid): void {
  const {rows, top, cellHeight, firstRow} = grid;
  const barPitch = 2 * BAR_HEIGHT;
  context.fillStyle = PAPER_COLOUR;
  context.fillRect(0, 0, width, height);
  for (let row = -(firstRow % barPitch) - barPitch; row < rows; row += barPitch) {
    const y = Math.round(top + row * cellHeight);
    context.fillStyle = BAR_COLOUR;
    context.fillRect(0, y, width, Math.round(BAR_HEIGHT * cellHeight));
    context.fillStyle = PERFORATION_COLOUR;
    if ((row + firstRow) % PAGE_HEIGHT !== 0) continue;
    for (let x = 0; x < width; x += FOLD_CUT_PITCH) context.fillRect(x, y, FOLD_CUT_LENGTH, 1);
  }
}

/** Paints the tear-off strips at the paper's edges, with a sprocket hole every half inch. */
export function paintSprocketStrips(context: CanvasRenderingContext2D, {width, height}: Drawing, grid: Grid): void {
  const {rows, top, cellHeight, firstRow} = grid;
  const stripWidth = Math.round(STRIP_WIDTH * cellHeight);
  if (width <= MIN_WIDTH_IN_STRIPS * stripWidth) return;
  for (const left of [0, width - stripWidth]) {
    context.fillStyle = STRIP_COLOUR;
    context.fillRect(left, 0, stripWidth, height);
    context.fillStyle = PERFORATION_COLOUR;
    const innerEdge = left === 0 ? stripWidth - 1 : left;
    for (let y = top; y < height; y += cellHeight / STRIP_CUTS_PER_LINE) {
      context.fillRect(innerEdge, y, 1, STRIP_CUT_LENGTH);
    }
    context.fillStyle = HOLE_COLOUR;
    for (let row = -(firstRow % HOLE_PITCH); row < rows; row += HOLE_PITCH) {
      fillCircle(context, left + stripWidth / 2, top + (row + HOLE_PITCH / 2) * cellHeight, HOLE_RADIUS * cellHeight);
    }
  }
}
