import type OlMap from 'ol/Map.js';
import {create} from './dom.js';

/** Where the controls of a map line up, so that none covers another: a column of buttons, and one of panels. */
export type Dock = 'dock' | 'tray' | 'shelf';

export function dockOf(map: OlMap, name: Dock): HTMLElement {
  const container = map.getOverlayContainerStopEvent() as HTMLElement;
  return container.querySelector(`:scope > .cartograph-${name}`) ?? container.appendChild(create('div', name));
}

export function removeEmptyDocks(map: OlMap): void {
  const container = map.getOverlayContainerStopEvent() as HTMLElement;
  for (const dock of container.querySelectorAll(
    ':scope > :is(.cartograph-dock, .cartograph-tray, .cartograph-shelf):empty',
  ))
    dock.remove();
}
