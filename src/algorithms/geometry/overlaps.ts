import Flatbush from 'flatbush';
import {forEachInSteps, type Steps} from '../steps.js';
import {boxOf} from './plane.js';

const GROUP = 8;

/**
 * Visits every pair of boxes (four numbers each) that meet, the lower index first.
 * Boxes that follow each other along a line lie together, so they are indexed in groups.
 */
export function* forEachOverlap(boxes: Float64Array, visit: (a: number, b: number) => void): Steps<void> {
  const count = boxes.length / 4;
  if (count < 2) return;
  const starts = [0];
  const meet = (a: number, b: number): boolean =>
    boxes[4 * a] <= boxes[4 * b + 2] &&
    boxes[4 * b] <= boxes[4 * a + 2] &&
    boxes[4 * a + 1] <= boxes[4 * b + 3] &&
    boxes[4 * b + 1] <= boxes[4 * a + 3];
  for (let i = 1; i < count; i++) if (i - starts[starts.length - 1] === GROUP || !meet(i - 1, i)) starts.push(i);
  const groups = starts.length;
  starts.push(count);
  const index = new Flatbush(groups);
  for (let group = 0; group < groups; group++) index.add(...boxOf(boxes, 2, 4 * starts[group], 4 * starts[group + 1]));
  index.finish();
  yield* forEachInSteps(groups, (group) => {
    const others = index.search(...boxOf(boxes, 2, 4 * starts[group], 4 * starts[group + 1]));
    for (const other of others) {
      if (other < group) continue;
      for (let a = starts[group]; a < starts[group + 1]; a++) {
        for (let b = Math.max(a + 1, starts[other]); b < starts[other + 1]; b++) if (meet(a, b)) visit(a, b);
      }
    }
    return GROUP * others.length;
  });
}
