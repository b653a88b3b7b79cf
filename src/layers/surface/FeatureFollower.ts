import type {FeatureLike} from 'ol/Feature.js';
import type OlMap from 'ol/Map.js';
import {unByKey} from 'ol/Observable.js';
import {getUserProjection, toUserResolution, type Projection, type ProjectionLike} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {withCode} from '../../algorithms/notices.js';
import {projectionOf} from '../viewState.js';
import {featureText} from './featureText.js';
import type {SurfaceInput} from './SurfaceInput.js';

/** The world is loaded at the scale at which it is this many pixels wide. */
const WORLD_PIXELS = 256;

/** Watches the vector source that a surface is made from, and has it load its features as a vector layer would. */
export class FeatureFollower {
  /** The state of the source that the last snapshot had. */
  private taken?: {revision: number; projection: Projection};
  private given: ProjectionLike;
  private hasFailed = false;
  private readonly keys;

  /** @param maps Those that show the surface. */
  constructor(
    readonly source: VectorSource<FeatureLike>,
    private readonly maps: OlMap[],
    private readonly onChange: () => void,
  ) {
    this.keys = [
      source.on('change', onChange),
      source.on('featuresloaderror', () => {
        this.hasFailed = true;
      }),
    ];
  }

  /** Whether the features, or the projection that they are in, have changed since the last snapshot. */
  get isStale(): boolean {
    const {taken} = this;
    return !!taken && (taken.revision !== this.source.getRevision() || taken.projection !== this.projection);
  }

  private get projection(): Projection {
    const view = this.maps.at(0)?.getView().getProjection();
    return projectionOf(this.given ?? this.source.getProjection() ?? getUserProjection() ?? view ?? 'EPSG:3857');
  }

  /** The features as GeoJSON, once they have loaded. It is empty if there are none. */
  async snapshot(
    {projection, heightProperty}: SurfaceInput,
    signal: AbortSignal,
  ): Promise<{text: string; projection: Projection}> {
    const {source} = this;
    this.taken = undefined;
    this.given = projection;
    this.hasFailed = false;
    this.loadFeatures();
    while (source.loading && !source.getFeatures().length && !signal.aborted) {
      await new Promise((resolve) => source.once(['featuresloadend', 'featuresloaderror'], resolve));
    }
    signal.throwIfAborted();
    this.taken = {revision: source.getRevision(), projection: this.projection};
    const features = source.getFeatures();
    if (this.hasFailed && !features.length) {
      throw withCode(new Error('The vector source could not load its features'), 'download-failed');
    }
    return {text: features.length ? featureText(features, heightProperty) : '', projection: this.projection};
  }

  /** Is told that a map has come or been drawn. Its first frame fires no `moveend`. */
  followView(): void {
    const view = this.maps.at(0)?.getView();
    if (!this.taken || view?.getAnimating() || view?.getInteracting()) return;
    this.loadFeatures();
    if (this.isStale) this.onChange();
  }

  stop(): void {
    unByKey(this.keys);
  }

  /** Asks for what a map shows or, with none, for the whole world. The source's strategy decides what is fetched. */
  private loadFeatures(): void {
    const {source, projection} = this;
    const view = this.maps.at(0)?.getView();
    const isInViewUnits = projection === (getUserProjection() ?? view?.getProjection());
    if (view?.isDef() && isInViewUnits) {
      source.loadFeatures(
        view.calculateExtent(),
        toUserResolution(view.getResolution() ?? 1, view.getProjection()),
        projection,
      );
    } else {
      const world = projection.getExtent() ?? projectionOf('EPSG:3857').getExtent();
      source.loadFeatures(world, (world[2] - world[0]) / WORLD_PIXELS, projection);
    }
  }
}
