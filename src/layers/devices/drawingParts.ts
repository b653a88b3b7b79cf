import {containsCoordinate, getCenter, type Extent} from 'ol/extent.js';
import {transform2D} from 'ol/geom/flat/transform.js';
import type {Transform} from 'ol/transform.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type VectorLayer from 'ol/layer/Vector.js';
import type {FrameState} from 'ol/Map.js';
import {fromUserExtent, getUserProjection, toUserExtent} from 'ol/proj.js';
import {clipLine} from '../../algorithms/geometry/clip.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {POINT} from '../../algorithms/geometry/paths.js';
import type {Label, DrawingPart, Stroke} from '../../renderers/Device.js';
import {eachPath, geometryOf} from '../generalised/geometries.js';
import {mappingBetween} from '../viewState.js';

/** Strokes are cut this many pixels outside the map, so that the marks at its edge do not change as it pans. */
const BLEED = 24;

/** From the coordinates of features to pixels. */
export function pixelMapping({coordinateToPixelTransform: [a, b, c, d, e, f], viewState}: FrameState): Mapping {
  const user = getUserProjection();
  const toPixel: Mapping = (x, y) => [a * x + c * y + e, b * x + d * y + f];
  if (!user) return toPixel;
  const toView = mappingBetween(user, viewState.projection);
  return (x, y) => toPixel(...toView(x, y));
}

/** The pieces of a line that are in view. */
export function strokeIn(
  {size}: FrameState,
  toPixel: Mapping,
  flat: ArrayLike<number>,
  heavy: boolean,
  start = 0,
  end = flat.length,
  stride = 2,
): Stroke[] {
  const pixels: number[] = [];
  for (let at = start; at < end; at += stride) {
    const pixel = toPixel(flat[at], flat[at + 1]);
    pixels.push(pixel[0], pixel[1]);
  }
  return clipLine(pixels, [-BLEED, -BLEED, size[0] + BLEED, size[1] + BLEED]).map((points) => ({points, heavy}));
}

/** The part of some marks that lies in a layer's extent. */
export function clipMarks(marks: DrawingPart, frame: FrameState, extent: Extent): DrawingPart {
  const box = fromUserExtent(extent, frame.viewState.projection);
  const through = (transform: Transform, points: number[]): number[] =>
    transform2D(points, 0, points.length, 2, transform);
  const [toMap, toPixels] = [frame.pixelToCoordinateTransform, frame.coordinateToPixelTransform];
  const holds = (x: number, y: number): boolean => containsCoordinate(box, through(toMap, [x, y]));
  const {strokes, labels, toneAt} = marks;
  return {
    ...marks,
    strokes: strokes?.flatMap(({points, heavy}) =>
      clipLine(through(toMap, points), box).map((piece) => ({points: through(toPixels, piece), heavy})),
    ),
    labels: labels?.filter(({x, y}) => holds(x, y)),
    toneAt: toneAt && ((x, y) => (holds(x, y) ? toneAt(x, y) : undefined)),
  };
}

/** A frame as it looks at each copy of the world that is in view. */
function worldsOf(frame: FrameState, wraps: boolean): FrameState[] {
  const {projection} = frame.viewState;
  if (!wraps || !projection.canWrapX() || !frame.extent) return [frame];
  const [[west, , east], [left, bottom, right, top]] = [projection.getExtent(), frame.extent];
  const [a, b, c, d, e, f] = frame.coordinateToPixelTransform;
  const frames: FrameState[] = [];
  for (let world = Math.floor((left - west) / (east - west)); west + world * (east - west) < right; world++) {
    const shift = world * (east - west);
    frames.push({
      ...frame,
      extent: [left - shift, bottom, right - shift, top],
      coordinateToPixelTransform: [a, b, c, d, e + a * shift, f + b * shift],
    });
  }
  return frames;
}

/** A vector layer's outlines, points and texts. Features that have no style are left out. */
export function marksOfFeatures(
  layer: VectorLayer,
  frame: FrameState,
  shapeOf: (feature: FeatureLike) => Geometry | undefined = geometryOf,
): DrawingPart {
  const worlds = worldsOf(frame, !!layer.getSource()?.getWrapX()).map((world) => marksInWorld(layer, world, shapeOf));
  return {strokes: worlds.flatMap(({strokes}) => strokes), labels: worlds.flatMap(({labels}) => labels)};
}

function marksInWorld(
  layer: VectorLayer,
  frame: FrameState,
  shapeOf: (feature: FeatureLike) => Geometry | undefined,
): {strokes: Stroke[]; labels: Label[]} {
  const {extent, viewState} = frame;
  const toPixel = pixelMapping(frame);
  const strokes: Stroke[] = [];
  const labels: Label[] = [];
  for (const feature of layer.getSource()?.getFeaturesInExtent(toUserExtent(extent ?? [], viewState.projection)) ??
    []) {
    const styles = [
      (feature.getStyleFunction() ?? layer.getStyleFunction())?.(feature, viewState.resolution) ?? [],
    ].flat();
    const geometry = styles.length ? shapeOf(feature) : undefined;
    if (!geometry) continue;
    const heavy = styles.some((style) => (style.getStroke()?.getWidth() ?? 0) >= 2);
    eachPath(geometry, (flat, start, end, stride, kind) => {
      if (kind !== POINT)
        for (const stroke of strokeIn(frame, toPixel, flat, heavy, start, end, stride)) strokes.push(stroke);
      else {
        const [x, y] = toPixel(flat[start], flat[start + 1]);
        strokes.push({points: [x - 2, y, x, y - 2, x + 2, y, x, y + 2, x - 2, y], heavy});
      }
    });
    const lettered = styles.find((style) => style.getText()?.getText())?.getText();
    const text = lettered?.getText();
    if (!lettered || typeof text !== 'string') continue;
    const [x, y] = toPixel(...(getCenter(geometry.getExtent()) as [number, number]));
    labels.push({text, x: x + lettered.getOffsetX(), y: y + lettered.getOffsetY(), angle: 0});
  }
  return {strokes, labels};
}
