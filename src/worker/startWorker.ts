import {PROTOCOL_VERSION, type WorkerMessage} from './messages.js';

/** A worker gets this many waits, of this many milliseconds, to say that it has started. */
const WAITS = 10;
const WAIT = 500;

/** A running worker, or `undefined` if one cannot start. With no address, it starts from the embedded script. */
export async function startWorker(address?: string): Promise<Worker | undefined> {
  if (typeof Worker === 'undefined') return undefined;
  if (address) return startFrom(address, `at ${address}`);
  const {SCRIPT} = await import('./embedded.js');
  const url = URL.createObjectURL(new Blob([SCRIPT], {type: 'text/javascript'}));
  try {
    return await startFrom(url, 'from a Blob');
  } finally {
    URL.revokeObjectURL(url);
  }
}

async function startFrom(url: string, description: string): Promise<Worker | undefined> {
  let worker: Worker | undefined;
  try {
    worker = new Worker(url);
    await greetingOf(worker);
    return worker;
  } catch (error) {
    worker?.terminate();
    const cause = (error as Error).message;
    console.warn(`ol-cartograph's worker ${description} did not start, so the main thread does its work: ${cause}`);
    return undefined;
  }
}

function greetingOf(worker: Worker): Promise<void> {
  let timer: ReturnType<typeof setInterval>;
  const greeting = new Promise<void>((resolve, reject) => {
    worker.onmessage = ({data}: MessageEvent<WorkerMessage | undefined>) => {
      if (data?.type === 'started' && data.version === PROTOCOL_VERSION) resolve();
      else reject(new Error('it is not the worker.js of this version of the package'));
    };
    // A policy that bars the worker only says so here, in an event with no message.
    worker.onerror = (event) => {
      event.preventDefault();
      reject(new Error(event.message || 'it is missing, or the Content Security Policy bars it'));
    };
    // One long timer could run out while the page itself is busy, with the greeting waiting behind it.
    let waits = 0;
    timer = setInterval(() => {
      waits++;
      if (waits === WAITS) reject(new Error(`it gave no answer in ${(WAITS * WAIT) / 1000} seconds`));
    }, WAIT);
  });
  return greeting.finally(() => clearInterval(timer));
}
