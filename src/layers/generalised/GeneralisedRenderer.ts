import {wrapX} from 'ol/extent.js';
import type Feature from 'ol/Feature.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import type {TransformFunction} from 'ol/proj.js';
import type BuilderGroup from 'ol/render/canvas/BuilderGroup.js';
import CanvasVectorLayerRenderer from 'ol/renderer/canvas/VectorLayer.js';
import type Style from 'ol/style/Style.js';
import {eachPath, geometryOf} from './geometries.js';
import type {ScaleGeneraliser} from './ScaleGeneraliser.js';

/** Vertices of features not yet generalised that one frame may draw in full. */
const FULL_BUDGET = 20_000;

/**
 * Draws the user's own features with generalised geometries. A style's `geometry` function would be the public way,
 * but a feature's own style, such as Select gives it, bypasses the layer's. So this steps in where all styles pass.
 */
export class GeneralisedRenderer extends CanvasVectorLayerRenderer {
  private frame?: FrameState;
  private looked = false;
  private budget = 0;
  private readonly standIns = new WeakMap<Style, Style>();

  constructor(
    private readonly owner: VectorLayer,
    private readonly generaliser: ScaleGeneraliser,
    private readonly onLook: () => void,
  ) {
    super(owner as ConstructorParameters<typeof CanvasVectorLayerRenderer>[0]);
  }

  override prepareFrame(frame: FrameState): boolean {
    [this.frame, this.looked, this.budget] = [frame, false, FULL_BUDGET];
    const prepared = super.prepareFrame(frame);
    if (this.replayGroupChanged && !frame.viewHints.some(Boolean)) this.look();
    this.frame = undefined;
    // This holds back the map's rendercomplete.
    if (this.generaliser.isBusy) this.ready = false;
    return prepared;
  }

  override renderFeature(
    feature: Feature,
    tolerance: number,
    styles: Style | Style[],
    group: BuilderGroup,
    transform?: TransformFunction,
    declutter?: boolean,
    index?: number,
  ): boolean {
    // Only now has the source loaded what this frame needs.
    this.look();
    const standIns = Array.isArray(styles) ? styles.map((style) => this.standInFor(style)) : this.standInFor(styles);
    return super.renderFeature(feature, tolerance, standIns, group, transform, declutter, index);
  }

  /** What to draw for a feature. */
  shapeOf(feature: FeatureLike): Geometry | undefined {
    const ready = this.generaliser.geometryOf(feature);
    const full = geometryOf(feature);
    if (ready || !full) return ready;
    eachPath(full, (_, start, end, stride) => (this.budget -= (end - start) / stride));
    return this.budget > 0 || this.generaliser.level ? full : undefined;
  }

  private look(): void {
    const source = this.owner.getSource();
    if (this.looked || !source || !this.frame?.extent) return;
    this.looked = true;
    const {viewState, extent} = this.frame;
    this.generaliser.update(source, {
      ...viewState,
      extent: source.getWrapX() ? wrapX(extent.slice(), viewState.projection) : extent,
    });
    this.onLook();
  }

  private standInFor(style: Style): Style {
    let standIn = this.standIns.get(style);
    if (standIn) return standIn;
    standIn = Object.create(style) as Style;
    const geometry = (feature: FeatureLike): ReturnType<ReturnType<Style['getGeometryFunction']>> => {
      const own = style.getGeometryFunction()(feature);
      return own === feature.getGeometry() ? this.shapeOf(feature) : own;
    };
    standIn.getGeometryFunction = () => geometry;
    this.standIns.set(style, standIn);
    return standIn;
  }
}
