import type Geometry from 'ol/geom/Geometry.js';

/**
 * Stops OpenLayers from simplifying a geometry again as it renders, which would undo the guarantees.
 * Nothing public does that, so this overrides the method that its renderers call.
 */
export function keepAsIs<G extends Geometry>(geometry: G): G {
  geometry.simplifyTransformed = unsimplified;
  return geometry;
}

function unsimplified(this: Geometry, _: number, transform?: Parameters<Geometry['simplifyTransformed']>[1]): Geometry {
  return transform ? (Object.getPrototypeOf(this) as Geometry).simplifyTransformed.call(this, -1, transform) : this;
}
