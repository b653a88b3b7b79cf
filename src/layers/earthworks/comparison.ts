// A surface is compared with its base on the surface's own plane, and in its unit of height.

import type {Position} from 'geojson';
import type {Coordinate} from 'ol/coordinate.js';
import type {ProjectionLike} from 'ol/proj.js';
import {checkFinite} from '../../algorithms/checks.js';
import type {Base} from '../../algorithms/earthworks/bases.js';
import {Boundary} from '../../algorithms/earthworks/Boundary.js';
import {transformed} from '../../algorithms/earthworks/transformed.js';
import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {withCode} from '../../algorithms/notices.js';
import type {Tin} from '../../algorithms/tin/Tin.js';
import {scaleBetween} from '../../formats/units.js';
import type {Call} from '../../worker/connections.js';
import type {ComparisonRequest} from '../../worker/tasks/earthworks.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {orDefault} from '../surface/ElevationSource.js';
import {sendSurface, type LoadedSurface} from '../surface/loadSurface.js';
import type {Placement} from '../surface/Placement.js';
import type {SurfaceSource} from '../surface/SurfaceSource.js';

/** What a surface is measured against: another surface, a level in its height unit, or the ground along a boundary. */
export type VolumeBase = SurfaceSource | number | 'rim';

/** A boundary on the map. */
export interface BoundaryOptions {
  /** A ring, in map coordinates. */
  boundary?: Coordinate[];
  /** The projection of the boundary. By default the user projection, else Web Mercator. */
  projection?: ProjectionLike;
}

export interface Comparison {
  surface: LoadedSurface;
  /** There is none if it lies too far off for the surface's CRS. */
  base: Base | undefined;
  boundary?: Position[];
}

/** The error allowed in moving a base, in metres. */
const TRANSFORM_TOLERANCE = 1e-5;

/** The last plane that each base was moved to. Editing a surface keeps its plane. */
const movedBases = /* @__PURE__ */ new WeakMap<LoadedSurface, {onto: Placement; tin?: Tin}>();

export function checkBase(base: unknown): void {
  if (typeof base === 'number') return checkFinite('The level', base);
  if (base === 'rim' || typeof (base as SurfaceSource)?.getTin === 'function') return;
  throw new TypeError("The base must be a SurfaceSource, a number or 'rim'");
}

/** Throws at a bad ring. */
export function checkBoundary(boundary?: Coordinate[]): void {
  if (boundary) new Boundary(boundary);
}

/** Resolves once neither the surface nor its base is loading. */
export async function bothSettled(surface: SurfaceSource, base: VolumeBase): Promise<void> {
  await Promise.all([surface.settled(), typeof base === 'object' && base.settled()]);
}

/** Throws where they cannot be compared. */
export function compare(source: SurfaceSource, base: VolumeBase, {boundary, projection}: BoundaryOptions): Comparison {
  const surface = loadedOf(source, 'surface');
  const fromMap = surface.placement.fromMap(orDefault(projection));
  return {
    surface,
    base: typeof base === 'object' ? onPlaneOf(surface.placement, loadedOf(base, 'base')) : base,
    boundary: boundary?.map(([x, y]) => fromMap(x, y)),
  };
}

/** A client's calls, which fail once a signal is aborted. A client that is only stopped starts again at the next. */
export function callUntil(client: WorkerClient, signal?: AbortSignal): Call {
  return (task, ...args) => {
    signal?.throwIfAborted();
    return client.call(task, ...args);
  };
}

/** Gives a worker both surfaces, and returns the rest of what its task needs. */
export async function sendComparison(
  {surface, boundary}: Comparison,
  base: Base,
  call: Call,
): Promise<ComparisonRequest> {
  if (typeof base === 'object') {
    await sendSurface({...base.parts, halfedges: undefined}, call);
    await call('keepBase');
  }
  await sendSurface({...surface.tin.parts, halfedges: base === 'rim' ? surface.tin.parts.halfedges : undefined}, call);
  return {base: typeof base === 'object' ? undefined : base, boundary};
}

function loadedOf(source: SurfaceSource, role: string): LoadedSurface {
  const {loaded} = source;
  if (!loaded) throw source.getError() ?? refusal(`The ${role} has not been loaded`, 'missing');
  if (loaded.placement.valueUnit !== undefined)
    throw refusal(`The values of the ${role} are not heights`, 'not-heights');
  return loaded;
}

function onPlaneOf(onto: Placement, base: LoadedSurface): Tin | undefined {
  const known = movedBases.get(base);
  if (known?.onto === onto) return known.tin;
  const from = base.placement;
  if (from.isPlaced !== onto.isPlaced) {
    const [placed, local] = onto.isPlaced ? ['surface', 'base'] : ['base', 'surface'];
    const message = `The ${placed} is placed on the map and the ${local} is a local grid, so they cannot be compared: give the ${local} a CRS or an anchor`;
    throw refusal(message, `local-${local}`);
  }
  const zScale = scaleBetween(from.metresPerHeight, onto.metresPerHeight);
  const tin = transformed(base.tin, planeToPlane(from, onto), zScale, TRANSFORM_TOLERANCE / from.metres);
  movedBases.set(base, {onto, tin});
  return tin;
}

function planeToPlane(from: Placement, onto: Placement): Mapping {
  if (!onto.isPlaced) {
    // The map has each local grid's centre at its origin, so their own coordinates are all that they share.
    const scale = scaleBetween(from.metres, onto.metres);
    return (x, y) => [scale * x, scale * y];
  }
  const via = onto.projection ?? 'EPSG:4326';
  const [toVia, fromVia] = [from.toMap(via), onto.fromMap(via)];
  return (x, y) => fromVia(...toVia(x, y));
}

function refusal(message: string, reason: string): Error {
  return withCode(new Error(message), 'cannot-compare', {reason});
}
