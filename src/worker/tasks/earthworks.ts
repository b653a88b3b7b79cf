import type {Position} from 'geojson';
import {baseSurface, type Base} from '../../algorithms/earthworks/bases.js';
import {Boundary} from '../../algorithms/earthworks/Boundary.js';
import {noOverlap, subtractInSteps} from '../../algorithms/earthworks/difference.js';
import {measureInSteps, type Volumes} from '../../algorithms/earthworks/volumes.js';
import type {Patch} from '../../algorithms/edit/Patch.js';
import {findSpikes, type Spike} from '../../algorithms/edit/spikes.js';
import {runWithProgress} from '../../algorithms/progress.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {qualityOf} from '../../algorithms/tin/quality.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import {writeSurfaceFile, type SurfaceFile} from '../../formats/exportSurface.js';
import {pacedProgress} from '../../formats/open/pacedProgress.js';
import type {Workspace} from '../Workspace.js';

/** What to compare the surface received with. With no `base`, it is the one that `keepBase` took. */
export interface ComparisonRequest {
  base?: number | 'rim';
  boundary?: Position[];
}

/** Keeps the surface received as a base. */
export function keepBase(workspace: Workspace): void {
  workspace.base = new Tin(workspace.takeReceived());
}

export function measureVolumes(workspace: Workspace, {base, boundary}: ComparisonRequest): Promise<Volumes> {
  const work = measureInSteps(new Tin(workspace.takeReceived()), (base ?? workspace.base) as Base, {boundary});
  return runWithProgress(work, pacedProgress(workspace.reportProgress));
}

/** Makes the difference this worker's surface. */
export async function subtractBase(workspace: Workspace, {base, boundary}: ComparisonRequest): Promise<TinParts> {
  const surface = new Tin(workspace.takeReceived());
  const lower = baseSurface(surface, (base ?? workspace.base) as Base, boundary && new Boundary(boundary));
  workspace.base = undefined;
  if (!lower) throw noOverlap();
  return workspace.keepSurface(
    await runWithProgress(subtractInSteps(surface, lower), pacedProgress(workspace.reportProgress)),
  );
}

/** A worker that started after an edit was given the surface with that edit in it. */
export function editSurface(workspace: Workspace, patch: Patch, revision: number): void {
  if ((workspace.tin.parts.revision ?? 0) >= revision) return;
  workspace.edit(patch);
  workspace.tin.parts.revision = revision;
}

export function spikes({tin}: Workspace, zScale: number, metresPerHeight: number): Spike[] {
  return findSpikes(tin, zScale, qualityOf(tin, metresPerHeight).precision);
}

/** A file of the surface received. */
export function surfaceFile(workspace: Workspace, file: SurfaceFile): Blob {
  return writeSurfaceFile(new Tin(workspace.takeReceived()), file);
}
