import {containsExtent, getHeight, getWidth, type Extent} from 'ol/extent.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {getUserProjection, toUserExtent, type Projection} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import type {Settings} from '../settings/Settings.js';
import {mappingBetween, quantise, type ViewState} from '../viewState.js';
import {toleranceInPixels, type GeneralisedValues} from './settings.js';
import {Snapshot, type Level} from './Snapshot.js';

/** The number of vertices of all the features, before and after generalising. */
export interface VertexCounts {
  before: number;
  after: number;
}

const CACHED_LEVELS = 6;
/** Milliseconds of work between chances for the page to respond. */
const SLICE = 16;
/** The work of building one feature's geometry, counted as vertices. */
const WORK_PER_GEOMETRY = 256;

/** Keeps a source's features generalised to the scale in view, working in short slices. */
export class ScaleGeneraliser {
  /** The newest level, which may be for an earlier view while work goes on. */
  level?: Level;
  private prepared?: {snapshot: Snapshot; key: string; source: VectorSource; revision: number};
  /** Recent levels of the prepared snapshot, the least recently used first. */
  private readonly levels = new Map<string, Level>();
  private wanted?: {source: VectorSource; view: ViewState};
  private work?: Steps<void>;
  private isWorking = false;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param onReady Called when work that outlasted `update` has made a new level, or has ended. */
  constructor(
    private readonly settings: Settings<GeneralisedValues>,
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  get isBusy(): boolean {
    return !!this.work;
  }

  get counts(): VertexCounts | undefined {
    return this.level && {before: this.level.snapshot.vertexCount, after: this.level.vertexCount};
  }

  /** Starts on the level for a view. A short job is finished before this returns. */
  update(source: VectorSource, view: ViewState): void {
    this.wanted = {source, view};
    if (this.work) return;
    this.work = this.catchUp();
    this.runSlice();
  }

  /** Finishes the work in hand now. `onReady` is still called, when the next slice would have run. */
  finish(): void {
    this.workUntil(Infinity);
  }

  /** `undefined` for a feature that is new or changed since the last level. */
  geometryOf(feature: FeatureLike): Geometry | undefined {
    return this.level?.snapshot.geometryAt(this.level, feature);
  }

  /** Stops work and frees what was prepared. */
  clear(): void {
    clearTimeout(this.timer);
    this.levels.clear();
    this.work = undefined;
    this.wanted = undefined;
    this.prepared = undefined;
    this.level = undefined;
  }

  private runSlice(): void {
    this.workUntil(performance.now() + SLICE);
    if (!this.work) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const before = this.level;
      this.runSlice();
      if (!this.work || this.level !== before) this.onReady();
    });
  }

  private workUntil(deadline: number): void {
    // A listener to `error` runs inside a step, and may lead back here.
    if (this.isWorking) return;
    this.isWorking = true;
    try {
      // However slow the page is, each slice makes at least one step.
      do {
        if (this.work?.next().done) this.work = undefined;
      } while (this.work && performance.now() < deadline);
    } finally {
      this.isWorking = false;
    }
  }

  /** Work in hand is finished rather than restarted, or a source that never rests would never be drawn. */
  private *catchUp(): Steps<void> {
    while (this.wanted) {
      const request = this.wanted;
      const snapshot = yield* this.snapshotOf(request.source, request.view.projection);
      const {view} = this.wanted ?? request;
      if (this.wanted === request) this.wanted = undefined;
      this.level = yield* this.levelFor(snapshot, request.source, view);
    }
  }

  private *snapshotOf(source: VectorSource, projection: Projection): Steps<Snapshot> {
    const {method, passes, stretchPoints, every, accumulate, angle} = this.settings.values;
    const options = {method, passes, stretchPoints, every, accumulate, angle};
    const user = getUserProjection();
    const key = JSON.stringify([options, projection.getCode(), user?.getCode()]);
    const revision = source.getRevision();
    const {prepared} = this;
    if (prepared?.key === key && prepared.source === source) {
      if (prepared.revision === revision || prepared.snapshot.matches(source.getFeatures())) {
        prepared.revision = revision;
        return prepared.snapshot;
      }
    }

    const snapshot = yield* Snapshot.take(source.getFeatures(), {
      options,
      toView: user ? mappingBetween(user, projection) : undefined,
      fromView: user ? mappingBetween(projection, user) : undefined,
      onBadFeature: (feature) => {
        const name = String(feature.getId() ?? feature.get('name') ?? 'with no id');
        this.onError(new RangeError(`Feature ${name} has a non-finite coordinate`));
      },
    });
    this.prepared = {snapshot, key, source, revision};
    this.levels.clear();
    return snapshot;
  }

  private *levelFor(snapshot: Snapshot, source: VectorSource, view: ViewState): Steps<Level> {
    const settings = this.settings.values;
    const pixel = quantise(view.resolution, 2);
    const request = {tolerance: pixel * toleranceInPixels(settings), minSize: pixel * settings.minSize};
    const key = [request.tolerance, request.minSize, settings.smooth && pixel].join();

    let level = this.levels.get(key);
    const extent = source.getWrapX() ? acrossDateLine(view) : view.extent;
    if (!level || (level.curves && !containsExtent(level.curves.within, extent))) {
      const within = padBox(extent, getWidth(extent) / 2, getHeight(extent) / 2);
      level = yield* snapshot.level({
        ...request,
        smoothing: settings.smooth ? {flatness: pixel / 4, within} : undefined,
      });
    }
    if (!level.geometries.size) {
      yield* buildGeometries(level, source.getFeaturesInExtent(toUserExtent(view.extent, view.projection)));
    }
    this.cacheLevel(key, level);
    return level;
  }

  private cacheLevel(key: string, level: Level): void {
    this.levels.delete(key);
    this.levels.set(key, level);
    const [oldest] = this.levels.keys();
    if (this.levels.size > CACHED_LEVELS) this.levels.delete(oldest);
  }
}

/** A view across the date line shows both edges of the world, so its extent is widened to hold them both. */
function acrossDateLine({extent, projection}: ViewState): Extent {
  if (!projection.canWrapX()) return extent;
  const [west, , east] = projection.getExtent();
  const [left, bottom, right, top] = extent;
  if (left >= west && right <= east) return extent;
  return [Math.min(left, west), bottom, Math.max(right, east), top];
}

/** Done here in slices, this is not left for the frame that draws them. */
function buildGeometries(level: Level, features: FeatureLike[]): Steps<void> {
  return forEachInSteps(features.length, (i) =>
    level.snapshot.geometryAt(level, features[i]) ? WORK_PER_GEOMETRY : 0,
  );
}
