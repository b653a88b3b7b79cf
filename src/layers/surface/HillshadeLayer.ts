import type {EventsKey} from 'ol/events.js';
import type {Options as ImageOptions} from 'ol/layer/BaseImage.js';
import ImageLayer from 'ol/layer/Image.js';
import type {FrameState} from 'ol/Map.js';
import type {ObjectEvent} from 'ol/Object.js';
import type {Tint} from '../../algorithms/shade/tints.js';
import {toneReader, type Device, type Drawing, type DrawingPart} from '../../renderers/Device.js';
import {bindSettings} from '../settings/Settings.js';
import {DeviceBinding, type DeviceOptions} from '../devices/DeviceBinding.js';
import type {Listening} from '../events.js';
import {
  HILLSHADE_SETTINGS,
  HillshadeSource,
  type HillshadeSettings,
  type HillshadeSourceOptions,
} from './HillshadeSource.js';
import {groundScale, holdWhileOnMap} from './surfaceLayers.js';

/** Options of `HillshadeLayer`. */
export interface HillshadeLayerOptions
  extends HillshadeSourceOptions, DeviceOptions, Omit<ImageOptions<HillshadeSource>, 'source'> {}

type Change = `change:${(typeof HILLSHADE_SETTINGS)[number] | 'device'}`;

/** Shaded relief that lets a base map show through. Each setting fires its own `change:` event. */
export class HillshadeLayer extends ImageLayer<HillshadeSource> {
  declare on: ImageLayer<HillshadeSource>['on'] & Listening<Change, ObjectEvent, EventsKey>;
  declare once: ImageLayer<HillshadeSource>['once'] & Listening<Change, ObjectEvent, EventsKey>;
  declare un: ImageLayer<HillshadeSource>['un'] & Listening<Change, ObjectEvent, void>;
  private readonly relief: HillshadeSource;
  private readonly mount: DeviceBinding;
  private readonly change: (settings: HillshadeSettings) => void;

  constructor(options: HillshadeLayerOptions) {
    const {surface, device, ...rest} = options ?? {};
    const source = new HillshadeSource({
      surface,
      ...Object.fromEntries(HILLSHADE_SETTINGS.map((key) => [key, options[key]])),
    });
    super({...rest, source});
    this.relief = source;
    this.mount = new DeviceBinding(this, device, (frame) => this.marksIn(frame));
    holdWhileOnMap(this, surface);
    this.change = bindSettings(this, HILLSHADE_SETTINGS, (changes) => source.configure(changes));
  }

  getAzimuth(): number {
    return (this.get('azimuth') as number | undefined) ?? 315;
  }

  /** Like every setter here, it throws at a bad value and leaves the map as it was. */
  setAzimuth(azimuth: number): void {
    this.change({azimuth});
  }

  getAltitude(): number {
    return (this.get('altitude') as number | undefined) ?? 45;
  }

  setAltitude(altitude: number): void {
    this.change({altitude});
  }

  getExaggeration(): number {
    return (this.get('exaggeration') as number | undefined) ?? 1;
  }

  setExaggeration(exaggeration: number): void {
    this.change({exaggeration});
  }

  getMultidirectional(): boolean {
    return !!this.get('multidirectional');
  }

  setMultidirectional(multidirectional: boolean): void {
    this.change({multidirectional});
  }

  getFlat(): boolean {
    return !!this.get('flat');
  }

  setFlat(flat: boolean): void {
    this.change({flat});
  }

  getClasses(): boolean {
    return !!this.get('classes');
  }

  setClasses(classes: boolean): void {
    this.change({classes});
  }

  getTint(): Tint {
    return (this.get('tint') as Tint | undefined) ?? 'none';
  }

  setTint(tint: Tint): void {
    this.change({tint});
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
    const {painted} = this.relief;
    if (!painted) return {};
    const {extent, image, tones} = painted;
    const [a, b, c, d, e, f] = frame.pixelToCoordinateTransform;
    const scale = painted.pixelRatio / painted.resolution;
    const toImage = [a, -b, c, -d, e - extent[0], extent[3] - f].map((value) => value * scale);
    return {
      toneAt: toneReader(tones, image.width, toImage),
      metresPerPixel: groundScale(this.relief.getSurface(), frame),
    };
  }
}
