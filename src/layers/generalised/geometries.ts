import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type {Type} from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Polygon from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature, {toGeometry} from 'ol/render/Feature.js';
import {LINE, POINT, RING, type PathKind} from '../../algorithms/geometry/paths.js';

/**
 * Receives one point, line or ring as a range of a geometry's own flat coordinates.
 * @param index Its place among the paths of its geometry, or of its member of a collection.
 * @param ring A ring's place in its polygon, and 0 for any other path.
 */
export type PathVisitor = (
  flat: number[],
  start: number,
  end: number,
  stride: number,
  kind: PathKind,
  index: number,
  ring: number,
) => void;

/** The kind of path that each type of geometry is made of. A circle has none. */
export const PATH_KINDS: Partial<Record<Type, PathKind>> = {
  Point: POINT,
  MultiPoint: POINT,
  LineString: LINE,
  MultiLineString: LINE,
  Polygon: RING,
  MultiPolygon: RING,
};

const geometriesOfRenderFeatures = /* @__PURE__ */ new WeakMap<RenderFeature, Geometry>();

/** A feature's geometry as a `Geometry`. A `RenderFeature` always gets the same one. */
export function geometryOf(feature: FeatureLike): Geometry | undefined {
  if (!(feature instanceof RenderFeature)) return feature.getGeometry();
  if (!geometriesOfRenderFeatures.has(feature)) geometriesOfRenderFeatures.set(feature, toGeometry(feature));
  return geometriesOfRenderFeatures.get(feature);
}

/** Visits each point, line and ring in place. Copying them out with `getCoordinates` would cost more than generalising. */
export function eachPath(geometry: Geometry, visit: PathVisitor): void {
  if (geometry instanceof GeometryCollection) {
    for (const member of geometry.getGeometriesArray()) eachPath(member, visit);
    return;
  }
  const kind = PATH_KINDS[geometry.getType()];
  if (kind === undefined) return;
  const simple = geometry as SimpleGeometry;
  const flat = simple.getFlatCoordinates();
  const stride = simple.getStride();
  if (kind === POINT) {
    for (let start = 0; start < flat.length; start += stride)
      visit(flat, start, start + stride, stride, kind, start / stride, 0);
    return;
  }
  let start = 0;
  let index = 0;
  for (const ends of endsOf(simple)) {
    for (let i = 0; i < ends.length; i++) {
      visit(flat, start, ends[i], stride, kind, index, kind === RING ? i : 0);
      start = ends[i];
      index++;
    }
  }
}

/** For each polygon, or for all the lines, where each path ends. */
export function endsOf(geometry: SimpleGeometry): number[][] {
  if (geometry instanceof MultiPolygon) return geometry.getEndss();
  if (geometry instanceof Polygon || geometry instanceof MultiLineString) return [geometry.getEnds()];
  return [[geometry.getFlatCoordinates().length]];
}
