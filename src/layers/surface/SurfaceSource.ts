import type {Coordinate} from 'ol/coordinate.js';
import type {EventsKey} from 'ol/events.js';
import type {Extent} from 'ol/extent.js';
import {getUserProjection, type Projection, type ProjectionLike} from 'ol/proj.js';
import Source, {type AttributionLike} from 'ol/source/Source.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import {RADIANS} from '../../algorithms/geometry/plane.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import type {Unit} from '../../formats/units.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import {WorkerClient, type WorkerOptions} from '../../worker/WorkerClient.js';
import type {ListeningToLoad} from '../events.js';
import {reportFailure} from '../FailureEvent.js';
import {loadSurface, type LoadedSurface, type SurfaceInput} from './loadSurface.js';

/** Options of `SurfaceSource`. Given with no `url`, `data` or `tin`, they are the defaults for every later load. */
export interface SurfaceSourceOptions extends SurfaceInput, WorkerOptions {
  attributions?: AttributionLike;
  /** Called with a CRS code that is not registered, to register it. It may return a promise. */
  lookUpProjection?: (code: string) => unknown;
}

/** The ground at one place. */
export interface Reading {
  /** In the surface's height unit. */
  elevation: number;
  /** Degrees from level. */
  slope: number;
  /** The azimuth that the ground faces, from the survey's grid north. Level ground has none. */
  aspect?: number;
}

/**
 * A survey surface, for any number of layers and controls to share.
 * It fires `change` when its state or surface changes, `change:progress` as it loads, and `error`.
 */
export class SurfaceSource extends Source {
  declare on: ListeningToLoad<Source['on'], EventsKey>;
  declare once: ListeningToLoad<Source['once'], EventsKey>;
  declare un: ListeningToLoad<Source['un'], void>;
  /** @internal */
  loaded?: LoadedSurface;
  /** The last input that could be read, even if it could not then be placed or built. @internal */
  file?: {input: SurfaceInput; surveys: SurveySummary[]; chosen: number};
  private readonly defaults: SurfaceInput = {};
  private readonly settings: Pick<SurfaceSourceOptions, 'worker' | 'lookUpProjection'>;
  private attempt?: AbortController;
  private outcome: Promise<unknown> = Promise.resolve();
  private error?: Error;
  private holders = 0;

  constructor({attributions, worker, lookUpProjection, ...input}: SurfaceSourceOptions = {}) {
    super({attributions, state: 'undefined'});
    this.settings = {worker, lookUpProjection};
    if ((input.url ?? input.data ?? input.tin) === undefined) this.defaults = input;
    else void this.load(input);
  }

  /** Loads a surface, cancelling any other load. Resolves to whether it was shown. If not, the last good one stays. */
  load(input: SurfaceInput): Promise<boolean> {
    this.attempt?.abort();
    const attempt = (this.attempt = new AbortController());
    const {signal} = attempt;
    const client = new WorkerClient(this.settings.worker);
    signal.onabort = () => client.stop();
    client.keepWarm(true);
    const onProgress = (done: number): void => void (signal.aborted || this.set('progress', done));
    const onRead = (read: SurfaceInput, surveys: SurveySummary[], chosen: number): void =>
      void (this.file = {input: read, surveys, chosen});
    const outcome = loadSurface(
      {...this.defaults, ...input},
      {...this.settings, client, signal, onProgress, onRead},
    ).then(
      (loaded) => {
        if (signal.aborted) return false;
        this.loaded?.client.stop();
        this.loaded = loaded;
        client.keepWarm(this.holders > 0);
        this.finish();
        return true;
      },
      (error: Error) => {
        client.stop();
        if (!signal.aborted) this.finish(error);
        return false;
      },
    );
    this.outcome = outcome;
    this.error = undefined;
    onProgress(0);
    this.setState('loading');
    return outcome;
  }

  /** Reads the same file again with some options changed, such as `surface`, `columns`, `projection` or `anchor`. */
  reload(changes: SurfaceInput = {}): Promise<boolean> {
    return this.load({...this.file?.input, ...changes});
  }

  /** Stops a load, and keeps the last good surface. */
  cancel(): void {
    if (!this.attempt) return;
    this.attempt.abort();
    this.finish();
  }

  /** Resolves once nothing is loading, or rejects with the last load's error. */
  override async ready(): Promise<void> {
    while (this.attempt) await this.outcome;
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

  /** An extent to fit the view to. Here and below, the default is the user projection, else Web Mercator. */
  getExtent(projection?: ProjectionLike): Extent | undefined {
    return this.loaded && mapBox(this.loaded.tin.extent, this.loaded.placement.toMap(orDefault(projection)));
  }

  /** The ground at a map coordinate, or `undefined` off the surface. */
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

  getHeightUnit(): Unit | undefined {
    return this.loaded?.placement.heightUnit;
  }

  /** The names of the surfaces in the file, for `reload({surface})`. */
  getSurfaceNames(): string[] {
    return this.file?.surveys.map(({name}) => name) ?? [];
  }

  /** What was dropped, merged or assumed in making the surface shown. */
  getWarnings(): string[] {
    return this.loaded?.warnings.slice() ?? [];
  }

  /** Why the last load failed. */
  getError(): Error | undefined {
    return this.error;
  }

  /** From 0 to 1. */
  getProgress(): number {
    return (this.get('progress') as number | undefined) ?? 0;
  }

  /** Keeps the worker warm while something on a map shows the surface. Returns the way to let go. @internal */
  hold(): () => void {
    this.holders++;
    this.loaded?.client.keepWarm(true);
    return () => void (--this.holders || this.loaded?.client.keepWarm(false));
  }

  protected override disposeInternal(): void {
    this.attempt?.abort();
    this.loaded?.client.stop();
    this.attempt = this.loaded = this.file = undefined;
    super.disposeInternal();
  }

  private finish(error?: Error): void {
    this.attempt = undefined;
    this.error = error;
    this.set('progress', 1);
    this.setState(error ? 'error' : this.loaded ? 'ready' : 'undefined');
    if (error) reportFailure(this, error);
  }
}

function orDefault(projection: ProjectionLike): ProjectionLike {
  return projection ?? getUserProjection() ?? 'EPSG:3857';
}

export function checkSurface(surface: SurfaceSource): SurfaceSource {
  if (typeof surface?.getTin !== 'function') throw new TypeError('The surface option must be a SurfaceSource');
  return surface;
}
