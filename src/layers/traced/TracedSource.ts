import type {EventsKey} from 'ol/events.js';
import {containsExtent, getCenter, getHeight, getIntersection, getWidth, isEmpty, type Extent} from 'ol/extent.js';
import Feature from 'ol/Feature.js';
import type Polygon from 'ol/geom/Polygon.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import type {AttributionLike} from 'ol/source/Source.js';
import type VectorSource from 'ol/source/Vector.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapAll, mapBox, padBox} from '../../algorithms/geometry/mapping.js';
import {norm, type Box} from '../../algorithms/geometry/plane.js';
import {CHECKED_FLATNESS, type Outline} from '../../algorithms/trace/outline.js';
import type {ThresholdOptions} from '../../algorithms/trace/threshold.js';
import type {TraceOptions} from '../../algorithms/trace/trace.js';
import type {FlatPolygons} from '../../worker/tasks/tracing.js';
import {WorkerClient, type WorkerOptions} from '../../worker/WorkerClient.js';
import type {DownloadOptions} from '../download.js';
import type {WithLoadEvents} from '../events.js';
import {ExactPolygon} from '../exactGeometries.js';
import {reportFailure} from '../FailureEvent.js';
import {LatestJobQueue} from '../LatestJobQueue.js';
import {ScaledSource} from '../ScaledSource.js';
import {mappingBetween, projectionOf, quantise, type ViewState} from '../viewState.js';
import {loadImage, type TraceableImage} from './loadImage.js';
import {affineOfExtent, loadWorldFile, mappingsOfAffine, type Affine} from './worldFile.js';

/** Options of `TracedSource`: give `extent` or `worldFile`. */
export interface TracedSourceOptions extends ThresholdOptions, Omit<TraceOptions, 'onProgress'>, WorkerOptions {
  /** The image to trace. An `<img>` may still be loading. */
  image: TraceableImage;
  /** The extent that the image covers. */
  extent?: Extent;
  /** A world file, its text or its address. */
  worldFile?: Blob | string | URL;
  /** Projection of the extent or world file. By default, that of the features. */
  projection?: ProjectionLike;
  /** Credits for the image. */
  attributions?: AttributionLike;
}

/** An image's curves, and where the image lies. */
interface Tracing {
  outline: Outline;
  affine: Affine;
  projection?: Projection;
}

/**
 * The shapes of an image as polygon features, flattened to the scale in view.
 * It fires `change` when its state changes, `change:progress` as it traces, and `error`.
 */
export class TracedSource extends ScaledSource {
  /** @hidden */
  declare on: WithLoadEvents<VectorSource['on'], EventsKey>;
  /** @hidden */
  declare once: WithLoadEvents<VectorSource['once'], EventsKey>;
  /** @hidden */
  declare un: WithLoadEvents<VectorSource['un'], void>;
  private readonly options: TracedSourceOptions;
  private readonly client: WorkerClient;
  private attempt = new AbortController();
  private outcome: Promise<void>;
  private tracing?: Tracing;
  private error?: Error;
  private requested?: {key: string; within?: Box};
  /** A feature for each shape. They last from scale to scale, so that selections and styles do. */
  private shapes: Feature<Polygon>[] = [];
  private readonly jobs = new LatestJobQueue(
    (error) => reportFailure(this, error),
    () => this.changed(),
  );

  constructor({attributions, worker, ...options}: TracedSourceOptions) {
    super({attributions, wrapX: false});
    this.options = options;
    this.client = new WorkerClient(worker);
    this.client.onProgress = (done) => this.set('progress', done);
    this.outcome = this.start({signal: this.attempt.signal});
  }

  /** Resolves when tracing has ended or was cancelled, or rejects with its error. */
  override async ready(): Promise<void> {
    do await this.outcome;
    while (this.getState() === 'loading' && !this.attempt.signal.aborted);
    if (this.error) throw this.error;
  }

  /** Stops tracing, and leaves the source empty. */
  cancel(): void {
    if (this.getState() !== 'loading') return;
    this.abort();
    this.setState('ready');
  }

  /** Traces the image again. An address is fetched again, past the browser's cache. */
  override refresh(): void {
    this.abort();
    this.attempt = new AbortController();
    this.tracing = undefined;
    this.error = undefined;
    this.shapes = [];
    this.set('progress', 0);
    this.outcome = this.start({signal: this.attempt.signal, revalidate: true});
    super.refresh();
  }

  /** The curves, in the image's pixels. */
  getOutline(): Outline | undefined {
    return this.tracing?.outline;
  }

  /** Why tracing failed. */
  getError(): Error | undefined {
    return this.error;
  }

