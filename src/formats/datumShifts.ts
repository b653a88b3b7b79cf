// Esri's WKT, and GDAL's since version 3, name a datum without saying how it lies against WGS 84. proj4 knows few by name.

/** Shifts from the EPSG Geodetic Parameter Dataset of IOGP, each for a datum's whole area, by Esri's and EPSG's names. */
const SHIFTS: [names: string[], shift: string][] = [
  [['Amersfoort'], '565.4171,50.3319,465.5524,-0.398957,0.343988,-1.8774,4.0725'],
  [['Arc_1960'], '-160,-6,-302'],
  [['Australian_1966', 'Australian_Geodetic_Datum_1966'], '-117.808,-51.536,137.784,0.303,0.446,0.234,-0.29'],
  [['Belge_1972', 'Reseau_National_Belge_1972'], '-106.8686,52.2978,-103.7239,0.3366,-0.457,1.8422,-1.2747'],
  [['CH1903', 'CH1903+'], '674.374,15.056,405.346'],
  [['Deutsches_Hauptdreiecksnetz'], '598.1,73.7,418.2,0.202,0.045,-2.455,6.7'],
  [['European_1950', 'European_Datum_1950'], '-87,-98,-121'],
  [['GGRS_1987', 'Greek_Geodetic_Reference_System_1987'], '-199.87,74.79,246.62'],
  [['Hungarian_1972', 'Hungarian_Datum_1972'], '52.17,-71.82,-14.9'],
  [['Israel', 'Israel_1993'], '-48,55,52'],
  [['KKJ', 'Kartastokoordinaattijarjestelma_1966'], '-96.062,-82.428,-121.753,4.801,0.345,-1.376,1.496'],
  [['MGI', 'Militar_Geographische_Institut'], '577.326,90.129,463.919,5.137,1.474,5.297,2.4232'],
  [['Monte_Mario'], '-104.1,-49.1,-9.9,0.971,-2.917,0.714,-11.68'],
  [['New_Zealand_1949', 'New_Zealand_Geodetic_Datum_1949'], '59.47,-5.04,187.44,0.47,-0.1,1.024,-4.5993'],
  [['North_American_1927', 'North_American_Datum_1927'], '-8,160,176'],
  [['NTF', 'Nouvelle_Triangulation_Francaise', 'Nouvelle_Triangulation_Francaise_Paris'], '-168,-60,320'],
  [['OSGB_1936', 'Ordnance_Survey_of_Great_Britain_1936'], '446.448,-125.157,542.06,0.15,0.247,0.842,-20.489'],
  [['Pulkovo_1942'], '23.57,-140.95,-79.8,0,0.35,0.79,-0.22'],
  [['RT_1990', 'Rikets_koordinatsystem_1990'], '414.1,41.3,603.1,-0.855,2.141,-7.023,0'],
  [['S_JTSK', 'System_of_the_Unified_Trigonometrical_Cadastral_Network'], '589,76,480'],
  [['South_American_1969', 'South_American_Datum_1969'], '-57,1,-41'],
  [['TM65', 'TM75', 'Geodetic_Datum_of_1965'], '482.5,-130.6,564.6,-1.042,-0.214,-0.631,8.15'],
  [['Tokyo'], '-146.414,507.337,680.507'],
];

/** A version 1 datum, up to the end of its ellipsoid. */
const DATUM = /DATUM\["(?:D_)?([^"]*)",\s*SPHEROID\[[^[\]]*(?:\[[^[\]]*\])?\s*\]/;

/** A WKT as proj4 needs it: with the shift of its datum, if that is missing and a common one. */
export function completeWkt(wkt: string): string {
  // proj4 passes over Esri's name for this parameter, which New Zealand's old grid has.
  const named = wkt.replace('"Longitude_Of_Origin"', '"Central_Meridian"');
  if (wkt.includes('TOWGS84')) return named;
  return named.replace(DATUM, (datum, name: string) => {
    const shift = SHIFTS.find(([names]) => names.includes(name.replaceAll('-', '_')))?.[1];
    return shift ? `${datum},TOWGS84[${shift}]` : datum;
  });
}
