import {checkChoice} from '../../algorithms/checks.js';
import type {Volumes} from '../../algorithms/earthworks/volumes.js';
import {areaOf} from '../../algorithms/geometry/plane.js';
import {NoticeLog, type Notice} from '../../algorithms/notices.js';
import {WorkerClient} from '../../worker/WorkerClient.js';
import {checkSurface, type SurfaceSource} from '../surface/SurfaceSource.js';
import {bothSettled, callUntil, checkBase, checkBoundary, compare, sendComparison} from './comparison.js';
import type {BoundaryOptions, Comparison, VolumeBase} from './comparison.js';
import {groundArea} from './groundArea.js';
import {VOLUME_WARNINGS} from './warnings.js';

/** The unit whose squares and cubes the results are in. */
export type VolumeUnit = 'meter' | 'yard';

/** Options of `measureVolumes`. */
export interface MeasureOptions extends BoundaryOptions {
  /** Default `'meter'`. */
  unit?: VolumeUnit;
  /** Cancels the work. */
  signal?: AbortSignal;
  /** Told how far it has come, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** Volumes in cubic metres or yards, and areas in square ones. */
export interface MeasuredVolumes extends Volumes {
  /** Fill less cut. */
  net: number;
  /** The area inside the boundary, or with none the area of the surface, that could not be measured. */
  unmeasuredArea: number;
  /** The most by which thinning the surfaces can have changed the net volume. It is 0 if neither was thinned. */
  uncertainty: number;
  unit: VolumeUnit;
  /** What was assumed, or makes the result doubtful. */
  notices: Notice[];
}

export const METRES_PER_VOLUME_UNIT = {meter: 1, yard: 0.9144};
/** A share of the area that is smaller than this is only rounding. */
const AREA_ROUNDING = 1e-7;

/** The exact cut and fill of a surface on the map, measured in a worker. The base may differ in CRS and units. */
export async function measureVolumes(
  surface: SurfaceSource,
  base: SurfaceSource | number | 'rim',
  options: MeasureOptions = {},
): Promise<MeasuredVolumes> {
  const {unit = 'meter', signal, onProgress} = options;
  checkSurface(surface);
  checkBase(base);
  checkBoundary(options.boundary);
  checkChoice('unit', unit, Object.keys(METRES_PER_VOLUME_UNIT));
  await bothSettled(surface, base);
  signal?.throwIfAborted();
  const comparison = compare(surface, base, options);
  const notices = noticesOf(surface, base);
  if (comparison.base === undefined) return {...inUnit({cut: 0, fill: 0, area: 0}, comparison, unit), notices};

  const client = new WorkerClient(surface.options.worker);
  client.onProgress = onProgress;
  const stop = (): void => client.stop();
  signal?.addEventListener('abort', stop);
  const call = callUntil(client, signal);
  try {
    const found = await call('measureVolumes', await sendComparison(comparison, comparison.base, call));
    onProgress?.(1);
    return {...inUnit(found, comparison, unit), notices};
  } finally {
    signal?.removeEventListener('abort', stop);
    stop();
  }
}

function inUnit(
  {cut, fill, area}: Volumes,
  {surface, base, boundary}: Comparison,
  unit: VolumeUnit,
): Omit<MeasuredVolumes, 'notices'> {
  const {tin, placement} = surface;
  const perArea = groundArea(surface) / METRES_PER_VOLUME_UNIT[unit] ** 2;
  const perVolume = (perArea * placement.metresPerHeight) / METRES_PER_VOLUME_UNIT[unit];
  const wanted = boundary ? Math.abs(areaOf(boundary.flat())) : tin.planArea;
  // A rim is taken from the thinned surface, and shares its error.
  const baseError = typeof base === 'object' ? base.heightError : Number(base === 'rim') * tin.heightError;
  return {
    cut: perVolume * cut,
    fill: perVolume * fill,
    net: perVolume * (fill - cut),
    area: perArea * area,
    unmeasuredArea: wanted - area > AREA_ROUNDING * wanted ? perArea * (wanted - area) : 0,
    uncertainty: perVolume * area * (tin.heightError + baseError),
    unit,
  };
}

function noticesOf(surface: SurfaceSource, base: VolumeBase): Notice[] {
  const log = new NoticeLog(VOLUME_WARNINGS);
  for (const [role, source] of Object.entries({surface, base})) {
    if (typeof source !== 'object' || !source.loaded) continue;
    const {placement, notices} = source.loaded;
    if (!placement.knowsUnits) log.add('volume-units-assumed', {values: {role}});
    if (notices.some(({code}) => code === 'overlapping-faces')) log.add('volume-overlapping-faces', {values: {role}});
  }
  return log.notices;
}
