import type {Extent} from 'ol/extent.js';
import {
  get as getProjection,
  getTransform,
  getUserProjection,
  transformExtent,
  type Projection,
  type ProjectionLike,
} from 'ol/proj.js';
import type {Mapping} from '../algorithms/geometry/localPlane.js';

/** What a map is looking at, in its view's own projection. */
export interface ViewState {
  extent: Extent;
  resolution: number;
  projection: Projection;
}

export function projectionOf(code: ProjectionLike): Projection {
  const projection = getProjection(code);
  if (projection) return projection;
  throw new Error(
    `The projection ${String(code)} is not registered: call proj4.defs('${String(code)}', definition), then register(proj4) from ol/proj/proj4.js`,
  );
}

export function mappingBetween(from: ProjectionLike, to: ProjectionLike): Mapping {
  const [source, destination] = [projectionOf(from), projectionOf(to)];
  const transform = getTransform(source, destination);
  if (!transform)
    throw new Error(
      `There is no transform from ${source.getCode()} to ${destination.getCode()}: register both through proj4`,
    );
  return (x, y) => transform([x, y], undefined, 2) as [number, number];
}

/**
 * The view behind a call of `loadFeatures`. Under a user projection, such as `useGeographic()` sets, that call does
 * not say what the view's is, so it is the one given here or else Web Mercator.
 */
export function viewStateOf(
  extent: Extent,
  resolution: number,
  projection: Projection,
  viewProjection?: Projection,
): ViewState {
  if (!getUserProjection()) return {extent, resolution, projection};
  const view = viewProjection ?? projectionOf('EPSG:3857');
  const [own, given] = [view.getMetersPerUnit(), projection.getMetersPerUnit()];
  return {
    extent: transformExtent(extent, projection, view),
    resolution: own && given ? (resolution * given) / own : resolution,
    projection: view,
  };
}

/** The greatest of some steps to each doubling that is not over a size. Web Mercator's zoom levels fall on them. */
export function quantise(size: number, steps: number): number {
  const unit = 156543.03392804097;
  return unit * 2 ** (Math.floor(steps * Math.log2(size / unit) + 1e-6) / steps);
}
