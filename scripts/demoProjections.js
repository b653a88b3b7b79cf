// The demo's definitions of CRSs. Those of epsg-index need mending, or a survey on an old datum is hundreds of metres out.
import {createRequire} from 'node:module';

/**
 * Shifts to WGS 84, from the EPSG dataset. They stand in for grid files, which cannot be used offline, but for
 * Amersfoort's, which epsg-index has in microradians.
 */
const DATUM_SHIFTS = {
  Ordnance_Survey_of_Great_Britain_1936: '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489',
  Deutsches_Hauptdreiecksnetz: '598.1,73.7,418.2,0.202,0.045,-2.455,6.7',
  North_American_Datum_1927: '-8,160,176',
  New_Zealand_Geodetic_Datum_1949: '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993',
  Australian_Geodetic_Datum_1984: '-116,-50.47,141.69,0.23,0.39,0.344,0.0983',
  'Corrego_Alegre_1970-72': '-205.57,168.77,-4.12',
  Amersfoort: '565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725',
};

/** Geographic systems whose datum's rotations epsg-index gives in the other convention than proj4's, as GDAL shows. */
const REVERSED_ROTATIONS = [
  3819, 4123, 4124, 4141, 4179, 4191, 4202, 4207, 4216, 4238, 4242, 4274, 4284, 4313, 4319, 4611, 4663, 4664, 4665,
  4666, 4673, 4723, 4726, 5228, 5233, 8351, 8694,
];

const datumOf = ({wkt}) => /DATUM\["([^"]*)/.exec(wkt)?.[1];
const shiftOf = ({proj4}) => /towgs84=(\S+)/.exec(proj4)?.[1];
const reverseRotations = (shift) =>
  shift
    .split(',')
    .map((value, i) => (i >= 3 && i < 6 ? -value : value))
    .join();

/** Projection definitions by the hundred, so that the demo fetches only the few it needs. */
export function projectionFiles() {
  const systems = createRequire(import.meta.url)('epsg-index/all.json');
  const reversed = new Map(
    REVERSED_ROTATIONS.map((code) => shiftOf(systems[code])).map((shift) => [shift, reverseRotations(shift)]),
  );
  // A compound system lacks the shift that its horizontal part has.
  const shifts = new Map(
    Object.values(systems)
      .filter((system) => datumOf(system) && shiftOf(system))
      .map((system) => [datumOf(system), shiftOf(system)]),
  );
  const groups = {};
  for (const system of Object.values(systems).filter(({proj4}) => proj4)) {
    const given = shiftOf(system) ?? shifts.get(datumOf(system));
    const shift = DATUM_SHIFTS[datumOf(system)] ?? reversed.get(given) ?? given;
    const bare = system.proj4.replace(/\+(nadgrids|geoidgrids|towgs84)=(?!@null)("[^"]*"|\S+)/g, '');
    (groups[Math.floor(system.code / 100)] ??= {})[system.code] = shift ? `${bare} +towgs84=${shift}` : bare;
  }
  return Object.entries(groups).map(([group, definitions]) => [`epsg/${group}.json`, JSON.stringify(definitions)]);
}
