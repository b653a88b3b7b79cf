import type {Coordinate} from 'ol/coordinate.js';
import type {EventsKey} from 'ol/events.js';
import type {Extent} from 'ol/extent.js';
import {unByKey} from 'ol/Observable.js';
import type {Projection, ProjectionLike} from 'ol/proj.js';
import type Source from 'ol/source/Source.js';
import type TileSource from 'ol/source/Tile.js';
import {withCode, type Notice} from '../../algorithms/notices.js';
import {WorkerClient} from '../../worker/WorkerClient.js';
import {attributionsOf, listenWeakly} from '../derivedSources.js';
import type {Listening} from '../events.js';
import {reportFailure, type FailureEvent} from '../FailureEvent.js';
import type {ElevationModel} from '../surface/ElevationModel.js';
import {ElevationSource, orDefault, type Reading} from '../surface/ElevationSource.js';
import {Blocks} from './Blocks.js';
import {estimateRange} from './estimateRange.js';
import {failureToOpen, renewed} from './geoTiff.js';
import {checkTerrainOptions, type TerrainSourceOptions} from './options.js';
import {sourceReader} from './sourceReader.js';
import {Terrain} from './Terrain.js';
import {TerrainModel, type TerrainWorkers} from './TerrainModel.js';
import type {TileReader} from './TileReader.js';
import {urlReader} from './urlReader.js';

const DEFAULT_TIMEOUT = 30_000;

/**
 * Ground of any size, from a pyramid of elevation tiles. Layers and controls take it wherever they take a `SurfaceSource`.
 * It fires `change` when there is more to show, and `error` at the first failure.
 */
export class TerrainSource extends ElevationSource {
  /** @hidden */
  declare on: Listening<'error', FailureEvent, EventsKey> & Source['on'];
  /** @hidden */
  declare once: Listening<'error', FailureEvent, EventsKey> & Source['once'];
  /** @hidden */
  declare un: Listening<'error', FailureEvent, void> & Source['un'];
  /** @internal */
  model: ElevationModel | undefined;
  private readonly options: TerrainSourceOptions & {timeout: number};
  private readonly workers: TerrainWorkers;
  private sourceKey?: EventsKey;
  private opened?: {terrain: Terrain; blocks: Blocks};
  /** Goes up with each opening, so that one that has been overtaken can tell. */
  private attempt = 0;
  private timer?: ReturnType<typeof setTimeout>;
  /** What the tiles' size has proved to be, over the size that was expected. */
  private density = 1;
  private error?: Error;
  /** Whether the error is that no tile had been found, which one that is found puts right. */
  private isAbsent = false;
  private users = 0;

  constructor(options: TerrainSourceOptions) {
    checkTerrainOptions(options ?? {});
    const {source, attributions, worker, timeout = DEFAULT_TIMEOUT} = options;
    super({attributions: attributions ?? (source && attributionsOf(source)), state: 'loading'});
    this.options = {...options, timeout};
    this.workers = {contours: new WorkerClient(worker), relief: new WorkerClient(worker)};
    if (source) this.follow(source);
    this.open(false);
  }

  /** @internal */
  get isLoading(): boolean {
    return this.getState() === 'loading' || !!this.opened?.terrain.cache.isLoading || !!this.opened?.blocks.isBusy;
  }

  /** Resolves once the tiles' CRS and extent are known, or rejects with the reason why they cannot be. */
  override async ready(): Promise<void> {
    while (this.getState() === 'loading') await this.nextChange();
    if (this.getState() === 'error') throw this.error;
  }

  /** Asks again for the tiles that failed or were missing, and keeps the rest. The next failure fires `error` again. */
  retry(): void {
    const {opened, model} = this;
    if (!opened || !model) return this.refresh();
    this.error = undefined;
    opened.terrain.cache.retry();
    opened.blocks.invalidate();
    this.model = new TerrainModel(opened.terrain, model.elevationRange, this.workers, opened.blocks);
    this.changed();
  }

  /** Forgets every tile. Those at a URL are fetched again past the browser's cache. */
  override refresh(): void {
    const {source} = this.options;
    if (source) this.follow(renewed(source));
    this.open(true);
  }

  /** The tiles' CRS, once it is known. */
  override getProjection(): Projection | null {
    return this.opened?.terrain.crs.projection ?? null;
  }

  /** Whether the tiles' CRS can be transformed, so that they belong over a base map. */
  isPlaced(): boolean {
    return !!this.opened?.terrain.crs.reaches('EPSG:3857');
  }

