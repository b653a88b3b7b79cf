import type {Network} from './junctions.js';

/** Collects the arcs of a network, storing each once however many paths run along it. */
export class ArcTable {
  /** The first slot of each arc, then the number of slots. */
  readonly starts = [0];
  /** The point in each slot. */
  readonly pointOfSlot: Int32Array;
  /** The latest slot of each point, or -1. Only a junction has more than one. */
  readonly slotOfPoint: Int32Array;
  /** The arcs between each pair of different junctions. */
  readonly arcsByEnds = new Map<number, number[]>();
  private readonly arcOfPoint: Int32Array;

  /** @param scratch Memory to take over, of two numbers for each vertex. */
  constructor(
    private readonly network: Network,
    scratch: Int32Array,
  ) {
    const vertexCount = network.points.length;
    scratch.fill(-1);
    this.slotOfPoint = scratch.subarray(0, vertexCount);
    this.arcOfPoint = scratch.subarray(vertexCount);
    this.pointOfSlot = new Int32Array(2 * vertexCount);
  }

  /** The number of slots in an arc. */
  sizeOf(arc: number): number {
    return this.starts[arc + 1] - this.starts[arc];
  }

  /**
   * Finds or adds the arc along the network's current chain from index `from` to `to`, which wrap at `count`.
   * @returns The arc, or `~arc` if it is stored in the other direction.
   */
  findOrAdd(from: number, to: number, count: number): number {
    const {starts, pointOfSlot, arcOfPoint, arcsByEnds} = this;
    const {points, chain} = this.network;
    const first = points[chain[from % count]];
    const second = points[chain[(from + 1) % count]];
    const last = points[chain[to % count]];

    // An inner point belongs to only one arc, and so identifies it.
    if (to - from > 1 && arcOfPoint[second] >= 0) {
      const known = arcOfPoint[second];
      const isForward = pointOfSlot[starts[known]] === first && pointOfSlot[starts[known] + 1] === second;
      return isForward ? known : ~known;
    }

    // An arc of one segment has no inner point, and is found by its ends.
    const arc = starts.length - 1;
    if (first !== last) {
      const key = Math.min(first, last) * points.length + Math.max(first, last);
      const parallel = arcsByEnds.get(key);
      const known = to - from === 1 ? parallel?.find((other) => this.sizeOf(other) === 2) : undefined;
      if (known !== undefined) return pointOfSlot[starts[known]] === first ? known : ~known;
      if (parallel) parallel.push(arc);
      else arcsByEnds.set(key, [arc]);
    }

    const {slotOfPoint} = this;
    let slot = starts[arc];
    for (let i = from; i <= to; i++) {
      const point = points[chain[i < count ? i : i - count]];
      slotOfPoint[point] = slot;
      arcOfPoint[point] = arc;
      pointOfSlot[slot] = point;
      slot++;
    }
    starts.push(slot);
    return arc;
  }
}
