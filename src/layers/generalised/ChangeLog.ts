import type {EventsKey} from 'ol/events.js';
import type BaseEvent from 'ol/events/Event.js';
import type {FeatureLike} from 'ol/Feature.js';
import {unByKey} from 'ol/Observable.js';
import type VectorSource from 'ol/source/Vector.js';
import type {VectorSourceEvent} from 'ol/source/Vector.js';
import {getUid} from 'ol/util.js';
import {listenWeakly} from '../derivedSources.js';

/**
 * The features that were added or changed, and `undefined` for those removed, by OpenLayers' unique ids. The features
 * themselves would not do as keys, since Vue hands out the same one both bare and in a `Proxy`.
 */
export type Changes = Map<string, FeatureLike | undefined>;

const EVENTS = ['addfeature', 'changefeature', 'removefeature', 'clear'];
/** Past this many features the log gives up, so that one which is never read stays small. */
const MAX_CHANGES = 50_000;

/** Notes which features of a source change, so that an edit needs no search through them all. */
export class ChangeLog {
  private changes?: Changes = new Map();
  private readonly keys: EventsKey[];

  constructor(source: VectorSource) {
    this.keys = EVENTS.map((type) => listenWeakly(source, type, this, ChangeLog.note));
  }

  private static note(log: ChangeLog, event: BaseEvent): void {
    const {feature} = event as VectorSourceEvent;
    if (feature && log.changes && log.changes.size < MAX_CHANGES)
      log.changes.set(getUid(feature), event.type === 'removefeature' ? undefined : feature);
    else log.changes = undefined;
  }

  get isEmpty(): boolean {
    return this.changes?.size === 0;
  }

  /** The changes since the last call, or `undefined` if anything may have changed. */
  take(): Changes | undefined {
    const {changes} = this;
    this.changes = new Map();
    return changes;
  }

  stop(): void {
    unByKey(this.keys);
  }
}
