import type Source from 'ol/source/Source.js';
import {changeWith} from '../changeWith.js';
import {holdRendering} from '../holdRendering.js';
import type {SurfaceSource} from './SurfaceSource.js';

/** Redraws a source when its surface changes, and holds back the map's `rendercomplete` while either is at work. */
export function follow(surface: SurfaceSource, source: Source, jobs?: {isBusy: boolean}): void {
  holdRendering(source, () => surface.getState() === 'loading' || !!jobs?.isBusy);
  changeWith(surface, source);
}
