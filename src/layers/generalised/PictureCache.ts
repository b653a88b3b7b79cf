import {containsExtent, getHeight, getWidth, type Extent} from 'ol/extent.js';
import type {FeatureLike} from 'ol/Feature.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import type {Edit} from '../../algorithms/generalise/edit/applyEdit.js';
import {readPriority} from '../../algorithms/generalise/omit/priority.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import type {Steps} from '../../algorithms/steps.js';
import {mappingBetween, quantise, type ViewState} from '../viewState.js';
import {ChangeLog} from './ChangeLog.js';
import type {Picture, PictureRequest} from './Picture.js';
import {extrasFor} from './ExtrasLoader.js';
import {prepareOptionsOf, toleranceInPixels, type GeneralisedValues} from './settings.js';
import {Snapshot} from './Snapshot.js';

/** A view, with the device pixels that there are to each of its own. */
export interface ScreenState extends ViewState {
  pixelRatio: number;
}

const CACHED_PICTURES = 6;
// How far a smoothed line may lie from its curve, in pixels. The legible method has corners only a pixel or two apart.
const FLATNESS = 1 / 4;
const LEGIBLE_FLATNESS = 1 / 24;
/** How far the legible method lets the curves of a thinned border swing out, in tolerances. */
const LEGIBLE_BULGE = 0.4;

/** One source's features, kept prepared as they change, and their pictures at the latest few scales. */
export class PictureCache {
  /** Recent pictures, the least recently used first. */
  readonly pictures = new Map<string, Picture>();
  private readonly log: ChangeLog;
  /** The snapshot, and what it was prepared for. */
  private prepared?: {snapshot: Snapshot; key: string; revision: number; priority: GeneralisedValues['priority']};

  constructor(
    readonly source: VectorSource,
    private readonly onError: (error: Error) => void,
  ) {
    this.log = new ChangeLog(source);
  }

  /** @param latestView Asked for once the features are prepared, as the view may have moved on by then. */
  *pictureFor(settings: GeneralisedValues, projection: Projection, latestView: () => ScreenState): Steps<Picture> {
    const earlier = new Map(this.pictures);
    const {snapshot, edit} = yield* this.prepare(settings, projection);
    const view = latestView();
    const extent = this.source.getWrapX() ? acrossDateLine(view) : view.extent;
    const request = requestFor(settings, view, extent);
    const key = JSON.stringify({...request, smoothing: request.smoothing?.flatness});

    let picture = this.pictures.get(key);
    const smoothed = picture?.request.smoothing?.within;
    if (smoothed && !containsExtent(smoothed, extent)) picture = yield* snapshot.picture(request, picture?.level);
    const beforeEdit = earlier.get(key);
    picture ??=
      edit && beforeEdit ? yield* snapshot.revise(beforeEdit, edit, request) : yield* snapshot.picture(request);

    this.pictures.delete(key);
    this.pictures.set(key, picture);
    const [oldest] = this.pictures.keys();
    if (this.pictures.size > CACHED_PICTURES) this.pictures.delete(oldest);
    return picture;
  }

  stop(): void {
    this.log.stop();
  }

  /** Brings the snapshot up to date, by an edit if it can, and drops the pictures that no longer hold. */
  private *prepare(settings: GeneralisedValues, projection: Projection): Steps<{snapshot: Snapshot; edit?: Edit}> {
    const {source, prepared} = this;
    const {priority} = settings;
    const key = JSON.stringify([
      prepareOptionsOf(settings),
      !extrasFor(settings),
      projection.getCode(),
      getUserProjection()?.getCode(),
    ]);
    const revision = source.getRevision();
    let snapshot = prepared?.key === key ? prepared.snapshot : undefined;
    const isCurrent = prepared?.revision === revision && prepared.priority === priority && this.log.isEmpty;
    if (snapshot && isCurrent) return {snapshot};

    const logged = this.log.take();
    // A source may also change with no event for any feature.
    const changes = logged?.size ? snapshot?.changesOfShape(logged) : snapshot?.changesTo(source.getFeatures());
    const edit = changes?.size ? yield* (snapshot as Snapshot).edit(changes) : undefined;
    if (!snapshot || (changes?.size && !edit)) snapshot = yield* this.takeSnapshot(settings, projection);
    if (edit || snapshot !== prepared?.snapshot || priority || prepared.priority) {
      this.pictures.clear();
      snapshot.setPriority(priority === undefined ? undefined : this.priorityReader(priority));
    }
    this.prepared = {snapshot, key, revision, priority};
    return {snapshot, edit};
  }

  private takeSnapshot(settings: GeneralisedValues, projection: Projection): Steps<Snapshot> {
    const user = getUserProjection();
    return Snapshot.take(this.source.getFeatures(), {
      options: prepareOptionsOf(settings),
      extras: extrasFor(settings),
      toView: user ? mappingBetween(user, projection) : undefined,
      fromView: user ? mappingBetween(projection, user) : undefined,
      onBadFeature: (feature) => this.onError(new RangeError(`${nameOf(feature)} has a non-finite coordinate`)),
    });
  }

  /** A feature whose priority cannot be read comes last. Only the first such is reported. */
  private priorityReader(priority: NonNullable<GeneralisedValues['priority']>): (feature: FeatureLike) => number {
    let hasFailed = false;
    return (feature) => {
      try {
        return readPriority(typeof priority === 'string' ? feature.get(priority) : priority(feature), () =>
          nameOf(feature),
        );
      } catch (error) {
        if (!hasFailed) this.onError(error as Error);
        hasFailed = true;
        return -Infinity;
      }
    };
  }
}

function nameOf(feature: FeatureLike): string {
  return `Feature ${String(feature.getId() ?? feature.get('name') ?? 'with no id')}`;
}

/** The settings in a view's units. Scales are rounded to half a zoom, in the way that keeps each setting's promise. */
function requestFor(
  settings: GeneralisedValues,
  {resolution, pixelRatio}: ScreenState,
  extent: Extent,
): PictureRequest {
  const finer = quantise(resolution, 2);
  const coarser = resolution > 1.001 * finer ? Math.SQRT2 * finer : finer;
  const isLegible = settings.method === 'legible';
  const ratio = settings.devicePixels ? pixelRatio : 1;
  const tolerance = toleranceInPixels(settings) / (settings.accuracy === undefined ? ratio : 1);
  const smoothing = {
    flatness: (finer * (isLegible ? LEGIBLE_FLATNESS : FLATNESS)) / ratio,
    within: padBox(extent, getWidth(extent) / 2, getHeight(extent) / 2),
    bulgeLimit: isLegible ? LEGIBLE_BULGE * coarser * tolerance : undefined,
  };
  return {
    tolerance: (isLegible ? coarser : finer) * tolerance,
    minSize: (isLegible ? coarser : finer) * settings.minSize,
    spacing: coarser * settings.spacing,
    eliminate: finer * settings.eliminate,
    smoothing: settings.smooth ? smoothing : undefined,
  };
}

/** A view across the date line shows both edges of the world, so its extent is widened to hold them both. */
function acrossDateLine({extent, projection}: ViewState): Extent {
  if (!projection.canWrapX()) return extent;
  const [west, , east] = projection.getExtent();
  const [left, bottom, right, top] = extent;
  if (left >= west && right <= east) return extent;
  return [Math.min(left, west), bottom, Math.max(right, east), top];
}
