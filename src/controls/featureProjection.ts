import type OlMap from 'ol/Map.js';
import {getUserProjection, type Projection} from 'ol/proj.js';

/** The projection of a map's features and events. */
export function featureProjection(map: OlMap): Projection {
  return getUserProjection() ?? map.getView().getProjection();
}
