import Flatbush from 'flatbush';
import type {Box} from '../../geometry/plane.js';
import type {Steps} from '../../steps.js';
import type {LeafIndex} from '../LeafIndex.js';
import type {Arcs} from '../topology.js';
import type {Edit} from './applyEdit.js';

/** The two stages of choosing vertices, for some arcs or all. */
export interface Stages {
  select(keep: Uint8Array, arcs?: number[]): Steps<void>;
  repair(keep: Uint8Array, arcs?: number[]): Steps<unknown>;
}

/**
 * Chooses anew the vertices of the arcs near an edit. A vertex that this puts back may lie in a loop of another arc,
 * which is then repaired in its turn.
 * @param before 1 for each slot that was kept before the edit.
 */
export function* reviseKept(
  {xy, arcs}: Arcs,
  leaves: LeafIndex,
  before: Uint8Array,
  {boxes}: Edit,
  stages: Stages,
): Steps<{keep: Uint8Array; changedArcs: number[]}> {
  const keep = new Uint8Array(xy.length / 2);
  keep.set(before);
  const changedArcs: number[] = [];
  let near = arcsOverlapping(leaves, boxes);
  let earlier = near.map((arc) => keep.slice(arcs[arc], arcs[arc + 1]));
  for (const arc of near) keep.fill(0, arcs[arc], arcs[arc + 1]);
  yield* stages.select(keep, near);

  while (near.length) {
    yield* stages.repair(keep, near);
    const gained: Box[] = [];
    near.forEach((arc, i) => {
      let isChanged = false;
      for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
        if (keep[slot] === earlier[i][slot - arcs[arc]]) continue;
        isChanged = true;
        if (keep[slot]) gained.push([xy[2 * slot], xy[2 * slot + 1], xy[2 * slot], xy[2 * slot + 1]]);
      }
      if (isChanged) changedArcs.push(arc);
    });
    const repaired = new Set(near);
    near = arcsOverlapping(leaves, gained).filter((arc) => !repaired.has(arc));
    earlier = near.map((arc) => keep.slice(arcs[arc], arcs[arc + 1]));
  }
  return {keep, changedArcs};
}

/** The arcs whose bounding boxes overlap any of some boxes. */
function arcsOverlapping(leaves: LeafIndex, boxes: Box[]): number[] {
  if (!boxes.length) return [];
  const index = new Flatbush(boxes.length);
  for (const box of boxes) index.add(...box);
  index.finish();
  const near = leaves.arcsOverlapping([index.minX, index.minY, index.maxX, index.maxY]);
  return near.filter((arc) => index.search(...leaves.boxOfArc(arc)).length > 0);
}
