import {get as getProjection, type Projection} from 'ol/proj.js';
import * as olProj4 from 'ol/proj/proj4.js';

type FromDefinition = (definition: unknown) => Projection;

/** The authority that ends a WKT, under whose code OpenLayers registers it. */
const OWN_CODE = /,\s*(AUTHORITY|ID)\[[^[\]]*\]\s*\]$/;

/** The code of each definition that has none of its own. */
const codes = /* @__PURE__ */ new Map<string, string>();

/**
 * Registers a file's WKT through the user's proj4, or throws an error that says why it cannot be.
 * @param crs Its EPSG code, if it has one.
 */
export function projectionOfWkt(wkt: string, crs?: string): Projection {
  // A bundler would refuse a plain import of what older versions of ol lack.
  const fromDefinition = Reflect.get(olProj4, 'fromProjectionDefinition') as FromDefinition | undefined;
  if (!fromDefinition) throw new Error('this version of OpenLayers cannot register a WKT');
  if (!olProj4.isRegistered()) throw new Error('proj4 has not been registered with OpenLayers');
  const code = crs ?? codes.get(wkt) ?? `WKT:${codes.size + 1}`;
  if (!crs) codes.set(wkt, code);
  const known = getProjection(code);
  if (known) return known;

  const anonymous = wkt.replace(OWN_CODE, ']');
  try {
    fromDefinition(anonymous);
  } catch (error) {
    // Left in proj4, a bad definition would make every later register() throw. This one takes its key, and its place.
    fromDefinition({projName: 'longlat', toJSON: () => anonymous});
    throw new Error(`proj4 cannot use its definition (${(error as Error).message ?? String(error)})`, {cause: error});
  }
  const [authority, number] = code.split(':');
  const keyword = /^\w+CRS/.test(wkt) ? 'ID' : 'AUTHORITY';
  return fromDefinition(`${anonymous.slice(0, -1)},${keyword}["${authority}","${number}"]]`);
}

/** Whether a WKT is on an old datum, and does not say how that lies against WGS 84. */
export function lacksDatumShift(wkt: string): boolean {
  return !/TOWGS84|BOUNDCRS|(SPHEROID|ELLIPSOID)\["[^"]*",\s*6378137/.test(wkt);
}
