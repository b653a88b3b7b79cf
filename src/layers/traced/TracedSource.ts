import type {EventsKey} from 'ol/events.js';
import {containsExtent, getCenter, getHeight, getIntersection, getWidth, isEmpty, type Extent} from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import Polygon from 'ol/geom/Polygon.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import type {AttributionLike} from 'ol/source/Source.js';
import type VectorSource from 'ol/source/Vector.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapAll, mapBox, padBox} from '../../algorithms/geometry/mapping.js';
import {norm, type Box} from '../../algorithms/geometry/plane.js';
import {CHECKED_FLATNESS, type Outline} from '../../algorithms/trace/outline.js';
import type {ThresholdOptions} from '../../algorithms/trace/threshold.js';
import type {TraceOptions} from '../../algorithms/trace/trace.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {WorkerClient, type WorkerOptions} from '../../worker/WorkerClient.js';
import {download} from '../download.js';
import type {ListeningToLoad} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {holdRendering} from '../holdRendering.js';
import {keepAsIs} from '../exactGeometries.js';
import {ScaledSource} from '../ScaledSource.js';
import {mappingBetween, projectionOf, quantise, type ViewState} from '../viewState.js';
import {affineOfExtent, affineOfWorldFile, mappingsOfAffine, type Affine} from './worldFile.js';

/** Options of `TracedSource`: give `extent` or `worldFile`. */
export interface TracedSourceOptions extends ThresholdOptions, Omit<TraceOptions, 'onProgress'>, WorkerOptions {
  /** An address, a file, a canvas or pixels. */
  image: string | URL | Blob | HTMLCanvasElement | HTMLImageElement | ImageBitmap | ImageData;
  extent?: Extent;
  /** A world file, its text or its address. */
  worldFile?: Blob | string | URL;
  /** Of the extent or world file. By default, that of the features. */
  projection?: ProjectionLike;
  attributions?: AttributionLike;
}

/**
 * The shapes of an image as polygon features, flattened to the scale in view.
 * It fires `change` when its state changes, `change:progress` as it traces, and `error`.
 */
export class TracedSource extends ScaledSource {
  declare on: ListeningToLoad<VectorSource['on'], EventsKey>;
  declare once: ListeningToLoad<VectorSource['once'], EventsKey>;
  declare un: ListeningToLoad<VectorSource['un'], void>;
  private readonly client: WorkerClient;
  private readonly attempt = new AbortController();
  private readonly outcome: Promise<void>;
  private traced?: {outline: Outline; affine: Affine; projection?: Projection};
  private error?: Error;
  private asked?: {key: string; within?: Box};
  private readonly shapes: Feature<Polygon>[] = [];
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.changed(),
  );

  constructor({attributions, worker, ...options}: TracedSourceOptions) {
    super({attributions, wrapX: false});
    this.client = new WorkerClient(worker);
    this.client.onProgress = (done) => this.set('progress', done);
    holdRendering(this, () => this.getState() === 'loading' || this.jobs.isBusy);
    this.setState('loading');
    this.outcome = this.trace(options).then(
      () => this.setState('ready'),
      (error: Error) => {
        if (this.attempt.signal.aborted) return;
        this.error = error;
        this.setState('error');
        reportFailure(this, error);
      },
    );
  }

  /** Resolves when tracing has ended or was cancelled, or rejects with its error. */
  override async ready(): Promise<void> {
    await this.outcome;
    if (this.error) throw this.error;
  }

  /** Stops tracing, and leaves the source empty. */
  cancel(): void {
    if (this.getState() !== 'loading') return;
    this.attempt.abort();
    this.client.stop();
    this.setState('ready');
  }

  /** The curves, in the image's pixels. */
  getOutline(): Outline | undefined {
    return this.traced?.outline;
  }

  getError(): Error | undefined {
    return this.error;
  }

  /** From 0 to 1. */
  getProgress(): number {
    return (this.get('progress') as number | undefined) ?? 0;
  }

  /** @internal */
  protected update({extent, resolution, projection}: ViewState, output: Projection): void {
    if (!this.traced) return;
    const {outline, affine, projection: own = output} = this.traced;
    const [toGround, toImage] = mappingsOfAffine(affine);
    const onto = (target: Projection): Mapping => {
      const onwards = mappingBetween(own, target);
      return (x, y) => onwards(...toGround(x, y));
    };
    const whole = [0, 0, outline.width, outline.height];
    const toView = onto(projection);
    const [x, y] = getCenter(whole);
    const [here, ...steps] = [toView(x, y), toView(x + 1, y), toView(x, y + 1)];
    const flatness = quantise(
      resolution / Math.max(...steps.map((step) => norm(step[0] - here[0], step[1] - here[1]))) / 4,
      1,
    );
    const fromView = mappingBetween(projection, own);
    const seen = getIntersection(extent, mapBox(whole, toView));
    // Only the curves in view are worth flattening finely.
    const needed =
      flatness < CHECKED_FLATNESS && !isEmpty(seen)
        ? mapBox(seen, (viewX, viewY) => toImage(...fromView(viewX, viewY)))
        : undefined;
    const key = `${needed ? flatness : Math.max(flatness, CHECKED_FLATNESS)} ${output.getCode()}`;
    if (this.asked?.key === key && (!needed || containsExtent(this.asked.within ?? whole, needed))) return;
    const within = needed && padBox(needed, getWidth(needed), getHeight(needed));
    this.asked = {key, within};
    this.jobs.run(async () => {
      const {xy, ends} = await this.client.call('tracedShapes', parseFloat(key), within);
      if (this.jobs.isStale) return;
      mapAll(xy, onto(output), flatness / 100);
      this.clear(true);
      let start = 0;
      ends.forEach((rings, shape) => {
        const geometry = new Polygon(
          Array.from(xy.subarray(start, rings[rings.length - 1])),
          'XY',
          rings.map((end) => end - start),
        );
        (this.shapes[shape] ??= new Feature()).setGeometry(keepAsIs(geometry));
        start = rings[rings.length - 1];
      });
      this.addFeatures(this.shapes);
    });
  }

  protected override disposeInternal(): void {
    this.attempt.abort();
    this.client.stop();
    super.disposeInternal();
  }

  private async trace({image, extent, worldFile, projection, ...options}: TracedSourceOptions): Promise<void> {
    const {signal} = this.attempt;
    if (!extent === !worldFile) throw new TypeError('Give one of extent and worldFile');
    const own = projection ? projectionOf(projection) : undefined;
    const isAddress = worldFile instanceof URL || (typeof worldFile === 'string' && !/[\r\n]/.test(worldFile));
    const world = isAddress ? await download(worldFile, signal) : worldFile;
    const given = world ? affineOfWorldFile(typeof world === 'string' ? world : await world.text()) : undefined;
    const file = typeof image === 'string' || image instanceof URL ? await download(image, signal) : image;
    const pixels =
      file && 'data' in file
        ? file
        : await createImageBitmap(file).catch((cause: Error) =>
            Promise.reject(new Error(`The image cannot be read: ${cause.message}`)),
          );
    const affine = given ?? affineOfExtent(extent ?? [], pixels.width, pixels.height);
    signal.throwIfAborted();
    const outline = await this.client.call('traceImage', pixels, options);
    signal.throwIfAborted();
    this.client.restore = (call) => call('receiveOutline', outline);
    this.traced = {outline, affine, projection: own};
  }
}
