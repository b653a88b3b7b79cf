import {getCenter, getIntersection, isEmpty} from 'ol/extent.js';
import {equivalent, getPointResolution, type Projection, type ProjectionLike} from 'ol/proj.js';
import {checkChoice, checkFinite} from '../../algorithms/checks.js';
import {mappingsOf, type LocalPlane, type Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapBox} from '../../algorithms/geometry/mapping.js';
import {norm, RADIANS, type Box} from '../../algorithms/geometry/plane.js';
import {metresIn, unitOfLength, UNITS, type Unit} from '../../formats/units.js';
import {mappingBetween, projectionOf, type ViewState} from '../viewState.js';

/** Pins a local site grid to the map. */
export interface Anchor {
  /** A point's easting and northing on the site grid. */
  point: number[];
  /** The same point's longitude and latitude. */
  lonLat: number[];
  /** The true azimuth of the grid's north. Default 0. */
  rotation?: number;
}

export interface System {
  projection?: ProjectionLike;
  anchor?: Anchor;
  unit?: Unit;
  heightUnit?: Unit;
}

/** How a surface's plane lies on the earth, and what its units are. */
export class Placement {
  readonly projection?: Projection;
  /** Set where the surface's own coordinates are not true to scale. */
  readonly plane?: LocalPlane;
  readonly unit: Unit;
  readonly heightUnit: Unit;
  /** Ground metres in one unit of the plane. */
  readonly metres: number;
  readonly warnings: string[] = [];
  /** The coordinates that the plane is first taken to, and the way there and back. */
  private readonly viaProjection?: Projection;
  private readonly toHub: Mapping;
  private readonly fromHub: Mapping;

  /** @param box The extent of the surface's own coordinates. */
  constructor({projection, anchor, unit, heightUnit}: System, box: Box) {
    for (const [name, value] of Object.entries({unit, heightUnit})) if (value) checkChoice(name, value, UNITS);
    const centre = getCenter(box);
    this.viaProjection = this.projection = projection && !anchor ? projectionOf(projection) : undefined;
    const from =
      this.viaProjection &&
      (this.viaProjection.getUnits() === 'degrees'
        ? 'degrees'
        : equivalent(this.viaProjection, projectionOf('EPSG:3857')) && 'mercator');
    const ownMetres = this.viaProjection?.getMetersPerUnit();
    this.unit = from ? 'meter' : (unit ?? unitOfLength(ownMetres ?? 1) ?? 'meter');
    this.heightUnit = heightUnit ?? unit ?? this.unit;
    this.metres = metresIn(this.unit);

    if (from) {
      if (from === 'degrees' && Math.max(-box[1], box[3], -box[0] / 4, box[2] / 4) > 90) {
        throw new RangeError(
          `The coordinates near ${centre.join(', ')} cannot be the degrees of ${this.viaProjection?.getCode()}: set the projection option`,
        );
      }
      this.plane = {from, centre};
      ({fromPlane: this.toHub, toPlane: this.fromHub} = mappingsOf(this.plane));
    } else if (this.viaProjection) {
      // Programs write "foot" for either foot, and the CRS is surer about which.
      const ratio = unit && ownMetres ? this.metres / ownMetres : 1;
      const scale = Math.abs(ratio - 1) < 1e-5 ? 1 : ratio;
      if (Math.abs(ratio - 1) > 2e-7) {
        const outcome = scale === 1 ? 'whose own foot was taken' : 'so the coordinates were converted';
        this.warnings.push(`The unit ${unit} is not that of ${this.viaProjection.getCode()}, ${outcome}.`);
      }
      [this.toHub, this.fromHub] = similarity([0, 0], scale, 0);
      const [x, y] = this.toHub(centre[0], centre[1]);
      const ground = scale * groundMetresAt(this.viaProjection, [x, y]);
      if (!Number.isFinite(ground))
        throw new RangeError(`The coordinates near ${centre.join(', ')} lie outside ${this.viaProjection.getCode()}`);
      if (Math.abs(ground / this.metres - 1) > 0.02) this.metres = ground;
    } else if (anchor) {
      const {point, lonLat, rotation = 0} = anchor;
      for (const value of [point?.[0], point?.[1], lonLat?.[0], lonLat?.[1], rotation])
        checkFinite('Each number of the anchor', value);
      if (Math.abs(lonLat[1]) > 90)
        throw new RangeError(`The anchor's latitude must be from -90 to 90, not ${lonLat[1]}`);
      const [toSite, fromSite] = similarity(point, this.metres, rotation * RADIANS);
      const {toPlane, fromPlane} = mappingsOf({from: 'degrees', centre: lonLat});
      this.viaProjection = projectionOf('EPSG:4326');
      this.toHub = (x, y) => fromPlane(...toSite(x, y));
      this.fromHub = (x, y) => fromSite(...toPlane(x, y));
    } else {
      [this.toHub, this.fromHub] = similarity(centre, this.metres, 0);
      this.warnings.push(
        'The survey has no CRS, so it is shown as a local grid at true size. To place it on the map, give its CRS (the projection option) or pin one known point (the anchor option).',
      );
      if (
        box.every((value, i) => Math.abs(value) <= (i % 2 ? 90 : 360)) &&
        norm(box[2] - box[0], box[3] - box[1]) < 1
      ) {
        this.warnings.push('The coordinates look like longitude and latitude. If they are, its CRS is EPSG:4326.');
      }
    }
  }

