import type {Coordinate} from 'ol/coordinate.js';
import {containsExtent, createEmpty, extend, getCenter} from 'ol/extent.js';
import {equivalent, type Projection} from 'ol/proj.js';
import type {SheetRequest} from '../../algorithms/contour/contourSheet.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import {cellsToShade, cellsToTrace, reliefReach} from '../../algorithms/terrain/neededCells.js';
import type {TerrainSheetRequest} from '../../algorithms/terrain/terrainSheet.js';
import {cellSideOf, cellsOver, levelNearest, SMOOTHING_REACH} from '../../algorithms/terrain/tiles.js';
import type {SentTiles, SentView} from '../../worker/tasks/terrain.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import type {ContourValues} from '../surface/contourSettings.js';
import type {Block, ElevationModel, Focus, HeightUnits, ReliefPlan, Section} from '../surface/ElevationModel.js';
import {sheetStyle, type SheetPlan, type SheetView} from '../surface/planSheet.js';
import type {ContourExport} from '../surface/saveContours.js';
import {RELIEF_MARGIN, sizeOf} from '../surface/shadeExtent.js';
import {reliefStyle} from '../surface/tintScales.js';
import {mappingBetween, type ViewState} from '../viewState.js';
import type {Blocks} from './Blocks.js';
import {Coverages, type Coverage} from './Coverages.js';
import {cutTerrain} from './cutTerrain.js';
import {patchesOf} from './footprints.js';
import {saveTerrainContours} from './saveTerrainContours.js';
import {sendTiles} from './sendTiles.js';
import type {Terrain} from './Terrain.js';

/** Contours and relief have a worker each, so that they are drawn at the same time. */
export interface TerrainWorkers {
  contours: WorkerClient;
  relief: WorkerClient;
}

/** Pixels that are contoured beyond the view. They are fewer than any tile has, so one ring of tiles holds them. */
const SHEET_MARGIN = 128;
/** Cells beyond those that have a say in the curve of a line. Far past the last level, one is larger than the view. */
const CURVE_REACH = 3;

/** A terrain as layers and controls use it. */
export class TerrainModel implements ElevationModel {
  readonly units: HeightUnits;
  readonly isRangeExact = false;
  private readonly coverages: Coverages;
  /** What each plan was made from. */
  private readonly covered = new WeakMap<SheetPlan, Coverage>();

  constructor(
    private readonly terrain: Terrain,
    readonly elevationRange: number[],
    private readonly workers: TerrainWorkers,
    private readonly blocks: Blocks,
  ) {
    this.units = terrain.units;
    this.coverages = new Coverages(terrain);
  }

  planSheet(user: object, view: SheetView, settings: ContourValues, last?: SheetPlan): SheetPlan | undefined {
    const {extent, resolution, projection, featureProjection} = view;
    const {style, key, isPan} = sheetStyle(this.units, view, resolution, settings, last);
    const kept = last && isPan && containsExtent(last.request.within, extent) ? last : undefined;
    const coverage =
      (kept && this.covered.get(kept)) ??
      this.coverages.of(user, view, {
        margin: (cellSide) => SHEET_MARGIN * resolution + CURVE_REACH * cellSide,
        cells: (level, footprint, cellSide) => cellsToTrace(level, footprint, cellSide / resolution),
      });
    const {isDue, draft} = this.coverages.fetch(user, coverage);
    if (!isDue || (kept && (kept.draft ?? draft) === draft)) return last;

    const series = last && isPan ? last.series : {};
    const {contours} = this.workers;
    const withSeries = (request: SheetRequest): TerrainSheetRequest => ({...request, earlierInterval: series.interval});
    const plan: SheetPlan = {
      request: {...style, within: kept?.request.within ?? padBox(extent, SHEET_MARGIN * resolution)},
      chooseLevels: async (request) =>
        contours.call('terrainLevels', ...(await this.send(contours, coverage)), withSeries(request)),
      draw: async (request) =>
        contours.call('terrainSheet', ...(await this.send(contours, coverage)), withSeries(request)),
      toMap: equivalent(projection, featureProjection)
        ? (x, y) => [x, y]
        : mappingBetween(projection, featureProjection),
      draft,
      series,
      key,
      labelFormat: settings.labelFormat,
      resolution,
    };
    this.covered.set(plan, coverage);
    return plan;
  }

  planRelief(user: object, view: ViewState): ReliefPlan | undefined {
    const {pyramid, crs, units} = this.terrain;
    const {resolution: mapPixel} = view;
    const coverage = this.coverages.of(user, view, {
      margin: (cellSide) => (RELIEF_MARGIN + 1) * mapPixel + reliefReach(cellSide, mapPixel),
      cells: (level, footprint, cellSide) => cellsToShade(level, footprint, footprint.toSource.box, cellSide, mapPixel),
    });
    const {isDue, draft} = this.coverages.fetch(user, coverage);
    if (!isDue) return undefined;
    const {level, cellSide, footprints} = coverage;
    const cellMetres = cellSideOf(pyramid[level]) * (crs.projection.getMetersPerUnit() ?? 1);
    return {
      bounds: footprints.reduce((bounds, {toSource}) => extend(bounds, toSource.box), createEmpty()),
      key: `${level} ${cellSide}`,
      draft,
      shade: async ({extent, resolution}, settings) => {
        const [width, height] = sizeOf(extent, resolution);
        const reached = padBox(extent, reliefReach(cellSide, mapPixel));
        const areas = footprints.map((footprint) => ({
          level,
          range: cellsToShade(pyramid[level], footprint, reached, cellSide, mapPixel),
        }));
        const {relief} = this.workers;
        return relief.call('terrainRelief', ...(await this.send(relief, {...coverage, areas})), {
          box: padBox(extent, 0),
          width,
          height,
          mapPixel,
          cellMetres,
          metresPerHeight: units.metresPerHeight,
          style: reliefStyle(settings, this),
        });
      },
    };
  }

  saveContours(request: ContourExport, view?: ViewState): Promise<Blob> {
    return saveTerrainContours(this.terrain, this.workers.contours, request, view);
  }

  cutSection(user: object, line: Coordinate[], projection: Projection, viewProjection: Projection): Section {
    return cutTerrain(this.terrain, user, line, projection, viewProjection);
  }

  blockFor(user: object, focus?: Focus): Block | undefined {
    return this.blocks.for(user, focus);
  }

  prepareReadings(user: object, view: ViewState): void {
    const {pyramid, crs, cache} = this.terrain;
    const areas = (this.terrain.checkReaches(view.projection) ? patchesOf(crs, view) : []).map(({box, pixel}) => {
      const level = levelNearest(pyramid, pixel);
      return {level, range: cellsOver(pyramid[level], box, SMOOTHING_REACH)};
    });
    cache.want(user, areas);
  }

  metresPerPixel(view: ViewState): number {
    const {crs} = this.terrain;
    const [patch] = crs.reaches(view.projection) ? patchesOf(crs, view) : [];
    if (!patch) return view.resolution * (view.projection.getMetersPerUnit() ?? 1);
    const [x, y] = getCenter(patch.box);
    const [east, north] = crs.metresAt(x, y);
    return patch.pixel * Math.sqrt(east * north);
  }

  private async send(client: WorkerClient, coverage: Coverage): Promise<[SentTiles, SentView]> {
    const {level, areas, footprints, cellSide} = coverage;
    return [await sendTiles(client.call, this.terrain.gather(level, areas)), {footprints, cellSide}];
  }
}
