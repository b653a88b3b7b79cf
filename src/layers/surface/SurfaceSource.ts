import type {Coordinate} from 'ol/coordinate.js';
import type {EventsKey} from 'ol/events.js';
import type {Extent} from 'ol/extent.js';
import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import type {default as Source, AttributionLike} from 'ol/source/Source.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import type {Notice} from '../../algorithms/notices.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {WorkerClient, type WorkerOptions} from '../../worker/WorkerClient.js';
import type {WithLoadEvents} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import type {ElevationModel} from './ElevationModel.js';
import {ElevationSource, orDefault, type Reading} from './ElevationSource.js';
import {FeatureFollower} from './FeatureFollower.js';
import {loadSurface, type Fetching, type LoadContext, type LoadedSurface, type ReadFile} from './loadSurface.js';
import {hasOrigin, isSameOrigin, ORIGINS, type SurfaceInput} from './SurfaceInput.js';
import {tinModel} from './tinModel.js';

/** Options of `SurfaceSource`. Given with no `url`, `data`, `source` or `tin`, they are the defaults for every later load. */
export interface SurfaceSourceOptions extends SurfaceInput, WorkerOptions {
  /** Credits, which every layer of the surface shows. */
  attributions?: AttributionLike;
  /** Called with a CRS code that is not registered, to register it. It may return a promise. */
  lookUpProjection?: (code: string) => unknown;
  /** Asked before a load would drop edits that are not saved. It returns whether to go on. By default the browser asks. */
  confirmDiscard?: () => boolean;
}

/**
 * A survey surface, for any number of layers and controls to share.
 * It fires `change` when its state or surface changes, `change:progress` as it loads, and `error`.
 */
export class SurfaceSource extends ElevationSource {
  /** @hidden */
  declare on: WithLoadEvents<Source['on'], EventsKey>;
  /** @hidden */
  declare once: WithLoadEvents<Source['once'], EventsKey>;
  /** @hidden */
  declare un: WithLoadEvents<Source['un'], void>;
  /** @internal */
  loaded?: LoadedSurface;
  /** @internal */
  model: ElevationModel | undefined;
  /** The last file that could be read, even if it could not then be placed or built. @internal */
  file?: ReadFile;
  /** @internal */
  readonly options: Pick<SurfaceSourceOptions, 'worker' | 'lookUpProjection' | 'confirmDiscard'>;
  private readonly defaults: SurfaceInput = {};
  /** What was last asked for, whether or not it loaded. */
  private request?: SurfaceInput;
  private attempt?: AbortController;
  private outcome: Promise<unknown> = Promise.resolve();
  private error?: Error;
  /** How many layers and panels are keeping the worker warm. */
  private users = 0;
  /** The map of each of those layers. */
  private readonly maps: OlMap[] = [];
  private follower?: FeatureFollower;
  /** Whether the load under way began because features changed during the last one. */
  private isCatchingUp = false;

  constructor({attributions, worker, lookUpProjection, confirmDiscard, ...input}: SurfaceSourceOptions = {}) {
    super({attributions, state: 'undefined'});
    this.options = {worker, lookUpProjection, confirmDiscard};
    if (hasOrigin(input)) void this.load(input);
    else this.defaults = input;
  }

  /** @internal */
  get isLoading(): boolean {
    return this.getState() === 'loading';
  }

  /** Loads a surface, cancelling any other load. Resolves to whether it was shown. If not, the last good one stays. */
  load(input: SurfaceInput): Promise<boolean> {
    return this.start({...this.defaults, ...input});
  }

  /**
   * Reads the same file again with some options changed, such as `surface`, `columns`, `projection` or `anchor`.
   * It downloads nothing, unless no file has been read yet. With no changes, it retries a load that could not be read.
   */
  reload(changes: SurfaceInput = {}): Promise<boolean> {
    const isRetry = this.error && !isSameOrigin(this.request, this.file?.input) && !Object.keys(changes).length;
    const file = isRetry ? undefined : this.file;
    const input = file?.input ?? this.request;
    const noOrigin = Object.fromEntries(ORIGINS.map((key) => [key, undefined]));
    if (hasOrigin(changes)) return this.load({...input, ...noOrigin, ...changes});
    return this.start({...this.defaults, ...input, ...changes}, {content: file?.content});
  }

