import type {Box} from '../geometry/plane.js';
import type {TileSet} from './joinTiles.js';
import type {Lattice} from './Lattice.js';

/** The ground under a view, or under one copy of the world in it. The tiles' CRS is called the source. */
export interface Footprint {
  /** The part of the source that is under the view. */
  box: Box;
  /** From the view's projection to the source. */
  toSource: Lattice;
  /** From the source to the view's projection, over the box and a little more. */
  toView: Lattice;
  /** At each place of the source, the ground metres in one unit of its x and of its y. */
  metres: Lattice;
  /** At each place of the view, the ground metres along the source's x and y that one unit up the map makes. */
  up: Lattice;
}

/** All that a worker needs to draw a view of a terrain. */
export interface TerrainView {
  tiles: TileSet;
  footprints: Footprint[];
  /** The side of a cell in the view's units. It stays the same during a pan. */
  cellSide: number;
}

/** Cells that are fewer pixels across than this are averaged. */
const MIN_CELL = 0.6;

/**
 * The power of two by which to multiply the size of cells, so that it is within two limits.
 * @param pixels Their size as it is.
 */
export function scaleFor(pixels: number, maxPixels = Infinity, minPixels = MIN_CELL): number {
  if (pixels < minPixels) return 2 ** Math.ceil(Math.log2(minPixels / pixels));
  return pixels > maxPixels ? 2 ** Math.floor(Math.log2(maxPixels / pixels)) : 1;
}
