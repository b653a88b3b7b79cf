import type {serve, Tasks} from './engine.js';
import {PIECES} from './pieces.js';

/** The exports of engine.ts, in the order of their names. */
export type Engine = [typeof Tasks, typeof serve];

/** Evaluates the worker's code on the calling thread. */
export function loadEngine(): Engine {
  return PIECES.reduce<unknown[][]>((earlier, load) => [...earlier, load(...earlier)], []).pop() as Engine;
}

/**
 * A bundler that targets old browsers swaps this syntax for helpers, which a worker cannot reach.
 * Run first, it makes such a worker fail as it starts, while the main thread can still take over.
 */
const probe = (value: object): unknown => [{...value}, (async () => value)()];

/** The same steps as text, and then a call of `serve`. */
export function workerScript(): string {
  return `(${String(probe)})({}), [${PIECES.join()}].reduce((earlier, load) => [...earlier, load(...earlier)], []).pop()[1](self)`;
}
