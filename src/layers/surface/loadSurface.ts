import {get as getProjection} from 'ol/proj.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import {checkFileSize} from '../../formats/decode.js';
import type {ReadOptions} from '../../formats/survey.js';
import type {Unit} from '../../formats/units.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import type {Call} from '../../worker/connections.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {download} from '../download.js';
import type {Anchor} from './georeference.js';
import {Placement, type CoordinateSystem} from './Placement.js';
import type {ProjectionLike} from 'ol/proj.js';

/** A surface to load: give one of `url`, `data` and `tin`. */
export interface SurfaceInput extends ReadOptions {
  url?: string | URL;
  /** A file, its bytes or its text. */
  data?: Blob | Uint8Array | ArrayBuffer | string;
  tin?: Tin;
  /** Which of a file's surfaces, by number or name. Default 0. */
  surface?: number | string;
  /** The survey's CRS. It overrules the file's. */
  projection?: ProjectionLike;
  /** Pins a local grid to the map. It overrules any CRS. */
  anchor?: Anchor;
  /** Of x and y. By default the file's, else the CRS's, else metres. */
  unit?: Unit;
  /** Of z. By default the file's, else the same as `unit`. */
  heightUnit?: Unit;
}

/** A surface that is ready to draw. */
export interface LoadedSurface {
  tin: Tin;
  placement: Placement;
  client: WorkerClient;
  warnings: string[];
}

export interface Loading {
  client: WorkerClient;
  signal: AbortSignal;
  lookUpProjection?: (code: string) => unknown;
  onProgress(done: number): void;
  /** Told what a file holds once it has been read, with an input that needs no second download. */
  onRead(input: SurfaceInput, surveys: SurveySummary[], chosen: number): void;
}

export async function loadSurface(input: SurfaceInput, loading: Loading): Promise<LoadedSurface> {
  const {client, signal, lookUpProjection, onProgress} = loading;
  const {url, data, tin: given, surface = 0, projection, anchor, unit, heightUnit, ...options} = input;
  if ([url, data, given].filter((each) => each !== undefined).length !== 1)
    throw new TypeError('Give one of url, data and tin');
  const place = async ({crs, box, ...own}: Omit<SurveySummary, 'name' | 'hasFaces'>): Promise<Placement> => {
    const system: CoordinateSystem = {
      projection: projection ?? crs,
      anchor,
      unit: unit ?? own.unit,
      heightUnit: heightUnit ?? own.heightUnit,
    };
    if (typeof system.projection === 'string' && !anchor && !getProjection(system.projection))
      await lookUpProjection?.(system.projection);
    signal.throwIfAborted();
    return new Placement(system, box);
  };

  let placement: Placement;
  let tin: Tin;
  if (given) {
    checkTin(given);
    loading.onRead(input, [], 0);
    placement = await place({box: given.extent});
    await send(given.parts, client.call);
    const parts = await client.call('adoptSurface', placement.plane);
    tin = placement.plane ? new Tin(parts) : given;
    tin.parts.index ??= parts.index;
  } else {
    const content = url === undefined ? data : await download(url, signal, (done) => onProgress(0.4 * done));
    if (!(typeof content === 'string' || content instanceof Blob || content?.byteLength !== undefined)) {
      throw new TypeError('data must be a File, a Blob, bytes or text');
    }
    const file = typeof content === 'string' || content instanceof Blob ? content : new Blob([content as BlobPart]);
    checkFileSize(typeof file === 'string' ? file.length : file.size);
    onProgress(0.4);
    const surveys = await client.call('readFile', file, options);
    const chosen = surveys.findIndex(({name}, i) => surface === i || surface === name);
    if (chosen < 0)
      throw new RangeError(`The file has no surface ${surface}. It has: ${surveys.map(({name}) => name).join(', ')}`);
    signal.throwIfAborted();
    loading.onRead({...input, url: undefined, data: file}, surveys, chosen);
    onProgress(0.65);
    placement = await place(surveys[chosen]);
    tin = new Tin(await client.call('buildSurface', chosen, options, placement.plane));
  }
  signal.throwIfAborted();
  client.restore = (call) => send(tin.parts, call);
  return {tin, placement, client, warnings: [...tin.warnings, ...placement.warnings]};
}

async function send(parts: TinParts, call: Call): Promise<void> {
  const {points, triangles, halfedges, ...rest} = parts;
  for (const part of [{points}, {triangles}, {halfedges}, rest]) await call('receiveSurface', part);
}
