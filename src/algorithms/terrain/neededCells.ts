// Which cells contours and relief are made from. The page fetches them, and need not load the code that draws.

import type {Box} from '../geometry/plane.js';
import {LANDFORM_MARGIN} from '../shade/landforms.js';
import {scaleFor, type Footprint} from './Footprint.js';
import {boxThrough} from './Lattice.js';
import {cellsOver, SMOOTHING_REACH, type CellRange, type TileLevel} from './tiles.js';

/** On an overview, whole valleys are a cell wide. Smooth lines are traced on means of cells that are under this. */
export const MIN_OVERVIEW_CELL = 1.42;
/** The size of a landform's cell is at least this many of the map's pixels, and this many of the tiles' cells. */
export const LANDFORM_CELL = {pixels: 4, cells: 0.4};

/**
 * The cells that a footprint's contours are traced from.
 * @param cellPixels The size of one, in pixels.
 */
export function cellsToTrace(level: TileLevel, {box}: Footprint, cellPixels: number): CellRange {
  const block = scaleFor(cellPixels, Infinity, MIN_OVERVIEW_CELL);
  return cellsOver(level, box, SMOOTHING_REACH + block, block);
}

/** How far beyond a picture the ground has a say in it, in the view's units. */
export function reliefReach(cellSide: number, mapPixel: number): number {
  return (LANDFORM_MARGIN + 2) * landformCell(cellSide, mapPixel);
}

/** The cells of a footprint that a box of the view is shaded from. The box includes the reach. */
export function cellsToShade(
  level: TileLevel,
  footprint: Footprint,
  box: Box,
  cellSide: number,
  mapPixel: number,
): CellRange {
  const block = Math.max(1, scaleFor(cellSide / landformCell(cellSide, mapPixel)));
  return cellsOver(level, sourceUnder(footprint, box), SMOOTHING_REACH + 1 + block, block);
}

export function landformCell(cellSide: number, mapPixel: number): number {
  return Math.max(LANDFORM_CELL.pixels * mapPixel, LANDFORM_CELL.cells * cellSide);
}

/** The part of a footprint that is under a box of the view. */
export function sourceUnder(footprint: Footprint, box: Box): Box {
  const {toSource, box: whole} = footprint;
  const part = boxThrough(toSource, box);
  // Round a pole, a box may lie across the edge of the footprint, whose other end then holds the rest.
  const isAcrossEdge = part && toSource.period && whole[2] - whole[0] >= 0.99 * toSource.period;
  if (!part || isAcrossEdge) return whole;
  return part.map((side, i) => (i < 2 ? Math.max : Math.min)(side, whole[i])) as Box;
}
