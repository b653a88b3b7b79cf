import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Polygon from 'ol/geom/Polygon.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature, {toGeometry} from 'ol/render/Feature.js';
import {LINE, POINT, RING, type PathKind} from '../../algorithms/geometry/paths.js';

const converted = /* @__PURE__ */ new WeakMap<RenderFeature, Geometry>();

export function geometryOf(feature: FeatureLike): Geometry | undefined {
  if (!(feature instanceof RenderFeature)) return feature.getGeometry();
  if (!converted.has(feature)) converted.set(feature, toGeometry(feature));
  return converted.get(feature);
}

/** For each polygon, or for all the lines, where each path ends. */
function endsOf(geometry: SimpleGeometry): number[][] {
  if (geometry instanceof MultiPolygon) return geometry.getEndss();
  return [
    geometry instanceof Polygon || geometry instanceof MultiLineString
      ? geometry.getEnds()
      : [geometry.getFlatCoordinates().length],
  ];
}

/** Visits each point, line and ring in place. Copying them out with `getCoordinates` would cost more than generalising. */
export function eachPath(
  geometry: Geometry,
  visit: (flat: number[], start: number, end: number, stride: number, kind: PathKind) => void,
): void {
  if (geometry instanceof GeometryCollection)
    return geometry.getGeometriesArray().forEach((member) => eachPath(member, visit));
  const simple = geometry as SimpleGeometry;
  const [type, flat, stride] = [geometry.getType(), simple.getFlatCoordinates(), simple.getStride()];
  let start = 0;
  if (type.endsWith('Point'))
    for (; start < flat.length; start += stride) visit(flat, start, start + stride, stride, POINT);
  else if (/LineString|Polygon/.test(type)) {
    for (const end of endsOf(simple).flat())
      visit(flat, start, (start = end), stride, type.endsWith('Polygon') ? RING : LINE);
  }
}

/**
 * A geometry of the same type with other lines and rings.
 * @param write Adds the next path, in the order of `eachPath`, to a list. It gets no list for a point, which stays.
 * @param flatten Whether it writes only x and y.
 */
export function rebuild(
  geometry: Geometry,
  flatten: boolean,
  write: (into: number[] | undefined, flat: number[], start: number, stride: number) => void,
): Geometry {
  if (geometry instanceof GeometryCollection)
    return new GeometryCollection(geometry.getGeometriesArray().map((member) => rebuild(member, flatten, write)));
  const simple = geometry as SimpleGeometry;
  const type = geometry.getType();
  if (!/LineString|Polygon/.test(type)) {
    eachPath(geometry, (flat, start, _, stride) => write(undefined, flat, start, stride));
    return geometry.clone();
  }
  const into: number[] = [];
  const endss: number[][] = [];
  let start = 0;
  for (const ends of endsOf(simple)) {
    const kept: number[] = [];
    for (const end of ends) {
      const before = into.length;
      write(into, simple.getFlatCoordinates(), start, simple.getStride());
      if (into.length > before) kept.push(into.length);
      start = end;
    }
    if (kept.length) endss.push(kept);
  }
  const layout = flatten ? 'XY' : simple.getLayout();
  if (type === 'LineString') return new LineString(into, layout);
  if (type === 'MultiPolygon') return new MultiPolygon(into, layout, endss);
  return new (type === 'Polygon' ? Polygon : MultiLineString)(into, layout, endss[0] ?? []);
}
