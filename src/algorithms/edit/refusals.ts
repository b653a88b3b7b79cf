import {withCode} from '../notices.js';
import type {Place} from './elements.js';

/** Why an edit cannot be made. The key is the error's `values.reason`. */
export const REFUSALS = {
  'no-point': 'There is no point at {place}',
  'point-exists': 'There is a point at {place} already',
  'stacked-points': 'Several points stand at {place}: give the height of the one that is meant',
  'off-surface': 'There is no surface at {place}',
  'in-hole': 'The position {place} is in a hole',
  'on-breakline': 'The point at {place} is on a breakline, which removing it would change',
  junction: 'Breaklines meet at the point at {place}, so it cannot be removed',
  'strands-point': 'That would leave the point at {place} in no triangle',
  'border-edge': 'The edge at {place} is on the border, so it cannot be swapped',
  'breakline-edge': 'The edge at {place} is on a breakline, so it cannot be swapped',
  'not-convex': 'The two triangles at {place} do not form a convex shape, so their edge cannot be swapped',
  'crosses-line': 'That would cross the breakline or swapped edge at {place}',
  'leaves-surface': 'The line leaves the surface at {place}',
  'other-height': 'The line and the surface must meet at {place}, but their heights there differ',
  overlap: 'Triangles would overlap at {place}',
  'cuts-nothing': 'The ring through {place} cuts nothing from the surface',
  'leaves-nothing': 'The edit at {place} would leave no triangle',
};

export function refusal(reason: keyof typeof REFUSALS, {x, y}: Place): Error {
  const place = [x, y].map((value) => Number(value.toPrecision(12))).join(', ');
  return withCode(new RangeError(REFUSALS[reason].replace('{place}', place)), 'impossible-edit', {reason, x, y});
}
