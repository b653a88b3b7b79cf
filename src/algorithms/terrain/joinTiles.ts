import {cellAt, positionOf, type Grid} from '../grid/grid.js';
import {resampleSmoothly, smoothHeightAt} from '../grid/interpolate.js';
import {cellsOver, keyOf, parentRange, piecesOf, SMOOTHING_REACH, uniteRanges} from './tiles.js';
import type {CellRange, TileHeights, TileLevel, TilePiece} from './tiles.js';

/** The tiles of a pyramid that are in hand, and the level to work at. */
export interface TileSet {
  pyramid: TileLevel[];
  level: number;
  heights: Pick<TileHeights, 'get'>;
}

/** A range of cells as one grid. A tile that is lacking is filled from its parents or, with none, left void. */
export function joinTiles(tiles: TileSet, range: CellRange): Grid {
  const {pyramid, level} = tiles;
  const {origin, cellSize, tileSize} = pyramid[level];
  const columns = range.right - range.left;
  const rows = range.bottom - range.top;
  const grid = {
    columns,
    rows,
    heights: new Float32Array(columns * rows).fill(NaN),
    origin: [origin[0] + (range.left + 0.5) * cellSize[0], origin[1] - (range.top + 0.5) * cellSize[1]],
    columnStep: [cellSize[0], 0],
    rowStep: [0, -cellSize[1]],
  };
  const pieces = piecesOf(pyramid, level, range);
  const lacking = pieces.filter((piece) => !tiles.heights.get(keyOf(piece)));
  const parent = parentsOf(tiles, lacking);
  for (const piece of pieces) {
    const {left, top, right, bottom} = piece.range;
    const width = right - left;
    const own = tiles.heights.get(keyOf(piece));
    const heights =
      own ?? (parent && fromParent(pyramid, parent, piece, positionOf(grid, left - range.left, top - range.top)));
    const stride = own ? tileSize[0] : width;
    const first = own ? (top - piece.y * tileSize[1]) * stride + left - piece.firstColumn : 0;
    for (let row = 0; heights && row < bottom - top; row++) {
      const from = first + row * stride;
      grid.heights.set(heights.subarray(from, from + width), (top - range.top + row) * columns + left - range.left);
    }
  }
  return grid;
}

/** The next coarser level under some pieces, if it has any heights there. */
function parentsOf(tiles: TileSet, pieces: TilePiece[]): Grid | undefined {
  const {pyramid, level} = tiles;
  if (!level || !pieces.length) return undefined;
  const range = pieces.map((piece) => parentRange(pyramid, piece)).reduce(uniteRanges);
  const grid = joinTiles({...tiles, level: level - 1}, range);
  return grid.heights.every(Number.isNaN) ? undefined : grid;
}

/** @param first The centre of the piece's first cell. */
function fromParent(
  pyramid: TileLevel[],
  parent: Grid,
  {level, range}: TilePiece,
  first: [number, number],
): Float32Array {
  const [column, row] = cellAt(parent, ...first);
  const [across, down] = pyramid[level].cellSize.map((size, axis) => size / pyramid[level - 1].cellSize[axis]);
  const {left, top, right, bottom} = range;
  return resampleSmoothly(parent, {
    columns: Array.from({length: right - left}, (_, i) => column + i * across),
    rows: Array.from({length: bottom - top}, (_, i) => row + i * down),
  });
}

/** Whether the tile under a position is in hand, so that the ground there is not a parent's. */
export function hasTileAt({pyramid, level, heights}: TileSet, x: number, y: number): boolean {
  return piecesOf(pyramid, level, cellsOver(pyramid[level], [x, y, x, y])).some((tile) => heights.get(keyOf(tile)));
}

/** The share of a cell over which a slope is measured. */
const SLOPE_RUN = 0.01;

/** The smooth ground at a position: its height, and its rise in one unit of x and of y. In a void there is none. */
export function groundAt(tiles: TileSet, x: number, y: number): {z: number; rises: number[]} | undefined {
  const level = tiles.pyramid[tiles.level];
  const grid = joinTiles(tiles, cellsOver(level, [x, y, x, y], SMOOTHING_REACH));
  const [column, row] = cellAt(grid, x, y);
  const z = smoothHeightAt(grid, column, row);
  if (Number.isNaN(z)) return undefined;
  const riseAlong = (across: number, down: number): number => {
    const ahead = smoothHeightAt(grid, column + across, row + down) - z;
    const behind = z - smoothHeightAt(grid, column - across, row - down);
    return (Number.isNaN(ahead + behind) ? ahead || behind || 0 : (ahead + behind) / 2) / SLOPE_RUN;
  };
  return {z, rises: [riseAlong(SLOPE_RUN, 0) / level.cellSize[0], riseAlong(0, -SLOPE_RUN) / level.cellSize[1]]};
}
