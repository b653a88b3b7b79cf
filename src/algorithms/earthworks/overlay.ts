import type {Box} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {FACET_SIZE, Facets} from './Facets.js';

/** The most triangles of the surface that share one search of the base. */
const BATCH_SIZE = 1024;
/** A batch is divided into this many parts, and each of those again, down to single triangles. */
const PARTS = 4;
/** Batches between one report of progress and the next. */
const BATCHES_PER_STEP = 16;

/** What to do with the triangles of an overlay. Each is given as an array of facets, and its offset in that. */
export interface OverlayVisitor {
  /** Comes before some neighbouring triangles of the surface. Returns whether to visit them. */
  enterBatch(box: Box): boolean;
  /** Comes before the pairs of one of those. Returns whether to visit them. */
  enterFacet(upper: Float64Array, i: number): boolean;
  /** Is given each triangle of the base that may overlap it. */
  visitPair(upper: Float64Array, i: number, lower: Float64Array, j: number): void;
}

/** Pairs the triangles of a surface, within a box, with those of a base. It yields how far it has come. */
export function* overlay(surface: Tin, base: Tin, within: Box, visitor: OverlayVisitor): Generator<number, void, void> {
  const order = surface.index.searchInOrder(within);
  const upper = new Facets(surface);
  const lower = new Facets(base);
  const pairing = new Pairing(upper, lower, visitor);
  for (let first = 0, batch = 0; first < order.length; batch++) {
    if (batch % BATCHES_PER_STEP === 0) yield first / order.length;
    const size = batchSize(surface, order.subarray(first, first + BATCH_SIZE));
    upper.load(order.subarray(first, first + size));
    first += size;
    const box = upper.boxOf(0, upper.count);
    if (!(box[0] < box[2]) || !visitor.enterBatch(box)) continue;
    lower.load(base.index.searchInOrder(box));
    if (lower.count) pairing.visitBatch();
  }
}

/** A batch ends where the index's order makes its longest jump, since a box across that would hold far more of the base. */
function batchSize({points, triangles}: Tin, list: Uint32Array): number {
  if (list.length < BATCH_SIZE) return list.length;
  let size = list.length;
  let longest = 0;
  for (let i = BATCH_SIZE / 8; i < list.length; i++) {
    const from = 3 * triangles[3 * list[i - 1]];
    const to = 3 * triangles[3 * list[i]];
    const jump = Math.abs(points[to] - points[from]) + Math.abs(points[to + 1] - points[from + 1]);
    if (jump < longest) continue;
    longest = jump;
    size = i;
  }
  return size;
}

/** Narrows the base's facets down to those near each part of a batch, and at last to those near each facet. */
class Pairing {
  /** The lists of base facets, from the whole batch's down to that of the part in hand, one after the other. */
  private lists = new Int32Array(0);

  constructor(
    private readonly upper: Facets,
    private readonly lower: Facets,
    private readonly visitor: OverlayVisitor,
  ) {}

  visitBatch(): void {
    const {count} = this.lower;
    const room = count * (2 + Math.log2(BATCH_SIZE));
    if (this.lists.length < room) this.lists = new Int32Array(room);
    for (let other = 0; other < count; other++) this.lists[other] = other;
    this.visitParts(0, BATCH_SIZE, 0, count);
  }

  /** Visits `size` facets from `first`, given the base facets near them, which are from `start` up to `end` in `lists`. */
  private visitParts(first: number, size: number, start: number, end: number): void {
    const {upper, lower, lists, visitor} = this;
    const step = size / PARTS;
    for (let facet = first; facet < first + size && facet < upper.count; facet += step) {
      const selectedEnd = this.select(upper.boxOf(facet, Math.min(upper.count, facet + step)), start, end);
      if (selectedEnd === end) continue;
      if (step > 1) {
        this.visitParts(facet, step, end, selectedEnd);
      } else if (visitor.enterFacet(upper.values, FACET_SIZE * facet)) {
        for (let i = end; i < selectedEnd; i++)
          visitor.visitPair(upper.values, FACET_SIZE * facet, lower.values, FACET_SIZE * lists[i]);
      }
    }
  }

  /** Follows a list with those of its facets that reach into a box. Returns where they end. */
  private select(box: Box, start: number, end: number): number {
    const {lists} = this;
    const {boxes} = this.lower;
    const left = box[0];
    const bottom = box[1];
    const right = box[2];
    const top = box[3];
    let size = end;
    for (let i = start; i < end; i++) {
      const at = 4 * lists[i];
      // Branches here would be mispredicted too often.
      lists[size] = lists[i];
      size += +(boxes[at] < right) & +(boxes[at + 1] < top) & +(boxes[at + 2] > left) & +(boxes[at + 3] > bottom);
    }
    return size;
  }
}
