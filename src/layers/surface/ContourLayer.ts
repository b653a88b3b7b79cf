import type {EventsKey} from 'ol/events.js';
import type Feature from 'ol/Feature.js';
import VectorLayer, {type Options as VectorOptions} from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import type {ObjectEvent} from 'ol/Object.js';
import type RenderEvent from 'ol/render/Event.js';
import type {Unit} from '../../formats/units.js';
import type {Device, Drawing, DrawingPart} from '../../renderers/Device.js';
import {bindSettings} from '../settings/Settings.js';
import {DeviceBinding, type DeviceOptions} from '../devices/DeviceBinding.js';
import {pixelMapping, strokeIn} from '../devices/drawingParts.js';
import type {Listening} from '../events.js';
import {drawLettering, letteringOf} from './contourLettering.js';
import {CONTOUR_SETTINGS, ContourSource, type ContourSettings, type ContourSourceOptions} from './ContourSource.js';
import {contourStyle, strokesOf} from './contourStyle.js';
import {groundScale, holdWhileOnMap} from './surfaceLayers.js';

/** Options of `ContourLayer`. A `style` replaces the look of the lines and bands. */
export interface ContourLayerOptions
  extends ContourSourceOptions, DeviceOptions, Omit<VectorOptions<ContourSource>, 'source'> {
  /** Of the lines and their labels. Default brown. */
  color?: string;
  /** Turns labels so that their tops face uphill, rather than stand upright. Default `false`. */
  labelsUphill?: boolean;
}

type Change = `change:${(typeof CONTOUR_SETTINGS)[number] | 'labelsUphill' | 'device'}`;

/** Contours with labels, ticks on depressions and spot heights. Each setting fires its own `change:` event. */
export class ContourLayer extends VectorLayer<ContourSource> {
  declare on: VectorLayer['on'] & Listening<Change, ObjectEvent, EventsKey>;
  declare once: VectorLayer['once'] & Listening<Change, ObjectEvent, EventsKey>;
  declare un: VectorLayer['un'] & Listening<Change, ObjectEvent, void>;
  private readonly contours: ContourSource;
  private readonly mount: DeviceBinding;
  private readonly change: (settings: ContourSettings) => void;

  constructor(options: ContourLayerOptions) {
    const {surface, color = '#8a5428', device, ...rest} = options ?? {};
    const source = new ContourSource({
      surface,
      ...Object.fromEntries(CONTOUR_SETTINGS.map((key) => [key, options[key]])),
    });
    // OpenLayers makes a property of every option that it does not know.
    super({
      renderOrder: null as unknown as undefined,
      ...rest,
      source,
      style: rest.style ?? contourStyle(source, color),
    });
    this.contours = source;
    this.mount = new DeviceBinding(this, device, (frame) => this.marksIn(frame));
    holdWhileOnMap(this, surface);
    this.change = bindSettings(this, CONTOUR_SETTINGS, (changes) => source.configure(changes));
    this.on('postrender', ({context, frameState, inversePixelTransform}: RenderEvent) => {
      if (!source.sheet || !frameState || !inversePixelTransform) return;
      const lettering = letteringOf(source.sheet, pixelMapping(frameState), this.getLabelsUphill());
      drawLettering(context as CanvasRenderingContext2D, inversePixelTransform, lettering, color);
    });
  }

  /** The fixed interval, or `undefined` while it follows the scale. The source has the one in use. */
  getInterval(): number | undefined {
    return this.get('interval') as number | undefined;
  }

  /** Like every setter here, it throws at a bad value and leaves the map as it was. */
  setInterval(interval: number | undefined): void {
    this.change({interval, levels: undefined});
  }

  getBase(): number {
    return (this.get('base') as number | undefined) ?? 0;
  }

  setBase(base: number): void {
    this.change({base});
  }

  getLevels(): number[] | undefined {
    return this.get('levels') as number[] | undefined;
  }

  setLevels(levels: number[] | undefined): void {
    this.change({levels});
  }

  getUnit(): Unit | undefined {
    return this.get('unit') as Unit | undefined;
  }

  setUnit(unit: Unit | undefined): void {
    this.change({unit});
  }

  getSmooth(): boolean {
    return this.get('smooth') !== false;
  }

  setSmooth(smooth: boolean): void {
    this.change({smooth});
  }

  getLabels(): boolean {
    return this.get('labels') !== false;
  }

  setLabels(labels: boolean): void {
    this.change({labels});
  }

  getLabelsUphill(): boolean {
    return !!this.get('labelsUphill');
  }

  setLabelsUphill(uphill: boolean): void {
    this.set('labelsUphill', uphill);
    this.changed();
  }

  getBands(): boolean {
    return !!this.get('bands');
  }

  setBands(bands: boolean): void {
    this.change({bands});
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

  private marksIn(frame: FrameState): DrawingPart {
    const {sheet} = this.contours;
    if (!sheet) return {};
    const toPixel = pixelMapping(frame);
    const {labels, dots} = letteringOf(sheet, toPixel, this.getLabelsUphill());
    const style = this.getStyleFunction();
    const isStyled = (feature: Feature): boolean =>
      [(feature.getStyleFunction() ?? style)?.(feature, frame.viewState.resolution) ?? []].flat().length > 0;
    const strokes = sheet.lines
      .filter((_, i) => isStyled(sheet.features[i]))
      .flatMap((line) => strokesOf(sheet, line).flatMap((xy) => strokeIn(frame, toPixel, xy, line.index)));
    for (const [x, y] of dots) strokes.push({points: [x - 2, y, x + 2, y, x, y, x, y - 2, x, y + 2], heavy: false});
    return {strokes, labels, metresPerPixel: groundScale(this.contours.getSurface(), frame)};
  }
}
