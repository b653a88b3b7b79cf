import type {Coordinate} from 'ol/coordinate.js';
import type OlMap from 'ol/Map.js';
import {fromUserCoordinate} from 'ol/proj.js';
import {padBox} from '../algorithms/geometry/mapping.js';
import type {ViewState} from '../layers/viewState.js';

/** A map's view, cut down to some pixels each way from a coordinate. */
export function viewAround(map: OlMap, coordinate: Coordinate, pixels = 1): ViewState {
  const projection = map.getView().getProjection();
  const resolution = map.getView().getResolution() ?? 1;
  const [x, y] = fromUserCoordinate(coordinate, projection);
  return {extent: padBox([x, y, x, y], pixels * resolution), resolution, projection};
}
