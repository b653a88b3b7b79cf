import {rangeOf} from '../../algorithms/grid/grid.js';
import {joinTiles} from '../../algorithms/terrain/joinTiles.js';
import {countCells} from '../../algorithms/terrain/tiles.js';
import type {Terrain} from './Terrain.js';

/** The heights, in metres, that the tints of the whole world are spread over. */
const WORLD_RANGE = [0, 4000];
/** The overview that is read is the coarsest with so many cells, and at most so many of its tiles are, each way. */
const MIN_CELLS = 128 ** 2;
const MAX_TILES = 3;

/** Heights for tints to be spread over, which do not depend on what is in view. */
export async function estimateRange(terrain: Terrain): Promise<number[]> {
  const {pyramid, crs, cache, units} = terrain;
  const usual = WORLD_RANGE.map((metres) => metres / units.metresPerHeight);
  if (crs.wraps) return usual;
  const level = Math.min(pyramid.filter(({cells}) => countCells(cells) < MIN_CELLS).length, pyramid.length - 1);
  const {cells, tileSize} = pyramid[level];
  const areas = spread(cells.top, cells.bottom, tileSize[1]).flatMap(([top, bottom]) =>
    spread(cells.left, cells.right, tileSize[0]).map(([left, right]) => ({level, range: {left, top, right, bottom}})),
  );
  const ranges = await cache.withAll(areas, () =>
    areas.map(({range}) => rangeOf(joinTiles({pyramid, level, heights: cache}, range))),
  );
  const ends = ranges.flat().filter(Number.isFinite);
  return ends.length ? [Math.min(...ends), Math.max(...ends)] : usual;
}

/** The first cell and the end of each of a few tiles, spread evenly along one side of a level. */
function spread(start: number, end: number, tileSize: number): number[][] {
  const first = Math.floor(start / tileSize);
  const count = Math.ceil(end / tileSize) - first;
  const length = Math.min(count, MAX_TILES);
  const tiles = Array.from({length}, (_, i) => first + Math.floor(((i + 0.5) * count) / length));
  return tiles.map((tile) => [Math.max(start, tile * tileSize), Math.min(end, (tile + 1) * tileSize)]);
}