  /** How far tracing has come, from 0 to 1. */
  getProgress(): number {
    return (this.get('progress') as number | undefined) ?? 0;
  }

  /** @internal */
  protected update(view: ViewState, featureProjection: Projection): void {
    if (!this.tracing) return;
    const {outline, affine, projection = featureProjection} = this.tracing;
    const whole: Box = [0, 0, outline.width, outline.height];
    const [toView, fromView] = imageMappings(affine, projection, view.projection);

    // Curves are flattened to a quarter of a screen pixel. Only those in view are worth flattening very finely.
    const wanted = quantise(view.resolution / pixelSize(toView, whole) / 4, 1);
    const seen = getIntersection(view.extent, mapBox(whole, toView));
    const needed = wanted < CHECKED_FLATNESS && !isEmpty(seen) ? mapBox(seen, fromView) : undefined;
    const flatness = needed ? wanted : Math.max(wanted, CHECKED_FLATNESS);

    const key = `${flatness} ${featureProjection.getCode()}`;
    if (this.requested?.key === key && (!needed || containsExtent(this.requested.within ?? whole, needed))) return;
    const within = needed && padBox(needed, getWidth(needed), getHeight(needed));
    this.requested = {key, within};
    const {signal} = this.attempt;
    this.jobs.run(async () => {
      const polygons = await this.client.call('tracedShapes', flatness, within);
      if (this.jobs.isStale || signal.aborted) return;
      const [toFeatures] = imageMappings(affine, projection, featureProjection);
      mapAll(polygons.xy, toFeatures, wanted / 100);
      this.show(polygons);
    });
  }

  /** @internal */
  protected invalidate(): void {
    this.requested = undefined;
  }

  /** @internal */
  protected isBusy(): boolean {
    return this.getState() === 'loading' || this.jobs.isBusy;
  }

  protected override disposeInternal(): void {
    this.abort();
    super.disposeInternal();
  }

  private abort(): void {
    this.attempt.abort();
    this.client.stop();
  }

  private start(fetching: DownloadOptions): Promise<void> {
    this.setState('loading');
    return this.trace(fetching).then(
      (tracing) => {
        if (fetching.signal.aborted) return;
        this.client.restore = (call) => call('receiveOutline', tracing.outline);
        this.tracing = tracing;
        this.setState('ready');
      },
      (error: Error) => {
        if (fetching.signal.aborted) return;
        this.error = error;
        this.setState('error');
        reportFailure(this, error);
      },
    );
  }

  private async trace(fetching: DownloadOptions): Promise<Tracing> {
    const {image, extent, worldFile, projection: code, ...options} = this.options;
    if (!extent === !worldFile) throw new TypeError('Give one of extent and worldFile');
    const projection = code ? projectionOf(code) : undefined;
    const ofWorldFile = worldFile ? await loadWorldFile(worldFile, fetching) : undefined;
    const pixels = await loadImage(image, fetching);
    const affine = ofWorldFile ?? affineOfExtent(extent ?? [], pixels.width, pixels.height);
    fetching.signal.throwIfAborted();
    return {outline: await this.client.call('traceImage', pixels, options), affine, projection};
  }

  private show({xy, ends}: FlatPolygons): void {
    this.clear(true);
    let start = 0;
    ends.forEach((ringEnds, shape) => {
      const end = ringEnds[ringEnds.length - 1];
      const ownEnds = ringEnds.map((ringEnd) => ringEnd - start);
      this.shapes[shape] ??= new Feature();
      this.shapes[shape].setGeometry(new ExactPolygon(Array.from(xy.subarray(start, end)), 'XY', ownEnds));
      start = end;
    });
    this.addFeatures(this.shapes);
  }
}

/** From an image's pixels to a target projection, and back. */
function imageMappings(affine: Affine, imageProjection: Projection, target: Projection): [Mapping, Mapping] {
  const [toGround, toImage] = mappingsOfAffine(affine);
  const toTarget = mappingBetween(imageProjection, target);
  const fromTarget = mappingBetween(target, imageProjection);
  return [(x, y) => toTarget(...toGround(x, y)), (x, y) => toImage(...fromTarget(x, y))];
}

/** The longer side that the pixel at an image's centre has once it is mapped. */
function pixelSize(mapping: Mapping, image: Box): number {
  const [x, y] = getCenter(image);
  const [centreX, centreY] = mapping(x, y);
  const sides = [mapping(x + 1, y), mapping(x, y + 1)].map(([endX, endY]) => norm(endX - centreX, endY - centreY));
  return Math.max(...sides);
}
