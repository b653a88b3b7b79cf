import Flatbush from 'flatbush';
import {forEachInSteps, type Steps} from '../steps.js';
import {boxOf, type Box} from './plane.js';

/** The most boxes in one entry of the spatial index. */
const GROUP_SIZE = 8;

/**
 * Visits every pair of boxes that overlap or touch, the lower index first.
 * @param boxes Least x, least y, greatest x and greatest y of each.
 */
export function* forEachOverlap(boxes: Float64Array, visit: (a: number, b: number) => void): Steps<void> {
  const count = boxes.length / 4;
  if (count < 2) return;
  const overlap = (a: number, b: number): boolean =>
    boxes[4 * a] <= boxes[4 * b + 2] &&
    boxes[4 * b] <= boxes[4 * a + 2] &&
    boxes[4 * a + 1] <= boxes[4 * b + 3] &&
    boxes[4 * b + 1] <= boxes[4 * a + 3];

  // Boxes that follow each other along a line lie together, so they are indexed in groups.
  const starts = [0];
  for (let i = 1; i < count; i++) {
    const isFull = i - starts[starts.length - 1] === GROUP_SIZE;
    if (isFull || !overlap(i - 1, i)) starts.push(i);
  }
  const groupCount = starts.length;
  starts.push(count);
  const boxOfGroup = (group: number): Box => boxOf(boxes, 2, 4 * starts[group], 4 * starts[group + 1]);
  const index = new Flatbush(groupCount);
  for (let group = 0; group < groupCount; group++) index.add(...boxOfGroup(group));
  index.finish();

  // Compare the members of each pair of groups that overlap.
  yield* forEachInSteps(groupCount, (group) => {
    const others = index.search(...boxOfGroup(group));
    for (const other of others) {
      if (other < group) continue;
      for (let a = starts[group]; a < starts[group + 1]; a++) {
        for (let b = Math.max(a + 1, starts[other]); b < starts[other + 1]; b++) {
          if (overlap(a, b)) visit(a, b);
        }
      }
    }
    return GROUP_SIZE * others.length;
  });
}
