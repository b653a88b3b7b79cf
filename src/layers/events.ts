/** Adds event types to the `on`, `once` and `un` that a class inherits from OpenLayers. */
export type Listening<Type extends string, Event, Result> = (type: Type, listener: (event: Event) => unknown) => Result;