  /** Repeats the last load. A URL is fetched again, past the browser's cache. */
  override refresh(): void {
    if (this.request) void this.start(this.request, {revalidate: true});
  }

  /** Stops a load, and keeps the last good surface. */
  cancel(): void {
    if (!this.attempt) return;
    this.attempt.abort();
    this.request = this.file?.input ?? this.request;
    this.follow(this.request?.source);
    this.finish();
  }

  /** Resolves once nothing is loading, or rejects with the last load's error. */
  override async ready(): Promise<void> {
    await this.settled();
    if (this.error) throw this.error;
  }

  /** The surface. One given in degrees or Web Mercator has been moved to a plane in metres about its centre. */
  getTin(): Tin | undefined {
    return this.loaded?.tin;
  }

  /** The survey's CRS, or `null` for a local grid. */
  override getProjection(): Projection | null {
    return this.loaded?.placement.projection ?? null;
  }

  /** Whether the surface has a CRS or an anchor, and so belongs over a base map. */
  isPlaced(): boolean {
    return !!this.loaded?.placement.isPlaced;
  }

  /** An extent to fit the view to. The default projection is the user projection, else Web Mercator. */
  getExtent(projection?: ProjectionLike): Extent | undefined {
    return this.loaded && mapBox(this.loaded.tin.extent, this.loaded.placement.toMap(orDefault(projection)));
  }

  /** The ground at a map coordinate, or `undefined` off the surface. The default projection is as for `getExtent`. */
  getReading([mapX, mapY]: Coordinate, projection?: ProjectionLike): Reading | undefined {
    if (!this.loaded) return undefined;
    const {tin, placement} = this.loaded;
    const [x, y] = placement.fromMap(orDefault(projection))(mapX, mapY);
    const elevation = tin.elevationAt(x, y);
    if (elevation === undefined) return undefined;
    return {
      elevation,
      slope: Math.atan(placement.zScale * Math.tan((tin.slopeAt(x, y) ?? 0) * RADIANS)) / RADIANS,
      aspect: tin.aspectAt(x, y),
    };
  }

  /** Whether the surface has been edited since it was loaded or last exported. */
  hasUnsavedEdits(): boolean {
    const whole = this.loaded?.whole;
    return whole?.editor?.state !== whole?.savedState;
  }

  /** A file of the surface with its edits, in its own CRS and units. The edits then count as saved. */
  async exportAs(format: 'landxml' | 'dxf' | 'geojson'): Promise<Blob> {
    const {saveSurface} = await import('./saveSurface.js');
    return saveSurface(this, format);
  }

  /** The names of the surfaces in the file, for `reload({surface})`. */
  getSurfaceNames(): string[] {
    return this.file?.surveys.map(({name}) => name) ?? [];
  }

  /** The warnings, each with its code, count and line. */
  getNotices(): Notice[] {
    return this.loaded?.notices.slice() ?? [];
  }

  /** Why the last load failed. */
  getError(): Error | undefined {
    return this.error;
  }

  /** How far loading has come, from 0 to 1. */
  getProgress(): number {
    return (this.get('progress') as number | undefined) ?? 0;
  }

  /** @internal */
  async settled(): Promise<void> {
    while (this.attempt) {
      // Features may never stop changing. The second load to catch up has all the changes made before this call.
      const {isCatchingUp} = this;
      await this.outcome;
      if (isCatchingUp && this.isCatchingUp) {
        await this.outcome;
        return;
      }
    }
  }

