import {containsExtent, getHeight, getIntersection, getWidth} from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import LineString from 'ol/geom/LineString.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import type {Projection} from 'ol/proj.js';
import {checkChoice, checkFinite, checkPositive} from '../../algorithms/checks.js';
import type {ContourSheet} from '../../algorithms/contour/contourSheet.js';
import {levelsOf, roundStep, type LevelChoice} from '../../algorithms/contour/levels.js';
import {mapAll, mapBox, padBox} from '../../algorithms/geometry/mapping.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import {metresIn, UNITS, type Unit} from '../../formats/units.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {reportFailure} from '../FailureEvent.js';
import {keepAsIs} from '../exactGeometries.js';
import {ScaledSource} from '../ScaledSource.js';
import {quantise, type ViewState} from '../viewState.js';
import {follow} from './follow.js';
import type {LoadedSurface} from './loadSurface.js';
import {checkSurface, type SurfaceSource} from './SurfaceSource.js';

/** What a `ContourSource` draws. With no `interval` or `levels`, the interval follows the scale. */
export interface ContourSettings extends LevelChoice {
  /** Of the levels. By default, the surface's height unit. */
  unit?: Unit;
  /** One contour in this many is an index contour. Default 5, or 4 for intervals such as 25. */
  indexEvery?: number;
  /** Default `true`. */
  smooth?: boolean;
  /** Numbers on the lines, and spot heights. Default `true`. */
  labels?: boolean;
  /** Adds a polygon feature, with `lower` and `upper`, for the ground between each two levels. Default `false`. */
  bands?: boolean;
}

/** Options of `ContourSource`. */
export interface ContourSourceOptions extends ContourSettings {
  surface: SurfaceSource;
}

export const CONTOUR_SETTINGS = [
  'interval',
  'base',
  'levels',
  'unit',
  'indexEvery',
  'smooth',
  'labels',
  'bands',
] as const;

/** A sheet in the features' projection. */
export interface PlacedSheet extends ContourSheet {
  features: Feature<LineString>[];
  loaded: LoadedSurface;
}

