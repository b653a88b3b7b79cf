import type {Extent} from 'ol/extent.js';
import {getUserProjection, type Projection} from 'ol/proj.js';
import VectorSource from 'ol/source/Vector.js';
import {reportFailure} from './FailureEvent.js';
import {RivalViews} from './RivalViews.js';
import {groupWith, takeSettings, type SettingGroup} from './settings/Settings.js';
import {viewStateOf, type ViewState} from './viewState.js';

/** A vector source whose features depend on the extent and scale in view. */
export abstract class ScaledSource extends VectorSource {
  /** The view's projection, which our layers pass on because a user projection hides it. @internal */
  viewProjection?: Projection;
  /** @internal */
  protected readonly settingGroups: SettingGroup[] = [];
  private readonly rivalViews = new RivalViews();

  /** The map reads this to hold back `rendercomplete`. @internal */
  // @ts-expect-error OpenLayers declares a field, but ours is derived.
  override get loading(): boolean {
    return this.isBusy();
  }

  /** OpenLayers' own assignments are ignored. @internal */
  override set loading(_: boolean | number) {}

  /** @hidden */
  override set(key: string, value: unknown, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.setProperties({[key]: value}, silent);
    else super.set(key, value, silent);
  }

  /** @hidden */
  override setProperties(values: Record<string, unknown>, silent?: boolean): void {
    super.setProperties(takeSettings(this.settingGroups, values, silent), silent);
  }

  /** @hidden */
  override unset(key: string, silent?: boolean): void {
    if (groupWith(this.settingGroups, key)) this.set(key, undefined, silent);
    else super.unset(key, silent);
  }

  /** A source's `loader` is not called again on zooming in, so this overrides what calls it, as `Cluster` does. @hidden */
  override loadFeatures(extent: Extent, resolution: number, projection: Projection): void {
    this.loadView(extent, resolution, projection);
  }

  /** Makes the features again. */
  override refresh(): void {
    this.invalidate();
    super.refresh();
  }

  /** Brings the features up to date with a view, now or later. @internal */
  protected abstract update(view: ViewState, featureProjection: Projection): void;

  /** Forgets which view the features were made for, so that the next `update` makes them again. @internal */
  protected abstract invalidate(): void;

  /** Whether features are on their way. @internal */
  protected abstract isBusy(): boolean;

  /** As an arrow, it runs on the source itself when that is called through a `Proxy`, such as Vue wraps objects in. */
  private readonly loadView = (extent: Extent, resolution: number, projection: Projection): void => {
    if (this.rivalViews.shouldIgnore(extent, resolution)) return;
    try {
      this.update(viewStateOf(extent, resolution, projection, this.viewProjection), getUserProjection() ?? projection);
    } catch (error) {
      // This runs inside the map's rendering, which must go on.
      reportFailure(this, error as Error);
    }
  };
}
