import type Layer from 'ol/layer/Layer.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Keeps the worker of whichever surface a layer shows warm, for as long as the layer is on a map. */
export function keepWarmWhileOnMap(layer: Layer, getSurface: () => SurfaceSource | undefined): void {
  let release: (() => void) | undefined;
  const update = (): void => {
    release?.();
    const map = layer.getMapInternal();
    release = map ? getSurface()?.keepWarm(map) : undefined;
  };
  layer.addChangeListener('map', update);
  layer.addChangeListener('source', update);
}
