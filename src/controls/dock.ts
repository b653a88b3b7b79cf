import type OlMap from 'ol/Map.js';
import {create} from './dom.js';

/**
 * Where the controls of a map line up, so that none covers another. Buttons go in the `dock`, settings in the `tray`
 * beside it, and results on the `shelf` at the bottom. The names are those of the CSS classes.
 */
export type Dock = 'dock' | 'tray' | 'shelf';

export function dockOf(map: OlMap, name: Dock): HTMLElement {
  const container = map.getOverlayContainerStopEvent() as HTMLElement;
  return container.querySelector(`:scope > .cartograph-${name}`) ?? container.appendChild(create('div', name));
}

export function removeEmptyDocks(map: OlMap): void {
  const container = map.getOverlayContainerStopEvent() as HTMLElement;
  const empty = ':scope > :is(.cartograph-dock, .cartograph-tray, .cartograph-shelf):empty';
  for (const dock of container.querySelectorAll(empty)) dock.remove();
}
