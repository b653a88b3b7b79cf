// Contours are traced on the tiles' own cells, and then moved to the view's projection to be smoothed and lettered.
// That is the only plane on which the pixels of a view of half the world are square and of one size.

import type {BorderPiece} from '../contour/border.js';
import {composeSheet, type ContourSheet, type Levels, type SheetRequest} from '../contour/contourSheet.js';
import {gridBorderPieces, gridIsolines} from '../contour/gridIsolines.js';
import {intervalForSlopes, SLOPE_RUN} from '../contour/interval.js';
import type {Isoline} from '../contour/isolines.js';
import {levelsAndHeights} from '../contour/levels.js';
import {finishLinework} from '../contour/linework.js';
import type {HeightField} from '../contour/SheetGround.js';
import {straightenAll} from '../contour/straighten.js';
import {latticeOver, padBox} from '../geometry/mapping.js';
import {norm, toPositions, type Box} from '../geometry/plane.js';
import {rangeOf} from '../grid/grid.js';
import {Squares} from '../grid/Squares.js';
import {precisionOf, sampleOf} from '../tin/quality.js';
import {scaleFor, type Footprint, type TerrainView} from './Footprint.js';
import {joinTiles} from './joinTiles.js';
import {mapThrough} from './Lattice.js';
import {MIN_OVERVIEW_CELL} from './neededCells.js';
import {cellSideOf, cellsOver} from './tiles.js';
import {ViewedGrid} from './ViewedGrid.js';

export interface TerrainSheetRequest extends SheetRequest {
  /** The interval of the last sheet, if the map has only been panned since. */
  earlierInterval?: number;
}

/** The automatic interval stops getting finer once a cell is this many pixels across. */
const MAX_CELL = 16;
/** Lines on cells of fewer pixels than this are straightened, by at most so many pixels, before anything else. */
const DENSE_CELL = 3;
const STRAIGHTENING = 0.3;
/** Rough ground has thousands of rings of fewer pixels across than this, which would only speckle the map. */
const MIN_RING_SIZE = 6;
/** A pan keeps its interval until the ground in view calls for one this many times as large or small. */
const MAX_MISFIT = 3;
/** Places each way at which slopes are sampled. */
const SAMPLES = 40;
/** A fixed interval that would set most lines fewer pixels apart than this is multiplied by the factor until it does not. */
const MIN_LINE_SPACING = 0.7;
const COARSENING = 5;
const MAX_LEVELS = 5000;
/** Listed levels cannot be thinned, so with more vertices than this they are refused. */
const MAX_VERTICES = 12_000_000;

/** The contours of a view. They are in the view's projection. */
export function drawTerrainSheet(view: TerrainView, request: TerrainSheetRequest): ContourSheet {
  const ground = new ViewedGround(view, request);
  const levels = ground.chooseLevels();
  const isDense = view.cellSide * ground.scale < (DENSE_CELL * request.pixel) / (request.sharpness ?? 1);
  const traced = ground.grids.map((grid) => ground.trace(grid, levels.heights, isDense));
  const linework = finishLinework(
    traced.flatMap(({lines}) => lines),
    traced.flatMap(({border}) => border),
    {isLarge: true, isDense: isDense && !request.smooth, spacing: view.cellSide * ground.scale},
    request,
  );
  const {elevationRange, precision, hasTrueSummits} = ground;
  return composeSheet(
    {drawn: ground, elevationRange, precision, noise: 0, confirmSpot: (spot) => (hasTrueSummits ? spot : undefined)},
    linework,
    levels,
    request,
  );
}

export function chooseTerrainLevels(view: TerrainView, request: TerrainSheetRequest): Levels {
  return new ViewedGround(view, request).chooseLevels();
}

/** The ground under all the copies of the world that are in view. */
class ViewedGround implements HeightField {
  /** What the size of the tiles' cells has been multiplied by. */
  readonly scale: number;
  readonly grids: ViewedGrid[];
  readonly elevationRange: number[];
  readonly precision: number;
  /** Coarser levels hold means, which would give every summit too low a spot height. */
  readonly hasTrueSummits: boolean;
  readonly points: Float64Array;

  constructor(
    private readonly view: TerrainView,
    private readonly request: TerrainSheetRequest,
  ) {
    const {tiles, footprints, cellSide} = view;
    const isFinest = tiles.level === tiles.pyramid.length - 1;
    const least = request.smooth && request.adaptive && !isFinest ? MIN_OVERVIEW_CELL : undefined;
    // Large cells are not subdivided. Heights in whole metres form terraces, whose square corners the lines would follow.
    this.scale = scaleFor(cellSide / request.pixel, Infinity, least);
    this.grids = footprints.map(
      (footprint) => new ViewedGrid(tiles, footprint, this.scale, this.boxToTrace(footprint)),
    );
    const ends = this.grids.flatMap(({grid}) => rangeOf(grid)).filter(Number.isFinite);
    this.elevationRange = ends.length ? [Math.min(...ends), Math.max(...ends)] : [0, 0];
    this.precision = footprints.length ? this.precisionUnder(footprints[0]) : 0;
    this.hasTrueSummits = this.scale === 1 && isFinest;
    this.points = Float64Array.from(this.hasTrueSummits ? this.grids.flatMap((grid) => [...grid.extremes()]) : []);
  }

