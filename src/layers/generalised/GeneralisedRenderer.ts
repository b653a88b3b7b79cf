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
import type {GeometryFunction} from 'ol/style/Style.js';
import {eachPath, geometryOf} from './geometries.js';
import type {ScaleGeneraliser} from './ScaleGeneraliser.js';

/** Vertices of features not yet generalised that one frame may draw in full. */
const FULL_VERTICES_PER_FRAME = 20_000;

/**
 * Draws the user's own features with generalised geometries. A style's `geometry` function would be the public way,
 * but a feature's own style, such as Select gives it, bypasses the layer's. So this steps in where all styles pass.
 */
export class GeneralisedRenderer extends CanvasVectorLayerRenderer {
  /** The frame being prepared, until the generaliser has been told of it. */
  private newFrame?: FrameState;
  private fullVerticesLeft = 0;
  /** Whether `ready` is false only because the generaliser is busy. */
  private isWaiting = false;
  private readonly standIns = new WeakMap<Style, Style>();

  /** @param onUpdate Called each time that the generaliser has been told of a view. */
  constructor(
    private readonly owner: VectorLayer,
    private readonly generaliser: ScaleGeneraliser,
    private readonly onUpdate: () => void,
  ) {
    super(owner as ConstructorParameters<typeof CanvasVectorLayerRenderer>[0]);
  }

  override prepareFrame(frame: FrameState): boolean {
    this.newFrame = frame;
    this.fullVerticesLeft = FULL_VERTICES_PER_FRAME;
    const prepared = super.prepareFrame(frame);
    const isMoving = frame.viewHints.some(Boolean);
    if (this.replayGroupChanged && !isMoving) this.updateGeneraliser();
    this.newFrame = undefined;

    // A renderer that is not ready holds back the map's rendercomplete.
    if (this.generaliser.isBusy) {
      this.isWaiting = true;
      this.ready = false;
    }
    return prepared;
  }

  /** Lets go of `rendercomplete`. The next frame would too, but a layer outside its zoom limits gets no frames. */
  stopWaiting(): void {
    if (this.isWaiting) this.ready = true;
    this.isWaiting = false;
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
    this.updateGeneraliser();
    const isOverBudget = this.fullVerticesLeft <= 0 && !this.generaliser.picture;
    if (isOverBudget || this.generaliser.leavesOut(feature)) return false;
    const standIns = Array.isArray(styles) ? styles.map((style) => this.standInFor(style)) : this.standInFor(styles);
    return super.renderFeature(feature, tolerance, standIns, group, transform, declutter, index);
  }

  /** The geometry to draw for a feature. Before the first picture is ready, only a few are drawn in full. */
  shapeOf(feature: FeatureLike): Geometry | undefined {
    const generalised = this.generaliser.geometryOf(feature);
    if (generalised) return generalised;
    const full = geometryOf(feature);
    if (!full) return undefined;
    eachPath(full, (_, start, end, stride) => {
      this.fullVerticesLeft -= (end - start) / stride;
    });
    return this.fullVerticesLeft > 0 || this.generaliser.picture ? full : undefined;
  }

  private updateGeneraliser(): void {
    const source = this.owner.getSource();
    if (!source || !this.newFrame?.extent) return;
    const {viewState, extent, pixelRatio} = this.newFrame;
    this.newFrame = undefined;
    const inFirstWorld = source.getWrapX() ? wrapX(extent.slice(), viewState.projection) : extent;
    this.generaliser.update(source, {...viewState, extent: inFirstWorld, pixelRatio});
    this.onUpdate();
  }

  /** An object that inherits all from a style but its geometry function, so that the user's style is not touched. */
  private standInFor(style: Style): Style {
    const known = this.standIns.get(style);
    if (known) return known;
    const geometry: GeometryFunction = (feature) => {
      const own = style.getGeometryFunction()(feature);
      return own === feature.getGeometry() ? this.shapeOf(feature) : own;
    };
    const standIn = Object.create(style, {getGeometryFunction: {value: () => geometry}}) as Style;
    this.standIns.set(style, standIn);
    return standIn;
  }
}
