import {getCenter, getWidth} from 'ol/extent.js';
import {equivalent, getTransform, type Projection, type ProjectionLike} from 'ol/proj.js';
import {mappingsOf, type Mapping} from '../../algorithms/geometry/localPlane.js';
import {findJump, mapBox} from '../../algorithms/geometry/mapping.js';
import {norm, type Box} from '../../algorithms/geometry/plane.js';
import {withCode} from '../../algorithms/notices.js';
import {isGeographic} from '../surface/Placement.js';
import {mappingBetween, projectionOf} from '../viewState.js';

/** Between a map's coordinates and the tiles'. Each is continuous, where a projection would jump at 180°. */
export interface Mappings {
  toSource: Mapping;
  toMap: Mapping;
}

const UNCHANGED: Mapping = (x, y) => [x, y];

/** The step in x after which a projection shows the same place again, if it has one. */
export function worldWidthOf(projection: Projection): number | undefined {
  if (projection.canWrapX()) return getWidth(projection.getExtent());
  return isGeographic(projection) ? 360 : undefined;
}

/** A value moved by whole periods to be as near as it can to another. */
function nearest(value: number, to: number, period?: number): number {
  return period ? value + period * Math.round((to - value) / period) : value;
}

/** The CRS of a terrain's tiles, which is called the source: how it lies on maps, and on the ground. */
export class TileCrs {
  readonly worldWidth?: number;
  private readonly toDegrees?: Mapping;
  private readonly cuts = new WeakMap<Projection, number[] | undefined>();

  /** @param wraps Whether the tiles go right round the world. */
  constructor(
    readonly projection: Projection,
    readonly extent: Box,
    readonly wraps: boolean,
  ) {
    this.worldWidth = worldWidthOf(projection);
    if (isGeographic(projection)) this.toDegrees = UNCHANGED;
    else if (this.reaches('EPSG:4326')) this.toDegrees = mappingBetween(projection, 'EPSG:4326');
  }

  /** Whether the tiles can be shown in a projection. */
  reaches(map: ProjectionLike): boolean {
    const projection = projectionOf(map);
    return equivalent(this.projection, projection) || !!getTransform(this.projection, projection);
  }

  /** @param near A place on the map, which chooses the copy of the world. By default that is the first. */
  mappingsTo(map: ProjectionLike, near?: number[]): Mappings {
    const projection = projectionOf(map);
    const {toSource, toMap} = this.plainMappingsTo(projection);
    const {worldWidth} = this;
    const mapWidth = worldWidthOf(projection);
    const [middleX, middleY] = getCenter(this.extent);
    if (this.wraps && worldWidth && mapWidth) {
      // Both go round the world, so x in one keeps step with x in the other, from copy to copy.
      const [mapX] = toMap(middleX, middleY);
      return {
        toSource: unwrapping(toSource, (x) => middleX + ((x - mapX) * worldWidth) / mapWidth, worldWidth),
        toMap: unwrapping(toMap, (x) => mapX + ((x - middleX) * mapWidth) / worldWidth, mapWidth),
      };
    }
    const bounds = this.boundsIn(projection);
    const nearX = bounds ? getCenter(bounds)[0] : toSource(near?.[0] ?? 0, near?.[1] ?? 0)[0];
    const sourceX = Number.isFinite(nearX) ? nearX : middleX;
    const [firstX] = toMap(middleX, middleY);
    const mapX = nearest(firstX, near?.[0] ?? firstX, mapWidth);
    return {
      toSource: unwrapping(
        (x, y) => toSource(x - (mapX - firstX || 0), y),
        () => sourceX,
        worldWidth,
      ),
      toMap: unwrapping(toMap, () => mapX, mapWidth),
    };
  }

  /**
   * The part of the source that a map shows, if that has a left and a right edge. Tiles of the whole world have them only
   * where the map's projection is cut, as Robinson's is.
   */
  boundsIn(map: Projection): Box | undefined {
    if (!this.wraps) return this.extent;
    if (worldWidthOf(map)) return undefined;
    const [left, bottom, right, top] = this.extent;
    if (!this.cuts.has(map)) {
      const {toMap} = this.plainMappingsTo(map);
      // Some projections are cut along the equator, so this looks to one side of it.
      this.cuts.set(
        map,
        findJump((x) => toMap(x, 0.4 * bottom + 0.6 * top), left, right),
      );
    }
    const cut = this.cuts.get(map);
    if (!cut) return undefined;
    const shift = cut[1] > (left + right) / 2 ? left - right : 0;
    return [cut[1] + shift, bottom, cut[0] + shift + right - left, top];
  }

  /** The box around the tiles on a map, in the first copy of the world. */
  extentIn(map: ProjectionLike): Box {
    return mapBox(this.boundsIn(projectionOf(map)) ?? this.extent, this.mappingsTo(map).toMap);
  }

  /** The x of the same place in the copy of the world that the extent is in. */
  wrapX(x: number): number {
    const {extent, worldWidth} = this;
    return x < extent[0] || x > extent[2] ? nearest(x, (extent[0] + extent[2]) / 2, worldWidth) : x;
  }

  /** Ground metres between two places that are near each other. */
  distance([x, y]: number[], [otherX, otherY]: number[]): number {
    const {toDegrees} = this;
    if (!toDegrees) return norm(otherX - x, otherY - y) * (this.projection.getMetersPerUnit() ?? 1);
    return norm(...mappingsOf({from: 'degrees', centre: toDegrees(x, y)}).toPlane(...toDegrees(otherX, otherY)));
  }

  /** Ground metres in one unit of x and in one of y. */
  readonly metresAt: Mapping = (x, y) => {
    // The step is about a metre, towards the middle, since nothing lies beyond a pole.
    const step = (y > getCenter(this.extent)[1] ? -1 : 1) / (this.projection.getMetersPerUnit() ?? 1);
    const perUnit = (to: number[]): number => this.distance([x, y], to) / Math.abs(step);
    return [perUnit([x + step, y]), perUnit([x, y + step])];
  };

  private plainMappingsTo(projection: Projection): Mappings {
    if (equivalent(this.projection, projection)) return {toSource: UNCHANGED, toMap: UNCHANGED};
    if (!this.reaches(projection)) {
      const crs = this.projection.getCode();
      const message = `The tiles are in ${crs}, which has no transform to ${projection.getCode()}: call proj4.defs('${crs}', definition), then register(proj4) from ol/proj/proj4.js`;
      throw withCode(new Error(message), 'unregistered-crs', {crs});
    }
    const toMap = orNaN(mappingBetween(this.projection, projection));
    return {toSource: orNaN(mappingBetween(projection, this.projection)), toMap: (x, y) => toMap(this.wrapX(x), y)};
  }
}

/** A mapping whose x is moved by whole periods to be near what is expected of it. */
function unwrapping(mapping: Mapping, expected: (x: number) => number, period?: number): Mapping {
  return (x, y) => {
    const [mappedX, mappedY] = mapping(x, y);
    return [nearest(mappedX, expected(x), period), mappedY];
  };
}

/** Some projections throw at a place that they cannot show. */
function orNaN(mapping: Mapping): Mapping {
  return (x, y) => {
    try {
      return mapping(x, y);
    } catch {
      return [NaN, NaN];
    }
  };
}
