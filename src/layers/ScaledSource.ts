import type {Extent} from 'ol/extent.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import {reportFailure} from './FailureEvent.js';
import {viewStateOf, type ViewState} from './viewState.js';

/** A vector source whose features depend on what the map is looking at. */
export abstract class ScaledSource extends VectorSource {
  /** Set by a layer that knows it. @internal */
  viewProjection?: Projection;

  private readonly recent: {key: string; resolution: number; frame: unknown}[] = [];
  private rivals: string[] = [];

  /** A source's `loader` is not called again on zooming in, so this overrides what calls it, as `Cluster` does. */
  override loadFeatures(extent: Extent, resolution: number, projection: Projection): void {
    if (this.yields(extent, resolution)) return;
    try {
      this.update(viewStateOf(extent, resolution, projection, this.viewProjection), getUserProjection() ?? projection);
    } catch (error) {
      // This runs inside the map's rendering, which must go on.
      reportFailure(this, error as Error);
    }
  }

  /** Two maps that share the source would undo each other's features for ever, so the coarser gives way. */
  private yields(extent: Extent, resolution: number): boolean {
    const now = {key: [extent, resolution].join(), resolution, frame: globalThis.document?.timeline?.currentTime};
    if (this.rivals.includes(now.key)) return now.key === this.rivals[1];
    const [last, before] = this.recent;
    const alternates =
      before?.key === now.key &&
      last.resolution !== resolution &&
      (last.frame === now.frame || last.frame === before.frame);
    if (last?.key !== now.key) this.recent.splice(0, 2, now, ...(last ? [last] : []));
    this.rivals = alternates ? [now, last].sort((a, b) => a.resolution - b.resolution).map(({key}) => key) : [];
    return now.key === this.rivals[1];
  }

  /** @param output The projection that features are to be in. @internal */
  protected abstract update(view: ViewState, output: Projection): void;
}
