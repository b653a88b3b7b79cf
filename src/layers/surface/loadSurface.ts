import {get as getProjection, type ProjectionLike} from 'ol/proj.js';
import type {TinEditor} from '../../algorithms/edit/TinEditor.js';
import {WrappingBox} from '../../algorithms/geometry/antimeridian.js';
import {noticeOf, withCode, type Notice} from '../../algorithms/notices.js';
import {checkTin} from '../../algorithms/tin/checkTin.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import type {OpenOptions} from '../../formats/readOptions.js';
import type {Call} from '../../worker/connections.js';
import {unpackError} from '../../worker/messages.js';
import type {SurveySummary} from '../../worker/tasks/surface.js';
import type {WorkerClient} from '../../worker/WorkerClient.js';
import type {FeatureFollower} from './FeatureFollower.js';
import {COMPUTED_HEIGHT} from './featureText.js';
import {fetchFiles, type Content} from './fetchFiles.js';
import type {Bounds} from './georeference.js';
import {place, splitHeightUnit} from './place.js';
import type {Placement} from './Placement.js';
import {ORIGINS, type SurfaceInput} from './SurfaceInput.js';

/** A surface that is ready to draw. */
export interface LoadedSurface {
  tin: Tin;
  placement: Placement;
  /** Runs tasks on the worker's own copy of the surface. */
  client: WorkerClient;
  notices: Notice[];
  /** Stays the same as the surface is edited. */
  whole: {editor?: TinEditor; savedState?: object};
}

/** A file that has been read, and what it holds. A `tin` counts as a file with no content and no surveys. */
export interface ReadFile {
  input: SurfaceInput;
  content?: Content;
  surveys: SurveySummary[];
  /** The index of the survey that the input asks for. */
  chosen: number;
}

/** How a load gets its file. */
export interface Fetching {
  /** The file's content, if an earlier load has it. */
  content?: Content;
  /** Asks the server even if the browser's cache has the file. */
  revalidate?: boolean;
  /** Milliseconds to wait before features are read, in which more changes can gather. */
  pause?: number;
}

export interface LoadContext extends Fetching {
  client: WorkerClient;
  follower?: FeatureFollower;
  signal: AbortSignal;
  lookUpProjection?: (code: string) => unknown;
  onProgress(done: number): void;
  onRead(file: ReadFile): void;
}

/** The share of the progress that is left which each stage gets: downloading, reading and building. */
const FETCHED = 0.4;
const READ = 0.7;
const BUILT = 0.8;
/** The warnings about a file's own CRS, or its lack of one. */
const ABOUT_THE_CRS = ['degrees-without-crs', 'not-degrees', 'unlikely-crs', 'no-epsg-code', 'unread-crs'];
/** The warnings that mean nothing for values other than heights. */
const ABOUT_HEIGHTS = ['unlikely-heights', 'far-heights', 'zero-heights-kept', 'all-at-zero'];
/** Features that span no surface are no error, since more may come. */
const TOO_FEW = ['too-few-points', 'collinear-points'];

/** Resolves to no surface only for a `source` with too few features. */
export async function loadSurface(input: SurfaceInput, context: LoadContext): Promise<LoadedSurface | undefined> {
  if (ORIGINS.filter((key) => input[key] !== undefined).length !== 1) {
    throw new TypeError('Give one of url, data and tin, or a source');
  }
  if (typeof input.heightProperty === 'function' && !input.source) {
    throw new TypeError('heightProperty can be a function only for a source');
  }
  let built: Built | undefined;
  if (input.tin) built = await adoptTin(input.tin, input, context);
  else if (input.source) built = await readFeatures(input, context);
  else built = await readFiles(input, context);
  const {client, signal} = context;
  signal.throwIfAborted();
  if (!built) return undefined;
  const {tin, placement} = built;
  placement.scaleValues(tin);
  client.restore = (call) => sendSurface(tin.parts, call);
  return {tin, placement, client, notices: noticesOf(tin, placement, input), whole: {}};
}

type Built = Pick<LoadedSurface, 'tin' | 'placement'>;

