import {get as getProjection, type ProjectionLike} from 'ol/proj.js';
import {WrappingBox} from '../../algorithms/geometry/antimeridian.js';
import {withCode, type Notice} from '../../algorithms/notices.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import {checkFileSize} from '../../formats/text.js';
import type {ReadOptions} from '../../formats/readOptions.js';
import type {Call} from '../../worker/connections.js';
import {unpackError} from '../../worker/messages.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import {download} from '../download.js';
import type {Anchor, Bounds} from './georeference.js';
import {Placement} from './Placement.js';

/** A surface to load: give one of `url`, `data` and `tin`. */
export interface SurfaceInput extends ReadOptions {
  /** The address of a file. */
  url?: string | URL;
  /** A file, its bytes or its text. */
  data?: Blob | Uint8Array | ArrayBuffer | string;
  /** A surface that has been triangulated already. */
  tin?: Tin;
  /** Which of a file's surfaces, by number or name. Default 0. */
  surface?: number | string;
  /** The survey's CRS. It overrules the file's. */
  projection?: ProjectionLike;
  /** Pins a local grid to the map. It overrules any CRS. */
  anchor?: Anchor;
  /** Options for fetching the `url`, such as `headers` and `credentials` for a file behind a login. */
  fetchOptions?: Omit<RequestInit, 'signal'>;
}

/** A surface that is ready to draw. */
export interface LoadedSurface {
  tin: Tin;
  placement: Placement;
  /** Runs tasks on the worker's own copy of the surface. */
  client: WorkerClient;
  notices: Notice[];
}

/** A file that has been read, and what it holds. A `tin` counts as a file with no content and no surveys. */
export interface ReadFile {
  input: SurfaceInput;
  content?: Blob | string;
  surveys: SurveySummary[];
  /** The index of the survey that the input asks for. */
  chosen: number;
}

/** How a load gets its file. */
export interface Fetching {
  /** The file's content, if an earlier load has it. */
  content?: Blob | string;
  /** Asks the server even if the browser's cache has the file. */
  revalidate?: boolean;
}

export interface LoadContext extends Fetching {
  client: WorkerClient;
  signal: AbortSignal;
  lookUpProjection?: (code: string) => unknown;
  onProgress(done: number): void;
  onRead(file: ReadFile): void;
}

/** The progress that is reported once a file has arrived, and once it has been read. */
const FETCHED = 0.4;
const READ = 0.65;
/** The warnings about a file's own CRS, or its lack of one. */
const ABOUT_THE_CRS = ['degrees-without-crs', 'not-degrees', 'unlikely-crs', 'no-epsg-code'];

export async function loadSurface(input: SurfaceInput, context: LoadContext): Promise<LoadedSurface> {
  const given = [input.url, input.data, input.tin].filter((each) => each !== undefined);
  if (given.length !== 1) throw new TypeError('Give one of url, data and tin');
  const {tin, placement} = input.tin ? await adoptTin(input.tin, input, context) : await readFile(input, context);
  const {client, signal} = context;
  signal.throwIfAborted();
  client.restore = (call) => sendSurface(tin.parts, call);
  return {tin, placement, client, notices: noticesOf(tin, placement, input)};
}

/** The file's warnings and then the placement's, without those that the input or the placement has answered. */
function noticesOf({notices}: Tin, placement: Placement, {projection, anchor}: SurfaceInput): Notice[] {
  const has = (code: string): boolean => placement.notices.some((notice) => notice.code === code);
  const isAnswered = ({code, values}: Notice): boolean => {
    if (code === 'default-unit') return has('crs-unit-taken');
    if (code === 'unlikely-crs' && has('axes-look-swapped')) return true;
    if (code === 'unlikely-heights') return values.unit !== placement.heightUnit;
    return has(code) || (Boolean(projection ?? anchor) && ABOUT_THE_CRS.includes(code));
  };
  return [...notices.filter((notice) => !isAnswered(notice)), ...placement.notices];
}

