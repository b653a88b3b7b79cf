import type {EventsKey} from 'ol/events.js';
import type {Options as ImageOptions} from 'ol/layer/BaseImage.js';
import type ImageLayer from 'ol/layer/Image.js';
import type {FrameState} from 'ol/Map.js';
import type {Tint} from '../../algorithms/shade/tints.js';
import {createToneAt, type DrawingPart} from '../../renderers/Device.js';
import type {DeviceOptions} from '../devices/DeviceBinding.js';
import {DeviceImageLayer} from '../devices/DeviceImageLayer.js';
import type {WithChanges} from '../events.js';
import {settingsAmong} from '../settings/Settings.js';
import {SourceSettings} from '../settings/SourceSettings.js';
import type {ElevationSource} from './ElevationSource.js';
import {HILLSHADE_RULES, type ColorStop, type HillshadeSettings} from './hillshadeSettings.js';
import {HillshadeSource, type HillshadeSourceOptions} from './HillshadeSource.js';
import {keepWarmWhileOnMap} from './keepWarm.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Options of `HillshadeLayer`. */
export interface HillshadeLayerOptions<Surface extends ElevationSource = SurfaceSource>
  extends HillshadeSourceOptions<Surface>, DeviceOptions, Omit<ImageOptions<HillshadeSource<Surface>>, 'source'> {}

type Property = keyof HillshadeSettings | 'device';

/**
 * An `ImageLayer` of shaded relief that lets a base map show through. Each setting fires its own `change:` event.
 * All but `device` belong to the layer's source, and can be changed on either.
 */
export class HillshadeLayer<Surface extends ElevationSource = SurfaceSource> extends DeviceImageLayer<
  HillshadeSource<Surface>
> {
  /** @hidden */
  declare on: WithChanges<ImageLayer<HillshadeSource>['on'], Property, EventsKey>;
  /** @hidden */
  declare once: WithChanges<ImageLayer<HillshadeSource>['once'], Property, EventsKey>;
  /** @hidden */
  declare un: WithChanges<ImageLayer<HillshadeSource>['un'], Property, void>;
  private readonly settings = new SourceSettings(this, HILLSHADE_RULES, () => this.relief?.settings);

  constructor(options: HillshadeLayerOptions<Surface>) {
    const {surface, ...rest} = options ?? {};
    super({...rest, source: new HillshadeSource({surface, ...settingsAmong(rest, HILLSHADE_RULES)})});
    this.settingGroups.push(this.settings);
    keepWarmWhileOnMap(this, () => this.relief?.getSurface());
  }

  /** Where the light comes from, clockwise from north. */
  getAzimuth(): number {
    return this.settings.get('azimuth');
  }

  setAzimuth(azimuth: number): void {
    this.set('azimuth', azimuth);
  }

  /** The light's height above the horizon. */
  getAltitude(): number {
    return this.settings.get('altitude');
  }

  setAltitude(altitude: number): void {
    this.set('altitude', altitude);
  }

  /** The factor that heights are multiplied by. */
  getExaggeration(): number {
    return this.settings.get('exaggeration');
  }

  setExaggeration(exaggeration: number): void {
    this.set('exaggeration', exaggeration);
  }

  /** Whether weaker lights stand to either side. */
  getMultidirectional(): boolean {
    return this.settings.get('multidirectional');
  }

  setMultidirectional(multidirectional: boolean): void {
    this.set('multidirectional', multidirectional);
  }

  /** Whether each triangle is a flat facet. */
  getFlat(): boolean {
    return this.settings.get('flat');
  }

  setFlat(flat: boolean): void {
    this.set('flat', flat);
  }

  /** Whether tones fall into ten classes. */
  getClasses(): boolean {
    return this.settings.get('classes');
  }

  setClasses(classes: boolean): void {
    this.set('classes', classes);
  }

  /** What colours the relief. */
  getTint(): Tint {
    return this.settings.get('tint');
  }

  setTint(tint: Tint): void {
    this.set('tint', tint);
  }

  /** Whether the tones are suited to the ground. */
  getAdaptive(): boolean {
    return this.settings.get('adaptive');
  }

  setAdaptive(adaptive: boolean): void {
    this.set('adaptive', adaptive);
  }

  /** The colours of the elevation tint, or `undefined` for the usual ones. */
  getColorStops(): ColorStop[] | undefined {
    return this.settings.get('colorStops');
  }

  setColorStops(colorStops: ColorStop[] | undefined): void {
    this.set('colorStops', colorStops);
  }

  /** The classes of the slope tint, or `undefined` for the usual blend. */
  getSlopeClasses(): ColorStop[] | undefined {
    return this.settings.get('slopeClasses');
  }

  setSlopeClasses(slopeClasses: ColorStop[] | undefined): void {
    this.set('slopeClasses', slopeClasses);
  }

  /** The height below which ground is drawn as water. */
  getWaterLevel(): number | undefined {
    return this.settings.get('waterLevel');
  }

  setWaterLevel(waterLevel: number | undefined): void {
    this.set('waterLevel', waterLevel);
  }

  /** @internal */
  protected drawingPartIn(frame: FrameState): DrawingPart {
    const {relief} = this;
    if (!relief?.painted) return {};
    const {extent, image, tones, pixelRatio, resolution} = relief.painted;
    // From the frame's pixels to the map, and on to the image's pixels, whose rows run down.
    const [a, b, c, d, e, f] = frame.pixelToCoordinateTransform;
    const toImage = [a, -b, c, -d, e - extent[0], extent[3] - f].map((value) => value * (pixelRatio / resolution));
    return {
      toneAt: createToneAt(tones, image.width, toImage),
      metresPerPixel: relief.getSurface().metresPerPixel(frame),
    };
  }

  /** The source, unless `setSource` has taken it away or given one of another kind. */
  private get relief(): HillshadeSource<Surface> | undefined {
    const source = this.getSource();
    return source instanceof HillshadeSource ? source : undefined;
  }
}
