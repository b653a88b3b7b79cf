import {connectToThisThread, connectToWorker, type Call, type Connection} from './connections.js';
import {startWorker} from './startWorker.js';
import type {TaskArguments, TaskName, TaskResult} from './tasks/index.js';

/** Where background work runs. */
export interface WorkerOptions {
  /**
   * The address of a copy of `ol-cartograph/worker.js`, for a Content Security Policy that bars `blob:` workers, or
   * `false` to work on the main thread. Where a worker cannot start, the main thread takes over by itself.
   */
  worker?: string | false;
}

/** Milliseconds that an idle worker lives, with and without something on a map that keeps it warm. */
const WARM_IDLE_TIME = 60_000;
const IDLE_TIME = 1000;

/**
 * Runs tasks in a worker, which starts when there is work and ends when there has been none for a while.
 * OpenLayers never disposes of a source, so this is what keeps workers from piling up.
 */
export class WorkerClient {
  onProgress?: (done: number) => void;
  /** Gives a new worker what the last one knew. */
  restore?: (call: Call) => Promise<void>;
  private connection?: Promise<Connection>;
  private callsInHand = 0;
  private warm = false;
  private second?: WorkerClient;
  private idleTimer?: ReturnType<typeof setTimeout>;

  /** @param address The `worker` option. It becomes `false` once the main thread has taken over. */
  constructor(private address?: string | false) {}

  readonly call: Call = async <Name extends TaskName>(
    task: Name,
    ...args: TaskArguments<Name>
  ): Promise<TaskResult<Name>> => {
    clearTimeout(this.idleTimer);
    this.callsInHand++;
    try {
      const connection = await this.connected();
      return await connection.call(task, ...args);
    } finally {
      this.callsInHand--;
      this.restartIdleTimer();
    }
  };

  /** A second worker with a copy of this one's surface, to work beside it. It is this one if there can be no other. */
  get beside(): WorkerClient {
    if (this.address === false) return this;
    if (!this.second) {
      this.second = new WorkerClient(this.address);
      this.second.restore = async (call) => call('receiveCopy', await this.call('copySurface'));
      this.second.keepWarm(this.warm);
    }
    return this.second;
  }

  /** This worker, and the second if there is one. */
  get all(): WorkerClient[] {
    return this.second ? [this, this.second] : [this];
  }

  /** Says whether more work is likely. */
  keepWarm(warm: boolean): void {
    this.warm = warm;
    this.second?.keepWarm(warm);
    this.restartIdleTimer();
  }

  /** Ends the worker and any second one, and rejects what they were doing with an `AbortError`. */
  stop(): void {
    this.second?.stop();
    this.end();
  }

  private end(): void {
    clearTimeout(this.idleTimer);
    this.connection?.then(
      (connection) => connection.close(abortError()),
      // The call that was waiting for the connection reports its failure.
      () => undefined,
    );
    this.connection = undefined;
  }

  private restartIdleTimer(): void {
    clearTimeout(this.idleTimer);
    if (this.callsInHand || !this.connection || this.address === false) return;
    this.idleTimer = setTimeout(() => this.end(), this.warm ? WARM_IDLE_TIME : IDLE_TIME);
  }

  private async connected(): Promise<Connection> {
    this.connection ??= this.connect();
    const attempt = this.connection;
    try {
      const connection = await attempt;
      if (this.connection !== attempt) throw abortError();
      return connection;
    } catch (error) {
      if (this.connection === attempt) this.connection = undefined;
      throw error;
    }
  }

  /** Restoring begins while the worker starts, so that a second worker's copy does not wait behind the first's drawing. */
  private async connect(): Promise<Connection> {
    const starting = this.start();
    const call: Call = (task, ...args) => starting.then((connection) => connection.call(task, ...args));
    const restoring = this.restore?.(call);
    const [connection] = await Promise.all([starting, restoring]).catch(async (error: Error) => {
      (await starting).close(error);
      throw error;
    });
    return connection;
  }

  private async start(): Promise<Connection> {
    const worker = this.address === false ? undefined : await startWorker(this.address);
    if (!worker) this.address = false;
    const onProgress = (done: number): void => this.onProgress?.(done);
    return worker ? connectToWorker(worker, onProgress, () => this.end()) : connectToThisThread(onProgress);
  }
}

function abortError(): Error {
  return new DOMException('The work was cancelled', 'AbortError');
}
