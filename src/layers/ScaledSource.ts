import type {Extent} from 'ol/extent.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import {reportFailure} from './FailureEvent.js';
import {sightOf, type Sight} from './sight.js';

/** A vector source whose features depend on what the map is looking at. */
export abstract class ScaledSource extends VectorSource {
  /** Set by a layer that knows it. @internal */
  viewProjection?: Projection;

  /** A source's `loader` is not called again on zooming in, so this overrides what calls it, as `Cluster` does. */
  override loadFeatures(extent: Extent, resolution: number, projection: Projection): void {
    try {
      this.look(sightOf(extent, resolution, projection, this.viewProjection), getUserProjection() ?? projection);
    } catch (error) {
      // This runs inside the map's rendering, which must go on.
      reportFailure(this, error as Error);
    }
  }

  /** @param output The projection that features are to be in. @internal */
  protected abstract look(sight: Sight, output: Projection): void;
}
