import type {FeatureLike} from 'ol/Feature.js';
import type Geometry from 'ol/geom/Geometry.js';
import {toUserExtent} from 'ol/proj.js';
import type VectorSource from 'ol/source/Vector.js';
import {getUid} from 'ol/util.js';
import {forEachInSteps, type Steps} from '../../algorithms/steps.js';
import type {Settings} from '../settings/Settings.js';
import type {Picture} from './Picture.js';
import {PictureCache, type ScreenState} from './PictureCache.js';
import {ExtrasLoader} from './ExtrasLoader.js';
import type {GeneralisedValues} from './settings.js';

/** Milliseconds of work between chances for the page to respond. */
const SLICE = 16;
/** The work of building one feature's geometry, counted as vertices. */
const WORK_PER_GEOMETRY = 256;

/** Keeps a source's features generalised to the scale in view, working in short slices. */
export class ScaleGeneraliser {
  /** The newest picture, which may be for an earlier view while work goes on. */
  picture?: Picture;
  private cache?: PictureCache;
  private wanted?: {source: VectorSource; view: ScreenState};
  private work?: Steps<void>;
  private isWorking = false;
  private readonly loader = new ExtrasLoader();
  private isLoading = false;
  /** Starts the next slice. A timer would idle for 4 ms before each. */
  private channel?: MessageChannel;

  /** @param onReady Called when work that outlasted `update` has made a new picture, or has ended. */
  constructor(
    private readonly settings: Settings<GeneralisedValues>,
    private readonly onReady: () => void,
    private readonly onError: (error: Error) => void,
  ) {}

  get isBusy(): boolean {
    return !!(this.work ?? this.wanted);
  }

  /** Starts on the picture for a view. A short job is finished before this returns. */
  update(source: VectorSource, view: ScreenState): void {
    this.wanted = {source, view};
    if (this.work || this.isLoading) return;
    this.work = this.catchUp();
    this.runSlice();
  }

  /** Finishes the work in hand now. `onReady` is still called, when the next slice would have run. */
  finish(): void {
    this.workUntil(Infinity);
  }

  /** `undefined` for a feature that is new or changed since the last picture. */
  geometryOf(feature: FeatureLike): Geometry | undefined {
    return this.picture?.snapshot.geometryIn(this.picture, feature);
  }

  /** Whether selection or elimination leaves a feature out. A new one waits until it has been judged. */
  leavesOut(feature: FeatureLike): boolean {
    if (!this.picture) return this.settings.get('spacing') > 0;
    return this.picture.shown?.has(getUid(feature)) === false;
  }

  /** Stops work and frees what was prepared. */
  clear(): void {
    this.channel?.port1.close();
    this.cache?.stop();
    this.work = undefined;
    this.wanted = undefined;
    this.cache = undefined;
    this.picture = undefined;
  }

  private runSlice(): void {
    this.workUntil(performance.now() + SLICE);
    if (!this.work) return;
    this.channel?.port1.close();
    const channel = new MessageChannel();
    this.channel = channel;
    channel.port1.onmessage = () => {
      channel.port1.close();
      const before = this.picture;
      this.runSlice();
      if (!this.work || this.picture !== before) this.onReady();
    };
    channel.port2.postMessage(undefined);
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

  private async resumeOnceLoaded(): Promise<void> {
    this.isLoading = true;
    await this.loader.load().catch(this.onError);
    this.isLoading = false;
    if (!this.wanted) return;
    this.update(this.wanted.source, this.wanted.view);
    this.onReady();
  }

  /** Work in hand is finished rather than restarted, or a source that never rests would never be drawn. */
  private *catchUp(): Steps<void> {
    while (this.wanted) {
      if (this.loader.isNeededFor(this.settings.values)) {
        void this.resumeOnceLoaded();
        return;
      }
      const {source, view: firstView} = this.wanted;
      this.wanted = undefined;
      if (this.cache?.source !== source) {
        this.cache?.stop();
        this.cache = new PictureCache(source, this.onError);
      }
      let view = firstView;
      const picture = yield* this.cache.pictureFor(this.settings.values, view.projection, () => {
        if (this.wanted?.view.projection === view.projection) view = this.wanted.view;
        return view;
      });
      if (!picture.geometries.some(Boolean)) {
        yield* buildGeometries(picture, source.getFeaturesInExtent(toUserExtent(view.extent, view.projection)));
      }
      this.picture = picture;
    }
  }
}

/** Done here in slices, this is not left for the frame that draws them. */
function buildGeometries(picture: Picture, features: FeatureLike[]): Steps<void> {
  return forEachInSteps(features.length, (i) => {
    const isBuilt =
      picture.shown?.has(getUid(features[i])) !== false && picture.snapshot.geometryIn(picture, features[i]);
    return isBuilt ? WORK_PER_GEOMETRY : 0;
  });
}
