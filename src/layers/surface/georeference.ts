// The four ways in which a survey's coordinates can be tied to the earth.
import {getCenter, getWidth} from 'ol/extent.js';
import {fromLonLat, type Projection} from 'ol/proj.js';
import {checkFinite} from '../../algorithms/checks.js';
import {joinedBox} from '../../algorithms/geometry/antimeridian.js';
import {mappingsOf, type LocalPlane, type Mapping} from '../../algorithms/geometry/localPlane.js';
import {RADIANS, type Box} from '../../algorithms/geometry/plane.js';
import {similarity} from '../../algorithms/geometry/similarity.js';
import {withCode} from '../../algorithms/notices.js';
import {couldBeDegrees, looksLikeDegrees} from '../../formats/degrees.js';
import {metresPerUnit, scaleBetween, unitOfLength, type Unit} from '../../formats/units.js';
import {projectionOf} from '../viewState.js';
import {groundMetresAt, misfitAt} from './crsFit.js';
import type {PlacingLog} from './warnings.js';

/** Where a survey's own coordinates lie. */
export interface Bounds {
  box: Box;
  /** The x of the points nearest to 0 on each side, which shows a survey that lies across 180°. */
  gap: number[];
}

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
}

/** A projection's scale error up to this is taken as the surveyor's own grid, and left in. */
const TOLERATED_SCALE_ERROR = 0.02;
/** A scale error past this, or a position off the earth, shows coordinates to be in another CRS. */
const UNLIKELY_SCALE_ERROR = 0.1;
/** OpenLayers measures scale on a sphere, so a true one can seem this far out. */
const TRUE_SCALE_ERROR = 0.005;

/**
 * Places a survey in degrees or Web Mercator, by moving it to a plane in metres about the survey's centre.
 * @param scale The projection's units in one of the survey's.
 */
export function throughLocalPlane(
  projection: Projection,
  from: LocalPlane['from'],
  {box, gap}: Bounds,
  scale = 1,
): Georeference {
  const crs = projection.getCode();
  if (from === 'degrees' && !couldBeDegrees(box)) {
    const message = `The coordinates near ${getCenter(box).join(', ')} cannot be the degrees of ${crs}: set the projection option`;
    throw withCode(new RangeError(message), 'outside-crs', {crs});
  }
  const worldWidth = from === 'degrees' ? 360 : getWidth(projection.getExtent());
  const centre = getCenter(joinedBox(box, gap, worldWidth / scale)).map((value) => value * scale);
  // The plane's mapping repeats with each world, so the points need no moving. Its centre belongs in the first.
  if (centre[0] > worldWidth / 2) centre[0] -= worldWidth;
  const {fromPlane, toPlane} = mappingsOf({from, centre});
  return {
    viaProjection: projection,
    toVia: fromPlane,
    fromVia: toPlane,
    plane: {from, centre, scale},
    unit: 'meter',
    metres: 1,
  };
}

/** Whether coordinates suit a projected CRS as they are, or at least as well as they would if converted from a unit. */
export function suitsUnconverted(projection: Projection, unit: Unit, box: Box): boolean {
  const centre = getCenter(box);
  const scale = scaleBetween(metresPerUnit(unit), projection.getMetersPerUnit() ?? 1);
  const misfit = misfitAt(projection, centre);
  const convertedMisfit = misfitAt(
    projection,
    centre.map((value) => value * scale),
  );
  return misfit < TOLERATED_SCALE_ERROR || misfit < Math.min(convertedMisfit, UNLIKELY_SCALE_ERROR);
}

/** The factor from a survey's unit to that of its projected CRS, with a warning if they differ. */
export function scaleToCrs(projection: Projection, unit: Unit | undefined, log: PlacingLog): number {
  const crsMetres = projection.getMetersPerUnit();
  if (!unit || !crsMetres || unitOfLength(crsMetres) === unit) return 1;
  const scale = scaleBetween(metresPerUnit(unit), crsMetres);
  log.add(scale === 1 ? 'other-foot' : 'converted-to-crs', {values: {unit, crs: projection.getCode()}});
  return scale;
}

/** Places a survey in a projected CRS. One in another unit than the CRS's is scaled to it. */
export function inProjectedCrs(
  projection: Projection,
  givenUnit: Unit | undefined,
  box: Box,
  log: PlacingLog,
): Georeference {
  const crs = projection.getCode();
  const unit = givenUnit ?? unitOfLength(projection.getMetersPerUnit() ?? 1) ?? 'meter';
  const scale = scaleToCrs(projection, givenUnit, log);
  const [toVia, fromVia] = similarity([0, 0], scale, 0);
  const [x, y] = getCenter(box);
  const groundMetres = scale * groundMetresAt(projection, toVia(x, y));
  const misfit = misfitAt(projection, toVia(x, y));
  const looksSwapped = misfit > 3 * TRUE_SCALE_ERROR && misfitAt(projection, toVia(y, x)) < TRUE_SCALE_ERROR;
  if (!Number.isFinite(groundMetres)) {
    const hint = looksSwapped ? ', unless easting and northing are swapped' : '';
    const error = new RangeError(`The coordinates near ${x}, ${y} lie outside ${crs}${hint}`);
    throw withCode(error, looksSwapped ? 'swapped-axes' : 'outside-crs', {crs});
  }
  if (looksSwapped) log.add('axes-look-swapped', {values: {crs}});
  else if (looksLikeDegrees(box) || misfit > UNLIKELY_SCALE_ERROR) log.add('unlikely-crs', {values: {crs}});
  const metres =
    Math.abs(groundMetres / metresPerUnit(unit) - 1) > TOLERATED_SCALE_ERROR ? groundMetres : metresPerUnit(unit);
  return {viaProjection: projection, toVia, fromVia, unit, metres};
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
  };
}

/** Puts the centre of a survey that has no CRS or anchor at the map's origin. */
export function asLocalGrid(box: Box, log: PlacingLog, unit: Unit = 'meter'): Georeference {
  // OpenLayers takes coordinates near its origin for degrees, and logs advice to call useGeographic().
  // It stops once this function has been called.
  fromLonLat([0, 0]);

  log.add('no-crs');
  if (looksLikeDegrees(box)) log.add('degrees-without-crs');
  const metres = metresPerUnit(unit);
  const [toVia, fromVia] = similarity(getCenter(box), metres, 0);
  return {toVia, fromVia, unit, metres};
}
