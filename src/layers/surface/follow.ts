import type Source from 'ol/source/Source.js';
import {listenWeakly} from '../listenWeakly.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Redraws a source when its surface changes, and holds back the map's `rendercomplete` while either is at work. */
export function follow(surface: SurfaceSource, source: Source, jobs?: {isBusy: boolean}): void {
  Object.defineProperty(source, 'loading', {
    get: () => surface.getState() === 'loading' || !!jobs?.isBusy,
    set: Boolean,
  });
  listenWeakly(surface, source, redraw);
}

function redraw(source: Source): void {
  source.changed();
}
