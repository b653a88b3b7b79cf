import {checkFileSize} from '../formats/decode.js';

/** Fetches a whole file, or throws an error that names its address. */
export async function download(
  url: string | URL,
  signal: AbortSignal,
  onProgress?: (done: number) => void,
): Promise<Blob> {
  const failure = (cause: string): Error =>
    signal.aborted ? (signal.reason as Error) : new Error(`Could not load ${String(url)}: ${cause}`);
  const response = await fetch(url, {signal}).catch((error: Error) => Promise.reject(failure(error.message)));
  if (!response.ok) throw failure(`the server answered ${response.status} ${response.statusText}`.trim());
  const expected = Number(response.headers.get('Content-Length'));
  checkFileSize(expected);
  const chunks: BlobPart[] = [];
  const reader = response.body?.getReader();
  for (let size = 0; reader;) {
    const {value} = await reader
      .read()
      .catch(() => Promise.reject(failure(`the download was cut short after ${size} bytes`)));
    if (!value) break;
    chunks.push(new Blob([value]));
    checkFileSize((size += value.length));
    if (expected) onProgress?.(Math.min(1, size / expected));
  }
  return new Blob(chunks);
}
