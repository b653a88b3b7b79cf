import {mappingsOf, type LocalPlane} from '../../algorithms/geometry/localPlane.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {reproject} from '../../algorithms/tin/reproject.js';
import {completeWkt} from '../../formats/datumShifts.js';
import {buildThinned} from '../../formats/open/buildThinned.js';
import type {NamedFile} from '../../formats/open/InputFile.js';
import {openSurveys} from '../../formats/open/openSurveys.js';
import {pacedProgress} from '../../formats/open/pacedProgress.js';
import type {OpenOptions} from '../../formats/readOptions.js';
import type {Survey} from '../../formats/survey.js';
import {packError, type SentError} from '../messages.js';
import type {Workspace} from '../Workspace.js';

/** What a summary has straight from its survey. */
const COPIED = [
  'name',
  'crs',
  'wkt',
  'unit',
  'heightUnit',
  'hasDefaultUnit',
  'isNegated',
  'isSheet',
  'preview',
  'layers',
  'properties',
  'classes',
  'bands',
] as const;

/** What the page needs to know of a survey to choose it and place it, before it is triangulated. */
export interface SurveySummary extends Pick<Survey, (typeof COPIED)[number]> {
  /** Whether it has faces or cells of its own, and so is not triangulated. */
  hasFaces: boolean;
  /** Extent of the survey's own coordinates. */
  box: Box;
  /** The x of the points nearest to 0 on each side. */
  gap: number[];
  hasBreaklines: boolean;
  /** Why it cannot be built. */
  error?: SentError;
}

export async function readFile(
  workspace: Workspace,
  files: NamedFile[] | string,
  options: OpenOptions,
): Promise<SurveySummary[]> {
  workspace.surveys = await openSurveys(files, options, pacedProgress(workspace.reportProgress));
  return workspace.surveys.map(summarise);
}

function summarise(survey: Survey): SurveySummary {
  const {box, gap} = survey.measure();
  return {
    ...(Object.fromEntries(COPIED.map((key) => [key, survey[key]])) as Pick<Survey, (typeof COPIED)[number]>),
    wkt: survey.wkt && completeWkt(survey.wkt),
    hasFaces: survey.hasFaces || !!survey.grid,
    hasBreaklines: survey.breaklines.length > 0,
    box,
    gap,
    error: survey.error && packError(survey.error),
  };
}

/** Triangulates one of the surveys just read, on a local plane if one is given. */
export async function buildSurface(
  workspace: Workspace,
  index: number,
  options: OpenOptions,
  plane?: LocalPlane,
): Promise<TinParts> {
  const progress = pacedProgress(workspace.reportProgress);
  // Nothing keeps the survey afterwards, since it may be as large as the surface.
  const parts = await buildThinned(workspace.surveys.splice(0)[index], options, progress, plane && mappingsOf(plane));
  return workspace.keepSurface(parts);
}

/** Takes some arrays of a surface that the page has. Sending one at a time keeps the page responsive. */
export function receiveSurface(workspace: Workspace, parts: Partial<TinParts>): void {
  Object.assign(workspace.received, parts);
}

/** Completes the surface received, on a local plane if one is given. */
export function adoptSurface(workspace: Workspace, plane?: LocalPlane): TinParts {
  const parts = workspace.takeReceived();
  return workspace.keepSurface(plane ? reproject(parts, mappingsOf(plane).toPlane) : parts);
}

/** A copy of as much of the surface as shading needs, for a second worker. */
export function copySurface({tin}: Workspace): TinParts {
  const {parts} = tin;
  const {points, triangles, halfedges, breaks, index} = parts;
  return {
    ...parts,
    points: points.slice(),
    triangles: triangles.slice(),
    halfedges: breaks && halfedges?.slice(),
    breaks: breaks?.slice(),
    index: index && {order: index.order.slice(), tree: index.tree.slice(0)},
  };
}

/** Takes over such a copy. */
export function receiveCopy(workspace: Workspace, parts: TinParts): void {
  workspace.keepCopy(parts);
}
