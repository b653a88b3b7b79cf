import {mapAll, mapEach} from '../../algorithms/geometry/mapping.js';
import {withCode} from '../../algorithms/notices.js';
import {METRES_PER_DEGREE} from '../../formats/degrees.js';
import type {ExportFile, ExportLevels, ExportLines} from '../../formats/exportContours.js';
import {metresPerUnit, scaleBetween, unitOfLength, type Unit} from '../../formats/units.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import type {GroundPlane} from './ElevationModel.js';
import type {Anchor} from './georeference.js';
import type {Placement} from './Placement.js';

/** What to export. */
export interface ContourExport extends Omit<ExportLevels, 'zScale'> {
  format: ExportFile['format'];
  /** The unit of the levels, if it is not the surface's own. */
  unit?: Unit;
  /** Error allowed in a packed file, in ground metres. */
  tolerance: number;
}

/** The plane that contours are traced on, and its CRS. */
export type ExportPlane = GroundPlane &
  Pick<Placement, 'isPlaced' | 'toCrs' | 'projection' | 'anchor' | 'plane' | 'wkt'>;

/** The error allowed in transforming the lines, in metres. */
const TRANSFORM_TOLERANCE = 1e-4;

/** A file of a surface's contours, in WGS 84 or in the survey's CRS, and in the unit of that. */
export async function saveContours(
  placement: ExportPlane,
  client: WorkerClient,
  request: ContourExport,
  trace: (levels: ExportLevels) => Promise<ExportLines>,
): Promise<Blob> {
  const {format, unit: levelUnit, tolerance, ...levels} = request;
  const {projection, anchor, plane, metres, heightUnit, valueUnit, wkt} = placement;
  if (format === 'geojson-wgs84' && !placement.isPlaced) {
    throw withCode(
      new Error('The survey has no CRS or anchor, so its contours have no longitude and latitude'),
      'cannot-write',
    );
  }
  const inDegrees = plane?.from === 'degrees';
  // The length of the file's unit. A DXF has its heights in that too or, if it is the degree, in metres.
  const fileMetres = inDegrees ? 1 : (projection?.getMetersPerUnit() ?? metresPerUnit(placement.unit));
  const fileUnit = inDegrees ? undefined : unitOfLength(fileMetres);
  const lines = await trace({
    ...levels,
    zScale: valueUnit !== undefined ? 1 : scaleBetween(metresPerUnit(heightUnit), fileMetres),
  });
  if (format === 'geojson-wgs84') mapAll(lines.xy, placement.toMap('EPSG:4326'), TRANSFORM_TOLERANCE / metres);
  else mapEach(lines.xy, placement.toCrs);

  // The code of a projection that came from a file's WKT means nothing to another program.
  const crs = wkt ? wkt.replace(/\s*\n\s*/g, '') : projection?.getCode();
  if (format === 'dxf')
    return client.call('contourFile', lines, {
      format,
      // Importing nameOfWkt would bring the tables of EPSG codes into the page's first download.
      crs: wkt ? /"([^"]*)/.exec(wkt)?.[1] : crs,
      unit: fileUnit,
      heightUnit: inDegrees ? 'meter' : undefined,
      tolerance,
    });
  const groundMetres = plane ? 1 : (metres * fileMetres) / metresPerUnit(placement.unit);
  return client.call('contourFile', lines, {
    format,
    crs: format === 'geojson' && anchor ? siteGridDefinition(anchor, fileMetres) : crs,
    valueUnit,
    heightUnit: levelUnit ?? (placement.knowsUnits ? heightUnit : undefined),
    tolerance: tolerance / (inDegrees ? METRES_PER_DEGREE : groundMetres),
  });
}

/** A pinned grid as a PROJ string, which GDAL reads. Without one, it would take the site's coordinates for degrees. */
function siteGridDefinition({point, lonLat, rotation = 0}: Anchor, metres: number): string {
  const origin = `+lonc=${lonLat[0]} +lat_0=${lonLat[1]} +x_0=${point[0] * metres} +y_0=${point[1] * metres}`;
  // An oblique Mercator can be turned. Its central line may run any way but along a meridian or the equator.
  return `+proj=omerc ${origin} +alpha=45 +gamma=${45 - rotation} +k=1 +datum=WGS84 +to_meter=${metres}`;
}
