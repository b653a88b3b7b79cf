import type {EventsKey} from 'ol/events.js';
import type {Extent} from 'ol/extent.js';
import type Feature from 'ol/Feature.js';
import type {FeatureLike} from 'ol/Feature.js';
import {DEVICE_PIXEL_RATIO} from 'ol/has.js';
import type {Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import type {Method} from '../../algorithms/generalise/Simplifier.js';
import {attributionsOf, changeWith} from '../derivedSources.js';
import type {WithChanges} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {ScaledSource} from '../ScaledSource.js';
import {Settings} from '../settings/Settings.js';
import type {ViewState} from '../viewState.js';
import {Copies} from './Copies.js';
import type {VertexCounts} from './Picture.js';
import {ScaleGeneraliser} from './ScaleGeneraliser.js';
import {
  GENERALISED_RULES,
  toleranceInMillimetres,
  toleranceInPixels,
  type GeneralisedSettings,
  type Priority,
} from './settings.js';

/** Options of `GeneralisedSource`. */
export interface GeneralisedSourceOptions extends GeneralisedSettings {
  /** The source of the features to generalise. */
  source: VectorSource;
}

/**
 * Generalised copies of another source's features, with their ids, properties and styles, for any vector layer.
 * Each setting fires its own `change:` event.
 */
export class GeneralisedSource extends ScaledSource {
  /** @hidden */
  declare on: WithChanges<VectorSource['on'], keyof GeneralisedSettings, EventsKey>;
  /** @hidden */
  declare once: WithChanges<VectorSource['once'], keyof GeneralisedSettings, EventsKey>;
  /** @hidden */
  declare un: WithChanges<VectorSource['un'], keyof GeneralisedSettings, void>;
  private readonly source: VectorSource;
  private readonly settings = new Settings(this, GENERALISED_RULES, () => this.changed());
  private readonly generaliser = new ScaleGeneraliser(
    this.settings,
    () => this.onGeneralised(),
    (error) => reportFailure(this, error),
  );
  private readonly copies: Copies;
  private isCopying = false;

  constructor({source, ...settings}: GeneralisedSourceOptions) {
    if (typeof source?.getFeatures !== 'function') throw new TypeError('The source option must be a VectorSource');
    super({wrapX: source.getWrapX(), attributions: attributionsOf(source)});
    this.source = source;
    this.copies = new Copies(source, this, this.generaliser);
    this.settingGroups.push(this.settings);
    this.configure(settings);
    changeWith(source, this);
  }

  /** The source of the original features. */
  getSource(): VectorSource {
    return this.source;
  }

  /** The feature that a copy was made from. */
  getOriginal(copy: FeatureLike): Feature | undefined {
    return this.copies.originalOf(copy);
  }

  /** The vertices of all the features at the current scale. `undefined` until they have been generalised. */
  getVertexCounts(): VertexCounts | undefined {
    return this.generaliser.picture?.counts;
  }

  /** Changes several settings at once. If one is bad it throws, and changes nothing. */
  configure(changes: GeneralisedSettings): void {
    this.settings.change(changes);
  }

  /** The tolerance in pixels, also when it was given as an accuracy. */
  getTolerance(): number {
    return toleranceInPixels(this.settings.values);
  }

  /** Sets the tolerance in pixels, and unsets any accuracy. */
  setTolerance(tolerance: number): void {
    this.set('tolerance', tolerance);
  }

  /** The tolerance in millimetres at the map's scale, also when it was given in pixels. */
  getAccuracy(): number {
    return toleranceInMillimetres(this.settings.values);
  }

  setAccuracy(accuracy: number): void {
    this.set('accuracy', accuracy);
  }

  /** The way in which lines are generalised. */
  getMethod(): Method {
    return this.settings.get('method');
  }

  setMethod(method: Method): void {
    this.set('method', method);
  }

  /** Whether lines are rounded when zoomed in past the data's detail. */
  getSmooth(): boolean {
    return this.settings.get('smooth');
  }

  setSmooth(smooth: boolean): void {
    this.set('smooth', smooth);
  }

  /** The size in pixels under which islands, holes and loose lines are left out. */
  getMinSize(): number {
    return this.settings.get('minSize');
  }

  setMinSize(minSize: number): void {
    this.set('minSize', minSize);
  }

  /** The distance in pixels to which points and small features are thinned. */
  getSpacing(): number {
    return this.settings.get('spacing');
  }

  setSpacing(spacing: number): void {
    this.set('spacing', spacing);
  }

  /** The property or function that says which features `spacing` keeps. */
  getPriority(): Priority | undefined {
    return this.settings.get('priority');
  }

  setPriority(priority: Priority | undefined): void {
    this.set('priority', priority);
  }

  /** The side, in pixels, of the square under whose area a polygon is merged into a neighbour. */
  getEliminate(): number {
    return this.settings.get('eliminate');
  }

  setEliminate(eliminate: number): void {
    this.set('eliminate', eliminate);
  }

  /** The distance, in the data's units, within which borders are made one. */
  getSnap(): number {
    return this.settings.get('snap');
  }

  setSnap(snap: number): void {
    this.set('snap', snap);
  }

  /** Whether the guarantees are kept. */
  getPreserveTopology(): boolean {
    return this.settings.get('preserveTopology');
  }

  setPreserveTopology(preserveTopology: boolean): void {
    this.set('preserveTopology', preserveTopology);
  }

  /** Whether the tolerance is counted in device pixels. */
  getDevicePixels(): boolean {
    return this.settings.get('devicePixels');
  }

  setDevicePixels(devicePixels: boolean): void {
    this.set('devicePixels', devicePixels);
  }

  /** The most passes that the `li` method makes. */
  getPasses(): number | undefined {
    return this.settings.get('passes');
  }

  setPasses(passes: number | undefined): void {
    this.set('passes', passes);
  }

  /** The inner points of a stretch that the `li` method leaves alone. */
  getStretchPoints(): number | undefined {
    return this.settings.get('stretchPoints');
  }

  setStretchPoints(stretchPoints: number | undefined): void {
    this.set('stretchPoints', stretchPoints);
  }

  /** The `nth-point` method keeps one point in this many. */
  getEvery(): number | undefined {
    return this.settings.get('every');
  }

  setEvery(every: number | undefined): void {
    this.set('every', every);
  }

  /** Whether the `chord` method measures along the line. */
  getAccumulate(): boolean {
    return this.settings.get('accumulate');
  }

  setAccumulate(accumulate: boolean): void {
    this.set('accumulate', accumulate);
  }

  /** The least angle, in degrees, at which the `angle` method keeps a point. */
  getAngle(): number | undefined {
    return this.settings.get('angle');
  }

  setAngle(angle: number | undefined): void {
    this.set('angle', angle);
  }

  /**
   * All the copies. Any generalising in hand is finished first, because a source that wraps this one, as `Cluster`
   * does, has no way to make the map wait for it.
   */
  override getFeatures(): Feature[] {
    if (this.generaliser.isBusy && !this.isCopying) {
      this.generaliser.finish();
      // The `change` comes later. Told at once, the caller might start over while it is still asking for the features.
      this.updateCopies();
    }
    return super.getFeatures();
  }

  /** @hidden */
  override loadFeatures(extent: Extent, resolution: number, projection: Projection): void {
    this.source.loadFeatures(extent, resolution, projection);
    super.loadFeatures(extent, resolution, projection);
  }

  /** Copying is announced once, when it is complete. @hidden */
  override changed(): void {
    if (!this.isCopying) super.changed();
  }

  /** @internal */
  protected update(view: ViewState): void {
    const wasBusy = this.generaliser.isBusy;
    this.generaliser.update(this.source, {...view, pixelRatio: DEVICE_PIXEL_RATIO});
    // When longer work begins, the change has a wrapping source ask for the features.
    const hasNews = this.generaliser.isBusy ? !wasBusy : this.updateCopies();
    if (hasNews) this.changed();
  }

  /** @internal */
  protected invalidate(): void {
    this.copies.invalidate();
  }

  /** @internal */
  protected isBusy(): boolean {
    return this.generaliser.isBusy || !!this.source.loading;
  }

  protected override disposeInternal(): void {
    this.generaliser.clear();
    this.copies.stop();
    super.disposeInternal();
  }

  private onGeneralised(): void {
    this.updateCopies();
    this.changed();
  }

  /** Brings the copies up to date with the newest picture, and says whether they were not. It fires no `change`. */
  private updateCopies(): boolean {
    this.isCopying = true;
    try {
      return this.copies.update();
    } finally {
      this.isCopying = false;
    }
  }
}
