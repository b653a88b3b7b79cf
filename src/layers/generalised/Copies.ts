import Feature, {type FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorSource from 'ol/source/Vector.js';
import type {StyleLike} from 'ol/style/Style.js';
import {getUid} from 'ol/util.js';
import {ChangeLog} from './ChangeLog.js';
import type {Picture} from './Picture.js';
import type {ScaleGeneraliser} from './ScaleGeneraliser.js';

/** Up to this share of the copies are replaced one by one. For more, filling the source anew is quicker. */
const MAX_REPLACED_SHARE = 0.1;

/** The copy of one feature. */
interface Copy {
  feature: Feature;
  /** The generalised geometry and the style that it was last given. */
  shape?: Geometry;
  style?: StyleLike;
}

/** Keeps one source filled with generalised copies of another's features. */
export class Copies {
  /** Kept for features that are left out too, so that each has the same copy whenever it shows. */
  private readonly copies = new WeakMap<Feature, Copy>();
  private readonly originals = new WeakMap<FeatureLike, Feature>();
  /** The originals whose copies are in the target. */
  private shown = new Set<Feature>();
  /** The picture, and the revision of the source, that the copies show. */
  private copied?: {picture?: Picture; revision: number};
  private readonly log: ChangeLog;

  constructor(
    private readonly source: VectorSource,
    private readonly target: VectorSource,
    private readonly generaliser: ScaleGeneraliser,
  ) {
    this.log = new ChangeLog(source);
  }

  originalOf(copy: FeatureLike): Feature | undefined {
    return this.originals.get(copy);
  }

  /** Has the next `update` fill the target anew. */
  invalidate(): void {
    this.copied = undefined;
  }

  stop(): void {
    this.log.stop();
  }

  /** Brings the copies up to date with the newest picture, and says whether they were not. */
  update(): boolean {
    const {source, target, generaliser, copied} = this;
    const {picture} = generaliser;
    const revision = source.getRevision();
    if (copied && copied.picture === picture && copied.revision === revision && this.log.isEmpty) return false;
    this.copied = {picture, revision};

    const changes = this.log.take();
    const before = this.shown;
    const originals = source.getFeatures().filter((original) => !generaliser.leavesOut(original));
    this.shown = new Set(originals);
    const isStale = (original: Feature): boolean =>
      !before.has(original) ||
      changes?.has(getUid(original)) ||
      this.copyOf(original).shape !== generaliser.geometryOf(original);
    const isKnown = copied && changes && (changes.size > 0 || copied.revision === revision);
    const stale = isKnown ? originals.filter(isStale) : originals;
    const gone = [...before].filter((original) => !this.shown.has(original));

    // Out of the target, the copies can change without an event and a new place in its index each.
    const replacesAll = !isKnown || stale.length + gone.length > MAX_REPLACED_SHARE * originals.length;
    if (replacesAll) target.clear(true);
    else
      for (const original of gone.concat(stale))
        if (before.has(original)) target.removeFeature(this.copyOf(original).feature);
    target.addFeatures((replacesAll ? originals : stale).map((original) => this.refresh(original)));
    return true;
  }

  private copyOf(original: Feature): Copy {
    let copy = this.copies.get(original);
    if (!copy) {
      copy = {feature: new Feature()};
      this.copies.set(original, copy);
      this.originals.set(copy.feature, original);
    }
    return copy;
  }

  /** An original may be a `RenderFeature`, which has no geometry name and no style. */
  private refresh(original: Feature): Feature {
    const copy = this.copyOf(original);
    const {feature} = copy;
    const geometryName = original.getGeometryName?.() ?? 'geometry';
    const own = original.getGeometry();
    copy.shape = this.generaliser.geometryOf(original);
    const geometry = !copy.shape || copy.shape === own ? own?.clone() : copy.shape;
    const properties = {...original.getProperties(), [geometryName]: geometry};
    for (const key of feature.getKeys()) if (!(key in properties)) feature.unset(key);
    feature.setGeometryName(geometryName);
    feature.setProperties(properties);
    feature.setId(original.getId());

    // A style that was put on the copy itself, as by `Select`, stays while the original has none.
    const style = original.getStyle?.() ?? undefined;
    if (style || feature.getStyle() === copy.style) feature.setStyle(style);
    copy.style = style;
    return feature;
  }
}
