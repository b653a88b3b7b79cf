// What a source shares with another that it is derived from.
import type {EventsKey} from 'ol/events.js';
import type BaseEvent from 'ol/events/Event.js';
import type Observable from 'ol/Observable.js';
import {unByKey} from 'ol/Observable.js';
import type Source from 'ol/source/Source.js';
import type {Attribution} from 'ol/source/Source.js';

/** Removes the listener of a follower that has been garbage-collected. */
const cleanUp = /* @__PURE__ */ new FinalizationRegistry<EventsKey>(unByKey);

/**
 * Makes a follower change whenever something else does, without keeping the follower alive.
 * OpenLayers never disposes of a source, so a plain listener would hold on to every one that was ever made.
 */
export function changeWith(followed: Observable, follower: Observable): void {
  listenWeakly(followed, 'change', follower, (alive) => alive.changed());
}

/** Listens for as long as a follower lives. The listener is handed the follower, and must not hold it itself. */
export function listenWeakly<Follower extends object>(
  followed: Observable,
  type: string,
  follower: Follower,
  listener: (follower: Follower, event: BaseEvent) => void,
): EventsKey {
  const reference = new WeakRef(follower);
  const key = followed.on(type as 'change', (event) => {
    const alive = reference.deref();
    if (alive) listener(alive, event);
  });
  cleanUp.register(follower, key);
  return key;
}

/** Attributions that are whatever another source's are at the time. */
export function attributionsOf(source: Source): Attribution {
  return (frame) => source.getAttributions()?.(frame) ?? [];
}
