import {normalOf} from '../../algorithms/tin/parts.js';
import {unitOfCrs} from '../crs.js';
import {looksLikeDegrees} from '../degrees.js';
import {FormatError} from '../FormatError.js';
import type {Survey} from '../survey.js';
import {centralBox} from './statistics.js';

/** A mesh lies on its side if it shows this many times more area along one level axis than along either other axis. */
const SIDE_RATIO = 1.5;
const SAMPLE_SIZE = 5000;

/**
 * Warns of a mesh that faces sideways, as one does that comes from a program with y up.
 * @param sample The sorted x, y and z of a sample of the survey.
 */
export function checkUpright(survey: Survey, sample: Float64Array[]): void {
  const box = centralBox(sample);
  // With its plan in degrees, any mesh looks like a wall.
  const isPlanInDegrees = unitOfCrs(survey.crs) === 'degree' || looksLikeDegrees(box);
  if (!survey.hasFaces || isPlanInDegrees) return;
  // A 3D program has one unit for all three axes.
  if (survey.heightUnit && survey.heightUnit !== survey.unit) return;
  const [alongX, alongY, fromAbove] = areasSeen(survey);
  const [lesser, greater] = [alongX, alongY].sort((a, b) => a - b);
  if (!(greater > SIDE_RATIO * Math.max(lesser, fromAbove))) return;
  if (alongX > alongY) {
    survey.warn('x-up');
  } else if (fromAbove) {
    survey.warn('y-up');
  } else {
    const message = "The mesh has no plan area. If its y axis points up, set the up option to 'y'";
    survey.refuse(new FormatError(message, undefined, {code: 'upright-mesh'}));
  }
}

/** Twice the area that an even sample of the faces shows along x, y and z. */
function areasSeen({points, faces}: Survey): number[] {
  const areas = [0, 0, 0];
  const normal = new Float64Array(3);
  const count = faces.length / 3;
  for (let face = 0; face < count; face += Math.ceil(count / SAMPLE_SIZE)) {
    normalOf(points.values, faces.values, face, normal);
    for (let axis = 0; axis < 3; axis++) areas[axis] += Math.abs(normal[axis]) || 0;
  }
  return areas;
}
