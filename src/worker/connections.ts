import {
  packError,
  transferablesIn,
  unpackError,
  withoutProxies,
  type PageMessage,
  type WorkerMessage,
} from './messages.js';
import type {TaskArguments, TaskName, TaskResult} from './tasks/index.js';

/** Runs one of the tasks of tasks/index.ts. */
export type Call = <Name extends TaskName>(task: Name, ...args: TaskArguments<Name>) => Promise<TaskResult<Name>>;

/** A way to run tasks that share one workspace. */
export interface Connection {
  call: Call;
  /** Rejects every call, in hand or to come, with a reason. */
  close(reason: Error): void;
}

export function connectToWorker(worker: Worker, onProgress: (done: number) => void, onCrash: () => void): Connection {
  const pending = new Map<number, {resolve(result: unknown): void; reject(error: Error): void}>();
  let nextId = 0;
  let closed: Error | undefined;

  const post = (message: PageMessage, transfer: Transferable[] = []): void => worker.postMessage(message, transfer);

  const call = (task: TaskName, ...args: unknown[]): Promise<unknown> =>
    new Promise((resolve, reject) => {
      if (closed) throw closed;
      const id = nextId++;
      // The page only passes a copy of a surface on, and need not spend time copying it again.
      post(
        {type: 'call', id, task, args: withoutProxies(args)},
        task === 'receiveCopy' ? transferablesIn(args[0]) : [],
      );
      pending.set(id, {resolve, reject});
    });

  const close = (reason: Error): void => {
    closed = reason;
    worker.terminate();
    worker.onmessage = null;
    worker.onerror = null;
    worker.onmessageerror = null;
    for (const {reject} of pending.values()) reject(reason);
  };

  const crash = (event: Event): void => {
    event.preventDefault();
    close(new Error(`The worker crashed: ${(event as ErrorEvent).message || 'it gave no reason'}`));
    onCrash();
  };

  worker.onerror = crash;
  worker.onmessageerror = crash;
  worker.onmessage = async ({data}: MessageEvent<WorkerMessage>) => {
    if (data.type === 'progress') onProgress(data.done);
    if (data.type === 'needChunk') post(await chunkMessage(data.id, data.chunk));
    if (data.type === 'result') {
      if (data.error) pending.get(data.id)?.reject(unpackError(data.error));
      else pending.get(data.id)?.resolve(data.result);
      pending.delete(data.id);
    }
  };
  return {call: call as Call, close};
}

async function chunkMessage(id: number, chunk: string): Promise<PageMessage> {
  try {
    const {CHUNKS} = await import('./embedded.js');
    const {default: script} = await CHUNKS[chunk]();
    return {type: 'chunk', id, script};
  } catch (error) {
    return {type: 'chunk', id, error: packError(error)};
  }
}

export async function connectToThisThread(onProgress: (done: number) => void): Promise<Connection> {
  const {createTaskRunner} = await import('./tasks/index.js');
  let closed: Error | undefined;
  const runTask = createTaskRunner((done) => {
    // There is no worker to end, so this is what stops a long task.
    if (closed) throw closed;
    onProgress(done);
  });

  const call = async (task: TaskName, ...args: unknown[]): Promise<unknown> => {
    // Lets the page paint, and a newer request cancel this one.
    await new Promise((resolve) => setTimeout(resolve));
    if (closed) throw closed;
    return runTask(task, withoutProxies(args));
  };
  const close = (reason: Error): void => {
    closed = reason;
  };
  return {call: call as Call, close};
}
