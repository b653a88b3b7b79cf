import type {EventsKey} from 'ol/events.js';
import VectorLayer, {type Options as VectorOptions} from 'ol/layer/Vector.js';
import type {ObjectEvent} from 'ol/Object.js';
import type CanvasVectorLayerRenderer from 'ol/renderer/canvas/VectorLayer.js';
import type {Method} from '../../algorithms/generalise/Simplifier.js';
import type {Device, Drawing} from '../../renderers/Device.js';
import {bindSettings} from '../settings/Settings.js';
import {DeviceBinding, type DeviceOptions} from '../devices/DeviceBinding.js';
import {marksOfFeatures} from '../devices/drawingParts.js';
import type {Listening} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {GeneralisedRenderer} from './GeneralisedRenderer.js';
import {
  GENERALISED_SETTINGS,
  PIXELS_PER_MILLIMETRE,
  ScaleGeneraliser,
  type GeneralisedSettings,
  type VertexCounts,
} from './ScaleGeneraliser.js';

/** Options of `GeneralisedLayer`: those of a `VectorLayer`, and how to generalise. */
export interface GeneralisedLayerOptions extends GeneralisedSettings, DeviceOptions, VectorOptions {}

type Change = `change:${(typeof GENERALISED_SETTINGS)[number] | 'vertexCounts' | 'device'}`;

/**
 * A `VectorLayer` that draws its features generalised to the scale. The features themselves are never altered.
 * Each setting fires its own `change:` event, as does `vertexCounts`.
 */
export class GeneralisedLayer extends VectorLayer {
  declare on: VectorLayer['on'] & Listening<Change, ObjectEvent, EventsKey>;
  declare once: VectorLayer['once'] & Listening<Change, ObjectEvent, EventsKey>;
  declare un: VectorLayer['un'] & Listening<Change, ObjectEvent, void>;
  private readonly mount: DeviceBinding;
  private readonly change: (settings: GeneralisedSettings) => void;
  private readonly generaliser = new ScaleGeneraliser(
    () => this.changed(),
    (error) => reportFailure(this, error),
  );

  constructor({device, ...options}: GeneralisedLayerOptions = {}) {
    super(options);
    this.mount = new DeviceBinding(this, device, (frame) =>
      marksOfFeatures(this, frame, (feature) => (this.getRenderer() as GeneralisedRenderer).shapeOf(feature)),
    );
    this.change = bindSettings(this, GENERALISED_SETTINGS, (changes) => {
      this.generaliser.configure(changes);
      this.changed();
    });
    this.on('propertychange', ({key}) => {
      if (key !== 'map' || this.get('map')) return;
      this.generaliser.clear();
      this.changed();
    });
  }

  /** In pixels, also when it was given as an accuracy. */
  getTolerance(): number {
    const {tolerance = 0.5, accuracy} = this.generaliser.settings;
    return accuracy === undefined ? tolerance : accuracy * PIXELS_PER_MILLIMETRE;
  }

  /** Like every setter here, it throws at a bad value and leaves the map as it was. */
  setTolerance(tolerance: number): void {
    this.change({tolerance, accuracy: undefined});
  }

  getAccuracy(): number {
    return this.generaliser.settings.accuracy ?? this.getTolerance() / PIXELS_PER_MILLIMETRE;
  }

  setAccuracy(accuracy: number): void {
    this.change({accuracy});
  }

  getMethod(): Method {
    return this.generaliser.settings.method ?? 'douglas-peucker';
  }

  setMethod(method: Method): void {
    this.change({method});
  }

  getSmooth(): boolean {
    return !!this.generaliser.settings.smooth;
  }

  setSmooth(smooth: boolean): void {
    this.change({smooth});
  }

  getMinSize(): number {
    return this.generaliser.settings.minSize ?? 0;
  }

  setMinSize(minSize: number): void {
    this.change({minSize});
  }

  /** Of all the source's features at the current scale. `undefined` until they have been generalised. */
  getVertexCounts(): VertexCounts | undefined {
    return this.get('vertexCounts') as VertexCounts | undefined;
  }

  getDevice(): Device | null {
    return this.mount.device;
  }

  /** Hands the drawing to a device, or with `null` takes it back. */
  setDevice(device: Device | null): void {
    this.mount.setDevice(device);
  }

  /** What the device last drew on this layer's sheet. */
  getDrawing(): Drawing | undefined {
    return this.mount.drawing;
  }

  /** @internal */
  override createRenderer(): CanvasVectorLayerRenderer {
    return new GeneralisedRenderer(this, this.generaliser, () => {
      const [{counts}, shown] = [this.generaliser, this.getVertexCounts()];
      if (counts?.before !== shown?.before || counts?.after !== shown?.after) this.set('vertexCounts', counts);
    });
  }

  protected override disposeInternal(): void {
    this.generaliser.clear();
    super.disposeInternal();
  }
}
