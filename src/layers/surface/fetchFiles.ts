import type {NamedFile} from '../../formats/open/InputFile.js';
import {download, type DownloadOptions} from '../download.js';
import type {SurfaceInput} from './SurfaceInput.js';

/** What the worker reads: some files, or the text of one. */
export type Content = NamedFile[] | string;

/** The files that an input gives or names. */
export async function fetchFiles({url, data, fetchOptions}: SurfaceInput, options: DownloadOptions): Promise<Content> {
  if (typeof data === 'string') return data;
  if (url === undefined) return [data].flat().map(toNamedBlob);
  const urls = [url].flat();
  const shares = urls.map(() => 0);
  const fetchOne = async (address: string | URL, i: number): Promise<NamedFile> => {
    const onProgress = (done: number): void => {
      shares[i] = done;
      options.onProgress?.(shares.reduce((sum, share) => sum + share) / urls.length);
    };
    // The last part of the path is the name by which sidecars find their file.
    const name = /^(blob|data):/.test(String(address)) ? '' : String(address).replace(/[?#].*/s, '');
    return {name, data: await download(address, {...options, fetchOptions, onProgress})};
  };
  return Promise.all(urls.map(fetchOne));
}

/** A Blob reaches the worker without being copied again, and cannot change before a reload. */
function toNamedBlob(item: unknown): NamedFile {
  const {name = '', data = item} = (item ?? {}) as Partial<NamedFile>;
  if (data instanceof Blob) return {name, data};
  if (typeof data === 'string' || (data as ArrayBuffer)?.byteLength >= 0)
    return {name, data: new Blob([data as BlobPart])};
  throw new TypeError('data must be a File, a Blob, bytes, text, or a list of files');
}