/** Contours as line features with `level`, `index` and `depression`, generalised to the scale in view. */
export class ContourSource extends ScaledSource {
  /** @internal */
  sheet?: PlacedSheet;
  private readonly surface: SurfaceSource;
  private settings: ContourSettings = {};
  private asked?: {key: string; loaded: LoadedSurface; within: Box};
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.changed(),
  );

  constructor({surface, ...settings}: ContourSourceOptions) {
    super({wrapX: false, attributions: (frame) => [surface.getAttributions()?.(frame) ?? []].flat()});
    this.surface = checkSurface(surface);
    this.configure(settings);
    follow(surface, this, this.jobs);
  }

  getSurface(): SurfaceSource {
    return this.surface;
  }

  /** Changes some settings. Bad ones throw, and change nothing. */
  configure(changes: ContourSettings): void {
    const settings = {...this.settings, ...changes};
    const {interval, base = 0, levels, unit, indexEvery = 5} = settings;
    if (interval !== undefined) checkPositive('interval', interval);
    checkFinite('base', base);
    checkPositive('indexEvery', indexEvery);
    if (unit) checkChoice('unit', unit, UNITS);
    const {loaded} = this.surface;
    const [low, high] = loaded?.tin.elevationRange.map((z) => z * levelsPerHeight(loaded, unit)) ?? [0, 0];
    if (levels || interval) levelsOf(settings, low, high);
    this.settings = settings;
    this.changed();
  }

  /** The interval of the contours shown. */
  getInterval(): number | undefined {
    return this.sheet?.interval;
  }

  /** Fixes the interval, or with `undefined` lets it follow the scale. */
  setInterval(interval: number | undefined): void {
    this.configure({interval, levels: undefined});
  }

  /**
   * A file of the levels shown, over the whole surface, not generalised, in the survey's own CRS.
   * @param tolerance For `'packed'`, in ground metres. Default 0.01.
   */
  async exportAs(format: 'geojson' | 'dxf' | 'packed', tolerance = 0.01): Promise<Blob> {
    checkChoice('format', format, ['geojson', 'dxf', 'packed']);
    await this.surface.ready().catch(Boolean);
    const {loaded} = this.surface;
    if (!loaded) throw new Error('There is no surface to export');
    const {plane, projection, unit, metres, zScale: rise} = loaded.placement;
    const [low, high] = loaded.tin.elevationRange;
    const perHeight = levelsPerHeight(loaded, this.settings.unit);
    const {interval = this.sheet?.interval ?? roundStep(((high - low) * perHeight) / 20 || 1), smooth = true} =
      this.settings;
    const inDegrees = plane?.from === 'degrees';
    return loaded.client.call('contourFile', {
      ...this.settings,
      format,
      interval,
      smooth,
      plane,
      zScale: plane ? rise : (rise * metres) / metresIn(unit),
      levelsPerHeight: perHeight,
      crs: projection?.getCode(),
      unit: inDegrees ? undefined : unit,
      tolerance: tolerance / (inDegrees ? 111_320 : metres),
    });
  }

  /** @internal */
  protected update(view: ViewState, output: Projection): void {
    const {loaded} = this.surface;
    if (!loaded) return;
    const {tin, placement, client} = loaded;
    const {seen, pixel: exact} = placement.measure(view, tin.extent);
    // The scale of a map drifts a little as it pans, which should not redraw it.
    const pixel = quantise(1.09 * exact, 4);
    const {interval, base, levels, unit, indexEvery, smooth = true, labels = true, bands = false} = this.settings;
    const request = {
      interval,
      base,
      levels,
      indexEvery,
      smooth,
      labels,
      bands,
      pixel,
      levelsPerHeight: levelsPerHeight(loaded, unit),
    };
    const key = JSON.stringify([request, output.getCode()]);
    const needed = seen && (getIntersection(mapBox(seen, placement.fromMap(view.projection)), tin.extent) as Box);
    const {asked} = this;
    if (asked?.loaded === loaded && (!needed || (asked.key === key && containsExtent(asked.within, needed)))) return;
    const within = needed ? padBox(needed, getWidth(needed) / 10 + pixel, getHeight(needed) / 10 + pixel) : tin.extent;
    // Out of view, the scale says nothing about this surface.
    if (!needed) request.pixel = Math.max(pixel, getWidth(within) / 1000);
    this.asked = {key, loaded, within};
    this.jobs.run(async () => {
      const sheet = await client.call('contourSheet', {...request, within}).catch((error: unknown) => {
        // An old picture may stand in for a failed one, but not over another survey.
        if (this.sheet?.loaded !== this.surface.loaded) {
          this.sheet = undefined;
          this.clear(true);
        }
        throw error;
      });
      if (!this.jobs.isStale && this.surface.loaded === loaded) this.show(sheet, loaded, output, pixel);
    });
  }

  private show(sheet: ContourSheet, loaded: LoadedSurface, projection: Projection, pixel: number): void {
    const {placement, tin} = loaded;
    const toMap = placement.toMap(projection);
    const {xy, lines, bands, spots} = sheet;
    mapAll(xy, toMap, pixel / 1000);
    for (const spot of spots) [spot.x, spot.y] = toMap(spot.x, spot.y);
    const slice = (start: number, end: number): number[] => {
      const values = new Array<number>(end - start);
      for (let at = start; at < end; at++) values[at - start] = xy[at];
      return values;
    };
    const features = lines.map(({level, index, depression, start, end}) => {
      return new Feature({geometry: keepAsIs(new LineString(slice(start, end), 'XY')), level, index, depression});
    });
    const [low, high] = tin.elevationRange.map((z) => z * levelsPerHeight(loaded, this.settings.unit));
    const areas = bands.map(({lower, upper, start, ends}) => {
      const geometry = new MultiPolygon(slice(start, start + (ends.at(-1)?.at(-1) ?? 0)), 'XY', ends);
      return new Feature({
        geometry: keepAsIs(geometry),
        lower,
        upper,
        share: ((lower + upper) / 2 - low) / (high - low || 1),
      });
    });
    this.sheet = {...sheet, features, loaded};
    this.clear(true);
    this.addFeatures([...areas, ...features]);
  }
}

function levelsPerHeight({placement}: LoadedSurface, unit?: Unit): number {
  return unit ? metresIn(placement.heightUnit) / metresIn(unit) : 1;
}
