import {norm, RADIANS} from './plane.js';

const RADIUS = 6378137;
const SQUARED_ECCENTRICITY = 0.00669437999014;

export type Mapping = (x: number, y: number) => [number, number];

/** A plane in metres about a centre, standing in for coordinates that are not true to scale. */
export interface LocalPlane {
  /** What the coordinates are. */
  from: 'degrees' | 'mercator';
  centre: number[];
}

/** A stereographic projection, scaled to WGS 84's two radii at the centre. */
export function mappingsOf({from, centre}: LocalPlane): {toPlane: Mapping; fromPlane: Mapping} {
  const toAngles: Mapping =
    from === 'degrees'
      ? (x, y) => [x * RADIANS, y * RADIANS]
      : (x, y) => [x / RADIUS, Math.atan(Math.sinh(y / RADIUS))];
  const fromAngles: Mapping =
    from === 'degrees'
      ? (lon, lat) => [lon / RADIANS, lat / RADIANS]
      : (lon, lat) => [lon * RADIUS, Math.asinh(Math.tan(lat)) * RADIUS];
  const [centreLon, centreLat] = toAngles(centre[0], centre[1]);
  const [sin, cos] = [Math.sin(centreLat), Math.cos(centreLat)];
  const flattening = 1 - SQUARED_ECCENTRICITY * sin * sin;
  const across = RADIUS / Math.sqrt(flattening);
  const along = (across * (1 - SQUARED_ECCENTRICITY)) / flattening;
  return {
    toPlane(x, y) {
      const [lon, lat] = toAngles(x, y);
      const towards = Math.cos(lat) * Math.cos(lon - centreLon);
      const scale = 2 / (1 + sin * Math.sin(lat) + cos * towards);
      return [
        across * scale * Math.cos(lat) * Math.sin(lon - centreLon),
        along * scale * (cos * Math.sin(lat) - sin * towards),
      ];
    },
    fromPlane(x, y) {
      const [u, v] = [x / across, y / along];
      const up = 1 - (u * u + v * v) / 4;
      const towards = cos * up - sin * v;
      return fromAngles(centreLon + Math.atan2(u, towards), Math.atan2(sin * up + cos * v, norm(u, towards)));
    },
  };
}
