// The geometry of a pyramid of tiles. Columns and rows count a level's cells from its top left corner.

import {norm, type Box} from '../geometry/plane.js';

/** One level of a pyramid. A list of them runs from the coarsest to the finest. */
export interface TileLevel {
  /** The number that the tiles' source knows it by. */
  z: number;
  /** The x and y of the top left corner of the first tile. */
  origin: number[];
  /** The width and height of a cell. */
  cellSize: number[];
  /** The columns and rows of a tile. */
  tileSize: number[];
  /** The cells that can have heights. */
  cells: CellRange;
  /** Whether those go right round the world, so that the columns beyond them begin again. */
  wraps: boolean;
}

/** A rectangle of cells. The right column and the bottom row are the first that are not in it. */
export interface CellRange {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Some cells of one level, which is given by its index in the pyramid. */
export interface Area {
  level: number;
  range: CellRange;
}

/** A tile, by the index of its level in the pyramid, and by its place in that. */
export interface TileAddress {
  level: number;
  x: number;
  y: number;
}

/** The part of a tile that lies in some range of cells. */
export interface TilePiece extends TileAddress, Area {
  /** The column of the tile's left edge, in the copy of the world that the range is in. */
  firstColumn: number;
}

/** Heights by the key of their tile, row by row. A void is NaN. */
export type TileHeights = Map<string, Float32Array>;

/** Cells beyond a place that have a say in its smooth height. */
export const SMOOTHING_REACH = 2;

export function keyOf({level, x, y}: TileAddress): string {
  return `${level}/${x}/${y}`;
}

/** The side of a square as large as a level's cells. */
export function cellSideOf({cellSize}: TileLevel): number {
  return Math.sqrt(cellSize[0] * cellSize[1]);
}

/** The level whose cells are nearest to a size, going by their ratio. */
export function levelNearest(pyramid: TileLevel[], size: number): number {
  const misfits = pyramid.map((level) => Math.abs(Math.log(cellSideOf(level) / size)));
  return Math.max(0, misfits.indexOf(Math.min(...misfits)));
}

/** The finest level that has at most some number of cells along a length, or else the coarsest. */
export function levelWithin(pyramid: TileLevel[], length: number, cells: number): number {
  return Math.max(0, pyramid.filter((level) => length / cellSideOf(level) <= cells).length - 1);
}

export function countCells({left, top, right, bottom}: CellRange): number {
  return (right - left) * (bottom - top);
}

/**
 * The cells that a box touches, and some more on each side, as far as the level has any.
 * @param multiple The sides are moved out to multiples of this, so that means of blocks do not depend on the box.
 */
export function cellsOver(level: TileLevel, box: Box, margin = 0, multiple = 1): CellRange {
  const {origin, cellSize, cells, wraps} = level;
  const [first, last] = wraps ? [-Infinity, Infinity] : [cells.left, cells.right];
  const down = (value: number, limit: number): number =>
    multiple * Math.floor(Math.max(limit, value - margin) / multiple);
  const up = (value: number, limit: number): number =>
    multiple * Math.ceil(Math.min(limit, Math.floor(value) + 1 + margin) / multiple);
  const left = down((box[0] - origin[0]) / cellSize[0], first);
  const top = down((origin[1] - box[3]) / cellSize[1], cells.top);
  const right = up((box[2] - origin[0]) / cellSize[0], last);
  const bottom = up((origin[1] - box[1]) / cellSize[1], cells.bottom);
  return right > left && bottom > top ? {left, top, right, bottom} : {left: 0, top: 0, right: 0, bottom: 0};
}

export function boxOfCells({origin: [x, y], cellSize: [width, height]}: TileLevel, range: CellRange): Box {
  return [x + range.left * width, y - range.bottom * height, x + range.right * width, y - range.top * height];
}

/** Cuts a range of cells along the edges of the tiles, and leaves out what is beyond the level's own. */
export function piecesOf(pyramid: TileLevel[], level: number, range: CellRange): TilePiece[] {
  const {tileSize, cells, wraps} = pyramid[level];
  const [width, height] = tileSize;
  const worldWidth = cells.right - cells.left;
  const pieces: TilePiece[] = [];
  const lastRow = Math.min(range.bottom, cells.bottom);
  const lastColumn = wraps ? range.right : Math.min(range.right, cells.right);
  for (let top = Math.max(range.top, cells.top); top < lastRow;) {
    const y = Math.floor(top / height);
    const bottom = Math.min(lastRow, (y + 1) * height);
    for (let left = wraps ? range.left : Math.max(range.left, cells.left); left < lastColumn;) {
      const shift = worldWidth * Math.floor((left - cells.left) / worldWidth);
      const x = Math.floor((left - shift) / width);
      const right = Math.min(lastColumn, shift + (x + 1) * width, shift + cells.right);
      pieces.push({level, x, y, range: {left, top, right, bottom}, firstColumn: shift + x * width});
      left = right;
    }
    top = bottom;
  }
  return pieces;
}

/** The cells of the next coarser level that stand in for an area. */
export function parentRange(pyramid: TileLevel[], {level, range}: Area): CellRange {
  return cellsOver(pyramid[level - 1], boxOfCells(pyramid[level], range), SMOOTHING_REACH);
}

/** The least range that holds two. */
export function uniteRanges(a: CellRange, b: CellRange): CellRange {
  return {
    left: Math.min(a.left, b.left),
    top: Math.min(a.top, b.top),
    right: Math.max(a.right, b.right),
    bottom: Math.max(a.bottom, b.bottom),
  };
}

/**
 * Visits each tile that some areas need, from the finest level to the coarsest, and from the middle of each area outwards.
 * @param visit Returns whether the tile is lacking, so that its parents are needed in its place.
 */
export function visitTiles(pyramid: TileLevel[], areas: Area[], visit: (tile: TileAddress) => boolean): void {
  const needed = areas.slice();
  for (let level = Math.max(...areas.map((area) => area.level)); level >= 0; level--) {
    // Where four tiles meet, each needs all four parents. Taken one by one, the pieces would multiply at every level.
    const pieces = new Map<string, TilePiece>();
    for (const {range} of needed.filter((area) => area.level === level)) {
      const offset = ({range: {left, top, right, bottom}}: Area): number =>
        norm(left + right - range.left - range.right, top + bottom - range.top - range.bottom);
      for (const piece of piecesOf(pyramid, level, range).sort((a, b) => offset(a) - offset(b))) {
        const key = `${piece.firstColumn}/${piece.y}`;
        pieces.set(key, {...piece, range: uniteRanges(piece.range, pieces.get(key)?.range ?? piece.range)});
      }
    }
    for (const piece of pieces.values()) {
      if (visit(piece) && level > 0) needed.push({level: level - 1, range: parentRange(pyramid, piece)});
    }
  }
}
