import type Source from 'ol/source/Source.js';

/** Holds back the map's `rendercomplete` while a source is at work. OpenLayers reads that from a field, not a method. */
export function holdRendering(source: Source, isBusy: () => boolean): void {
  Object.defineProperty(source, 'loading', {get: isBusy, set: () => undefined});
}
