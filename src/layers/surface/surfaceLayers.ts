import type Layer from 'ol/layer/Layer.js';
import type {FrameState} from 'ol/Map.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Keeps a surface's worker warm for as long as a layer is on a map. */
export function holdWhileOnMap(layer: Layer, surface: SurfaceSource): void {
  let release: (() => void) | undefined;
  layer.on('propertychange', ({key}) => {
    if (key !== 'map') return;
    release?.();
    release = layer.get('map') ? surface.hold() : undefined;
  });
}

/** Metres of the survey's own grid in one pixel. */
export function groundScale({loaded}: SurfaceSource, {extent, viewState}: FrameState): number | undefined {
  if (!loaded || !extent) return undefined;
  return loaded.placement.metres * loaded.placement.measure({...viewState, extent}, loaded.tin.extent).pixel;
}
