// How the ground of one file lies to that of another.

import {boxOf, type Box} from '../../algorithms/geometry/plane.js';
import {borderOf} from '../../algorithms/grid/grid.js';
import type {Survey} from '../survey.js';

/** Files show the same ground, and not adjoining ground, if they share more than this of the smaller one's box. */
const MAX_SHARED = 0.5;

/** Each of many tiles is compared with all the others. */
const boxes = /* @__PURE__ */ new WeakMap<Survey, Box>();

export function isSameGround(a: Survey, b: Survey): boolean {
  const areaOf = ([left, bottom, right, top]: number[]): number =>
    Math.max(0, right - left) * Math.max(0, top - bottom);
  return areaOf(sharedBox(a, b)) > MAX_SHARED * Math.min(areaOf(boxOfSurvey(a)), areaOf(boxOfSurvey(b)));
}

/** Whether the gap between two is wider than the larger of them. */
export function areFarApart(a: Survey, b: Survey): boolean {
  const [left, bottom, right, top] = sharedBox(a, b);
  const sides = [a, b].map(boxOfSurvey).flatMap((box) => [box[2] - box[0], box[3] - box[1]]);
  return Math.max(left - right, bottom - top) > Math.max(...sides);
}

/** It is inside out if they share nothing. */
function sharedBox(a: Survey, b: Survey): number[] {
  const other = boxOfSurvey(b);
  return boxOfSurvey(a).map((value, i) => (i < 2 ? Math.max(value, other[i]) : Math.min(value, other[i])));
}

function boxOfSurvey(survey: Survey): Box {
  const {grid, cloud} = survey;
  const box = boxes.get(survey) ?? (grid ? boxOf(borderOf(grid).flat()) : (cloud?.box ?? survey.measure().box));
  boxes.set(survey, box);
  return box;
}
