import type BaseObject from 'ol/Object.js';

/**
 * Passes some of a layer's properties to `configure`, now and before each change, so that a bad value throws before it
 * is set or announced. Returns a way to change several at once.
 */
export function bindSettings<Settings extends object>(
  layer: BaseObject,
  keys: readonly string[],
  configure: (changes: Settings) => void,
): (changes: Settings) => void {
  configure(Object.fromEntries(keys.map((key) => [key, layer.get(key)])) as Settings);
  const {set, unset} = layer;
  const check = (key: string, value?: unknown): void => {
    if (keys.includes(key)) configure({[key]: value} as Settings);
  };
  layer.set = (key, value, silent) => {
    check(key, value);
    set.call(layer, key, value, silent);
  };
  layer.unset = (key, silent) => {
    check(key);
    unset.call(layer, key, silent);
  };
  return (changes) => {
    configure(changes);
    for (const [key, value] of Object.entries(changes)) set.call(layer, key, value);
  };
}
