import type {GroupedPaths} from '../../geometry/paths.js';
import {boxOf, norm} from '../../geometry/plane.js';
import {keepsTopology, swapBetween, type Swap} from '../linked/keepsTopology.js';
import type {LinkedLines} from '../linked/LinkedLines.js';
import type {ArcRole} from './arcRoles.js';

/**
 * Where more buckets of segments than this lie within a width of one place, there is no room to make anything clear.
 * Leaving such places alone keeps the time in proportion to the data.
 */
export const MAX_CROWDING = 24;

/** The least length of a ring that can be told from a dot, in widths. */
export const MIN_PERIMETER = 6.3;

/** How far a vertex may move from where it was, in widths. */
const MAX_DISPLACEMENT = 1;

/** The arcs of one level while they are made legible. It refuses any change that would alter their topology. */
export class Outline {
  /** Vertices that may not move. The ends of arcs may not either. */
  readonly pinned = new Set<number>();
  /** For the ring of each island that has been joined to another ring, that ring. */
  readonly joins = new Map<number, number>();
  /** The changes since the disturbed vertices were last taken, and the number of vertices then. */
  private swaps: Swap[] = [];
  private vertexCount: number;
  /** Where each vertex that has moved was at first. */
  private readonly homes = new Map<number, number[]>();

  /** @param width The narrowest gap or neck that is to be left. */
  constructor(
    readonly lines: LinkedLines,
    readonly paths: GroupedPaths,
    readonly roles: ArcRole[],
    readonly width: number,
  ) {
    this.vertexCount = lines.x.length;
  }

  /**
   * The vertices that have changed since the last call.
   * @param withNeighbours Whether to add those that lie within a width of a change.
   */
  takeDisturbed(withNeighbours: boolean): number[] {
    const {lines, width} = this;
    const disturbed = new Set<number>();
    for (const {removed, added} of this.swaps) {
      for (const vertex of removed) disturbed.add(vertex);
      if (!withNeighbours) continue;
      const [left, bottom, right, top] = boxOf(added);
      const near = lines.search(left - width, bottom - width, right + width, top + width, 4 * MAX_CROWDING);
      for (const vertex of near ?? []) disturbed.add(vertex);
    }
    for (let vertex = this.vertexCount; vertex < lines.x.length; vertex++) disturbed.add(vertex);
    this.swaps = [];
    this.vertexCount = lines.x.length;
    return [...disturbed].filter((vertex) => lines.lineOf[vertex] >= 0);
  }

  roleOf(vertex: number): ArcRole {
    return this.roles[this.lines.lineOf[vertex]];
  }

  canMove(vertex: number): boolean {
    return this.lines.next[vertex] >= 0 && this.lines.previous[vertex] >= 0 && !this.pinned.has(vertex);
  }

  /** Whether some swaps keep the topology. If they do, they are noted as made. */
  allows(...swaps: Swap[]): boolean {
    if (!keepsTopology(this.lines, swaps, {limit: 4 * MAX_CROWDING})) return false;
    this.swaps.push(...swaps);
    return true;
  }

  /** Puts new vertices, given as x y …, in place of those between two, if it may. Returns whether it did. */
  replace(from: number, to: number, xy: number[]): boolean {
    if (!this.allows(swapBetween(this.lines, from, to, xy))) return false;
    this.lines.replace(from, to, xy);
    return true;
  }

  /** Moves a vertex by a vector, if it may. */
  shift(vertex: number, dx: number, dy: number): void {
    const {lines} = this;
    const home = this.homes.get(vertex) ?? [lines.x[vertex], lines.y[vertex]];
    const x = lines.x[vertex] + dx;
    const y = lines.y[vertex] + dy;
    if (norm(x - home[0], y - home[1]) > MAX_DISPLACEMENT * this.width) return;
    if (!this.allows(swapBetween(lines, lines.previous[vertex], lines.next[vertex], [x, y]))) return;
    this.homes.set(vertex, home);
    lines.move(vertex, x, y);
  }
}