  /** The extent of the tiles, once it is known. The default projection is the user projection, else Web Mercator. */
  getExtent(projection?: ProjectionLike): Extent | undefined {
    return this.opened?.terrain.crs.extentIn(orDefault(projection));
  }

  /** The ground at a map coordinate, from the finest tile in hand. It fetches nothing. The projection is as for `getExtent`. */
  getReading(coordinate: Coordinate, projection?: ProjectionLike): Reading | undefined {
    return this.opened?.terrain.readingAt(coordinate, orDefault(projection));
  }

  /** The warnings, each with its code and count. */
  getNotices(): Notice[] {
    return this.opened?.terrain.notices ?? [];
  }

  /** The first failure since the source was made, retried or refreshed. */
  getError(): Error | undefined {
    return this.error;
  }

  /** @internal */
  async settled(): Promise<void> {
    while (this.isLoading) await this.nextChange();
  }

  /** @internal */
  hold(user: object): () => void {
    this.countUsers(1);
    return () => {
      this.countUsers(-1);
      this.opened?.blocks.release(user);
      this.opened?.terrain.cache.release(user);
    };
  }

  protected override disposeInternal(): void {
    this.close();
    if (this.sourceKey) unByKey(this.sourceKey);
    for (const client of Object.values(this.workers)) client.stop();
    this.setState('undefined');
    super.disposeInternal();
  }

  /** Starts again, with whatever the tiles are now. @internal */
  open(revalidate: boolean): void {
    const {source, timeout} = this.options;
    this.close();
    this.error = undefined;
    const {attempt} = this;
    const fail = (error: Error): void => {
      if (attempt !== this.attempt) return;
      this.close();
      this.error = error;
      this.setState('error');
      reportFailure(this, error);
    };
    const failToOpen = ({url, cause}: {url: string; cause: string}): void =>
      fail(
        withCode(new Error(`Could not open ${url || 'the tile source'}: ${cause}`), 'download-failed', {url, cause}),
      );
    this.setState('loading');
    if (!source || source.getState() === 'ready') {
      const reader = source ? sourceReader(source) : urlReader(this.options, revalidate);
      this.read(reader, attempt).catch(fail);
    } else if (source.getState() === 'error') {
      // A listener that is added just after the constructor must still hear of it.
      this.timer = setTimeout(() => failToOpen(failureToOpen(source)));
    } else {
      this.timer = setTimeout(
        () => failToOpen({url: '', cause: `it was not ready after ${timeout / 1000} s`}),
        timeout,
      );
    }
  }

  private follow(source: TileSource): void {
    if (this.sourceKey) unByKey(this.sourceKey);
    this.options.source = source;
    this.sourceKey = listenWeakly(source, 'change', this, reopen);
  }

  private async read(promised: TileReader | Promise<TileReader>, attempt: number): Promise<void> {
    const reader = await promised;
    if (attempt !== this.attempt) return;
    const callbacks = {onChange: () => this.noteChange(), onFailure: (error: Error) => this.noteFailure(error)};
    const onDensity = (density: number): void => {
      this.density = density;
      this.open(false);
    };
    const terrain = new Terrain(reader, {...this.options, ...callbacks, density: this.density, onDensity});
    const blocks = new Blocks(terrain, {...callbacks, worker: this.options.worker, whole: this});
    this.opened = {terrain, blocks};
    const range = this.options.elevationRange ?? (await estimateRange(terrain));
    if (attempt !== this.attempt) return;
    this.model = new TerrainModel(terrain, range, this.workers, blocks);
    this.setState('ready');
  }

  private close(): void {
    this.attempt++;
    clearTimeout(this.timer);
    this.opened?.blocks.close();
    this.opened?.terrain.cache.close();
    this.opened = undefined;
    this.model = undefined;
  }

  private noteChange(): void {
    const terrain = this.opened?.terrain;
    const absence = terrain?.absence;
    if (this.isAbsent && terrain?.cache.hasFound) this.error = undefined;
    if (absence) this.noteFailure(absence);
    this.isAbsent = !!this.error && (this.isAbsent || this.error === absence);
    this.changed();
  }

  /** One failure tends to come with hundreds of the same kind, which are only counted. */
  private noteFailure(error: Error): void {
    if (this.error) return;
    this.error = error;
    this.isAbsent = false;
    reportFailure(this, error);
  }

  private countUsers(change: number): void {
    this.users += change;
    for (const client of Object.values(this.workers)) client.keepWarm(this.users > 0);
  }

  private nextChange(): Promise<unknown> {
    return new Promise((resolve) => this.once('change', resolve));
  }
}

/** Outside the class, it holds no source alive. */
function reopen(terrain: TerrainSource): void {
  terrain.open(false);
}