  elevationAt(x: number, y: number): number | undefined {
    for (const grid of this.grids) {
      const [left, , right] = grid.footprint.toSource.box;
      const z = x >= left && x <= right ? grid.elevationAt(x, y) : undefined;
      if (z !== undefined) return z;
    }
    return undefined;
  }

  chooseLevels(): Levels {
    const {request} = this;
    const interval = request.levels ? undefined : this.chooseInterval();
    return {interval, ...levelsAndHeights({...request, interval}, this.elevationRange, request.levelsPerHeight)};
  }

  trace({grid, footprint}: ViewedGrid, heights: number[], isDense: boolean): {lines: Isoline[]; border: BorderPiece[]} {
    const {tiles, cellSide} = this.view;
    const {pixel, sharpness = 1, adaptive} = this.request;
    const squares = new Squares(grid);
    const sourcePixel = (pixel * cellSideOf(tiles.pyramid[tiles.level])) / cellSide;
    const minRingSize = adaptive && isDense ? MIN_RING_SIZE * sourcePixel : 0;
    let lines = gridIsolines(squares, heights, {stride: isDense ? 3 : 2, maxVertices: MAX_VERTICES, minRingSize});
    if (isDense) lines = straightenAll(lines, squares.readSide, heights, (STRAIGHTENING * sourcePixel) / sharpness);
    for (const {coordinates} of lines) mapThrough(footprint.toView, coordinates);
    const border = gridBorderPieces(squares, heights).map(({band, coordinates}) => ({
      band,
      coordinates: Array.from(mapThrough(footprint.toView, Float64Array.from(coordinates))),
    }));
    return {lines, border};
  }

  /** A footprint's box with one more of the cells that are traced, as far as the view has a place for them. */
  private boxToTrace({box, toView}: Footprint): Box {
    const {pyramid, level} = this.view.tiles;
    const [width, height] = pyramid[level].cellSize;
    const padded = padBox(box, this.scale * width, this.scale * height);
    return padded.map((side, i) => (i < 2 ? Math.max : Math.min)(side, toView.box[i])) as Box;
  }

  /** Means would hide how the tiles' own were rounded. */
  private precisionUnder({box}: Footprint): number {
    const {tiles} = this.view;
    const {heights} =
      this.scale === 1 ? this.grids[0].grid : joinTiles(tiles, cellsOver(tiles.pyramid[tiles.level], box, SAMPLES / 4));
    const sample = sampleOf(heights.length, SAMPLES ** 2)
      .map((cell) => heights[cell])
      .filter(Number.isFinite);
    // Steps of more than one are far likelier to be the ground's own shape than a contour interval.
    return Math.min(1, precisionOf(sample.sort((a, b) => a - b)));
  }

  private chooseInterval(): number {
    const {pixel, levelsPerHeight, interval: given, earlierInterval: earlier} = this.request;
    const [low, high] = this.elevationRange;
    const slopes = this.sampleSlopes();
    if (given) {
      const meanSlope = slopes.reduce((sum, slope) => sum + slope, 0) / (slopes.length || 1);
      const finest = Math.max(MIN_LINE_SPACING * pixel * meanSlope, (high - low) / MAX_LEVELS) * levelsPerHeight;
      let interval = given;
      while (interval < finest) interval = Number((COARSENING * interval).toPrecision(12));
      return interval;
    }
    // Lines that are much closer than the cells would only dress up what is interpolated.
    const run = Math.max(pixel, this.view.cellSide / MAX_CELL);
    const suited = intervalForSlopes(slopes, run, high - low, this.precision, levelsPerHeight);
    return earlier && (high === low || Math.max(earlier / suited, suited / earlier) < MAX_MISFIT) ? earlier : suited;
  }

  /** Rises in one unit of the view, at places spread over the ground that is in it. */
  private sampleSlopes(): number[] {
    const run = SLOPE_RUN * this.request.pixel;
    return this.grids.flatMap((grid) => {
      const places = toPositions(latticeOver(grid.footprint.toSource.box, SAMPLES, (x, y) => [x, y]));
      const at = (x: number, y: number): number => grid.elevationAt(x, y) ?? NaN;
      const slopes = places.map(([x, y]) => norm(at(x + run, y) - at(x, y), at(x, y + run) - at(x, y)) / run);
      return slopes.filter(Number.isFinite);
    });
  }
}
