import type {serve, Tasks} from './engine.js';
import {PIECES} from './pieces.js';

/** The exports of engine.ts, in the order of their names. */
export type Engine = [typeof Tasks, typeof serve];

/** Evaluates the worker's code on the calling thread. */
export function loadEngine(): Engine {
  return PIECES.reduce<unknown[][]>((earlier, load) => [...earlier, load(...earlier)], []).pop() as Engine;
}

/** The same steps as text, and then a call of `serve`. */
export function workerScript(): string {
  return `[${PIECES.join()}].reduce((earlier, load) => [...earlier, load(...earlier)], []).pop()[1](self)`;
}
