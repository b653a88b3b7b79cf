import {mappingsOf, type LocalPlane} from '../../algorithms/geometry/localPlane.js';
import type {Box} from '../../algorithms/geometry/plane.js';
import type {TinParts} from '../../algorithms/tin/parts.js';
import {reproject} from '../../algorithms/tin/reproject.js';
import {buildSurvey} from '../../formats/buildSurvey.js';
import type {ReadOptions} from '../../formats/readOptions.js';
import {openSurveys} from '../../formats/readSurfaces.js';
import type {Survey} from '../../formats/survey.js';
import {packError, type SentError} from '../messages.js';
import type {Workspace} from '../Workspace.js';

/** What the page needs to know of a survey to choose it and place it, before it is triangulated. */
export interface SurveySummary extends Pick<
  Survey,
  | 'name'
  | 'crs'
  | 'unit'
  | 'heightUnit'
  | 'hasDefaultUnit'
  | 'isNegated'
  | 'hasFaces'
  | 'preview'
  | 'layers'
  | 'properties'
> {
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
  file: Blob | string,
  options: ReadOptions,
): Promise<SurveySummary[]> {
  workspace.surveys = await openSurveys(typeof file === 'string' ? file : await file.arrayBuffer(), options);
  return workspace.surveys.map(summarise);
}

function summarise(survey: Survey): SurveySummary {
  const {name, crs, unit, heightUnit, hasDefaultUnit, isNegated, hasFaces, preview, layers, properties} = survey;
  const {box, gap} = survey.measure();
  const error = survey.error && packError(survey.error);
  return {
    name,
    crs,
    unit,
    heightUnit,
    hasDefaultUnit,
    isNegated,
    hasFaces,
    hasBreaklines: survey.breaklines.length > 0,
    preview,
    layers,
    properties,
    box,
    gap,
    error,
  };
}

/** Triangulates one of the surveys just read, on a local plane if one is given. */
export function buildSurface(workspace: Workspace, index: number, options: ReadOptions, plane?: LocalPlane): TinParts {
  const parts = buildSurvey(workspace.surveys[index], options, plane && mappingsOf(plane).toPlane);
  workspace.surveys = [];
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
  const {parts, index} = tin;
  const {points, triangles, halfedges, breaks} = parts;
  return {
    ...parts,
    points: points.slice(),
    triangles: triangles.slice(),
    halfedges: breaks && halfedges?.slice(),
    breaks: breaks?.slice(),
    index: {order: index.data.order.slice(), tree: index.data.tree.slice(0)},
  };
}

/** Takes over such a copy. */
export function receiveCopy(workspace: Workspace, parts: TinParts): void {
  workspace.keepCopy(parts);
}
