import type {Box} from '../geometry/plane.js';
import {bilinearHeightAt, cellAt, positionOf, type Grid} from '../grid/grid.js';
import {rescale} from '../grid/resize.js';
import type {Footprint} from './Footprint.js';
import {hasTileAt, joinTiles, type TileSet} from './joinTiles.js';
import {mapThrough, readLattice, squaresOf} from './Lattice.js';
import {cellsOver, SMOOTHING_REACH} from './tiles.js';

const position = /* @__PURE__ */ new Float64Array(2);

/** Writes the column and row of a grid that lie under a position of the view. */
export function locate(grid: Grid, {toSource}: Footprint, x: number, y: number, target: Float64Array): void {
  readLattice(toSource, x, y, target);
  const step = grid.columnStep[0];
  let offset = target[0] - grid.origin[0];
  const {period} = toSource;
  if (period && (offset < 0 || offset > (grid.columns - 1) * step)) {
    offset -= period * Math.round((offset - (grid.columns * step) / 2) / period);
  }
  target[0] = offset / step;
  target[1] = (target[1] - grid.origin[1]) / grid.rowStep[1];
}

/** The cells in a box, with their size multiplied by a power of two. */
export function gridOver(tiles: TileSet, box: Box, scale: number): Grid {
  const range = cellsOver(tiles.pyramid[tiles.level], box, SMOOTHING_REACH, Math.max(1, scale));
  return rescale(joinTiles(tiles, range), box, scale);
}

/** The cells under a view, with heights that can be looked up by the view's own coordinates. */
export class ViewedGrid {
  readonly grid: Grid;

  constructor(
    private readonly tiles: TileSet,
    readonly footprint: Footprint,
    scale: number,
    box: Box,
  ) {
    this.grid = gridOver(tiles, box, scale);
    // A square that is turned over lies across a cut in the view's projection, where lines would streak across the map.
    for (const {box: square, growth} of squaresOf(footprint.toView)) if (!(growth > 0)) this.clear(square);
  }

  /** The x, y and z of the cells that no neighbour is above, or none below. A parent's cells are means, and do not count. */
  extremes(): Float64Array {
    const {grid} = this;
    const {columns, rows, heights} = grid;
    const around = [-1, 1, -columns, columns, -columns - 1, -columns + 1, columns - 1, columns + 1];
    const found: number[] = [];
    for (let row = 1; row < rows - 1; row++) {
      for (let cell = row * columns + 1; cell < (row + 1) * columns - 1; cell++) {
        const z = heights[cell];
        const sign = Math.sign(z - heights[cell - 1]);
        if (!sign || sign * (z - heights[cell + 1]) < 0) continue;
        if (!around.every((offset) => sign * (z - heights[cell + offset]) >= 0)) continue;
        const [x, y] = positionOf(grid, cell % columns, row);
        if (hasTileAt(this.tiles, x, y)) found.push(x, y, z);
      }
    }
    return mapThrough(this.footprint.toView, Float64Array.from(found), 3);
  }

  elevationAt(x: number, y: number): number | undefined {
    locate(this.grid, this.footprint, x, y, position);
    const z = bilinearHeightAt(this.grid, position[0], position[1]);
    return Number.isNaN(z) ? undefined : z;
  }

  private clear([left, bottom, right, top]: Box): void {
    const {columns, rows, heights} = this.grid;
    const [firstColumn, firstRow] = cellAt(this.grid, left, top).map((value) => Math.max(0, Math.floor(value)));
    const [lastColumn, lastRow] = cellAt(this.grid, right, bottom).map(Math.ceil);
    const end = Math.min(columns, lastColumn + 1);
    for (let row = firstRow; firstColumn < end && row <= Math.min(rows - 1, lastRow); row++) {
      heights.fill(NaN, row * columns + firstColumn, row * columns + end);
    }
  }
}
