/** The warnings that both reading and placing can give. They stand apart so that a page need not load all the readers'. */
export const CRS_WARNINGS = {
  'degrees-without-crs':
    'The coordinates look like longitude and latitude in degrees. If they are, its CRS is EPSG:4326',
  'unlikely-crs':
    'The coordinates do not suit {crs}: the CRS, the unit or the order of easting and northing may be wrong',
};
