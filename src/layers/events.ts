import type {ObjectEvent} from 'ol/Object.js';
import type {FailureEvent} from './FailureEvent.js';

/** A signature to add to the `on`, `once` and `un` that a class inherits from OpenLayers. */
export type Listening<Type extends string, Event, Result> = (type: Type, listener: (event: Event) => unknown) => Result;

/** An inherited `on`, `once` or `un` that also takes the `change:` events of some properties. */
export type WithChanges<Inherited, Key extends string, Result> = Inherited &
  Listening<`change:${Key}`, ObjectEvent, Result>;

/** The same for a source that loads. Its `error` comes first, to overrule the plain one that it inherits. */
export type WithLoadEvents<Inherited, Result> = Listening<'error', FailureEvent, Result> &
  WithChanges<Inherited, 'progress', Result>;
