import type {Coordinate} from 'ol/coordinate.js';
import type {Extent} from 'ol/extent.js';
import type {default as OlMap, FrameState} from 'ol/Map.js';
import {getUserProjection, type ProjectionLike} from 'ol/proj.js';
import Source from 'ol/source/Source.js';
import {noticeOf, type Notice} from '../../algorithms/notices.js';
import type {Unit} from '../../formats/units.js';
import type {ElevationModel} from './ElevationModel.js';

/** The ground at one place. */
export interface Reading {
  /** Height, in the surface's height unit. */
  elevation: number;
  /** Degrees from level. */
  slope: number;
  /** The azimuth that the ground faces, from the survey's grid north. Level ground has none. */
  aspect?: number;
}

/** What a `SurfaceSource` and a `TerrainSource` have in common. Layers and controls take either as their `surface`. */
export abstract class ElevationSource extends Source {
  /** The ground to draw, once there is any. @internal */
  abstract readonly model: ElevationModel | undefined;

  /** Whether more ground is on its way. @internal */
  abstract get isLoading(): boolean;

  /** An extent to fit the view to. The default projection is the user projection, else Web Mercator. */
  abstract getExtent(projection?: ProjectionLike): Extent | undefined;

  /** The ground at a map coordinate, or `undefined` off the surface. The default projection is as for `getExtent`. */
  abstract getReading(coordinate: Coordinate, projection?: ProjectionLike): Reading | undefined;

  /** Whether the surface has a CRS or an anchor, and so belongs over a base map. */
  abstract isPlaced(): boolean;

  /** The warnings, each with its code, count and line. */
  abstract getNotices(): Notice[];

  /** Why the last load failed. */
  abstract getError(): Error | undefined;

  /** Resolves once nothing is loading, however the last load ended. @internal */
  abstract settled(): Promise<void>;

  /**
   * Says that a layer's source or a control is showing the ground, so that the worker stays warm. Returns the way to
   * let go, which also cancels what was being fetched for that user.
   * @internal
   */
  abstract hold(user: object, map?: OlMap): () => void;

  /** The unit of the surface's heights. Values that are not heights have none, but have a symbol. */
  getHeightUnit(): Unit | undefined {
    const units = this.model?.units;
    return units?.valueUnit === undefined ? units?.heightUnit : undefined;
  }

  /** What follows a height in a label, such as `'m'`, or the text of the `heightUnit` option for other values. */
  getHeightSymbol(): string | undefined {
    return this.model?.units.heightSymbol;
  }

  /** What was dropped, merged or assumed in making the surface shown. */
  getWarnings(): string[] {
    return this.getNotices().map(({message}) => message);
  }

  /** The error of `getError`, with its code, count and line. */
  getErrorNotice(): Notice | undefined {
    const error = this.getError();
    return error && noticeOf(error);
  }

  /** Ground metres in one pixel of a frame. @internal */
  metresPerPixel({extent, viewState}: FrameState): number | undefined {
    return extent ? this.model?.metresPerPixel({...viewState, extent}) : undefined;
  }
}

export function orDefault(projection: ProjectionLike): ProjectionLike {
  return projection ?? getUserProjection() ?? 'EPSG:3857';
}

export function checkElevation<Surface extends ElevationSource>(surface: Surface): Surface {
  if (typeof surface?.hold !== 'function') {
    throw new TypeError('The surface option must be a SurfaceSource or a TerrainSource');
  }
  return surface;
}
