import {clamp, norm, type Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import type {PlaneGrid, ReliefFrame} from './resample.js';

/** The finest level has a cell for each point, and at least this many on the surface. */
const MIN_CELLS = 40_000;
/** A corridor fills little of its extent, so the whole grid is held to this many cells, or so many for each point. */
const MAX_CELLS = {atLeast: 1_000_000, perPoint: 2.5};
/** A cell whose centre happens to lie on a wall would outweigh hundreds of others, so it counts as no steeper than this. */
const MAX_SLOPE = 3;

/**
 * A surface as grids, each with cells twice the size of the last, as a raster has overviews. A cell has the mean of what
 * `sampleSurface` gives over it, so that a picture of any scale takes the same time and shows no aliasing.
 */
export class Pyramid {
  private readonly levels: PlaneGrid[];

  /**
   * @param sampleFrame Does as `sampleSurface`, on the surface as it is at the time.
   * @param zScale Units of the plan in one unit of height.
   */
  constructor(
    tin: Tin,
    private readonly sampleFrame: (frame: ReliefFrame) => Float32Array,
    private readonly zScale: number,
  ) {
    const [left, bottom, right, top] = tin.extent;
    const pointCount = tin.points.length / 3;
    const maxCells = Math.max(MAX_CELLS.atLeast, MAX_CELLS.perPoint * pointCount);
    const cellSize = Math.max(
      Math.sqrt(tin.planArea / Math.max(MIN_CELLS, pointCount)),
      Math.sqrt(((right - left) * (top - bottom)) / maxCells),
      Math.max(right - left, top - bottom) / (maxCells / 10),
    );
    const width = Math.ceil((right - left) / cellSize);
    const height = Math.ceil((top - bottom) / cellSize);
    const window = {left, bottom, cellSize, width, height};
    this.levels = [{...window, channels: 3, values: this.sample(window)}];
  }

  /** Samples the cells in a box again, after an edit that has left the surface's bounds as they were. */
  update(box: Box): void {
    const {left, bottom, cellSize, width, height, values} = this.levels[0];
    const [west, east] = [box[0], box[2]].map((x) => clamp(Math.floor((x - left) / cellSize), 0, width - 1));
    const [south, north] = [box[1], box[3]].map((y) => clamp(Math.floor((y - bottom) / cellSize), 0, height - 1));
    const size = {width: east + 1 - west, height: north + 1 - south};
    const fresh = this.sample({
      left: left + west * cellSize,
      bottom: bottom + south * cellSize,
      cellSize,
      ...size,
    });
    for (let row = 0; row < size.height; row++) {
      values.set(fresh.subarray(3 * row * size.width, 3 * (row + 1) * size.width), 3 * ((south + row) * width + west));
    }
    this.levels.length = 1;
  }

  /** The number of the finest level whose cells are at least a size, or of one that has a single cell. */
  levelFor(cellSize: number): number {
    const {cellSize: finest, width, height} = this.levels[0];
    return Math.max(0, Math.ceil(Math.log2(Math.min(cellSize / finest, Math.max(width, height)))));
  }

  grid(level: number): PlaneGrid {
    this.levels[level] ??= halved(this.grid(level - 1));
    return this.levels[level];
  }

  private sample(window: Omit<PlaneGrid, 'channels' | 'values'>): Float32Array {
    const {left, bottom, cellSize, width, height} = window;
    const east = left + width * cellSize;
    const north = bottom + height * cellSize;
    const lattice = Float64Array.of(left, bottom, east, bottom, left, north, east, north);
    const values = this.sampleFrame({width, height, lattice});
    limitSlopes(values, MAX_SLOPE / this.zScale);
    return values;
  }
}

function limitSlopes(values: Float32Array, maxRise: number): void {
  for (let at = 0; at < values.length; at += 3) {
    const excess = norm(values[at + 1], values[at + 2]) / maxRise;
    if (!(excess > 1)) continue;
    values[at + 1] /= excess;
    values[at + 2] /= excess;
  }
}

function halved(fine: PlaneGrid): PlaneGrid {
  const width = Math.ceil(fine.width / 2);
  const height = Math.ceil(fine.height / 2);
  const values = new Float32Array(3 * width * height);
  for (let cell = 0; cell < width * height; cell++) {
    let count = 0;
    let z = 0;
    let east = 0;
    let north = 0;
    // The mean offset of the parts that are on the surface from the middle of the cell.
    let offsetX = 0;
    let offsetY = 0;
    for (let part = 0; part < 4; part++) {
      const column = 2 * (cell % width) + (part & 1);
      const row = 2 * ((cell / width) | 0) + (part >> 1);
      const at = 3 * (row * fine.width + column);
      if (column >= fine.width || row >= fine.height || Number.isNaN(fine.values[at])) continue;
      count++;
      z += fine.values[at];
      east += fine.values[at + 1];
      north += fine.values[at + 2];
      offsetX += (part & 1) - 0.5;
      offsetY += (part >> 1) - 0.5;
    }
    // At the border the height is carried on to the middle, or an even slope would seem to bend there.
    values[3 * cell] = (z - (fine.cellSize * (east * offsetX + north * offsetY)) / count) / count;
    values[3 * cell + 1] = east / count;
    values[3 * cell + 2] = north / count;
  }
  return {...fine, cellSize: 2 * fine.cellSize, width, height, values};
}
