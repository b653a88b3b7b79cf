import type {Extent} from 'ol/extent.js';
import Feature, {type FeatureLike} from 'ol/Feature.js';
import type {Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {reportFailure} from '../FailureEvent.js';
import {changeWith} from '../changeWith.js';
import {holdRendering} from '../holdRendering.js';
import {ScaledSource} from '../ScaledSource.js';
import type {ViewState} from '../viewState.js';
import {ScaleGeneraliser, type GeneralisedSettings, type VertexCounts} from './ScaleGeneraliser.js';
import type {Level} from './Snapshot.js';

/** Options of `GeneralisedSource`. */
export interface GeneralisedSourceOptions extends GeneralisedSettings {
  source: VectorSource;
}

/** Generalised copies of another source's features, with their ids, properties and styles, for any vector layer. */
export class GeneralisedSource extends ScaledSource {
  private readonly source: VectorSource;
  private copies = new Map<FeatureLike, Feature>();
  private readonly originals = new WeakMap<FeatureLike, Feature>();
  private shown?: {level?: Level; revision: number};
  private readonly generaliser = new ScaleGeneraliser(
    () => this.copy(),
    (error) => reportFailure(this, error),
  );

  constructor({source, ...settings}: GeneralisedSourceOptions) {
    if (typeof source?.getFeatures !== 'function') throw new TypeError('The source option must be a VectorSource');
    super({wrapX: source.getWrapX(), attributions: source.getAttributions() ?? undefined});
    this.source = source;
    this.configure(settings);
    holdRendering(this, () => this.generaliser.isBusy || !!source.loading);
    changeWith(source, this);
  }

  getSource(): VectorSource {
    return this.source;
  }

  /** The feature that a copy was made from. */
  getOriginal(copy: FeatureLike): Feature | undefined {
    return this.originals.get(copy);
  }

  getVertexCounts(): VertexCounts | undefined {
    return this.generaliser.counts;
  }

  /** Changes some settings. Bad ones throw, and change nothing. */
  configure(changes: GeneralisedSettings): void {
    this.generaliser.configure(changes);
    this.changed();
  }

  override loadFeatures(extent: Extent, resolution: number, projection: Projection): void {
    this.source.loadFeatures(extent, resolution, projection);
    super.loadFeatures(extent, resolution, projection);
  }

  /** @internal */
  protected update(view: ViewState): void {
    this.generaliser.update(this.source, view);
    if (!this.generaliser.isBusy) this.copy(false);
  }

  protected override disposeInternal(): void {
    this.generaliser.clear();
    super.disposeInternal();
  }

  private copy(announce = true): void {
    const [{level}, revision] = [this.generaliser, this.source.getRevision()];
    if (this.shown?.level === level && this.shown?.revision === revision) return announce ? this.changed() : undefined;
    this.shown = {level, revision};
    // Out of the source, the copies can change without an event and a new place in its index each.
    this.clear(true);
    const copies = new Map<FeatureLike, Feature>();
    for (const original of this.source.getFeatures()) {
      const copy = this.copies.get(original) ?? new Feature();
      const name = original.getGeometryName?.() ?? 'geometry';
      const properties = {
        ...original.getProperties(),
        [name]: this.generaliser.geometryOf(original) ?? original.getGeometry()?.clone(),
      };
      for (const key of copy.getKeys()) if (!(key in properties)) copy.unset(key);
      copy.setGeometryName(name);
      copy.setProperties(properties);
      copy.setId(original.getId());
      if (original.getStyle?.()) copy.setStyle(original.getStyle());
      this.originals.set(copy, original);
      copies.set(original, copy);
    }
    this.copies = copies;
    this.addFeatures([...copies.values()]);
  }
}
