import type OlMap from 'ol/Map.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import type {Coordinate} from 'ol/coordinate.js';
import {mappingBetween} from '../layers/viewState.js';

/** The projection of a map's features and events. */
export function featureProjection(map: OlMap): Projection {
  return getUserProjection() ?? map.getView().getProjection();
}

/** Makes a function for a map's `change:view`, which takes coordinates from the last view's projection to the new one's. */
export function viewFollower(map: OlMap): (coordinates?: Coordinate[]) => Coordinate[] | undefined {
  let projection = featureProjection(map);
  return (coordinates) => {
    const onwards = mappingBetween(projection, featureProjection(map));
    projection = featureProjection(map);
    return coordinates?.map(([x, y]) => onwards(x, y));
  };
}
