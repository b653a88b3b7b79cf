import type {EventsKey} from 'ol/events.js';
import type {Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {checkChoice} from '../../algorithms/checks.js';
import type {ContourSheet, SheetRequest} from '../../algorithms/contour/contourSheet.js';
import {roundStep} from '../../algorithms/contour/levels.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import type {Unit} from '../../formats/units.js';
import {attributionsOf, changeWith} from '../derivedSources.js';
import type {WithChanges} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {ScaledSource} from '../ScaledSource.js';
import {Settings} from '../settings/Settings.js';
import type {ViewState} from '../viewState.js';
import {checkContourSettings, CONTOUR_RULES, levelRange, levelsPerHeight} from './contourSettings.js';
import type {ContourSettings, ContourValues, LabelFormat} from './contourSettings.js';
import type {ElevationModel} from './ElevationModel.js';
import {checkElevation, type ElevationSource} from './ElevationSource.js';
import {measureLabels} from './labelText.js';
import {placeSheet, type PlacedSheet} from './placeSheet.js';
import type {SheetPlan, SheetView} from './planSheet.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Options of `ContourSource`. */
export interface ContourSourceOptions<Surface extends ElevationSource = SurfaceSource> extends ContourSettings {
  /** The surface to contour. */
  surface: Surface;
}

const LEVEL_SETTINGS = ['interval', 'base', 'levels', 'unit'] as const;
/** About how many levels a file gets when no contours have been drawn, and no interval is set. */
const EXPORTED_LEVELS = 20;

/**
 * Contours as line features with `level`, `index` and `depression`, generalised to the scale in view.
 * Each setting fires its own `change:` event.
 */
export class ContourSource<Surface extends ElevationSource = SurfaceSource> extends ScaledSource {
  /** @hidden */
  declare on: WithChanges<VectorSource['on'], keyof ContourSettings, EventsKey>;
  /** @hidden */
  declare once: WithChanges<VectorSource['once'], keyof ContourSettings, EventsKey>;
  /** @hidden */
  declare un: WithChanges<VectorSource['un'], keyof ContourSettings, void>;
  /** @internal */
  readonly settings: Settings<ContourValues>;
  /** Pixels beyond the view that the layer asks for, which it passes on. @internal */
  renderBuffer = 0;
  /** The map's pixel ratio, likewise. @internal */
  pixelRatio = 1;
  private readonly surface: Surface;
  private shown?: {sheet: PlacedSheet; model: ElevationModel; askedInterval?: number};
  private planned?: {plan: SheetPlan; model: ElevationModel};
  private view?: SheetView;
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.changed(),
  );

  constructor({surface, ...settings}: ContourSourceOptions<Surface>) {
    super({wrapX: false, attributions: attributionsOf(checkElevation(surface))});
    this.surface = surface;
    // An interval that suited an earlier surface must not block a change to some other setting.
    const check = (values: ContourSettings): void => {
      const changesLevels = LEVEL_SETTINGS.some((key) => values[key] !== this.get(key));
      checkContourSettings(values, changesLevels ? surface.model : undefined);
    };
    this.settings = new Settings(this, {...CONTOUR_RULES, check}, () => this.changed());
    this.settingGroups.push(this.settings);
    this.configure(settings);
    changeWith(surface, this);
  }

  /** The sheet whose lines the source holds, unless they have been cleared. @internal */
  get sheet(): PlacedSheet | undefined {
    const line = this.shown?.sheet.lineFeatures[0];
    return line && !this.hasFeature(line) ? undefined : this.shown?.sheet;
  }

  /** Whether a wider interval is shown than the fixed one, as on a terrain whose lines would run together. @internal */
  get isWidened(): boolean {
    const asked = this.shown?.askedInterval;
    return !!asked && asked === this.settings.get('interval') && asked < (this.getInterval() ?? 0);
  }

  /** The surface that is contoured. */
  getSurface(): Surface {
    return this.surface;
  }

  /** Changes several settings at once. If one is bad it throws, and changes nothing. */
  configure(changes: ContourSettings): void {
    this.settings.change(changes);
  }

  /** The interval of the contours shown. `get('interval')` has the setting, which is unset while it follows the scale. */
  getInterval(): number | undefined {
    return this.shown?.sheet.interval;
  }

  /** Fixes the interval and unsets any listed levels, or with `undefined` lets the interval follow the scale. */
  setInterval(interval: number | undefined): void {
    this.settings.change({interval, levels: undefined});
  }

  /** A height that one contour passes through. */
  getBase(): number {
    return this.settings.get('base');
  }

  setBase(base: number): void {
    this.set('base', base);
  }

  /** The listed heights, which overrule the interval. */
  getLevels(): number[] | undefined {
    return this.settings.get('levels');
  }

  setLevels(levels: number[] | undefined): void {
    this.set('levels', levels);
  }

  /** The unit of the levels, or `undefined` for the surface's own. */
  getUnit(): Unit | undefined {
    return this.settings.get('unit');
  }

  setUnit(unit: Unit | undefined): void {
    this.set('unit', unit);
  }

  /** One contour in this many is an index contour. `undefined` while that follows the interval. */
  getIndexEvery(): number | undefined {
    return this.settings.get('indexEvery');
  }

  setIndexEvery(indexEvery: number | undefined): void {
    this.set('indexEvery', indexEvery);
  }

  /** Whether the lines are smoothed. */
  getSmooth(): boolean {
    return this.settings.get('smooth');
  }

  setSmooth(smooth: boolean): void {
    this.set('smooth', smooth);
  }

  /** Whether there are numbers on the lines, and spot heights. */
  getLabels(): boolean {
    return this.settings.get('labels');
  }

  setLabels(labels: boolean): void {
    this.set('labels', labels);
  }

  /** Whether the ground between levels is filled. */
  getBands(): boolean {
    return this.settings.get('bands');
  }

  setBands(bands: boolean): void {
    this.set('bands', bands);
  }

  /** Whether the interval, crowded lines and ticks are suited to the ground. */
  getAdaptive(): boolean {
    return this.settings.get('adaptive');
  }

  setAdaptive(adaptive: boolean): void {
    this.set('adaptive', adaptive);
  }

  /** The CSS font of labels and spot heights, or `undefined` for the usual one. */
  getLabelFont(): string | undefined {
    return this.settings.get('labelFont');
  }

  setLabelFont(labelFont: string | undefined): void {
    this.set('labelFont', labelFont);
  }

  /** What gives the text of labels and spot heights, or `undefined` for plain numbers. */
  getLabelFormat(): LabelFormat | undefined {
    return this.settings.get('labelFormat');
  }

  setLabelFormat(labelFormat: LabelFormat | undefined): void {
    this.set('labelFormat', labelFormat);
  }

  /**
   * A file of the levels shown, not generalised, over the whole of a survey or over the view of a terrain. It is in their
   * own CRS and the unit of that, but for `'geojson-wgs84'`, which is GeoJSON as RFC 7946 has it and needs a survey that is placed.
   * @param tolerance The error allowed in a `'packed'` file, in ground metres. Default 0.01.
   */
  async exportAs(format: 'geojson' | 'geojson-wgs84' | 'dxf' | 'packed', tolerance = 0.01): Promise<Blob> {
    checkChoice('format', format, ['geojson', 'geojson-wgs84', 'dxf', 'packed']);
    await this.surface.settled();
    const {model} = this.surface;
    if (!model) throw new Error('There is no surface to export');
    const {interval, base, levels, unit, indexEvery, smooth} = this.settings.values;
    const [low, high] = levelRange(model, unit);
    const fixed = this.isWidened ? undefined : interval;
    const request = {
      base,
      levels,
      unit,
      indexEvery,
      smooth,
      format,
      tolerance,
      interval: fixed ?? this.getInterval() ?? roundStep((high - low) / EXPORTED_LEVELS || 1),
      levelsPerHeight: levelsPerHeight(model.units, unit),
    };
    return model.saveContours(request, this.view);
  }

  /** @internal */
  protected update(view: ViewState, featureProjection: Projection): void {
    const {model} = this.surface;
    if (!model) return this.showNothing();
    // The margin that a layer draws beyond the view is no reason to contour again.
    const extent = padBox(view.extent, -this.renderBuffer * view.resolution);
    this.view = {...view, extent, pixelRatio: this.pixelRatio, featureProjection};
    const last = this.planned?.model === model ? this.planned.plan : undefined;
    const plan = model.planSheet(this, this.view, this.settings.values, last);
    if (!plan || plan === last) return;
    this.planned = {model, plan};
    this.jobs.run(() => this.draw(model, plan));
  }

  /** @internal */
  protected invalidate(): void {
    this.planned = undefined;
  }

  /** @internal */
  protected isBusy(): boolean {
    return this.surface.isLoading || this.jobs.isBusy;
  }

  private showNothing(): void {
    if (!this.shown) return;
    this.shown = undefined;
    this.clear(true);
  }

  private async draw(model: ElevationModel, plan: SheetPlan): Promise<void> {
    const {request, series, toMap} = plan;
    const drawn = await this.sheetFor(plan, {...request, earlier: series.lettering}).catch((error: unknown) => {
      // Old contours may stand in for failed ones, but not over another survey.
      if (this.shown?.model !== this.surface.model) this.showNothing();
      throw error;
    });
    if (this.jobs.isStale || this.surface.model !== model) return;
    const [low, high] = levelRange(model, this.getUnit());
    // The bands of a difference have 0 in the middle of their colours.
    const range = model.isDifference ? [Math.min(low, -high), Math.max(high, -low)] : [low, high];
    const sheet = placeSheet(drawn, toMap, request.pixel / 1000, range, this.settings.values);
    // The lines of a draft will move, and more will come.
    if (plan.draft === undefined) Object.assign(series, {lettering: drawn.lettering, interval: drawn.interval});
    this.shown = {sheet, model, askedInterval: request.interval};
    this.clear(true);
    this.addFeatures([...sheet.bandFeatures, ...sheet.lineFeatures]);
  }

  /** Only this thread can measure labels in the user's own font and words, which the worker has to make room for. */
  private async sheetFor(plan: SheetPlan, request: SheetRequest): Promise<ContourSheet> {
    const settings = this.settings.values;
    if (!settings.labelFont && !settings.labelFormat) return plan.draw(request);
    const {values} = await plan.chooseLevels(request);
    return plan.draw({...request, labelSizes: measureLabels(values, settings)});
  }
}
