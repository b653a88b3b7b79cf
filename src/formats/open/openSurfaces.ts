import {partOf, partsOf, type Progress} from '../../algorithms/progress.js';
import type {OpenOptions} from '../readOptions.js';
import type {FileContent} from '../readSurfaces.js';
import type {Surface} from '../surface.js';
import {SurfaceList} from '../SurfaceList.js';
import {buildThinned} from './buildThinned.js';
import type {NamedFile} from './InputFile.js';
import {openSurveys} from './openSurveys.js';
import {pacedProgress} from './pacedProgress.js';

/** Options of `openSurfaces`. */
export interface OpenSurfacesOptions extends OpenOptions {
  /** Cancels the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
  /** Is told how far the work has come, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** The share of the progress that reading gets. Building gets the rest. */
const READ = 0.8;

/**
 * Reads every surface of a file in any format, or of several files together. It loads a decoder if one is needed.
 * Sidecars find their file by its name, and tiles, points and breaklines are joined into one surface.
 */
export async function openSurfaces(
  input: FileContent | Blob | NamedFile | (NamedFile | Blob)[],
  {signal, onProgress, ...options}: OpenSurfacesOptions = {},
): Promise<Surface[]> {
  const progress: Progress = pacedProgress((done) => onProgress?.(done), signal);
  await progress(0);
  const surveys = await openSurveys(input, options, partOf(progress, 0, READ));
  const stages = partsOf(
    partOf(progress, READ, 1),
    surveys.map(() => 1),
  );
  const surfaces = new SurfaceList();
  for (const [i, survey] of surveys.entries()) {
    try {
      surfaces.add(survey, await buildThinned(survey, options, stages[i]));
    } catch (error) {
      surfaces.fail(survey, error);
    }
  }
  await progress(1);
  return surfaces.finish();
}
