import {getHeight, getWidth} from 'ol/extent.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import type {Footprint} from '../../algorithms/terrain/Footprint.js';
import {cellSideOf, cellsOver, countCells, levelNearest} from '../../algorithms/terrain/tiles.js';
import type {Area, CellRange, TileLevel} from '../../algorithms/terrain/tiles.js';
import type {ViewState} from '../viewState.js';
import {footprintOf, patchesOf} from './footprints.js';
import type {Terrain} from './Terrain.js';

/** The cells that a view is drawn from. */
export interface Coverage {
  level: number;
  /** The side of a cell, in the view's units. */
  cellSide: number;
  footprints: Footprint[];
  areas: Area[];
}

/** What a layer needs beyond its view. */
export interface Needs {
  /** The distance, in the view's units. */
  margin(cellSide: number): number;
  cells(level: TileLevel, footprint: Footprint, cellSide: number): CellRange;
}

/** The factor by which the tiles' scale on the map may drift during a pan before a level is chosen for the new one. */
const MAX_DRIFT = 1.5;
/** Where scale varies greatly over a view, the level is coarse enough to have at most so many cells for each pixel. */
const MAX_CELLS_PER_PIXEL = 6;

/** Chooses the cells for each user's views, and holds the level steady while the map is panned. */
export class Coverages {
  private readonly scales = new WeakMap<object, {key: string; pixel: number}>();

  constructor(private readonly terrain: Terrain) {}

  of(user: object, view: ViewState, needs: Needs): Coverage {
    const {pyramid, crs} = this.terrain;
    const nothing = {level: 0, cellSide: view.resolution, footprints: [], areas: []};
    if (!this.terrain.checkReaches(view.projection)) return nothing;
    const padded = (cellSide: number): ViewState => ({...view, extent: padBox(view.extent, needs.margin(cellSide))});
    const [seen] = patchesOf(crs, view);
    const measured = (seen ?? patchesOf(crs, padded(view.resolution))[0])?.pixel;
    if (!measured) return nothing;

    const pixel = this.steadied(user, view, measured);
    const pixels = (getWidth(view.extent) * getHeight(view.extent)) / view.resolution ** 2;
    let level = levelNearest(pyramid, pixel);
    while (seen && level && countCells(cellsOver(pyramid[level], seen.box)) > MAX_CELLS_PER_PIXEL * pixels + 1e4)
      level--;
    const cellSide = (cellSideOf(pyramid[level]) * view.resolution) / pixel;
    const footprints = patchesOf(crs, padded(cellSide)).map((patch) => footprintOf(crs, patch, view));
    const areas = footprints.map((footprint) => ({level, range: needs.cells(pyramid[level], footprint, cellSide)}));
    return this.terrain.canHold(areas) ? {level, cellSide, footprints, areas} : nothing;
  }

  /** Fetches a coverage's tiles. Returns whether to draw now and, if some have yet to come, the number of the draft. */
  fetch(user: object, {level, areas}: Coverage): {isDue: boolean; draft?: number} {
    const {cache} = this.terrain;
    if (cache.want(user, areas)) return {isDue: true};
    return {isDue: cache.isDraftDue(user) && this.terrain.gather(level, areas).heights.size > 0, draft: cache.version};
  }

  private steadied(user: object, {resolution, projection}: ViewState, pixel: number): number {
    const key = `${resolution} ${projection.getCode()}`;
    const last = this.scales.get(user);
    if (last?.key === key && Math.max(last.pixel / pixel, pixel / last.pixel) < MAX_DRIFT) return last.pixel;
    this.scales.set(user, {key, pixel});
    return pixel;
  }
}
