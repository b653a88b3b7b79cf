import {getCenter, getIntersection, getWidth, isEmpty} from 'ol/extent.js';
import {equivalent, type Projection, type ProjectionLike} from 'ol/proj.js';
import {checkChoice} from '../../algorithms/checks.js';
import type {LocalPlane, Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import {RADIANS, type Box} from '../../algorithms/geometry/plane.js';
import {similarity} from '../../algorithms/geometry/similarity.js';
import {metresPerUnit, UNITS, type Unit} from '../../formats/units.js';
import {mappingBetween, projectionOf, type ViewState} from '../viewState.js';
import {
  asLocalGrid,
  byAnchor,
  inProjectedCrs,
  throughLocalPlane,
  type Anchor,
  type Georeference,
} from './georeference.js';

/** What is known of a survey's coordinates. */
export interface CoordinateSystem {
  projection?: ProjectionLike;
  anchor?: Anchor;
  unit?: Unit;
  heightUnit?: Unit;
}

/** How a surface's plane lies on the earth, and what its units are. */
export class Placement {
  /** The survey's CRS. A local or anchored grid has none. */
  readonly projection?: Projection;
  /** The plane that the surface is moved to, where its own coordinates are not true to scale. */
  readonly plane?: LocalPlane;
  readonly unit: Unit;
  readonly heightUnit: Unit;
  /** Ground metres in one unit of the plane. */
  readonly metres: number;
  readonly warnings: string[];
  private readonly georeference: Georeference;

  /** @param box The extent of the surface's own coordinates. */
  constructor({projection, anchor, unit, heightUnit}: CoordinateSystem, box: Box) {
    if (unit) checkChoice('unit', unit, UNITS);
    if (heightUnit) checkChoice('heightUnit', heightUnit, UNITS);
    this.projection = projection && !anchor ? projectionOf(projection) : undefined;
    this.georeference = georeferenceOf(this.projection, anchor, unit ?? undefined, box);
    this.plane = this.georeference.plane;
    this.unit = this.georeference.unit;
    this.heightUnit = heightUnit ?? unit ?? this.unit;
    this.metres = this.georeference.metres;
    this.warnings = this.georeference.warnings;
  }

  get isPlaced(): boolean {
    return !!this.georeference.viaProjection;
  }

  /** Units of the plane in one unit of height. */
  get zScale(): number {
    return metresPerUnit(this.heightUnit) / this.metres;
  }

  toMap(projection: ProjectionLike): Mapping {
    const {toVia} = this.georeference;
    const [viaToMap] = this.viaMappings(projectionOf(projection));
    return (x, y) => viaToMap(...toVia(x, y));
  }

  fromMap(projection: ProjectionLike): Mapping {
    const {fromVia} = this.georeference;
    const [, mapToVia] = this.viaMappings(projectionOf(projection));
    return (x, y) => fromVia(...mapToVia(x, y));
  }

  /** The part of a view's extent that holds some of a box on the plane, and the size of its pixels on the plane there. */
  measure({extent, resolution, projection}: ViewState, box: Box): {seen?: Box; pixel: number} {
    const onMap = mapBox(box, this.toMap(projection));
    const common = getIntersection(onMap, extent) as Box;
    const seen = isEmpty(common) ? undefined : common;

    // The scale is that of a small square's area, which stays inside the surface however far out the view is.
    const [x, y] = getCenter(seen ?? onMap);
    const side = Math.min(resolution, getWidth(onMap) / 100);
    const fromMap = this.fromMap(projection);
    const [ax, ay] = fromMap(x, y);
    const [bx, by] = fromMap(x + side, y);
    const [cx, cy] = fromMap(x, y + side);
    const area = Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax));
    return {seen, pixel: (Math.sqrt(area) * resolution) / side};
  }

  /** The azimuth, on the plane, of a map's north at a point of the plane. */
  northAt(x: number, y: number, projection: Projection): number {
    const [mapX, mapY] = this.toMap(projection)(x, y);
    const fromMap = this.fromMap(projection);
    const [northX, northY] = fromMap(mapX, mapY + 1 / (projection.getMetersPerUnit() ?? 1));
    const [hereX, hereY] = fromMap(mapX, mapY);
    return Math.atan2(northX - hereX, northY - hereY) / RADIANS;
  }

  /** From the georeference's projection to a map's, and back. */
  private viaMappings(projection: Projection): [Mapping, Mapping] {
    // A local grid stands at the map's origin, where Web Mercator is true to scale.
    const via = this.georeference.viaProjection ?? (projection.getUnits() === 'degrees' ? 'EPSG:3857' : undefined);
    if (!via) return similarity([0, 0], 1 / (projection.getMetersPerUnit() ?? 1), 0);
    return [mappingBetween(via, projection), mappingBetween(projection, via)];
  }
}

function georeferenceOf(
  projection: Projection | undefined,
  anchor: Anchor | undefined,
  unit: Unit | undefined,
  box: Box,
): Georeference {
  if (anchor) return byAnchor(anchor, unit);
  if (!projection) return asLocalGrid(box, unit);
  if (projection.getUnits() === 'degrees') return throughLocalPlane(projection, 'degrees', box);
  if (equivalent(projection, projectionOf('EPSG:3857'))) return throughLocalPlane(projection, 'mercator', box);
  return inProjectedCrs(projection, unit, box);
}
