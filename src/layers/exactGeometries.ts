// Geometries that OpenLayers draws as they are. It simplifies all others as it renders, which would undo our
// guarantees. Nothing public turns that off, so these override the method that its renderers call.
import type Geometry from 'ol/geom/Geometry.js';
import GeometryCollection from 'ol/geom/GeometryCollection.js';
import LineString from 'ol/geom/LineString.js';
import MultiLineString from 'ol/geom/MultiLineString.js';
import MultiPolygon from 'ol/geom/MultiPolygon.js';
import Polygon from 'ol/geom/Polygon.js';
import type {TransformFunction} from 'ol/proj.js';

/** OpenLayers takes a negative tolerance to mean no simplifying. */
const NO_TOLERANCE = -1;

export class ExactLineString extends LineString {
  override simplifyTransformed(_: number, transform?: TransformFunction): Geometry {
    return transform ? super.simplifyTransformed(NO_TOLERANCE, transform) : this;
  }
}

export class ExactMultiLineString extends MultiLineString {
  override simplifyTransformed(_: number, transform?: TransformFunction): Geometry {
    return transform ? super.simplifyTransformed(NO_TOLERANCE, transform) : this;
  }
}

export class ExactPolygon extends Polygon {
  override simplifyTransformed(_: number, transform?: TransformFunction): Geometry {
    return transform ? super.simplifyTransformed(NO_TOLERANCE, transform) : this;
  }
}

export class ExactMultiPolygon extends MultiPolygon {
  override simplifyTransformed(_: number, transform?: TransformFunction): Geometry {
    return transform ? super.simplifyTransformed(NO_TOLERANCE, transform) : this;
  }
}

export class ExactGeometryCollection extends GeometryCollection {
  override simplifyTransformed(_: number, transform?: TransformFunction): Geometry {
    return transform ? super.simplifyTransformed(NO_TOLERANCE, transform) : this;
  }
}
