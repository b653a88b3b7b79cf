// The entry of the worker's bundle. Nothing imports it.
import {packError, PROTOCOL_VERSION, transferablesIn, unpackError} from './messages.js';
import type {PageMessage, WorkerMessage} from './messages.js';
import {createTaskRunner} from './tasks/index.js';

type ChunkMessage = Extract<PageMessage, {type: 'chunk'}>;

declare function importScripts(url: string): void;
/** The function through which webpack carries out each `import()`. */
declare let __webpack_chunk_load__: (chunk: string | number) => Promise<unknown>;

/** What to do with the page's answer to each request for a chunk, by the request's id. */
const chunkRequests: ((answer: ChunkMessage) => void)[] = [];

function post(message: WorkerMessage, transfer: Transferable[] = []): void {
  self.postMessage(message, {transfer});
}

function serve(): void {
  const runTask = createTaskRunner((done) => post({type: 'progress', done}));
  self.onmessage = async ({data}: MessageEvent<PageMessage>) => {
    if (data.type === 'chunk') return chunkRequests[data.id](data);
    try {
      const result = await runTask(data.task, data.args);
      post({type: 'result', id: data.id, result}, transferablesIn(result));
    } catch (error) {
      post({type: 'result', id: data.id, error: packError(error)});
    }
  };
  post({type: 'started', version: PROTOCOL_VERSION});
}

/** A worker that started from a Blob has no address to fetch its chunks from, so it asks the page for their text. */
function loadChunksThroughPage(): void {
  const loadChunk = __webpack_chunk_load__;
  __webpack_chunk_load__ = async (chunk) => {
    const {script, error} = await new Promise<ChunkMessage>((resolve) => {
      post({type: 'needChunk', id: chunkRequests.length, chunk: String(chunk)});
      chunkRequests.push(resolve);
    });
    if (error) throw unpackError(error);
    const url = URL.createObjectURL(new Blob([script ?? ''], {type: 'text/javascript'}));
    try {
      importScripts(url);
    } finally {
      URL.revokeObjectURL(url);
    }
    return loadChunk(chunk);
  };
}

// Imported on a page or in Node, the bundle does nothing.
if (typeof importScripts === 'function') {
  if (self.location.protocol === 'blob:') loadChunksThroughPage();
  serve();
}
