import {containsExtent, getHeight, getWidth} from 'ol/extent.js';
import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {getUserProjection, toUserExtent} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {checkNotNegative} from '../../algorithms/checks.js';
import {checkMethod, type MethodOptions} from '../../algorithms/generalise/Simplifier.js';
import {padBox} from '../../algorithms/geometry/mapping.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import {mappingBetween, quantise, type ViewState} from '../viewState.js';
import {Snapshot, type Level} from './Snapshot.js';

/** How features are generalised on a map. */
export interface GeneralisedSettings extends MethodOptions {
  /** In screen pixels. Default 0.5. */
  tolerance?: number;
  /** The tolerance in millimetres at the map's scale. It overrules `tolerance`. */
  accuracy?: number;
  /** Rounds lines and shared borders when zoomed in past the data's detail. Default `false`. */
  smooth?: boolean;
  /** Leaves out islands, holes and loose lines under this many pixels across. By default every part stays. */
  minSize?: number;
}

/** The vertices of all the features. */
export interface VertexCounts {
  before: number;
  after: number;
}

export const GENERALISED_SETTINGS = [
  'tolerance',
  'accuracy',
  'smooth',
  'minSize',
  'method',
  'passes',
  'stretchPoints',
  'every',
  'accumulate',
  'angle',
] as const;
export const PIXELS_PER_MILLIMETRE = 96 / 25.4;

const KEPT_LEVELS = 6;
/** Milliseconds of work between chances for the page to respond. */
const SLICE = 16;

/** Keeps a source's features generalised to the scale in view, working in short slices. */
export class ScaleGeneraliser {
  settings: GeneralisedSettings = {};
  /** The newest level, which may be for an earlier view while work goes on. */
  level?: Level;
  private prepared?: {snapshot: Snapshot; key: string; source: VectorSource; revision: number};
  private readonly levels = new Map<string, Level>();
  private wanted?: {source: VectorSource; view: ViewState};
  private work?: Steps<void>;
  private timer?: ReturnType<typeof setTimeout>;

  /** @param onReady Told when work that outlasted `look` has ended. */
  constructor(
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  get isBusy(): boolean {
    return !!this.work;
  }

  get counts(): VertexCounts | undefined {
    return this.level && {before: this.level.snapshot.vertexCount, after: this.level.vertexCount};
  }

  /** Bad settings throw, and change nothing. */
  configure(changes: GeneralisedSettings): void {
    const settings = {...this.settings, ...changes};
    checkMethod(settings);
    const {tolerance = 0, accuracy = 0, minSize = 0} = settings;
    for (const [name, value] of Object.entries({tolerance, accuracy, minSize})) checkNotNegative(name, value);
    this.settings = settings;
  }

  update(source: VectorSource, view: ViewState): void {
    this.wanted = {source, view};
    if (this.work) return;
    this.work = this.catchUp();
    this.advance();
  }

  /** `undefined` for a feature that is new or changed since the last level. */
  geometryOf(feature: FeatureLike): Geometry | undefined {
    return this.level?.snapshot.geometryAt(this.level, feature);
  }

  /** Stops work and frees what was prepared. */
  clear(): void {
    clearTimeout(this.timer);
    this.levels.clear();
    this.work = this.wanted = this.prepared = this.level = undefined;
  }

  private advance(): void {
    for (const end = performance.now() + SLICE; this.work && performance.now() < end;)
      if (this.work?.next().done) this.work = undefined;
    if (!this.work) return;
    this.timer = setTimeout(() => {
      const before = this.level;
      this.advance();
      if (!this.work || this.level !== before) this.onReady();
    });
  }

  /** Work in hand is finished rather than restarted, or a source that never rests would never be drawn. */
  private *catchUp(): Steps<void> {
    for (let wanted; (wanted = this.wanted);) {
      const snapshot = yield* this.snapshotOf(wanted.source, wanted.view);
      const {extent, resolution, projection} = (this.wanted ?? wanted).view;
      if (this.wanted?.source === wanted.source && this.wanted.view === wanted.view) this.wanted = undefined;
      const {tolerance = 0.5, accuracy, minSize = 0, smooth} = this.settings;
      const pixel = quantise(resolution, 2);
      const request = {
        tolerance: pixel * (accuracy === undefined ? tolerance : accuracy * PIXELS_PER_MILLIMETRE),
        minSize: pixel * minSize,
      };
      const key = [request.tolerance, request.minSize, smooth && pixel].join();
      let level = this.levels.get(key);
      if (!level || (level.curves && !containsExtent(level.curves.within, extent))) {
        const within = padBox(extent, getWidth(extent) / 2, getHeight(extent) / 2);
        level = yield* snapshot.level({...request, smoothing: smooth ? {flatness: pixel / 4, within} : undefined});
      }
      if (!level.geometries.size)
        yield* buildGeometries(level, wanted.source.getFeaturesInExtent(toUserExtent(extent, projection)));
      this.levels.delete(key);
      this.levels.set(key, (this.level = level));
      for (const oldest of this.levels.keys()) if (this.levels.size > KEPT_LEVELS) this.levels.delete(oldest);
    }
  }

  private *snapshotOf(source: VectorSource, {projection}: ViewState): Steps<Snapshot> {
    const {method, passes, stretchPoints, every, accumulate, angle} = this.settings;
    const user = getUserProjection();
    const key = [method, passes, stretchPoints, every, accumulate, angle, projection.getCode(), user?.getCode()].join();
    const {prepared} = this;
    const revision = source.getRevision();
    if (
      prepared?.key === key &&
      prepared.source === source &&
      (prepared.revision === revision || prepared.snapshot.matches(source.getFeatures()))
    ) {
      prepared.revision = revision;
      return prepared.snapshot;
    }
    const onFault = (feature: FeatureLike): void =>
      this.onError(
        new RangeError(
          `Feature ${String(feature.getId() ?? feature.get('name') ?? 'with no id')} has a non-finite coordinate`,
        ),
      );
    const mappings = user ? [mappingBetween(user, projection), mappingBetween(projection, user)] : [];
    const snapshot = yield* Snapshot.take(source.getFeatures(), this.settings, onFault, mappings[0], mappings[1]);
    this.prepared = {snapshot, key, source, revision};
    this.levels.clear();
    return snapshot;
  }
}

/** Done here in slices, this is not left for the frame that draws them. */
function buildGeometries(level: Level, features: FeatureLike[]): Steps<void> {
  return forEachInSteps(features.length, (i) => (level.snapshot.geometryAt(level, features[i]) ? 256 : 0));
}
