import {metresPerUnit, type Unit} from '../units.js';
import type {GeoKeys} from './geoKeys.js';

/**
 * The geographic systems and datums that lie within two metres of WGS 84: itself, NAD83 and its realisations, ETRS89,
 * SIRGAS 2000, GDA94, GDA2020 and NZGD2000. Any other would need a shift that the keys do not give.
 */
const MODERN_SYSTEMS = [4326, 4269, 4152, 4759, 6318, 4617, 4258, 4674, 4283, 7844, 4167];
const MODERN_DATUMS = [6326, 6269, 6152, 6759, 1116, 6140, 6258, 6674, 6283, 1168, 6167];
const KEYS = {system: 2048, datum: 2050, angularUnit: 2054, conversion: 3074, method: 3075};
const DEGREE = 9102;

/** Each parameter, and the keys that may hold it. */
const ORIGIN = {
  latitude_of_origin: [3081, 3085, 3089],
  central_meridian: [3080, 3084, 3088],
  false_easting: [3082, 3086],
  false_northing: [3083, 3087],
};
const PARALLELS = {standard_parallel_1: [3078], standard_parallel_2: [3079]};
const SCALE = {scale_factor: [3092]};
const METHODS: Record<number, [name: string, parameters: Record<string, number[]>] | undefined> = {
  1: ['Transverse_Mercator', {...ORIGIN, ...SCALE}],
  8: ['Lambert_Conformal_Conic_2SP', {...ORIGIN, ...PARALLELS}],
  9: ['Lambert_Conformal_Conic_1SP', {...ORIGIN, ...SCALE}],
  10: ['Lambert_Azimuthal_Equal_Area', ORIGIN],
  11: ['Albers_Conic_Equal_Area', {...ORIGIN, ...PARALLELS}],
};
/** The codes of the conversions of UTM zone 0, north and south. */
const [UTM_NORTH, UTM_SOUTH] = [16000, 16100];

/** The WKT of a projection that keys spell out, if it is a common one on a modern datum. */
export function wktOfKeys(given: GeoKeys, unit: Unit, name = 'unnamed'): string | undefined {
  const keys = withUtmParameters(given, metresPerUnit(unit));
  const [system, datum] = [keys.get(KEYS.system), keys.get(KEYS.datum)].map(Number);
  const isModern = MODERN_SYSTEMS.includes(system) || MODERN_DATUMS.includes(datum);
  const [method, parameterKeys = {}] = METHODS[Number(keys.get(KEYS.method))] ?? [];
  if (!isModern || !method || (keys.get(KEYS.angularUnit) ?? DEGREE) !== DEGREE) return undefined;

  const parameters = Object.entries(parameterKeys).map(([parameter, candidates]) => {
    const value = candidates.map((key) => keys.get(key)).find(Number.isFinite);
    return `PARAMETER["${parameter}",${value ?? (parameter === 'scale_factor' ? 1 : 0)}]`;
  });
  const spheroid =
    system === 4326 || datum === 6326 ? '"WGS 84",6378137,298.257223563' : '"GRS 1980",6378137,298.257222101';
  const geographic = `GEOGCS["unnamed",DATUM["unnamed",SPHEROID[${spheroid}],TOWGS84[0,0,0]],PRIMEM["Greenwich",0],UNIT["degree",0.0174532925199433]]`;
  return `PROJCS["${name.replace(/["[\]]/g, '')}",${geographic},PROJECTION["${method}"],${parameters.join()},UNIT["${unit}",${metresPerUnit(unit)}]]`;
}

function withUtmParameters(keys: GeoKeys, metres: number): GeoKeys {
  const conversion = Number(keys.get(KEYS.conversion));
  const zone = conversion % 100;
  if (![UTM_NORTH, UTM_SOUTH].includes(conversion - zone) || zone < 1 || zone > 60) return keys;
  return new Map([
    ...keys,
    [KEYS.method, 1],
    [ORIGIN.latitude_of_origin[0], 0],
    [ORIGIN.central_meridian[0], 6 * zone - 183],
    [ORIGIN.false_easting[0], 500_000 / metres],
    [ORIGIN.false_northing[0], conversion > UTM_SOUTH ? 10_000_000 / metres : 0],
    [SCALE.scale_factor[0], 0.9996],
  ]);
}
