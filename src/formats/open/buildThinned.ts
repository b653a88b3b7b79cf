import type {Mapping} from '../../algorithms/geometry/localPlane.js';
import {mapEach} from '../../algorithms/geometry/mapping.js';
import {countHeights, type Grid} from '../../algorithms/grid/grid.js';
import {gridMesh} from '../../algorithms/grid/gridMesh.js';
import type {Progress} from '../../algorithms/progress.js';
import {thinGrid} from '../../algorithms/thin/thinGrid.js';
import {thinTin} from '../../algorithms/thin/thinTin.js';
import {turnAt, type TinParts} from '../../algorithms/tin/parts.js';
import {Tin} from '../../algorithms/tin/Tin.js';
import {compact} from '../../algorithms/tin/trim.js';
import {buildSurvey} from '../buildSurvey.js';
import {formatError} from '../FormatError.js';
import {budgetOf, type OpenOptions} from '../readOptions.js';
import type {Survey} from '../survey.js';
import {warnOfThinning} from './warnOfThinning.js';

/** The way to the plane that a surface is to be built on, and back. */
interface Plane {
  toPlane: Mapping;
  fromPlane: Mapping;
}

/** Makes the TIN of a survey in any format, within its budget of points. */
export async function buildThinned(
  survey: Survey,
  options: OpenOptions,
  progress: Progress,
  plane?: Plane,
): Promise<TinParts> {
  if (survey.error) throw survey.error;
  if (survey.grid) return buildGrid(survey, survey.grid, options, progress, plane);
  let parts = buildSurvey(survey, options, plane?.toPlane);
  const {isVoid} = survey;
  if (isVoid) parts = withoutVoids(parts, plane ? (x, y) => isVoid(...plane.fromPlane(x, y)) : isVoid);
  // A cloud has been thinned already. Thinning it again would add an error that nothing has measured.
  if (survey.heightError !== undefined) return {...parts, heightError: survey.heightError};

  const total = parts.points.length / 3;
  if (total <= (options.maxPoints ?? Infinity)) return parts;
  const thinned = await thinTin(new Tin(parts), budgetOf(options), progress);
  const noticeCount = survey.notices.length;
  if (thinned) warnOfThinning(survey, total, thinned.tin.points.length / 3, thinned.fit, options);
  else survey.warn('not-thinned');
  const notices = [...parts.notices, ...survey.notices.slice(noticeCount)];
  return {...(thinned?.tin.parts ?? parts), heightError: thinned?.fit.maxError, notices};
}

async function buildGrid(
  survey: Survey,
  grid: Grid,
  options: OpenOptions,
  progress: Progress,
  plane?: Plane,
): Promise<TinParts> {
  const total = countHeights(grid);
  const thinned = total > budgetOf(options) ? await thinGrid(grid, budgetOf(options), progress) : undefined;
  const mesh = thinned?.mesh ?? gridMesh(grid);
  const {points, triangles} = mesh;
  if (!triangles.length) throw formatError('too-few-points', 'The grid has no three neighbouring cells with heights');
  if (thinned) warnOfThinning(survey, total, points.length / 3, thinned.fit, options);
  else warnOfLoneCells(survey, triangles, total);
  if (options.maxEdgeLength) survey.warn('own-faces');
  if (survey.isNegated) for (let at = 2; at < points.length; at += 3) points[at] = 0 - points[at];

  const parts = {...mesh, heightError: thinned?.fit.maxError, notices: survey.notices};
  if (!plane) return parts;
  mapEach(points, plane.toPlane, 3);
  // At a pole, a whole row of cells comes to one place.
  return dropTriangles(parts, (a, b, c) => !(turnAt(points, a, b, c) > 0));
}

function warnOfLoneCells(survey: Survey, triangles: Uint32Array, pointCount: number): void {
  const isCorner = new Uint8Array(pointCount);
  for (let corner = 0; corner < triangles.length; corner++) isCorner[triangles[corner]] = 1;
  let lone = 0;
  for (let point = isCorner.indexOf(0); point >= 0; point = isCorner.indexOf(0, point + 1)) lone++;
  if (lone) survey.warn('lone-cells', undefined, undefined, lone);
}

/** Drops the triangles that are over a void near the middle of any side. */
function withoutVoids(parts: TinParts, isVoid: (x: number, y: number) => boolean): TinParts {
  const {points} = parts;
  const isVoidAmid = (...corners: number[]): boolean => {
    const [x, y] = [0, 1].map(
      (axis) => corners.reduce((sum, point) => sum + points[3 * point + axis], 0) / corners.length,
    );
    return isVoid(x, y);
  };
  // Counting the third corner a little keeps the test off the edge of a cell.
  const nearSide = (a: number, b: number, c: number): boolean => isVoidAmid(a, a, a, b, b, b, c);
  return dropTriangles(parts, (a, b, c) => nearSide(a, b, c) || nearSide(b, c, a) || nearSide(c, a, b));
}

function dropTriangles(parts: TinParts, isBad: (a: number, b: number, c: number) => boolean): TinParts {
  const {points, triangles, breaks} = parts;
  const dropped = new Uint8Array(triangles.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    dropped[at / 3] = Number(isBad(triangles[at], triangles[at + 1], triangles[at + 2]));
  }
  if (!dropped.includes(1)) return parts;
  if (!dropped.includes(0)) throw formatError('nothing-inside', 'No triangle is left outside the voids of the grid');
  const kept = compact({points, triangles, halfedges: new Tin(parts).halfedges}, dropped);
  return {...parts, ...kept, breaks: breaks?.filter((_, triangle) => !dropped[triangle])};
}
