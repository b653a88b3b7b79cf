import type {Reply, TaskName, Tasks} from './engine.js';
import {loadEngine, workerScript, type Engine} from './loadEngine.js';

/** Where background work runs. */
export interface WorkerOptions {
  /**
   * The address of a copy of `ol-cartograph/worker.js`, for a Content Security Policy that bars `blob:` workers, or
   * `false` to work on the main thread. Where a worker cannot start, the main thread takes over by itself.
   */
  worker?: string | false;
}

export type Call = <Name extends TaskName>(
  name: Name,
  ...args: Parameters<Tasks[Name]>
) => Promise<Awaited<ReturnType<Tasks[Name]>>>;

interface Link {
  call: Call;
  end(reason: Error): void;
}

/** Milliseconds that an idle worker lives, with and without something on a map that holds it. */
const LINGER_HELD = 60_000;
const LINGER = 1000;

let engine: Engine | undefined;

/** Tasks that run on the calling thread. */
export function localTasks(report?: (done: number) => void): Tasks {
  const [LocalTasks] = (engine ??= loadEngine());
  return new LocalTasks(report);
}

export function cancelled(): Error {
  return new DOMException('The work was cancelled', 'AbortError');
}

/**
 * A worker that starts when there is work and ends when there has been none for a while.
 * OpenLayers never disposes of a source, so this is what keeps workers from piling up.
 */
export class Thread {
  onProgress?: (done: number) => void;
  /** Gives a new worker what the last one knew. */
  restore?: (call: Call) => Promise<void>;
  private link?: Promise<Link>;
  private busy = 0;
  private held = false;
  private timer?: ReturnType<typeof setTimeout>;

  constructor(private address?: string | false) {}

  readonly call: Call = async <Name extends TaskName>(
    name: Name,
    ...args: Parameters<Tasks[Name]>
  ): Promise<Awaited<ReturnType<Tasks[Name]>>> => {
    clearTimeout(this.timer);
    this.busy++;
    try {
      const starting = (this.link ??= this.start());
      const link = await starting.catch((error: unknown) => {
        if (this.link === starting) this.link = undefined;
        throw error;
      });
      if (this.link !== starting) throw cancelled();
      return await link.call(name, ...args);
    } finally {
      this.busy--;
      this.hold(this.held);
    }
  };

  /** Says whether more work is likely. */
  hold(held: boolean): void {
    this.held = held;
    clearTimeout(this.timer);
    if (!this.busy && this.link && this.address !== false)
      this.timer = setTimeout(() => this.stop(), held ? LINGER_HELD : LINGER);
  }

  /** Ends the worker, and rejects what it was doing. */
  stop(reason = cancelled()): void {
    clearTimeout(this.timer);
    this.link?.then((link) => link.end(reason), Boolean);
    this.link = undefined;
  }

  private async start(): Promise<Link> {
    const worker = this.address === false ? undefined : await spawn(this.address);
    if (!worker) this.address = false;
    const link = worker ? this.remote(worker) : this.local();
    await this.restore?.(link.call);
    return link;
  }

  private remote(worker: Worker): Link {
    const waiting = new Map<number, (reply: Reply) => void>();
    let lastId = 0;
    let ended: Error | undefined;
    const end = (reason: Error): void => {
      ended = reason;
      worker.terminate();
      worker.onmessage = worker.onerror = worker.onmessageerror = null;
      for (const settle of waiting.values()) settle({error: reason});
    };
    worker.onmessage = ({data}: MessageEvent<Reply>) =>
      data.id ? waiting.get(data.id)?.(data) : this.onProgress?.(data.progress ?? 0);
    worker.onerror = worker.onmessageerror = (event: Event) => {
      event.preventDefault();
      this.stop();
      end(new Error(`The worker crashed: ${(event as ErrorEvent).message || 'it gave no reason'}`));
    };
    const call = (name: TaskName, ...args: unknown[]): Promise<unknown> =>
      new Promise((resolve, reject) => {
        if (ended) throw ended;
        const id = ++lastId;
        worker.postMessage({id, name, args});
        waiting.set(id, ({result, error}) => {
          waiting.delete(id);
          if (error) reject(Object.assign(new Error(error.message), {name: error.name}));
          else resolve(result);
        });
      });
    return {call: call as Call, end};
  }

  private local(): Link {
    const tasks = localTasks((done) => this.onProgress?.(done));
    let ended: Error | undefined;
    const call = async (name: TaskName, ...args: unknown[]): Promise<unknown> => {
      // Lets the page paint, and a newer request cancel this one.
      await new Promise((resolve) => setTimeout(resolve));
      if (ended) throw ended;
      return (tasks[name] as (...given: unknown[]) => unknown)(...args);
    };
    return {call: call as Call, end: (reason) => (ended = reason)};
  }
}

/** A running worker, or nothing if one cannot start. A policy that bars it may only say so later, in an empty event. */
async function spawn(address?: string): Promise<Worker | undefined> {
  if (typeof Worker === 'undefined') return undefined;
  const url = address ?? URL.createObjectURL(new Blob([workerScript()], {type: 'text/javascript'}));
  try {
    const worker = new Worker(url);
    return await new Promise((resolve) => {
      worker.onmessage = () => resolve(worker);
      worker.onerror = (event) => {
        event.preventDefault();
        worker.terminate();
        if (event.message)
          console.warn(`ol-cartograph's worker failed to start, so set the worker option: ${event.message}`);
        resolve(undefined);
      };
    });
  } catch {
    return undefined;
  } finally {
    if (!address) URL.revokeObjectURL(url);
  }
}
