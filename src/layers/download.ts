import {withCode} from '../algorithms/notices.js';
import {checkFileSize, limitFor, MAX_STREAMED_BYTES} from '../formats/limits.js';

export interface DownloadOptions {
  signal: AbortSignal;
  /** Asks the server even if the browser's cache has the file. */
  revalidate?: boolean;
  fetchOptions?: RequestInit;
  /** Takes a share from 0 to 1, if the server says how long the file is. */
  onProgress?: (done: number) => void;
}

/** Fetches a whole file, or throws an error that names its address. */
export async function download(
  url: string | URL,
  {signal, revalidate, fetchOptions, onProgress}: DownloadOptions,
): Promise<Blob> {
  const fail = (cause: string): never => {
    signal.throwIfAborted();
    throw withCode(new Error(`Could not load ${String(url)}: ${cause}`), 'download-failed', {url: String(url), cause});
  };
  const cache = revalidate ? 'no-cache' : 'default';
  const response = await fetch(url, {cache, ...fetchOptions, signal}).catch((error: Error) => fail(error.message));
  if (!response.ok) fail(`the server answered ${response.status} ${response.statusText}`.trim());
  const expectedSize = Number(response.headers.get('Content-Length'));
  let limit = MAX_STREAMED_BYTES;
  checkFileSize(expectedSize, limit);

  const reader = response.body?.getReader();
  const chunks: Blob[] = [];
  let size = 0;
  while (reader) {
    const {value} = await reader.read().catch(() => fail(`the download was cut short after ${size} bytes`));
    if (!value) break;
    if (!size && value.length >= 4) limit = limitFor(value);
    chunks.push(new Blob([value]));
    size += value.length;
    if (Math.max(size, expectedSize) > limit) await reader.cancel();
    checkFileSize(Math.max(size, expectedSize), limit);
    if (expectedSize) onProgress?.(Math.min(1, size / expectedSize));
  }
  return new Blob(chunks);
}
