import {getCenter} from 'ol/extent.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import {toUserExtent} from 'ol/proj.js';
import type Style from 'ol/style/Style.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {POINT} from '../../algorithms/geometry/paths.js';
import type {DrawingPart, Label, Stroke} from '../../renderers/Device.js';
import {eachPath, geometryOf} from '../generalised/geometries.js';
import {pixelMapping, strokesInView} from './drawingParts.js';

/** Least width, in pixels, of a stroke that a device draws heavy. */
const HEAVY_WIDTH = 2;

/** A vector layer's outlines, points and texts, for a device. Features that have no style are left out. */
export function drawingOfFeatures(
  layer: VectorLayer,
  frame: FrameState,
  shapeOf: (feature: FeatureLike) => Geometry | undefined = geometryOf,
): DrawingPart {
  const source = layer.getSource();
  if (!source) return {};
  const strokes: Stroke[] = [];
  const labels: Label[] = [];
  for (const world of source.getWrapX() ? worldsOf(frame) : [frame]) {
    const toPixel = pixelMapping(world);
    for (const feature of source.getFeaturesInExtent(toUserExtent(world.extent ?? [], frame.viewState.projection))) {
      const styles = stylesOf(feature, layer, frame);
      const geometry = styles.length ? shapeOf(feature) : undefined;
      if (!geometry) continue;
      const heavy = styles.some((style) => (style.getStroke()?.getWidth() ?? 0) >= HEAVY_WIDTH);
      eachPath(geometry, (flat, start, end, stride, kind) => {
        if (kind === POINT) strokes.push({points: diamondAt(toPixel(flat[start], flat[start + 1])), heavy});
        else
          for (const stroke of strokesInView(world, toPixel, {flat, start, end, stride}, heavy)) strokes.push(stroke);
      });
      const label = labelOf(geometry, styles, toPixel);
      if (label) labels.push(label);
    }
  }
  return {strokes, labels};
}

/** The styles that a feature has on a layer: its own, else the layer's. */
export function stylesOf(
  feature: FeatureLike,
  layer: Pick<VectorLayer, 'getStyleFunction'>,
  frame: FrameState,
): Style[] {
  const styleFunction = feature.getStyleFunction() ?? layer.getStyleFunction();
  return [styleFunction?.(feature, frame.viewState.resolution) ?? []].flat();
}

function diamondAt([x, y]: number[]): number[] {
  return [x - 2, y, x, y - 2, x + 2, y, x, y + 2, x - 2, y];
}

function labelOf(geometry: Geometry, styles: Style[], toPixel: Mapping): Label | undefined {
  const textStyle = styles.find((style) => style.getText()?.getText())?.getText();
  const text = textStyle?.getText();
  if (!textStyle || typeof text !== 'string') return undefined;
  const [centreX, centreY] = getCenter(geometry.getExtent());
  const [x, y] = toPixel(centreX, centreY);
  return {text, x: x + textStyle.getOffsetX(), y: y + textStyle.getOffsetY(), angle: 0};
}

/** A frame as it looks at each copy of the world that is in view. */
function worldsOf(frame: FrameState): FrameState[] {
  const {projection} = frame.viewState;
  if (!projection.canWrapX() || !frame.extent) return [frame];
  const [west, , east] = projection.getExtent();
  const [left, bottom, right, top] = frame.extent;
  const [a, b, c, d, e, f] = frame.coordinateToPixelTransform;
  const worldWidth = east - west;
  const frames: FrameState[] = [];
  for (let world = Math.floor((left - west) / worldWidth); west + world * worldWidth < right; world++) {
    const shift = world * worldWidth;
    frames.push({
      ...frame,
      extent: [left - shift, bottom, right - shift, top],
      coordinateToPixelTransform: [a, b, c, d, e + a * shift, f + b * shift],
    });
  }
  return frames;
}
