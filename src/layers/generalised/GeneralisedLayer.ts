import type {EventsKey} from 'ol/events.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {Options as VectorOptions} from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import type CanvasVectorLayerRenderer from 'ol/renderer/canvas/VectorLayer.js';
import type {Method} from '../../algorithms/generalise/Simplifier.js';
import type {DrawingPart} from '../../renderers/Device.js';
import type {DeviceOptions} from '../devices/DeviceBinding.js';
import {DeviceVectorLayer} from '../devices/DeviceVectorLayer.js';
import {drawingOfFeatures} from '../devices/featureDrawing.js';
import type {WithChanges} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {Settings} from '../settings/Settings.js';
import {GeneralisedRenderer} from './GeneralisedRenderer.js';
import type {VertexCounts} from './Picture.js';
import {ScaleGeneraliser} from './ScaleGeneraliser.js';
import {
  GENERALISED_RULES,
  toleranceInMillimetres,
  toleranceInPixels,
  type GeneralisedSettings,
  type Priority,
} from './settings.js';

/** Options of `GeneralisedLayer`: those of a `VectorLayer`, and how to generalise. */
export interface GeneralisedLayerOptions extends GeneralisedSettings, DeviceOptions, VectorOptions {}

type Property = keyof GeneralisedSettings | 'vertexCounts' | 'device';

/**
 * A `VectorLayer` that draws its features generalised to the scale. The features themselves are never altered.
 * Each setting fires its own `change:` event, as does `vertexCounts`.
 */
export class GeneralisedLayer extends DeviceVectorLayer<NonNullable<VectorOptions['source']>> {
  /** @hidden */
  declare on: WithChanges<VectorLayer['on'], Property, EventsKey>;
  /** @hidden */
  declare once: WithChanges<VectorLayer['once'], Property, EventsKey>;
  /** @hidden */
  declare un: WithChanges<VectorLayer['un'], Property, void>;
  private readonly settings = new Settings(this, GENERALISED_RULES, () => this.changed());
  private readonly generaliser = new ScaleGeneraliser(
    this.settings,
    () => this.onGeneralised(),
    (error) => reportFailure(this, error),
  );

  constructor(options: GeneralisedLayerOptions = {}) {
    super(options);
    this.settingGroups.push(this.settings);
    this.addChangeListener('map', () => {
      if (this.getMapInternal()) return;
      this.generaliser.clear();
      this.changed();
    });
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

  /** The vertices of all the source's features at the current scale. `undefined` until they have been generalised. */
  getVertexCounts(): VertexCounts | undefined {
    return this.get('vertexCounts') as VertexCounts | undefined;
  }

  /** @internal */
  override createRenderer(): CanvasVectorLayerRenderer {
    return new GeneralisedRenderer(this, this.generaliser, () => this.updateVertexCounts());
  }

  /** @internal */
  protected drawingPartIn(frame: FrameState): DrawingPart {
    const renderer = this.getRenderer() as GeneralisedRenderer;
    return drawingOfFeatures(this, frame, (feature) =>
      this.generaliser.leavesOut(feature) ? undefined : renderer.shapeOf(feature),
    );
  }

  protected override disposeInternal(): void {
    this.generaliser.clear();
    super.disposeInternal();
  }

  private onGeneralised(): void {
    if (!this.generaliser.isBusy) (this.getRenderer() as GeneralisedRenderer).stopWaiting();
    this.changed();
  }

  private updateVertexCounts(): void {
    const counts = this.generaliser.picture?.counts;
    const shown = this.getVertexCounts();
    if (counts?.before !== shown?.before || counts?.after !== shown?.after) this.set('vertexCounts', counts);
  }
}
