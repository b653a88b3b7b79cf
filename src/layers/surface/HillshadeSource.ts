import type {EventsKey} from 'ol/events.js';
import {containsExtent, getIntersection, getWidth, type Extent} from 'ol/extent.js';
import type {ImageObject} from 'ol/Image.js';
import type ImageWrapper from 'ol/Image.js';
import type {Projection} from 'ol/proj.js';
import ImageSource from 'ol/source/Image.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import type {Tint} from '../../algorithms/shade/tints.js';
import {createContext} from '../../renderers/canvas.js';
import {attributionsOf, changeWith} from '../derivedSources.js';
import type {WithChanges} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {groupWith, Settings, takeSettings, type SettingGroup} from '../settings/Settings.js';
import type {ElevationModel} from './ElevationModel.js';
import {checkElevation, type ElevationSource} from './ElevationSource.js';
import {HILLSHADE_RULES, type ColorStop, type HillshadeSettings, type HillshadeValues} from './hillshadeSettings.js';
import {RELIEF_MARGIN, shadeExtent, snapOutwards, type ReliefImage} from './shadeExtent.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Options of `HillshadeSource`. */
export interface HillshadeSourceOptions<Surface extends ElevationSource = SurfaceSource> extends HillshadeSettings {
  /** The surface to shade. */
  surface: Surface;
}

/** A picture of relief, and what it was painted for. */
interface Painted extends ReliefImage {
  resolution: number;
  pixelRatio: number;
  key: string;
  model: ElevationModel;
  draft?: number;
}

/** Shaded relief, drawn for each view at the screen's own pixels. Each setting fires its own `change:` event. */
export class HillshadeSource<Surface extends ElevationSource = SurfaceSource> extends ImageSource {
  /** @hidden */
  declare on: WithChanges<ImageSource['on'], keyof HillshadeSettings, EventsKey>;
  /** @hidden */
  declare once: WithChanges<ImageSource['once'], keyof HillshadeSettings, EventsKey>;
  /** @hidden */
  declare un: WithChanges<ImageSource['un'], keyof HillshadeSettings, void>;
  /** @internal */
  painted?: Painted;
  /** @internal */
  readonly settings = new Settings(this, {...HILLSHADE_RULES, implied: (given) => this.impliedBy(given)}, () =>
    this.changed(),
  );
  private readonly settingGroups: SettingGroup[] = [this.settings];
  private readonly surface: Surface;
  private viewProjection?: Projection;
  private loadedRevision = -1;
  /** The image requests that wait for the newest picture. */
  private readonly waiting: (() => void)[] = [];
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.waiting.splice(0).forEach((resolve) => resolve()),
  );
  /** As an arrow, it runs on the source itself. Through a `Proxy`, OpenLayers would see a new projection each time. */
  private readonly requestImage = (
    extent: Extent,
    resolution: number,
    pixelRatio: number,
    projection: Projection,
  ): ImageWrapper => super.getImageInternal(extent, resolution, pixelRatio, projection) as ImageWrapper;

  constructor({surface, ...settings}: HillshadeSourceOptions<Surface>) {
    super({
      attributions: attributionsOf(checkElevation(surface)),
      loader: (extent, resolution, pixelRatio) => this.loadImage(extent, resolution, pixelRatio),
    });
    this.surface = surface;
    this.configure(settings);
    changeWith(surface, this);
  }

  /** The map reads this to hold back `rendercomplete`. @internal */
  // @ts-expect-error OpenLayers declares a field, but ours is derived.
  override get loading(): boolean {
    return this.surface.isLoading || this.jobs.isBusy;
  }

  /** OpenLayers' own assignments are ignored. @internal */
  override set loading(_: boolean | number) {}

  /** The surface that is shaded. */
  getSurface(): Surface {
    return this.surface;
  }

  /** Changes several settings at once. If one is bad it throws, and changes nothing. */
  configure(changes: HillshadeSettings): void {
    this.settings.change(changes);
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

  /** Paints the relief again. */
  override refresh(): void {
    this.painted = undefined;
    super.refresh();
  }

  /** @hidden */
  override set(key: string, value: unknown, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.setProperties({[key]: value}, silent);
    else super.set(key, value, silent);
  }

  /** @hidden */
  override setProperties(values: Record<string, unknown>, silent?: boolean): void {
    super.setProperties(takeSettings(this.settingGroups, values, silent), silent);
  }

  /** @hidden */
  override unset(key: string, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.set(key, undefined, silent);
    else super.unset(key, silent);
  }

  /** A loader is told no projection, and is not called again when its source changes. This override mends both. */
  protected override getImageInternal(
    extent: Extent,
    resolution: number,
    pixelRatio: number,
    projection: Projection,
  ): ImageWrapper {
    this.viewProjection = projection;
    const isOutdated = this.loadedRevision !== this.getRevision() || this.image?.getPixelRatio() !== pixelRatio;
    if (isOutdated) this.image = null as unknown as ImageWrapper;
    this.loadedRevision = this.getRevision();
    return this.requestImage(extent, resolution, pixelRatio, projection);
  }

  private impliedBy(given: HillshadeSettings): Partial<HillshadeValues> {
    const implied = HILLSHADE_RULES.implied?.(given);
    return {...implied, tint: implied?.tint ?? (this.surface.model?.isDifference ? 'elevation' : undefined)};
  }

  /** Every request that is waiting gets the newest picture. */
  private async loadImage(extent: Extent, resolution: number, pixelRatio: number): Promise<ImageObject> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.jobs.run(async () => {
        this.painted = await this.paint(extent, resolution, pixelRatio);
      });
    });
    const picture = this.painted ?? {image: createContext(1, 1).canvas, extent, resolution, pixelRatio};
    return {
      image: picture.image,
      extent: picture.extent,
      resolution: picture.resolution,
      pixelRatio: picture.pixelRatio,
    };
  }

  /** The picture for a view, which is the last one if that still serves. There is none where no surface is in view. */
  private async paint(view: Extent, resolution: number, pixelRatio: number): Promise<Painted | undefined> {
    const {model} = this.surface;
    const {viewProjection: projection, painted} = this;
    if (!model || !projection) return undefined;
    const plan = model.planRelief(this, {extent: view, resolution, projection});
    if (!plan) return painted;
    const pixel = resolution / pixelRatio;
    const bounds = padBox(plan.bounds, pixel);
    const needed = getIntersection(bounds, view);
    if (!(getWidth(needed) > 0)) return undefined;

    const settings = this.settings.values;
    const key = JSON.stringify([settings, resolution, pixelRatio, projection.getCode(), plan.key]);
    const isCurrent = painted?.key === key && painted.model === model && (painted.draft ?? plan.draft) === plan.draft;
    const earlier = isCurrent ? painted : undefined;
    if (earlier && containsExtent(earlier.extent, needed)) return earlier;

    // On the view's own grid of pixels, the picture is copied without blur. After a pan it stays on the grid that it had.
    const wanted = getIntersection(bounds, padBox(view, RELIEF_MARGIN * resolution));
    const extent = snapOutwards(wanted, earlier?.extent ?? view, pixel);
    const picture = await shadeExtent(plan, {extent, resolution: pixel, pixelRatio, projection}, settings, earlier);
    return {...picture, resolution, pixelRatio, key, model, draft: plan.draft};
  }
}
