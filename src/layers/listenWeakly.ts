import type Observable from 'ol/Observable.js';
import {unByKey} from 'ol/Observable.js';
import type {EventsKey} from 'ol/events.js';

const forgotten = /* @__PURE__ */ new FinalizationRegistry<EventsKey>(unByKey);

/**
 * Tells a follower of each change to something that it follows, without keeping the follower alive.
 * OpenLayers never disposes of a source, so a plain listener would hold on to every one that was ever made.
 * @param tell Must not close over the follower.
 */
export function listenWeakly<Follower extends object>(
  followed: Observable,
  follower: Follower,
  tell: (follower: Follower) => void,
): EventsKey {
  const reference = new WeakRef(follower);
  const key = followed.on('change', () => {
    const alive = reference.deref();
    if (alive) tell(alive);
  });
  forgotten.register(follower, key);
  return key;
}
