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
import {withCode} from '../algorithms/notices.js';

/** The extent and scale of a map, in its view's own projection. */
export interface ViewState {
  extent: Extent;
  resolution: number;
  projection: Projection;
}

/** Metres a pixel at Web Mercator's zoom 0. */
const ZOOM_0_RESOLUTION = 156543.03392804097;

/** A registered projection, or an error that says how to register it. */
export function projectionOf(code: ProjectionLike): Projection {
  const projection = getProjection(code);
  if (projection) return projection;
  const crs = String(code);
  const message = `The projection ${crs} is not registered: call proj4.defs('${crs}', definition), then register(proj4) from ol/proj/proj4.js`;
  throw withCode(new Error(message), 'unregistered-crs', {crs});
}

export function mappingBetween(from: ProjectionLike, to: ProjectionLike): Mapping {
  const source = projectionOf(from);
  const destination = projectionOf(to);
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
  const viewUnit = view.getMetersPerUnit();
  const userUnit = projection.getMetersPerUnit();
  return {
    extent: transformExtent(extent, projection, view),
    resolution: viewUnit && userUnit ? (resolution * userUnit) / viewUnit : resolution,
    projection: view,
  };
}

/** Rounds a pixel size down to one of a few steps in each doubling. Web Mercator's zoom levels fall on the steps. */
export function quantise(size: number, stepsPerDoubling: number): number {
  const step = Math.floor(stepsPerDoubling * Math.log2(size / ZOOM_0_RESOLUTION) + 1e-6);
  return ZOOM_0_RESOLUTION * 2 ** (step / stepsPerDoubling);
}
