import type {EventsKey} from 'ol/events.js';
import type Layer from 'ol/layer/Layer.js';
import {unByKey} from 'ol/Observable.js';
import {Settings, type SettingRules} from './Settings.js';

/** Settings that a layer offers but its source owns. Changes go to the source, and the layer's properties follow it. */
export class SourceSettings<Values extends object> extends Settings<Values> {
  private sourceKeys: EventsKey[] = [];

  /** @param ofSource The settings of the layer's source, unless it has no source or one of another kind. */
  constructor(
    private readonly layer: Layer,
    rules: SettingRules<Values>,
    private readonly ofSource: () => Settings<Values> | undefined,
  ) {
    super(layer, rules);
    layer.on('change:source', () => this.followSource());
    this.followSource();
  }

  override get<Key extends keyof Values & string>(key: Key): Values[Key] {
    const settings = this.ofSource();
    return settings ? settings.get(key) : super.get(key);
  }

  override change(changes: Partial<Values>, silent = false): void {
    const settings = this.ofSource();
    if (!settings) return super.change(changes, silent);
    settings.change(changes, silent);
    // A silent change fires no event for the layer to follow.
    this.store(settings.given, silent);
  }

  private followSource(): void {
    unByKey(this.sourceKeys);
    const source = this.layer.getSource();
    const settings = this.ofSource();
    if (!source || !settings) return;
    const copy = (): void => this.store(settings.given);
    this.sourceKeys = source.on(this.keys.map((key) => `change:${key}`) as 'propertychange'[], copy);
    copy();
  }
}
