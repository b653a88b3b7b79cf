import type {Projection} from 'ol/proj.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {unitOfLength} from '../../formats/units.js';
import type {HeightUnits} from '../surface/ElevationModel.js';
import {isGeographic} from '../surface/Placement.js';
import type {ExportPlane} from '../surface/saveContours.js';
import type {Mappings, TileCrs} from './TileCrs.js';

/**
 * A CRS as the plane of a section, a block or an export.
 * @param centre The place whose scale it has.
 * @param near A place on a map, which chooses the copy of the world.
 */
export function tilePlane(
  crs: TileCrs,
  units: HeightUnits,
  centre: number[],
  near?: {place: number[]; projection: Projection},
): ExportPlane {
  const {projection} = crs;
  const inDegrees = isGeographic(projection);
  const unit = unitOfLength(projection.getMetersPerUnit() ?? 1) ?? 'meter';
  const [east, north] = crs.metresAt(centre[0], centre[1]);
  const metres = Math.sqrt(east * north);
  const mappings = (map: Parameters<ExportPlane['toMap']>[0]): Mappings =>
    crs.mappingsTo(map, near?.projection === map ? near?.place : undefined);
  const unchanged: Mapping = (x, y) => [x, y];
  return {
    ...units,
    projection,
    plane: inDegrees ? {from: 'degrees', centre} : undefined,
    unit,
    surveyUnit: inDegrees ? 'degree' : unit,
    metres,
    zScale: units.metresPerHeight / metres,
    knowsUnits: true,
    isPlaced: crs.reaches('EPSG:4326'),
    toCrs: unchanged,
    toSurvey: (x, y) => [crs.wrapX(x), y],
    toMap: (map) => mappings(map).toMap,
    fromMap: (map) => mappings(map).toSource,
  };
}
