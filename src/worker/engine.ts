// The entry of the bundle that runs in the worker, or on the main thread where no worker can start.
import {Tasks} from './tasks.js';

export {Tasks};

export type TaskName = keyof Tasks;

export interface Request {
  id: number;
  name: TaskName;
  args: unknown[];
}

/** With no `id`, it says that the worker has started, or how far its task has come. */
export interface Reply {
  id?: number;
  result?: unknown;
  error?: {name: string; message: string};
  progress?: number;
}

interface Scope {
  onmessage: ((event: {data: Request}) => void) | null;
  postMessage(reply: Reply, transfer?: Transferable[]): void;
}

export function serve(scope: Scope): void {
  const tasks = new Tasks((progress) => scope.postMessage({progress}));
  scope.onmessage = async ({data: {id, name, args}}) => {
    try {
      const result = await (tasks[name] as (...given: unknown[]) => unknown)(...args);
      scope.postMessage({id, result}, buffersIn(result, 2));
    } catch (error) {
      scope.postMessage({id, error: {name: (error as Error).name, message: (error as Error).message}});
    }
  };
  scope.postMessage({});
}

/** The large arrays of a result, which are handed over rather than copied. */
function buffersIn(value: unknown, depth: number): ArrayBuffer[] {
  if (value instanceof ArrayBuffer) return [value];
  if (ArrayBuffer.isView(value)) return [value.buffer as ArrayBuffer];
  if (!depth || !value || typeof value !== 'object' || Array.isArray(value)) return [];
  return Object.values(value).flatMap((member) => buffersIn(member, depth - 1));
}
