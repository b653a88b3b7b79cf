import type {EventsKey} from 'ol/events.js';
import type Observable from 'ol/Observable.js';
import {unByKey} from 'ol/Observable.js';

const forgotten = /* @__PURE__ */ new FinalizationRegistry<EventsKey>(unByKey);

/**
 * Makes a follower change whenever something else does, without keeping the follower alive.
 * OpenLayers never disposes of a source, so a plain listener would hold on to every one that was ever made.
 */
export function changeWith(followed: Observable, follower: Observable): void {
  const reference = new WeakRef(follower);
  forgotten.register(
    follower,
    followed.on('change', () => reference.deref()?.changed()),
  );
}
