import {norm, RADIANS} from './plane.js';

// WGS 84's ellipsoid. Its equatorial radius, in metres, is also that of Web Mercator's sphere.
const RADIUS = 6378137;
const SQUARED_ECCENTRICITY = 0.00669437999014;

/** A transform from one coordinate system to another. */
export type Mapping = (x: number, y: number) => [number, number];

/** A plane in metres about a centre, standing in for coordinates that are not true to scale. */
export interface LocalPlane {
  /** The coordinate system that it stands in for: longitude and latitude, or Web Mercator. */
  from: 'degrees' | 'mercator';
  /** The plane's origin, in that coordinate system. */
  centre: number[];
  /** That system's units in one of the coordinates', where they differ. */
  scale?: number;
}

/** Transforms between each coordinate system and longitude and latitude in radians. */
const SYSTEMS: Record<LocalPlane['from'], {toRadians: Mapping; fromRadians: Mapping}> = {
  degrees: {
    toRadians: (x, y) => [x * RADIANS, y * RADIANS],
    fromRadians: (lon, lat) => [lon / RADIANS, lat / RADIANS],
  },
  mercator: {
    toRadians: (x, y) => [x / RADIUS, Math.atan(Math.sinh(y / RADIUS))],
    fromRadians: (lon, lat) => [lon * RADIUS, Math.asinh(Math.tan(lat)) * RADIUS],
  },
};

/** The transforms to and from a local plane: a stereographic projection, scaled to the ellipsoid at the centre. */
export function mappingsOf({from, centre, scale: unitScale = 1}: LocalPlane): {toPlane: Mapping; fromPlane: Mapping} {
  const {toRadians, fromRadians} = from === 'degrees' ? SYSTEMS.degrees : SYSTEMS.mercator;
  const [centreLon, centreLat] = toRadians(centre[0], centre[1]);
  const sin = Math.sin(centreLat);
  const cos = Math.cos(centreLat);
  // The radii of curvature in the prime vertical and in the meridian.
  const squaredW = 1 - SQUARED_ECCENTRICITY * sin * sin;
  const eastRadius = RADIUS / Math.sqrt(squaredW);
  const northRadius = (eastRadius * (1 - SQUARED_ECCENTRICITY)) / squaredW;
  // Below, `outward` is a point's component in the equator's plane, in the direction of the centre's meridian.
  return {
    toPlane(x, y) {
      const [lon, lat] = toRadians(x * unitScale, y * unitScale);
      const outward = Math.cos(lat) * Math.cos(lon - centreLon);
      const scale = 2 / (1 + sin * Math.sin(lat) + cos * outward);
      return [
        eastRadius * scale * Math.cos(lat) * Math.sin(lon - centreLon),
        northRadius * scale * (cos * Math.sin(lat) - sin * outward),
      ];
    },
    fromPlane(x, y) {
      const east = x / eastRadius;
      const north = y / northRadius;
      const up = 1 - (east * east + north * north) / 4;
      const outward = cos * up - sin * north;
      const lon = centreLon + Math.atan2(east, outward);
      const lat = Math.atan2(sin * up + cos * north, norm(east, outward));
      const [systemX, systemY] = fromRadians(lon, lat);
      return [systemX / unitScale, systemY / unitScale];
    },
  };
}
