import {noticeOf, type Notice} from '../algorithms/notices.js';
import {FormatError} from '../formats/FormatError.js';
import type {TaskName} from './tasks/index.js';

/** Raise this when a message or a task changes, so that a page does not use an outdated copy of worker.js. */
export const PROTOCOL_VERSION = 7;

/** A message from the page to the worker. */
export type PageMessage =
  | {type: 'call'; id: number; task: TaskName; args: unknown[]}
  | {type: 'chunk'; id: number; script?: string; error?: SentError};

/** A message from the worker to the page. */
export type WorkerMessage =
  | {type: 'started'; version: number}
  | {type: 'progress'; done: number}
  | {type: 'result'; id: number; result?: unknown; error?: SentError}
  | {type: 'needChunk'; id: number; chunk: string};

/** An error in a message. Cloning the error itself would lose a class of our own, and its fields. */
export interface SentError extends Notice {
  name: string;
}

export function packError(thrown: unknown): SentError {
  const error = thrown instanceof Error ? thrown : new Error(String(thrown));
  return {name: error.name, ...noticeOf(error)};
}

/** An error of the class that was thrown on the other thread. */
export function unpackError({name, message, ...parts}: SentError): Error {
  const Kind = [RangeError, TypeError, SyntaxError].find((kind) => kind.name === name) ?? Error;
  // A FormatError is not given its line to add, since the message names it already.
  const error = name === 'FormatError' ? new FormatError(message) : new Kind(message);
  return Object.assign(error, {name, ...parts});
}

/** A copy that can be posted. A `Proxy` cannot, and frameworks such as Vue wrap arrays and plain objects in them. */
export function withoutProxies<Value>(value: Value): Value {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return Array.from(value, withoutProxies) as Value;
  if (Object.prototype.toString.call(value) !== '[object Object]') return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withoutProxies(member)])) as Value;
}

/** The large arrays of a result, which are handed over rather than copied. */
export function transferablesIn(value: unknown, depth = 2): ArrayBuffer[] {
  if (value instanceof ArrayBuffer) return [value];
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (!depth || !value || typeof value !== 'object' || Array.isArray(value)) return [];
  return Object.values(value).flatMap((member) => transferablesIn(member, depth - 1));
}
