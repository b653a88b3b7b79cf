/** GeoJSON's 2008 `crs` member, which GDAL and OpenLayers still read. Null says that the CRS is unknown. */
export function crsMember(crs?: string): {type: 'name'; properties: {name: string}} | null {
  if (!crs) return null;
  const name = crs === 'EPSG:4326' ? 'urn:ogc:def:crs:OGC:1.3:CRS84' : crs.replace(/^EPSG:/, 'urn:ogc:def:crs:EPSG::');
  return {type: 'name', properties: {name}};
}
