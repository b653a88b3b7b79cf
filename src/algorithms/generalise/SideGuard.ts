import {boxOf, squaredDeviation} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import type {Crossings} from './Crossings.js';
import {KeptVertices} from './KeptVertices.js';
import {LeafIndex} from './LeafIndex.js';
import {forEachArc, type Arcs} from './topology.js';

/** The most chords in a batch that skip a vertex, and so need checking. */
const MAX_LOOPS_PER_BATCH = 16;
/** The most chords in a batch altogether, which keeps its box small. */
const MAX_CHORDS_PER_BATCH = 64;

/** Consecutive chords of one arc that share a search of the index. However they are split, they stay in its box. */
interface Batch {
  first: number;
  last: number;
  nearLeaves: number[];
}

/**
 * Puts vertices back until generalising has changed no topology.
 *
 * A chord and the vertices it skips enclose a loop. If no kept vertex lies in or on any loop, every vertex keeps its
 * side of every line, and two chords cross only if the stretches they replace did.
 */
export class SideGuard {
  // Scratch space, which spares an array for each chord. It holds nothing across a pause, so repairs may interleave.
  private readonly batchEnds = new Int32Array(2 * MAX_LOOPS_PER_BATCH);
  private readonly batchBoxes = new Float64Array(4 * MAX_LOOPS_PER_BATCH);
  private readonly loopBox = new Float64Array(4);

  /** @param crossings If given, stretches that already cross are not guarded from each other. */
  constructor(
    private readonly topology: Arcs,
    private readonly leaves = new LeafIndex(topology),
    private readonly crossings?: Crossings,
  ) {}

  /**
   * Marks more slots in `keep`. Chords that this creates stay within `tolerance` of the vertices they skip.
   * @param only The arcs to repair, if not all. The kept vertices of the others still count as obstacles.
   */
  *repair(keep: Uint8Array, tolerance: number, only?: number[]): Steps<void> {
    const kept = yield* this.keepRingsOpen(keep, tolerance, only);
    // No chord has been checked yet, so these changes call for no second check.
    kept.takeChangedLeaves();

    const batches: Batch[] = [];
    yield* forEachArc(this.topology, only, (arc) => this.checkArc(kept, arc, batches));
    yield* this.recheckUntilStable(kept, batches);
  }

  /** The first stage of `repair`, which only keeps rings from collapsing. */
  *keepRingsOpen(keep: Uint8Array, tolerance: number, only?: number[]): Steps<KeptVertices> {
    const kept = yield* KeptVertices.create(this.topology.xy, this.leaves, keep, tolerance, this.crossings);
    yield* forEachArc(this.topology, only, (arc) => this.preventCollapse(kept, keep, arc));
    return kept;
  }

  /** Gives an arc its least number of inner vertices. Returns the work done. */
  private preventCollapse(kept: KeptVertices, keep: Uint8Array, arc: number): number {
    const {xy, arcs, minInnerVertices} = this.topology;
    const needed = minInnerVertices[arc];
    if (!needed) return 0;
    const first = arcs[arc];
    const last = arcs[arc + 1] - 1;
    if (last - first <= needed) {
      keep.fill(1, first, last);
      return 0;
    }
    if (kept.next(first) === last) kept.split(first, last);
    const middle = kept.next(first);
    if (needed === 2 && kept.next(middle) === last) {
      // Split the half that strays further. One that skips no vertex cannot be split.
      const before = middle - first > 1 ? squaredDeviation(xy, first, middle) : -1;
      const after = last - middle > 1 ? squaredDeviation(xy, middle, last) : -1;
      if (before > after) kept.split(first, middle);
      else kept.split(middle, last);
    }
    return last - first;
  }

  /** Checks every chord of an arc once, and adds its batches to `batches`. Returns the work done. */
  private checkArc(kept: KeptVertices, arc: number, batches: Batch[]): number {
    const {xy, arcs} = this.topology;
    const {batchEnds, batchBoxes} = this;
    const end = arcs[arc + 1] - 1;
    let last = arcs[arc];
    while (last < end) {
      // Gather a batch.
      const first = last;
      let loops = 0;
      for (let chords = 0; chords < MAX_CHORDS_PER_BATCH; chords++) {
        const next = kept.next(last);
        if (next - last > 1) {
          writeLoopBox(xy, last, next, batchBoxes, 4 * loops);
          batchEnds[2 * loops] = last;
          batchEnds[2 * loops + 1] = next;
          loops++;
        }
        last = next;
        if (last === end || loops === MAX_LOOPS_PER_BATCH) break;
      }
      if (!loops) continue;

      // Search once for all of its loops.
      const found = this.leaves.search(boxOf(batchBoxes, 2, 0, 4 * loops));
      const nearLeaves = this.crossings?.withoutWoven(arc, found) ?? found;
      batches.push({first, last, nearLeaves});
      for (let i = 0; i < loops; i++) {
        const from = batchEnds[2 * i];
        const to = batchEnds[2 * i + 1];
        if (kept.anyInLoop(from, to, batchBoxes, 4 * i, nearLeaves)) this.splitUntilClear(kept, from, to, nearLeaves);
      }
    }
    return end - arcs[arc];
  }

  /** A vertex that was put back may lie in a loop that had passed, so the batches near it are checked again. */
  private *recheckUntilStable(kept: KeptVertices, batches: Batch[]): Steps<void> {
    for (;;) {
      const changedLeaves = kept.takeChangedLeaves();
      if (!changedLeaves.size) return;
      const isChanged = new Uint8Array(this.leaves.starts.length);
      for (const leaf of changedLeaves) isChanged[leaf] = 1;
      yield* forEachInSteps(batches.length, (i) => {
        const {first, last, nearLeaves} = batches[i];
        for (const leaf of nearLeaves) {
          if (!isChanged[leaf]) continue;
          this.splitUntilClear(kept, first, last, nearLeaves);
          return last - first;
        }
        return 0;
      });
    }
  }

  /** Splits the chords between two kept slots until no loop of theirs holds a kept vertex of `nearLeaves`. */
  private splitUntilClear(kept: KeptVertices, first: number, last: number, nearLeaves: number[]): void {
    const {loopBox} = this;
    let from = first;
    while (from < last) {
      const to = kept.next(from);
      if (to - from > 1) {
        writeLoopBox(this.topology.xy, from, to, loopBox, 0);
        if (kept.anyInLoop(from, to, loopBox, 0, nearLeaves)) {
          // `from` stays, so that the new chords are checked in turn.
          kept.split(from, to);
          continue;
        }
      }
      from = to;
    }
  }
}

/** Writes the bounding box of the vertices `from` to `to` at an offset. It is `boxOf` without the new array. */
function writeLoopBox(xy: Float64Array, from: number, to: number, boxes: Float64Array, at: number): void {
  let left = xy[2 * to];
  let bottom = xy[2 * to + 1];
  let right = left;
  let top = bottom;
  for (let i = 2 * from; i < 2 * to; i += 2) {
    const x = xy[i];
    const y = xy[i + 1];
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < bottom) bottom = y;
    if (y > top) top = y;
  }
  boxes[at] = left;
  boxes[at + 1] = bottom;
  boxes[at + 2] = right;
  boxes[at + 3] = top;
}
