import BaseEvent from 'ol/events/Event.js';
import type Target from 'ol/events/Target.js';

/** The `error` event of a source, layer or control. */
export class FailureEvent extends BaseEvent {
  /** What went wrong. */
  readonly error: Error;

  /** @internal */
  constructor(error: Error) {
    super('error');
    this.error = error;
  }
}

/** Tells the listeners, or the console if there are none, so that no failure passes without a word. */
export function reportFailure(target: Target, error: Error): void {
  if (target.hasListener('error')) target.dispatchEvent(new FailureEvent(error));
  else console.error(error);
}
