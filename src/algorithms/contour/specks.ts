import {boxOf, locateInRing} from '../geometry/plane.js';
import type {SurveyQuality} from '../tin/quality.js';
import type {Tin} from '../tin/Tin.js';
import type {Isoline} from './isolines.js';

/** A ring that is more spacings across than this is a shape of the ground, however shallow. */
const MAX_SIZE = 8;
/** Ground is not told from noise within this many standard deviations, as long as that is under a share of the interval. */
const NOISE_DEPTH = 3;
const MAX_INTERVAL_SHARE = 0.5;

/** Whether a contour is a small ring round ground that noise alone could have put above or below its level. */
export function isSpeck(
  tin: Tin,
  line: Isoline,
  level: number,
  interval: number,
  {spacing, noise}: SurveyQuality,
): boolean {
  if (!line.closed) return false;
  const box = boxOf(line.coordinates);
  if (Math.max(box[2] - box[0], box[3] - box[1]) > MAX_SIZE * spacing) return false;
  const depth = Math.min(NOISE_DEPTH * noise, MAX_INTERVAL_SHARE * interval);
  const {points, triangles} = tin;
  for (const triangle of tin.index.search(...box)) {
    for (let corner = 3 * triangle; corner < 3 * triangle + 3; corner++) {
      const at = 3 * triangles[corner];
      const isDeep = Math.abs(points[at + 2] - level) >= depth;
      if (isDeep && locateInRing(line.coordinates, points[at], points[at + 1]) > 0) return false;
    }
  }
  return depth > 0;
}