/** The file's warnings and then the placement's, without those that the input or the placement has answered. */
function noticesOf({notices}: Tin, placement: Placement, {projection, anchor, source}: SurfaceInput): Notice[] {
  const has = (code: string): boolean => placement.notices.some((notice) => notice.code === code);
  const isAnswered = ({code, values}: Notice): boolean => {
    if (code === 'default-unit') return has('crs-unit-taken');
    if (code === 'unlikely-crs' && has('axes-look-swapped')) return true;
    if (code === 'no-epsg-code' && (placement.wkt ?? has('unusable-crs'))) return true;
    if (placement.valueUnit !== undefined && ABOUT_HEIGHTS.includes(code)) return true;
    if (code === 'unlikely-heights') return values.unit !== placement.heightUnit;
    return has(code) || (Boolean(projection ?? anchor ?? source) && ABOUT_THE_CRS.includes(code));
  };
  return [...notices.filter((notice) => !isAnswered(notice)), ...placement.notices];
}

async function adoptTin(given: Tin, input: SurfaceInput, context: LoadContext): Promise<Built> {
  checkTin(given);
  context.onRead({input, surveys: [], chosen: 0});
  const placement = await place(boundsOf(given), input, context.lookUpProjection);
  context.signal.throwIfAborted();
  await sendSurface(given.parts, context.client.call);
  const parts = await context.client.call('adoptSurface', placement.plane);
  if (placement.plane) return {tin: new Tin(parts), placement};
  // The worker has built the index, which spares this thread.
  given.parts.index ??= parts.index;
  return {tin: given, placement};
}

async function readFeatures(input: SurfaceInput, context: LoadContext): Promise<Built | undefined> {
  const {follower, signal, pause, lookUpProjection} = context;
  if (!follower) throw new TypeError('The source option must be a VectorSource');
  // This also lets a program put its layers on a map, whose projection the features are in.
  await new Promise((resolve) => setTimeout(resolve, pause));
  const {projection: code} = input;
  if (typeof code === 'string' && !getProjection(code)) await lookUpProjection?.(code);
  signal.throwIfAborted();
  const {text, projection} = await follower.snapshot(input, signal);
  context.onRead({input, surveys: [], chosen: 0});
  if (!text) return undefined;
  return readFiles(input, {...context, content: text}, projection).catch((error: Error) => {
    if (TOO_FEW.includes(noticeOf(error).code)) return undefined;
    throw error;
  });
}

async function readFiles(
  input: SurfaceInput,
  context: LoadContext,
  projection: ProjectionLike = input.projection,
): Promise<Built> {
  const {client, signal, revalidate, lookUpProjection} = context;
  let reached = 0;
  /** Gives the next stage a share of the progress that is left. */
  const stage = (share: number): ((done: number) => void) => {
    const from = reached;
    return (done) => {
      reached = from + done * share * (1 - from);
      context.onProgress(reached);
    };
  };
  const content = context.content ?? (await fetchFiles(input, {signal, revalidate, onProgress: stage(FETCHED)}));

  const options = openOptionsOf(input);
  client.onProgress = stage(READ);
  const surveys = await client.call('readFile', content, options);
  client.onProgress(1);
  const chosen = choose(surveys, input.surface);
  signal.throwIfAborted();
  context.onRead({input, content, surveys, chosen});
  const {error} = surveys[chosen];
  if (error) throw unpackError(error);

  const placement = await place(surveys[chosen], {...input, projection}, lookUpProjection);
  signal.throwIfAborted();
  client.onProgress = stage(BUILT);
  const parts = await client.call('buildSurface', chosen, options, placement.plane);
  client.onProgress = undefined;
  return {tin: new Tin(parts), placement};
}

/** An input without the parts that stay on this thread, and with the defaults of a map. */
function openOptionsOf(input: SurfaceInput): OpenOptions {
  const local: string[] = [...ORIGINS, 'surface', 'projection', 'anchor', 'fetchOptions'];
  const options = Object.fromEntries(Object.entries(input).filter(([key]) => !local.includes(key)));
  const {heightUnit, valueUnit} = splitHeightUnit(input);
  return {
    // A reading of 0 is a reading.
    ...(valueUnit !== undefined && {keepZeroHeights: true}),
    ...options,
    heightUnit,
    heightProperty: typeof input.heightProperty === 'function' ? COMPUTED_HEIGHT : input.heightProperty,
    peelHull: input.peelHull ?? true,
    swapFlatTriangles: input.swapFlatTriangles ?? true,
  };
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

export async function sendSurface(parts: TinParts, call: Call): Promise<void> {
  const {points, triangles, halfedges, ...rest} = parts;
  for (const part of [{points}, {triangles}, {halfedges}, rest]) await call('receiveSurface', part);
}
