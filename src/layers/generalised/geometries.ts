import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type {GeometryLayout, Type} from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Polygon from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature, {toGeometry} from 'ol/render/Feature.js';
import {LINE, POINT, RING, type PathKind} from '../../algorithms/geometry/paths.js';
import {
  ExactGeometryCollection,
  ExactLineString,
  ExactMultiLineString,
  ExactMultiPolygon,
  ExactPolygon,
} from '../exactGeometries.js';

/** Receives one point, line or ring as a range of a geometry's own flat coordinates. */
export type PathVisitor = (flat: number[], start: number, end: number, stride: number, kind: PathKind) => void;

/**
 * Adds the flat coordinates that replace a line or ring to a list, or none to leave it out.
 * @param index The path's place in the order of `eachPath`.
 */
export type PathWriter = (into: number[], index: number, flat: number[], start: number, stride: number) => void;

/** The kind of path that each type of geometry is made of. A circle has none. */
const PATH_KINDS: Partial<Record<Type, PathKind>> = {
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
    for (let start = 0; start < flat.length; start += stride) visit(flat, start, start + stride, stride, kind);
    return;
  }
  let start = 0;
  for (const end of endsOf(simple).flat()) {
    visit(flat, start, end, stride, kind);
    start = end;
  }
}

/**
 * A geometry of the same type with other lines and rings, which OpenLayers will not simplify. Points stay.
 * @param layout The layout that `write` writes, if it is not the geometry's own.
 */
export function rebuild(geometry: Geometry, write: PathWriter, layout?: GeometryLayout): Geometry {
  let index = 0;
  const rebuildPart = (part: Geometry): Geometry => {
    if (part instanceof GeometryCollection)
      return new ExactGeometryCollection(part.getGeometriesArray().map(rebuildPart));
    const kind = PATH_KINDS[part.getType()];
    if (kind !== LINE && kind !== RING) {
      eachPath(part, () => index++);
      return part.clone();
    }
    const simple = part as SimpleGeometry;
    const flat: number[] = [];
    const endss: number[][] = [];
    let start = 0;
    for (const ends of endsOf(simple)) {
      const newEnds: number[] = [];
      for (const end of ends) {
        const sizeBefore = flat.length;
        write(flat, index, simple.getFlatCoordinates(), start, simple.getStride());
        if (flat.length > sizeBefore) newEnds.push(flat.length);
        index++;
        start = end;
      }
      if (newEnds.length) endss.push(newEnds);
    }
    return exactGeometry(part.getType(), flat, layout ?? simple.getLayout(), endss);
  };
  return rebuildPart(geometry);
}

/** For each polygon, or for all the lines, where each path ends. */
function endsOf(geometry: SimpleGeometry): number[][] {
  if (geometry instanceof MultiPolygon) return geometry.getEndss();
  if (geometry instanceof Polygon || geometry instanceof MultiLineString) return [geometry.getEnds()];
  return [[geometry.getFlatCoordinates().length]];
}

function exactGeometry(type: Type, flat: number[], layout: GeometryLayout, endss: number[][]): Geometry {
  if (type === 'LineString') return new ExactLineString(flat, layout);
  if (type === 'MultiLineString') return new ExactMultiLineString(flat, layout, endss[0] ?? []);
  if (type === 'Polygon') return new ExactPolygon(flat, layout, endss[0] ?? []);
  return new ExactMultiPolygon(flat, layout, endss);
}
