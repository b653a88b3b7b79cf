// Whether coordinates could be in a projected CRS. OpenLayers seldom knows where one is meant for, so its behaviour must tell.

import {containsCoordinate} from 'ol/extent.js';
import {getPointResolution, type Projection} from 'ol/proj.js';
import {norm} from '../../algorithms/geometry/plane.js';
import {mappingBetween} from '../viewState.js';

/** How far, in metres, a position may move on its way to longitude and latitude and back. */
const MAX_ROUND_TRIP_ERROR = 10;
/** A step to the north that shows whether meridians are upright, in metres. */
const NORTH_STEP = 1e5;

/** Ground metres in one unit of a projection, or NaN where it fails. */
export function groundMetresAt(projection: Projection, coordinate: number[]): number {
  try {
    return getPointResolution(projection, 1, coordinate, 'm');
  } catch {
    return NaN;
  }
}

/**
 * How badly a position suits a projection: the share by which its scale is out there, since each is made to be true where
 * it is used. It is Infinity for a position that is nowhere on the earth.
 */
export function misfitAt(projection: Projection, [x, y]: number[]): number {
  const metres = projection.getMetersPerUnit() ?? 1;
  const extent = projection.getExtent();
  if (extent && !containsCoordinate(extent, [x, y])) return Infinity;
  try {
    const toDegrees = mappingBetween(projection, 'EPSG:4326');
    const [longitude, latitude] = toDegrees(x, y);
    const [backX, backY] = mappingBetween('EPSG:4326', projection)(longitude, latitude);
    if (!(norm(backX - x, backY - y) * metres < MAX_ROUND_TRIP_ERROR)) return Infinity;
    // A cylindrical projection serves the whole world, and is true to scale almost nowhere.
    const isCylindrical =
      Math.abs(toDegrees(x, y + NORTH_STEP / metres)[0] - longitude) < 1e-9 &&
      Math.abs(toDegrees(x + NORTH_STEP / metres, y)[1] - latitude) < 1e-9;
    return isCylindrical ? 0 : Math.abs(groundMetresAt(projection, [x, y]) / metres - 1);
  } catch {
    return Infinity;
  }
}
