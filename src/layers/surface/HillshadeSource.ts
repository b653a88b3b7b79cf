import {containsExtent, getCenter, getHeight, getIntersection, getWidth, type Extent} from 'ol/extent.js';
import type {ImageObject} from 'ol/Image.js';
import type ImageWrapper from 'ol/Image.js';
import type {Projection} from 'ol/proj.js';
import ImageSource from 'ol/source/Image.js';
import {checkChoice, checkPositive} from '../../algorithms/checks.js';
import {latticeOver, mapBox, padBox} from '../../algorithms/geometry/mapping.js';

import {checkLight, type ShadeOptions} from '../../algorithms/shade/shade.js';
import {TINTS, type Tint} from '../../algorithms/shade/tints.js';
import {canvasOf} from '../../renderers/canvas.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {reportFailure} from '../FailureEvent.js';
import {follow} from './follow.js';
import type {LoadedSurface} from './loadSurface.js';
import {checkSurface, type SurfaceSource} from './SurfaceSource.js';

/** How relief is lit and coloured. */
export interface HillshadeSettings extends Omit<ShadeOptions, 'zFactor'> {
  /** Multiplies heights. Default 1. */
  exaggeration?: number;
  /** Cochrane's flat facets, rather than smooth shading. Default `false`. */
  flat?: boolean;
  /** Cochrane's ten tone classes. Default `false`. */
  classes?: boolean;
  /** Default `'none'`. */
  tint?: Tint;
}

/** Options of `HillshadeSource`. */
export interface HillshadeSourceOptions extends HillshadeSettings {
  surface: SurfaceSource;
}

export const HILLSHADE_SETTINGS = [
  'azimuth',
  'altitude',
  'exaggeration',
  'multidirectional',
  'flat',
  'classes',
  'tint',
] as const;

interface Painted {
  image: HTMLCanvasElement;
  extent: Extent;
  resolution: number;
  pixelRatio: number;
  tones: Uint8Array;
  key: string;
  loaded?: LoadedSurface;
}

/** Pixels drawn beyond the view, so that a short pan shows no bare edge. */
const MARGIN = 64;

/** Shaded relief, drawn for each view at the screen's own pixels. */
export class HillshadeSource extends ImageSource {
  /** @internal */
  painted?: Painted;
  private readonly surface: SurfaceSource;
  private settings: HillshadeSettings = {};
  private viewProjection?: Projection;
  private shownRevision = -1;
  private readonly waiting: (() => void)[] = [];
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.waiting.splice(0).forEach((resolve) => resolve()),
  );

  constructor({surface, ...settings}: HillshadeSourceOptions) {
    super({
      attributions: (frame) => [surface.getAttributions()?.(frame) ?? []].flat(),
      loader: (extent, resolution, pixelRatio) => this.paint(extent, resolution, pixelRatio),
    });
    this.surface = checkSurface(surface);
    this.configure(settings);
    follow(surface, this, this.jobs);
  }

  getSurface(): SurfaceSource {
    return this.surface;
  }

  /** Changes some settings. Bad ones throw, and change nothing. */
  configure(changes: HillshadeSettings): void {
    const settings = {...this.settings, ...changes};
    checkLight(settings);
    checkPositive('exaggeration', settings.exaggeration ?? 1);
    checkChoice('tint', settings.tint ?? 'none', TINTS);
    this.settings = settings;
    this.changed();
  }

  /** A loader is told no projection, and is not called again when its source changes. This override mends both. */
  protected override getImageInternal(
    extent: Extent,
    resolution: number,
    pixelRatio: number,
    projection: Projection,
  ): ImageWrapper {
    this.viewProjection = projection;
    if (this.shownRevision !== this.getRevision() || this.image?.getPixelRatio() !== pixelRatio)
      this.image = null as unknown as ImageWrapper;
    this.shownRevision = this.getRevision();
    return super.getImageInternal(extent, resolution, pixelRatio, projection) as ImageWrapper;
  }

  /** Every request that is waiting gets the newest picture. */
  private async paint(extent: Extent, resolution: number, pixelRatio: number): Promise<ImageObject> {
    await new Promise<void>((resolve) => {
      this.waiting.push(resolve);
      this.jobs.run(() => this.repaint(extent, resolution, pixelRatio));
    });
    const {image = canvasOf(1, 1).canvas, ...rest} = this.painted ?? {extent, resolution, pixelRatio};
    return {image, extent: rest.extent, resolution: rest.resolution, pixelRatio: rest.pixelRatio};
  }

  private async repaint(view: Extent, resolution: number, pixelRatio: number): Promise<void> {
    const {loaded} = this.surface;
    const {viewProjection: projection, painted, settings} = this;
    if (!loaded || !projection) return void (this.painted = undefined);
    const {tin, placement, client} = loaded;
    const pixel = resolution / pixelRatio;
    const own = padBox(mapBox(tin.extent, placement.toMap(projection)), pixel);
    const needed = getIntersection(own, view);
    const key = JSON.stringify([settings, resolution, pixelRatio, projection.getCode()]);
    if (!(getWidth(needed) > 0)) return void (this.painted = undefined);
    if (painted?.key === key && painted.loaded === loaded && containsExtent(painted.extent, needed)) return;

    // On the view's own grid of pixels, the picture is copied without blur.
    const snap = (value: number, i: number): number =>
      view[i % 2] + pixel * (i < 2 ? Math.floor : Math.ceil)((value - view[i % 2]) / pixel);
    const extent = getIntersection(own, padBox(view, MARGIN * resolution)).map(snap);
    const [width, height] = [getWidth(extent), getHeight(extent)].map((side) => Math.round(side / pixel));
    const fromMap = placement.fromMap(projection);
    const lattice = latticeOver([extent[0], extent[3], extent[2], extent[1]], 16, fromMap);
    const [x, y] = getCenter(tin.extent);
    // The light comes from the map's north-west, however the survey's grid is turned.
    const azimuth = (settings.azimuth ?? 315) + placement.northAt(x, y, projection);
    const style = {...settings, azimuth, zFactor: settings.exaggeration};
    const {colours, tones} = await client.call('relief', {
      frame: {width, height, lattice},
      flat: !!settings.flat,
      zScale: placement.zScale,
      style,
    });
    const context = canvasOf(width, height);
    context.putImageData(new ImageData(colours, width, height), 0, 0);
    this.painted = {image: context.canvas, extent, resolution, pixelRatio, tones, key, loaded};
  }
}