  /** @internal */
  hold(_: object, map?: OlMap): () => void {
    this.users++;
    this.loaded?.client.keepWarm(true);
    if (map) this.maps.push(map);
    const keys = map?.on('postrender', () => this.follower?.followView()) ?? [];
    this.follower?.followView();
    return () => {
      unByKey(keys);
      if (map) this.maps.splice(this.maps.indexOf(map), 1);
      this.users--;
      this.loaded?.client.keepWarm(this.users > 0);
    };
  }

  /** Takes on a surface, without telling anyone. @internal */
  show(loaded: LoadedSurface | undefined): void {
    this.loaded = loaded;
    this.model = loaded && tinModel(loaded);
  }

  /** @internal */
  protected read(input: SurfaceInput, context: LoadContext): Promise<LoadedSurface | undefined> {
    return loadSurface(input, context);
  }

  protected override disposeInternal(): void {
    this.attempt?.abort();
    this.loaded?.client.stop();
    this.attempt = undefined;
    this.show(undefined);
    this.file = undefined;
    this.request = undefined;
    this.follow(undefined);
    super.disposeInternal();
  }

  private start(input: SurfaceInput, fetching: Fetching = {}): Promise<boolean> {
    const {confirmDiscard = (): boolean => confirm('The surface has edits that are not saved. Discard them?')} =
      this.options;
    if (this.hasUnsavedEdits() && !confirmDiscard()) {
      // A new object has the panel's fields drawn again, without the change that was turned down.
      this.file &&= {...this.file};
      this.changed();
      return Promise.resolve(false);
    }
    this.attempt?.abort();
    this.attempt = new AbortController();
    this.request = input;
    this.error = undefined;
    this.isCatchingUp = fetching.pause !== undefined;
    this.follow(input.source);
    const outcome = this.attemptLoad(input, fetching, this.attempt.signal);
    this.outcome = outcome;
    this.set('progress', 0);
    // A listener may have cancelled the load already.
    if (this.attempt) this.setState('loading');
    return outcome;
  }

  private follow(source: SurfaceInput['source']): void {
    if (source === this.follower?.source) return;
    this.follower?.stop();
    const onChange = (): void => {
      if (!this.attempt && this.request) void this.start(this.request);
    };
    this.follower =
      typeof source?.getFeatures === 'function' ? new FeatureFollower(source, this.maps, onChange) : undefined;
  }

  /** Each load has a worker of its own, so that the last surface goes on being drawn, and cancelling is instant. */
  private attemptLoad(input: SurfaceInput, fetching: Fetching, signal: AbortSignal): Promise<boolean> {
    const client = new WorkerClient(this.options.worker);
    client.keepWarm(true);
    signal.onabort = () => client.stop();
    const loading = this.read(input, {
      ...fetching,
      client,
      signal,
      follower: this.follower,
      lookUpProjection: this.options.lookUpProjection,
      onProgress: (done) => {
        if (!signal.aborted) this.set('progress', done);
      },
      onRead: (file) => {
        this.file = file;
      },
    });
    const start = performance.now();
    const finish = (error?: Error): void => {
      this.finish(error);
      // Features that changed meanwhile wait as long as this load took, in which the layers can draw it.
      if (!this.attempt && this.follower?.isStale)
        void this.start(input, {pause: performance.now() - start - (fetching.pause ?? 0)});
    };
    return loading.then(
      (loaded) => {
        if (signal.aborted) return false;
        this.loaded?.client.stop();
        this.show(loaded);
        client.keepWarm(this.users > 0);
        finish();
        return !!loaded;
      },
      (error: Error) => {
        client.stop();
        if (!signal.aborted) finish(error);
        return false;
      },
    );
  }

  private finish(error?: Error): void {
    this.attempt = undefined;
    this.error = error;
    this.set('progress', 1);
    const state = this.loaded ? 'ready' : 'undefined';
    // A listener may have started another load already.
    if (!this.attempt) this.setState(error ? 'error' : state);
    if (error) reportFailure(this, error);
  }
}

export function checkSurface(surface: SurfaceSource): SurfaceSource {
  if (typeof surface?.getTin !== 'function') throw new TypeError('The surface option must be a SurfaceSource');
  return surface;
}
