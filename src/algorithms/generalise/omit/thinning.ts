import {boxOf, norm} from '../../geometry/plane.js';
import {forEachInSteps, type Steps} from '../../steps.js';

/** Something that competes for room on the map. */
export interface Candidate {
  x: number;
  y: number;
  /** At any spacing up to this it is too large to be thinned. */
  size: number;
}

/** Spacings are tried down to this share of the whole extent. Candidates nearer than that count as coincident. */
const FINEST_SPACING = 2 ** -40;
/** The cost of one search of the grid, in the units of `forEachInSteps`. */
const WORK_PER_SEARCH = 16;

/**
 * Finds the greatest spacing at which each candidate shows. At any spacing, no two small ones that show are nearer.
 *
 * The spacing is halved again and again. Each time, those that show go on showing, and the rest are let in wherever
 * there is room, in order. So nothing that shows at one scale is lost at a closer one.
 * @param candidates In order of priority.
 */
export function* rankBySpacing(candidates: Candidate[]): Steps<Float64Array> {
  const ranks = new Float64Array(candidates.length);
  const [left, bottom, right, top] = boxOf(candidates.flatMap(({x, y}) => [x, y]));
  const extent = candidates.reduce((most, {size}) => Math.max(most, size), norm(right - left, top - bottom)) || 1;
  /** The nearest candidate that showed when each was last tried, and its distance. */
  const blockers = new Int32Array(candidates.length);
  const distances = new Float64Array(candidates.length).fill(Infinity);
  let shown: number[] = [];
  let waiting = candidates.map((_, i) => i);

  // Powers of two do not depend on the extent, so a far candidate does not shift every step.
  let spacing = 2 ** Math.ceil(Math.log2(extent) + 1);
  for (; waiting.length && spacing > FINEST_SPACING * extent; spacing /= 2) {
    // While the one that kept a candidate out is still too near, and still small, there is no need to search.
    const isBlocked = (i: number): boolean => distances[i] < spacing && candidates[blockers[i]].size < 2 * spacing;
    if (waiting.every((i) => isBlocked(i) && candidates[i].size < spacing)) continue;
    const grid = new Grid(candidates, 2 * spacing);
    shown = shown.filter((i) => candidates[i].size < 2 * spacing);
    for (const i of shown) grid.add(i);
    const stillWaiting: number[] = [];
    yield* forEachInSteps(waiting.length, (index) => {
      const i = waiting[index];
      const {size} = candidates[i];
      if (!isBlocked(i)) [blockers[i], distances[i]] = grid.nearestTo(i);
      if (Math.max(distances[i], size) < spacing) {
        stillWaiting.push(i);
      } else {
        ranks[i] = i === 0 ? Infinity : Math.max(size, Math.min(distances[i], 2 * spacing));
        shown.push(i);
        grid.add(i);
      }
      return WORK_PER_SEARCH;
    });
    waiting = stillWaiting;
  }
  return ranks;
}

/** Candidates in square cells. */
class Grid {
  private readonly cells = new Map<number, number[]>();

  constructor(
    private readonly candidates: Candidate[],
    private readonly side: number,
  ) {}

  add(candidate: number): void {
    const key = this.keyOf(candidate, 0, 0);
    const cell = this.cells.get(key);
    if (cell) cell.push(candidate);
    else this.cells.set(key, [candidate]);
  }

  /** The candidate in the grid that is nearest to one, and its distance. It is exact up to the side of a cell. */
  nearestTo(candidate: number): [number, number] {
    const {candidates} = this;
    const {x, y} = candidates[candidate];
    let nearest: [number, number] = [-1, Infinity];
    for (let columns = -1; columns <= 1; columns++) {
      for (let rows = -1; rows <= 1; rows++) {
        for (const other of this.cells.get(this.keyOf(candidate, columns, rows)) ?? []) {
          const distance = norm(candidates[other].x - x, candidates[other].y - y);
          if (distance < nearest[1]) nearest = [other, distance];
        }
      }
    }
    return nearest;
  }

  /** A small integer for a cell near a candidate's. Cells far apart may share one, which costs only time. */
  private keyOf(candidate: number, columns: number, rows: number): number {
    const {x, y} = this.candidates[candidate];
    const column = Math.floor(x / this.side) + columns;
    const row = Math.floor(y / this.side) + rows;
    return ((column & 0x7fff) << 15) | (row & 0x7fff);
  }
}