async function adoptTin(
  given: Tin,
  input: SurfaceInput,
  context: LoadContext,
): Promise<{tin: Tin; placement: Placement}> {
  checkTin(given);
  context.onRead({input, surveys: [], chosen: 0});
  const placement = await place(boundsOf(given), input, context);
  await sendSurface(given.parts, context.client.call);
  const parts = await context.client.call('adoptSurface', placement.plane);
  if (placement.plane) return {tin: new Tin(parts), placement};
  // The worker has built the index, which spares this thread.
  given.parts.index ??= parts.index;
  return {tin: given, placement};
}

async function readFile(input: SurfaceInput, context: LoadContext): Promise<{tin: Tin; placement: Placement}> {
  const {client, signal, onProgress} = context;
  const content = context.content ?? (await contentOf(input, context));
  checkFileSize(typeof content === 'string' ? content.length : content.size);
  onProgress(FETCHED);

  const options = readOptionsOf(input);
  const surveys = await client.call('readFile', content, options);
  const chosen = choose(surveys, input.surface);
  signal.throwIfAborted();
  context.onRead({input, content, surveys, chosen});
  onProgress(READ);
  const {error} = surveys[chosen];
  if (error) throw unpackError(error);

  const placement = await place(surveys[chosen], input, context);
  return {tin: new Tin(await client.call('buildSurface', chosen, options, placement.plane)), placement};
}

async function contentOf(
  {url, data, fetchOptions}: SurfaceInput,
  {signal, revalidate, onProgress}: LoadContext,
): Promise<Blob | string> {
  if (url !== undefined)
    return download(url, {signal, revalidate, fetchOptions, onProgress: (done) => onProgress(FETCHED * done)});
  if (typeof data === 'string' || data instanceof Blob) return data;
  if (data?.byteLength === undefined) throw new TypeError('data must be a File, a Blob, bytes or text');
  return new Blob([data as BlobPart]);
}

/** An input without the parts that stay on this thread, and with the defaults of a map. */
function readOptionsOf(input: SurfaceInput): ReadOptions {
  const local = ['url', 'data', 'tin', 'surface', 'projection', 'anchor', 'fetchOptions'];
  const options = Object.fromEntries(Object.entries(input).filter(([key]) => !local.includes(key)));
  return {...options, peelHull: input.peelHull ?? true, swapFlatTriangles: input.swapFlatTriangles ?? true};
}

function choose(surveys: SurveySummary[], surface: number | string = 0): number {
  const chosen = surveys.findIndex(({name}, i) => surface === i || surface === name);
  if (chosen >= 0) return chosen;
  const names = surveys.map(({name}) => name).join(', ');
  throw withCode(new RangeError(`The file has no surface ${surface}. It has: ${names}`), 'no-such-surface', {
    surface,
    names,
  });
}

function boundsOf({extent, points}: Tin): Bounds {
  const bounds = new WrappingBox();
  // Only a surface on both sides of x = 0 can lie across 180°.
  for (let at = 0; extent[0] < 0 && at < points.length; at += 3) bounds.add(points[at], points[at + 1]);
  return {box: extent, gap: bounds.gap};
}

/** Places a survey by what its input says, else by what its file does. */
async function place(
  survey: Bounds & Partial<SurveySummary>,
  input: SurfaceInput,
  {signal, lookUpProjection}: LoadContext,
): Promise<Placement> {
  const {anchor} = input;
  const projection = input.projection ?? survey.crs;
  if (typeof projection === 'string' && !anchor && !getProjection(projection)) await lookUpProjection?.(projection);
  signal.throwIfAborted();
  const unit = input.unit ?? survey.unit;
  const heightUnit = input.heightUnit ?? survey.heightUnit;
  const fromFile = survey.hasDefaultUnit ? 'default' : 'file';
  return new Placement({projection, anchor, unit, unitSource: input.unit ? 'option' : fromFile, heightUnit}, survey);
}

async function sendSurface(parts: TinParts, call: Call): Promise<void> {
  const {points, triangles, halfedges, ...rest} = parts;
  for (const part of [{points}, {triangles}, {halfedges}, rest]) await call('receiveSurface', part);
}
