import {getCenter, getHeight, getIntersection, getWidth, isEmpty} from 'ol/extent.js';
import {equivalent, type Projection, type ProjectionLike} from 'ol/proj.js';
import {mappingsOf, type LocalPlane, type Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import {RADIANS, type Box} from '../../algorithms/geometry/plane.js';
import {similarity} from '../../algorithms/geometry/similarity.js';
import {NoticeLog, type Notice} from '../../algorithms/notices.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {checkUnits, metresPerUnit, UNIT_SYMBOLS, unitOfLength, type Unit} from '../../formats/units.js';
import {mappingBetween, projectionOf, type ViewState} from '../viewState.js';
import {
  asLocalGrid,
  byAnchor,
  inProjectedCrs,
  scaleToCrs,
  suitsUnconverted,
  throughLocalPlane,
  type Anchor,
  type Bounds,
  type Georeference,
} from './georeference.js';
import {PLACING_WARNINGS, type PlacingLog} from './warnings.js';

/** What is known of a survey's coordinates. */
export interface CoordinateSystem {
  projection?: ProjectionLike;
  anchor?: Anchor;
  unit?: Unit;
  /** Who says that it is the unit: the caller, the file, or a file in which it may be a default that nobody set. */
  unitSource: 'option' | 'file' | 'default';
  heightUnit?: Unit;
  /** The unit of values that are not heights. */
  valueUnit?: string;
  /** The definition of a projection that has no code of its own. */
  wkt?: string;
}

/** Values that are not heights are shaded as ground that rises this share of its width. */
const RELIEF_OF_VALUES = 0.1;

/** How a surface's plane lies on the earth, and what its units are. */
export class Placement {
  /** The survey's CRS. A local or anchored grid has none. */
  readonly projection?: Projection;
  /** The plane that the surface is moved to, where its own coordinates are not true to scale. */
  readonly plane?: LocalPlane;
  readonly unit: Unit;
  readonly heightUnit: Unit;
  /** The unit of values that are not heights. `heightUnit` then means nothing. */
  readonly valueUnit?: string;
  /** The definition of a projection that has no code of its own. */
  readonly wkt?: string;
  /** Metres in one unit of height. */
  metresPerHeight: number;
  /** Ground metres in one unit of the plane. */
  readonly metres: number;
  /** Whether anything speaks for the units. If not, they are taken as metres. */
  readonly knowsUnits: boolean;
  readonly anchor?: Anchor;
  readonly notices: Notice[];
  private readonly georeference: Georeference;
  /** The middle of the surface, on the plane. */
  private readonly centre: number[];

  constructor(system: CoordinateSystem, bounds: Bounds) {
    const {projection, anchor, unit: namedUnit, unitSource, heightUnit} = system;
    checkUnits({unit: namedUnit, heightUnit});
    const log = new NoticeLog(PLACING_WARNINGS);
    this.anchor = anchor;
    this.projection = projection && !anchor ? projectionOf(projection) : undefined;
    let unit = namedUnit ?? undefined;
    if (this.projection && unit && unitSource === 'default' && overrulesUnit(this.projection, unit, bounds.box)) {
      log.add('crs-unit-taken', {values: {unit, crs: this.projection.getCode()}});
      unit = undefined;
    }
    this.georeference = georeferenceOf({projection: this.projection, anchor, unit, unitSource}, bounds, log);
    this.plane = this.georeference.plane;
    this.centre = this.plane ? [0, 0] : getCenter(bounds.box);
    this.unit = this.georeference.unit;
    this.heightUnit = heightUnit ?? unit ?? this.unit;
    this.metresPerHeight = metresPerUnit(this.heightUnit);
    this.valueUnit = system.valueUnit;
    this.wkt = system.wkt;
    this.knowsUnits = Boolean(unit ?? heightUnit ?? this.projection);
    this.metres = this.georeference.metres;
    this.notices = log.notices;
  }

  get isPlaced(): boolean {
    return !!this.georeference.viaProjection;
  }

  /** Units of the plane in one unit of height. */
  get zScale(): number {
    return this.metresPerHeight / this.metres;
  }

  /** What follows a height or value in a label. */
  get heightSymbol(): string {
    return this.valueUnit ?? UNIT_SYMBOLS[this.heightUnit];
  }

  /** From the plane to the survey's CRS, in the unit of that. A grid with no CRS stays as it is. */
  get toCrs(): Mapping {
    return this.projection ? this.georeference.toVia : (x, y) => [x, y];
  }

  /** From the plane to the coordinates that the survey came in. */
  get toSurvey(): Mapping {
    return this.plane ? mappingsOf(this.plane).fromPlane : (x, y) => [x, y];
  }

  /** The unit of the coordinates that the survey came in. */
  get surveyUnit(): Unit | 'degree' {
    if (!this.plane) return this.unit;
    return this.plane.from === 'degrees' ? 'degree' : (unitOfLength(this.plane.scale ?? 1) ?? 'meter');
  }

  /** Gives values that are not heights a scale at which their surface shows its shape. */
  scaleValues({extent, elevationRange: [low, high]}: Tin): void {
    if (this.valueUnit === undefined) return;
    const width = this.metres * Math.max(getWidth(extent), getHeight(extent));
    this.metresPerHeight = (RELIEF_OF_VALUES * width) / (high - low || 1);
  }

  /** From the plane to a map. A survey that lies across the edge of the map's world runs on past it, in one piece. */
  toMap(projection: ProjectionLike): Mapping {
    const {toVia} = this.georeference;
    const mapProjection = projectionOf(projection);
    const [viaToMap] = this.viaMappings(mapProjection);
    const mapping: Mapping = (x, y) => viaToMap(...toVia(x, y));
    if (!this.isPlaced || !mapProjection.canWrapX()) return mapping;
    const worldWidth = getWidth(mapProjection.getExtent());
    const [centreX] = mapping(this.centre[0], this.centre[1]);
    return (x, y) => {
      const [mapX, mapY] = mapping(x, y);
      return [mapX + worldWidth * Math.round((centreX - mapX) / worldWidth), mapY];
    };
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

  /** From the georeference's projection to a map's, and back. */
  private viaMappings(projection: Projection): [Mapping, Mapping] {
    // A local grid stands at the map's origin, where Web Mercator is true to scale.
    const via = this.georeference.viaProjection ?? (projection.getUnits() === 'degrees' ? 'EPSG:3857' : undefined);
    if (!via) return similarity([0, 0], 1 / (projection.getMetersPerUnit() ?? 1), 0);
    return [mappingBetween(via, projection), mappingBetween(projection, via)];
  }
}

/** The azimuth, on a plane, of a map's north at a point of the plane. */
export function northAt(
  plane: Pick<Placement, 'toMap' | 'fromMap'>,
  x: number,
  y: number,
  projection: Projection,
): number {
  const [mapX, mapY] = plane.toMap(projection)(x, y);
  const fromMap = plane.fromMap(projection);
  const [northX, northY] = fromMap(mapX, mapY + 1 / (projection.getMetersPerUnit() ?? 1));
  const [hereX, hereY] = fromMap(mapX, mapY);
  return Math.atan2(northX - hereX, northY - hereY) / RADIANS;
}

/** One that was registered from a WKT has that text's own name for its unit. */
export function isGeographic(projection: Projection): boolean {
  return /^degree/i.test(projection.getUnits());
}

/** Whether a CRS's own unit should be taken in place of one that a drawing may have by default. */
function overrulesUnit(projection: Projection, unit: Unit, box: Box): boolean {
  return isGeographic(projection) || suitsUnconverted(projection, unit, box);
}

function georeferenceOf(
  {projection, anchor, unit, unitSource}: CoordinateSystem & {projection?: Projection},
  bounds: Bounds,
  log: PlacingLog,
): Georeference {
  if (anchor) return byAnchor(anchor, unit);
  if (!projection) return asLocalGrid(bounds.box, log, unit);
  if (isGeographic(projection)) return throughLocalPlane(projection, 'degrees', bounds);
  if (!equivalent(projection, projectionOf('EPSG:3857'))) return inProjectedCrs(projection, unit, bounds.box, log);
  // Programs that take their points from a web map give `unit` for the heights, and their x and y are the map's own.
  if (unitSource !== 'option')
    return throughLocalPlane(projection, 'mercator', bounds, scaleToCrs(projection, unit, log));
  if (unit && unit !== 'meter') log.add('unit-of-heights-only', {values: {unit, crs: projection.getCode()}});
  return throughLocalPlane(projection, 'mercator', bounds);
}
