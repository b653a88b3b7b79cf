import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import type GeometryCollection from 'ol/geom/GeometryCollection.js';
import type SimpleGeometry from 'ol/geom/SimpleGeometry.js';
import RenderFeature, {toGeometry} from 'ol/render/Feature.js';
import type {HeightFunction} from './SurfaceInput.js';

/** The property that takes the result of a height function. */
export const COMPUTED_HEIGHT = 'height';

/** Some features as GeoJSON in their own coordinates, with only the properties that could be heights. */
export function featureText(features: FeatureLike[], heightProperty?: string | HeightFunction): string {
  const propertiesOf = (feature: FeatureLike): object => {
    if (typeof heightProperty === 'function') return {[COMPUTED_HEIGHT]: heightProperty(feature)};
    const isNumeric = ([, value]: [string, unknown]): boolean =>
      typeof value === 'number' || (typeof value === 'string' && !Number.isNaN(parseFloat(value)));
    return Object.fromEntries(Object.entries(feature.getProperties()).filter(isNumeric));
  };
  return JSON.stringify({
    type: 'FeatureCollection',
    crs: null,
    features: features.map((feature) => ({
      type: 'Feature',
      properties: propertiesOf(feature),
      geometry: toGeoJson(feature instanceof RenderFeature ? toGeometry(feature) : feature.getGeometry()),
    })),
  });
}

/** OpenLayers' own writer would take the M of a GPX track, which is its time, for Z. */
function toGeoJson(geometry?: Geometry): object | null {
  const type = geometry?.getType();
  if (!type || type === 'Circle') return null;
  if (type === 'GeometryCollection') {
    return {
      type,
      geometries: (geometry as GeometryCollection).getGeometriesArray().flatMap((member) => toGeoJson(member) ?? []),
    };
  }
  // A sensor that has no fix yet must not hold up the others.
  const flat = (geometry as SimpleGeometry).getFlatCoordinates();
  const stride = (geometry as SimpleGeometry).getStride();
  if (!flat.length || flat.some((value, at) => at % stride < 2 && !Number.isFinite(value))) return null;
  const length = (geometry as SimpleGeometry).getLayout().includes('Z') ? 3 : 2;
  const trim = (value: unknown[]): unknown[] =>
    Array.isArray(value[0]) ? (value as unknown[][]).map(trim) : value.slice(0, length);
  return {type, coordinates: trim((geometry as SimpleGeometry).getCoordinates() ?? [])};
}
