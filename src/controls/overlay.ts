import type Feature from 'ol/Feature.js';
import VectorLayer from 'ol/layer/Vector.js';
import type OlMap from 'ol/Map.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import CircleStyle from 'ol/style/Circle.js';
import Fill from 'ol/style/Fill.js';
import Stroke from 'ol/style/Stroke.js';
import Style from 'ol/style/Style.js';

export const ACCENT = '#1c63b7';

/** The projection of a map's features and events. */
export function featureProjection(map: OlMap): Projection {
  return getUserProjection() ?? map.getView().getProjection();
}

export function markerStyle(fill: string, stroke: string, radius: number): Style {
  return new Style({
    zIndex: 1,
    image: new CircleStyle({radius, fill: new Fill({color: fill}), stroke: new Stroke({color: stroke, width: 2.5})}),
  });
}

/** A layer for a control's own marks. It stays out of the map's list of layers, and so out of layer switchers. */
export function overlayOf(features: Feature[]): VectorLayer {
  return new VectorLayer({
    source: new VectorSource({features, wrapX: false}),
    updateWhileInteracting: true,
    updateWhileAnimating: true,
  });
}
