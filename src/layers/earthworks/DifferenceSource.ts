import type {EventsKey} from 'ol/events.js';
import {unByKey} from 'ol/Observable.js';
import type {AttributionLike} from 'ol/source/Source.js';
import {noOverlap} from '../../algorithms/earthworks/difference.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import {attributionsOf, listenWeakly} from '../derivedSources.js';
import {sendSurface, type LoadContext, type LoadedSurface} from '../surface/loadSurface.js';
import type {SurfaceInput} from '../surface/SurfaceInput.js';
import {checkSurface, SurfaceSource} from '../surface/SurfaceSource.js';
import {bothSettled, callUntil, checkBase, checkBoundary, compare, sendComparison} from './comparison.js';
import type {BoundaryOptions} from './comparison.js';

/** Options of `DifferenceSource`. A level or a rim ends at the boundary. Another surface does not. */
export interface DifferenceSourceOptions extends BoundaryOptions {
  /** The surface whose height over the base is shown. The difference has its CRS and units. */
  surface: SurfaceSource;
  /** Another surface, a level in the surface's height unit, or `'rim'`. */
  base: SurfaceSource | number | 'rim';
  /** By default, the credits of both. */
  attributions?: AttributionLike;
}

/** The height of a surface over a base, as a surface for any layer or control. It follows both as they load or are edited. */
export class DifferenceSource extends SurfaceSource {
  private readonly given: DifferenceSourceOptions;
  private readonly followed: SurfaceSource[];
  private readonly keys: EventsKey[];
  /** What those had when the difference was last begun. */
  private seen: unknown[] = [];

  constructor(options: DifferenceSourceOptions) {
    const {surface, base, boundary, attributions} = options ?? {};
    checkBase(base);
    checkBoundary(boundary);
    const followed = typeof base === 'object' ? [checkSurface(surface), base] : [checkSurface(surface)];
    super({
      worker: surface.options.worker,
      attributions: attributions ?? ((frame) => followed.flatMap((source) => attributionsOf(source)(frame))),
    });
    this.given = {...options};
    this.followed = followed;
    this.keys = followed.map((source) => listenWeakly(source, 'change', this, DifferenceSource.onChange));
    this.catchUp();
  }

  /** @internal */
  protected override async read(
    _: SurfaceInput,
    {client, signal, onProgress}: LoadContext,
  ): Promise<LoadedSurface | undefined> {
    const {surface, base} = this.given;
    await bothSettled(surface, base);
    signal.throwIfAborted();
    const call = callUntil(client, signal);
    try {
      if (this.followed.some((source) => !source.loaded && !source.getError())) return undefined;
      const comparison = compare(surface, base, this.given);
      if (comparison.base === undefined) throw noOverlap();
      client.onProgress = onProgress;
      const tin = new Tin(await call('subtractBase', await sendComparison(comparison, comparison.base, call)));
      client.restore = (restore) => sendSurface(tin.parts, restore);
      const {placement} = comparison.surface;
      return {
        tin,
        placement,
        client,
        notices: [],
        whole: this.loaded?.placement === placement ? this.loaded.whole : {},
      };
    } catch (error) {
      // The last difference is of other surfaces, and may not stand in.
      if (!signal.aborted) {
        this.loaded?.client.stop();
        this.show(undefined);
      }
      throw error;
    }
  }

  protected override disposeInternal(): void {
    unByKey(this.keys);
    super.disposeInternal();
  }

  /** A closure in the constructor would hold on to the source, and so defeat the weak listener. */
  private static onChange(source: DifferenceSource): void {
    source.catchUp();
  }

  private catchUp(): void {
    const now = this.followed.map((source) => source.loaded ?? null);
    if (now.every((loaded, i) => loaded === this.seen[i])) return;
    this.seen = now;
    void this.load({});
  }
}
