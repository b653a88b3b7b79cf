import Flatbush from 'flatbush';
import {forEachInSteps, type Steps} from '../steps.js';
import {boxOf, type Box} from './plane.js';

/** The most boxes in one entry of the spatial index. */
const GROUP_SIZE = 8;

/**
 * Visits every pair of boxes that overlap or touch, the lower index first.
 * @param boxes Least x, least y, greatest x and greatest y of each.
 * @param matters If given, pairs in which neither box matters may be passed over.
 */
export function* forEachOverlap(
  boxes: Float64Array,
  visit: (a: number, b: number) => void,
  matters: (box: number) => boolean = () => true,
): Steps<void> {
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
  const searches = new Uint8Array(groupCount);
  for (let group = 0; group < groupCount; group++) {
    for (let i = starts[group]; i < starts[group + 1]; i++) if (matters(i)) searches[group] = 1;
  }

  // Compare the members of each pair of groups that overlap.
  yield* forEachInSteps(groupCount, (group) => {
    if (!searches[group]) return 0;
    const others = index.search(...boxOfGroup(group));
    for (const other of others) {
      if (other < group && searches[other]) continue;
      const earlier = Math.min(group, other);
      const later = Math.max(group, other);
      for (let a = starts[earlier]; a < starts[earlier + 1]; a++) {
        for (let b = Math.max(a + 1, starts[later]); b < starts[later + 1]; b++) {
          if (overlap(a, b)) visit(a, b);
        }
      }
    }
    return GROUP_SIZE * others.length;
  });
}
