import type {ObjectEvent} from 'ol/Object.js';
import type {FailureEvent} from './FailureEvent.js';

/** Adds event types to the `on`, `once` and `un` that a class inherits from OpenLayers. */
export type Listening<Type extends string, Event, Result> = (type: Type, listener: (event: Event) => unknown) => Result;

/** The same for a source that loads. Its `error` comes first, to overrule the plain one that it inherits. */
export type ListeningToLoad<Inherited, Result> = Listening<'error', FailureEvent, Result> &
  Inherited &
  Listening<'change:progress', ObjectEvent, Result>;
