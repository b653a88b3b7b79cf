import BaseObject from 'ol/Object.js';

/** What a group of settings holds. */
export interface SettingRules<Values> {
  /** Every setting of the group, with the value that it has while it is unset. */
  defaults: Values;
  /** The defaults that depend on which other settings are set. */
  implied?(values: Partial<Values>): Partial<Values>;
  /** Throws at a bad value. It is given the values that are set, without the defaults. */
  check?(values: Partial<Values>): void;
  /** The other settings that change when some are set, if any do. */
  sideEffects?(changes: Partial<Values>): Partial<Values>;
}

/** Some settings of an OpenLayers object, held as its properties. A bad value throws before it is kept or announced. */
export class Settings<Values extends object> {
  readonly keys: (keyof Values & string)[];

  /**
   * Throws if the owner already has a bad value, as it may from its options.
   * @param apply Called with the values as they were, once a change is kept and before any listener hears of it.
   */
  constructor(
    protected readonly owner: BaseObject,
    private readonly rules: SettingRules<Values>,
    private readonly apply?: (before: Values) => void,
  ) {
    this.keys = Object.keys(rules.defaults) as (keyof Values & string)[];
    rules.check?.(this.given);
  }

  /** The values that are set, with `undefined` for the others. */
  get given(): Partial<Values> {
    return Object.fromEntries(this.keys.map((key) => [key, this.owner.get(key)])) as Partial<Values>;
  }

  /** The values in force. */
  get values(): Values {
    return Object.fromEntries(this.keys.map((key) => [key, this.get(key)])) as Values;
  }

  get<Key extends keyof Values & string>(key: Key): Values[Key] {
    return (
      (this.owner.get(key) as Values[Key] | undefined) ??
      this.rules.implied?.(this.given)[key] ??
      this.rules.defaults[key]
    );
  }

  /** Changes some settings, and any that go with them. `undefined` unsets one. */
  set(values: Record<string, unknown>, silent = false): void {
    const changes = values as Partial<Values>;
    this.change({...changes, ...this.rules.sideEffects?.(changes)}, silent);
  }

  /** Changes several settings at once: all of them, or none if one is bad. */
  change(changes: Partial<Values>, silent = false): void {
    this.rules.check?.({...this.given, ...changes});
    const before = this.values;
    this.store(changes, silent, () => this.apply?.(before));
  }

  /** Keeps and announces values without checking or applying them. All are in place before any listener hears of one. */
  store(changes: Partial<Values>, silent = false, beforeEvents?: () => void): void {
    const before = this.given;
    const changed = this.keys.filter((key) => key in changes && changes[key] !== before[key]);
    // The owner's own `set` and `unset` would lead back here.
    for (const key of changed) {
      if (changes[key] === undefined) BaseObject.prototype.unset.call(this.owner, key, true);
      else BaseObject.prototype.set.call(this.owner, key, changes[key], true);
    }
    beforeEvents?.();
    if (silent) return;
    for (const key of changed) this.owner.notify(key, before[key]);
  }
}

/** As much of a group of settings as its owner's `set`, `unset` and `setProperties` need. */
export interface SettingGroup {
  keys: string[];
  set(values: Record<string, unknown>, silent?: boolean): void;
}

/** The group that holds a setting. There are no groups yet while OpenLayers' own constructors run. */
export function groupWith(groups: SettingGroup[] | undefined, key: string): SettingGroup | undefined {
  return groups?.find(({keys}) => keys.includes(key));
}

/** Sets the settings among some properties, each group's at once. Returns the other properties. */
export function takeSettings(
  groups: SettingGroup[] | undefined,
  properties: Record<string, unknown>,
  silent?: boolean,
): Record<string, unknown> {
  const entries = Object.entries(properties ?? {});
  for (const group of groups ?? []) {
    const own = entries.filter(([key]) => group.keys.includes(key));
    if (own.length) group.set(Object.fromEntries(own), silent);
  }
  return Object.fromEntries(entries.filter(([key]) => !groupWith(groups, key)));
}

/** The settings among a layer's options. OpenLayers lets `properties` overrule the other options. */
export function settingsAmong<Values extends object>(
  options: object & {properties?: object},
  {defaults}: SettingRules<Values>,
): Partial<Values> {
  const all = Object.entries({...options, ...options.properties});
  return Object.fromEntries(all.filter(([key]) => key in defaults)) as Partial<Values>;
}