  get isPlaced(): boolean {
    return !!this.viaProjection;
  }

  /** Units of the plane in one unit of height. */
  get zScale(): number {
    return metresIn(this.heightUnit) / this.metres;
  }

  toMap(projection: ProjectionLike): Mapping {
    const onwards = this.hubMappings(projectionOf(projection))[0];
    return (x, y) => onwards(...this.toHub(x, y));
  }

  fromMap(projection: ProjectionLike): Mapping {
    const back = this.hubMappings(projectionOf(projection))[1];
    return (x, y) => this.fromHub(...back(x, y));
  }

  /** The part of a view that holds some of a box on the plane, and the size of its pixels there. */
  measure({extent, resolution, projection}: ViewState, box: Box): {seen?: Box; pixel: number} {
    const own = mapBox(box, this.toMap(projection));
    const common = getIntersection(own, extent) as Box;
    const seen = isEmpty(common) ? undefined : common;
    const [x, y] = getCenter(seen ?? own);
    const fromMap = this.fromMap(projection);
    const step = Math.min(resolution, (own[2] - own[0]) / 100);
    const [[ax, ay], [bx, by], [cx, cy]] = [fromMap(x, y), fromMap(x + step, y), fromMap(x, y + step)];
    return {seen, pixel: (Math.sqrt(Math.abs((bx - ax) * (cy - ay) - (by - ay) * (cx - ax))) * resolution) / step};
  }

  /** The azimuth, on the plane, of a map's north at a place. */
  northAt(x: number, y: number, projection: Projection): number {
    const [mapX, mapY] = this.toMap(projection)(x, y);
    const [northX, northY] = this.fromMap(projection)(mapX, mapY + 1 / (projection.getMetersPerUnit() ?? 1));
    const [hereX, hereY] = this.fromMap(projection)(mapX, mapY);
    return Math.atan2(northX - hereX, northY - hereY) / RADIANS;
  }

  private hubMappings(projection: Projection): [Mapping, Mapping] {
    // A local grid stands at the map's origin, where Web Mercator is true to scale.
    const hub = this.viaProjection ?? (projection.getUnits() === 'degrees' ? 'EPSG:3857' : undefined);
    if (!hub) return similarity([0, 0], 1 / (projection.getMetersPerUnit() ?? 1), 0);
    return [mappingBetween(hub, projection), mappingBetween(projection, hub)];
  }
}

function groundMetresAt(projection: Projection, place: number[]): number {
  try {
    return getPointResolution(projection, 1, place, 'm');
  } catch {
    return NaN;
  }
}

/** Moves an origin to zero, then scales and turns clockwise, and the reverse. */
function similarity([originX, originY]: number[], scale: number, angle: number): [Mapping, Mapping] {
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  return [
    (x, y) => [
      scale * ((x - originX) * cos + (y - originY) * sin),
      scale * ((y - originY) * cos - (x - originX) * sin),
    ],
    (x, y) => [originX + (x * cos - y * sin) / scale, originY + (y * cos + x * sin) / scale],
  ];
}
