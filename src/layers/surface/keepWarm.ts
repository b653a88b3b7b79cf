import type Layer from 'ol/layer/Layer.js';
import type {ElevationSource} from './ElevationSource.js';

/** Holds whichever surface a layer shows for the layer's source, for as long as the layer is on a map. */
export function keepWarmWhileOnMap(layer: Layer, getSurface: () => ElevationSource | undefined): void {
  let release: (() => void) | undefined;
  const update = (): void => {
    release?.();
    const map = layer.getMapInternal();
    release = map ? getSurface()?.hold(layer.getSource() ?? layer, map) : undefined;
  };
  layer.addChangeListener('map', update);
  layer.addChangeListener('source', update);
}
