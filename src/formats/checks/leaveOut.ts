import type {Position} from 'geojson';
import {isUsableXy, type Survey, type SurveyLine} from '../survey.js';
import type {ReadWarning} from '../warnings.js';
import type {VertexTest} from './statistics.js';

/**
 * Leaves out vertices of a survey that has no faces, and warns of them. A breakline is broken at each.
 * A ring has to stay closed, so its vertex loses only its height, unless its position is at fault.
 */
export function leaveOut(survey: Survey, isBad: VertexTest, code: ReadWarning): void {
  const {values} = survey.points;
  removePoints(survey, (point) => isBad(values[3 * point], values[3 * point + 1], values[3 * point + 2]), code);
  const isBadVertex = ([x, y, z]: Position): boolean => isBad(x, y, z);
  for (const {positions, location} of [...survey.breaklines, ...survey.rings]) {
    for (const position of positions) if (isBadVertex(position)) survey.warn(code, location);
  }
  survey.breaklines = survey.breaklines.flatMap((line) => breakAt(line, isBadVertex));
  for (const ring of survey.rings) {
    const inPlan = ring.positions.map((position) => (isBadVertex(position) ? position.slice(0, 2) : position));
    ring.positions = inPlan.filter((position) => !isBadVertex(position));
  }
}

/** Leaves out the points that have no usable x and y. If a face uses one, the surface is refused. */
export function leaveOutUnreadable(survey: Survey): void {
  const {points, pointLocations, faces} = survey;
  const isUnreadable = (point: number): boolean => !isUsableXy(points.values[3 * point], points.values[3 * point + 1]);
  const corner = faces.values.subarray(0, faces.length).find(isUnreadable);
  if (corner === undefined) removePoints(survey, isUnreadable, 'unreadable-points');
  else
    survey.refuse(survey.errorAt('A point has a missing, unreadable or absurd x or y', pointLocations.values[corner]));
}

/** Removes points that no face uses, and warns of them. */
export function removePoints(survey: Survey, isBad: (point: number) => boolean, code: ReadWarning): void {
  const {points, pointLocations, faces, pointCount} = survey;
  // Most surveys have none, and need no copying.
  let first = 0;
  while (first < pointCount && !isBad(first)) first++;
  if (first === pointCount) return;

  const newIndices = new Uint32Array(pointCount);
  let kept = 0;
  for (let point = 0; point < pointCount; point++) {
    if (isBad(point)) {
      survey.warn(code, pointLocations.values[point]);
      continue;
    }
    points.values.copyWithin(3 * kept, 3 * point, 3 * point + 3);
    pointLocations.values[kept] = pointLocations.values[point];
    newIndices[point] = kept++;
  }
  points.length = 3 * kept;
  pointLocations.length = kept;
  for (let at = 0; at < faces.length; at++) faces.values[at] = newIndices[faces.values[at]];
}

/** The pieces of a line between its bad vertices. */
function breakAt(line: SurveyLine, isBad: (position: Position) => boolean): SurveyLine[] {
  if (!line.positions.some(isBad)) return [line];
  const pieces: Position[][] = [[]];
  for (const position of line.positions) {
    if (isBad(position)) pieces.push([]);
    else pieces[pieces.length - 1].push(position);
  }
  return pieces.filter(({length}) => length).map((positions) => ({positions, location: line.location}));
}
