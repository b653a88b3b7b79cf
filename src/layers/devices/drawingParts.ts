import {containsCoordinate, type Extent} from 'ol/extent.js';
import {transform2D} from 'ol/geom/flat/transform.js';
import type {FrameState} from 'ol/Map.js';
import {fromUserExtent, getUserProjection} from 'ol/proj.js';
import {clipLine} from '../../algorithms/geometry/clip.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import type {DrawingPart, Stroke} from '../../renderers/Device.js';
import {mappingBetween} from '../viewState.js';

/** Strokes are cut this many pixels outside the map, so that the marks at its edge do not change as it pans. */
const BLEED = 24;

/** The mapping from the coordinates of features to the pixels of a frame. */
export function pixelMapping({coordinateToPixelTransform: [a, b, c, d, e, f], viewState}: FrameState): Mapping {
  const userProjection = getUserProjection();
  const toPixel: Mapping = (x, y) => [a * x + c * y + e, b * x + d * y + f];
  if (!userProjection) return toPixel;
  const toView = mappingBetween(userProjection, viewState.projection);
  return (x, y) => toPixel(...toView(x, y));
}

/** A line, as a range of flat coordinates. By default it is all of them, two to a vertex. */
export interface FlatLine {
  flat: ArrayLike<number>;
  start?: number;
  end?: number;
  stride?: number;
}

/** The pieces of a line that are in view, in pixels. */
export function strokesInView({size}: FrameState, toPixel: Mapping, line: FlatLine, heavy: boolean): Stroke[] {
  const {flat, start = 0, end = flat.length, stride = 2} = line;
  const pixels: number[] = [];
  for (let at = start; at < end; at += stride) {
    const pixel = toPixel(flat[at], flat[at + 1]);
    pixels.push(pixel[0], pixel[1]);
  }
  return clipLine(pixels, [-BLEED, -BLEED, size[0] + BLEED, size[1] + BLEED]).map((points) => ({points, heavy}));
}

/** As much of a layer's part of a drawing as lies in the layer's extent. */
export function clipPart(part: DrawingPart, frame: FrameState, extent: Extent): DrawingPart {
  const box = fromUserExtent(extent, frame.viewState.projection);
  const toMap = (points: number[]): number[] =>
    transform2D(points, 0, points.length, 2, frame.pixelToCoordinateTransform);
  const toPixels = (points: number[]): number[] =>
    transform2D(points, 0, points.length, 2, frame.coordinateToPixelTransform);
  const isInside = (x: number, y: number): boolean => containsCoordinate(box, toMap([x, y]));
  const {strokes, labels, toneAt} = part;
  return {
    ...part,
    strokes: strokes?.flatMap(({points, heavy}) =>
      clipLine(toMap(points), box).map((piece) => ({points: toPixels(piece), heavy})),
    ),
    labels: labels?.filter(({x, y}) => isInside(x, y)),
    toneAt: toneAt && ((x, y) => (isInside(x, y) ? toneAt(x, y) : undefined)),
  };
}
