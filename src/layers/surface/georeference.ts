// The four ways in which a survey's coordinates can be tied to the earth.
import {getCenter} from 'ol/extent.js';
import {fromLonLat, getPointResolution, type Projection} from 'ol/proj.js';
import {checkFinite} from '../../algorithms/checks.js';
import {mappingsOf, type LocalPlane, type Mapping} from '../../algorithms/geometry/localPlane.js';
import {norm, RADIANS, type Box} from '../../algorithms/geometry/plane.js';
import {similarity} from '../../algorithms/geometry/similarity.js';
import {metresPerUnit, unitOfLength, type Unit} from '../../formats/units.js';
import {projectionOf} from '../viewState.js';

/** Pins a local site grid to the map. */
export interface Anchor {
  /** A point's easting and northing on the site grid. */
  point: number[];
  /** The same point's longitude and latitude. */
  lonLat: number[];
  /** The true azimuth of the grid's north. Default 0. */
  rotation?: number;
}

/** The way from a surface's plane to a projection that OpenLayers knows, and back. */
export interface Georeference {
  /** The projection through which the plane reaches a map's. A local grid has none, and goes to plain metres. */
  viaProjection?: Projection;
  toVia: Mapping;
  fromVia: Mapping;
  /** The plane that the surface is moved to, where its own coordinates are not true to scale. */
  plane?: LocalPlane;
  /** Unit of the plane. */
  unit: Unit;
  /** Ground metres in one unit of the plane. */
  metres: number;
  warnings: string[];
}

/** A projection's scale error up to this is taken as the surveyor's own grid, and left in. */
const TOLERATED_SCALE_ERROR = 0.02;
/** Two units whose ratio is within the first of 1 are the same, and within the second are the two kinds of foot. */
const SAME_UNIT = 2e-7;
const SAME_FOOT = 1e-5;

/** Places a survey in degrees or Web Mercator, by moving it to a plane in metres about the survey's centre. */
export function throughLocalPlane(projection: Projection, from: LocalPlane['from'], box: Box): Georeference {
  const centre = getCenter(box);
  if (from === 'degrees' && !couldBeDegrees(box)) {
    throw new RangeError(
      `The coordinates near ${centre.join(', ')} cannot be the degrees of ${projection.getCode()}: set the projection option`,
    );
  }
  const plane = {from, centre};
  const {fromPlane, toPlane} = mappingsOf(plane);
  return {viaProjection: projection, toVia: fromPlane, fromVia: toPlane, plane, unit: 'meter', metres: 1, warnings: []};
}

/** Places a survey in a projected CRS. One in another unit than the CRS's is scaled to it. */
export function inProjectedCrs(projection: Projection, givenUnit: Unit | undefined, box: Box): Georeference {
  const crsMetres = projection.getMetersPerUnit();
  const unit = givenUnit ?? unitOfLength(crsMetres ?? 1) ?? 'meter';
  const ratio = givenUnit && crsMetres ? metresPerUnit(unit) / crsMetres : 1;
  // Programs write "foot" for either foot, and the CRS is surer about which.
  const scale = Math.abs(ratio - 1) < SAME_FOOT ? 1 : ratio;
  const warnings: string[] = [];
  if (Math.abs(ratio - 1) > SAME_UNIT) {
    const outcome = scale === 1 ? 'whose own foot was taken' : 'so the coordinates were converted';
    warnings.push(`The unit ${unit} is not that of ${projection.getCode()}, ${outcome}.`);
  }

  const [toVia, fromVia] = similarity([0, 0], scale, 0);
  const [x, y] = getCenter(box);
  const groundMetres = scale * groundMetresAt(projection, toVia(x, y));
  if (!Number.isFinite(groundMetres))
    throw new RangeError(`The coordinates near ${x}, ${y} lie outside ${projection.getCode()}`);
  const metres =
    Math.abs(groundMetres / metresPerUnit(unit) - 1) > TOLERATED_SCALE_ERROR ? groundMetres : metresPerUnit(unit);
  return {viaProjection: projection, toVia, fromVia, unit, metres, warnings};
}

/** Places a site grid by one known point. */
export function byAnchor({point, lonLat, rotation = 0}: Anchor, unit: Unit = 'meter'): Georeference {
  for (const value of [point?.[0], point?.[1], lonLat?.[0], lonLat?.[1], rotation]) {
    checkFinite('Each number of the anchor', value);
  }
  if (Math.abs(lonLat[1]) > 90) throw new RangeError(`The anchor's latitude must be from -90 to 90, not ${lonLat[1]}`);
  const metres = metresPerUnit(unit);
  const [toSite, fromSite] = similarity(point, metres, rotation * RADIANS);
  const {toPlane, fromPlane} = mappingsOf({from: 'degrees', centre: lonLat});
  return {
    viaProjection: projectionOf('EPSG:4326'),
    toVia: (x, y) => fromPlane(...toSite(x, y)),
    fromVia: (x, y) => fromSite(...toPlane(x, y)),
    unit,
    metres,
    warnings: [],
  };
}

/** Puts the centre of a survey that has no CRS or anchor at the map's origin. */
export function asLocalGrid(box: Box, unit: Unit = 'meter'): Georeference {
  // OpenLayers takes coordinates near its origin for degrees, and logs advice to call useGeographic().
  // It stops once this function has been called.
  fromLonLat([0, 0]);

  const warnings = [
    'The survey has no CRS, so it is shown as a local grid at true size. To place it on the map, give its CRS (the projection option) or pin one known point (the anchor option).',
  ];
  if (couldBeDegrees(box) && norm(box[2] - box[0], box[3] - box[1]) < 1) {
    warnings.push('The coordinates look like longitude and latitude. If they are, its CRS is EPSG:4326.');
  }
  const metres = metresPerUnit(unit);
  const [toVia, fromVia] = similarity(getCenter(box), metres, 0);
  return {toVia, fromVia, unit, metres, warnings};
}

function couldBeDegrees([left, bottom, right, top]: Box): boolean {
  return left >= -360 && right <= 360 && bottom >= -90 && top <= 90;
}

function groundMetresAt(projection: Projection, coordinate: number[]): number {
  try {
    return getPointResolution(projection, 1, coordinate, 'm');
  } catch {
    return NaN;
  }
}
