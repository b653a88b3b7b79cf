import {LINE, type GroupedPaths} from '../../geometry/paths.js';
import {squaredDistanceToSegment} from '../../geometry/plane.js';
import {keepsTopology, swapBetween} from '../linked/keepsTopology.js';
import type {LinkedLines} from '../linked/LinkedLines.js';

/**
 * Lines and rings while they are snapped. It refuses any change that would move one too far or make a polygon invalid.
 * A segment is open if it belongs to a line, or to a ring and no other.
 */
export class Borders {
  /** The vertices as they were at first. */
  private readonly original: {x: number[]; y: number[]; next: number[]};
  /** For each vertex that was added, the original segment that it was added to. */
  private readonly addedTo = new Map<number, number>();

  /** @param distance How far anything may move. */
  constructor(
    readonly lines: LinkedLines,
    private readonly paths: GroupedPaths,
    private readonly distance: number,
  ) {
    this.original = {x: lines.x.slice(), y: lines.y.slice(), next: lines.next.slice()};
  }

  /** What a vertex is never snapped within: its geometry, or for a line only that line. */
  ownerOf(vertex: number): number {
    const path = this.lines.lineOf[vertex];
    return this.paths.kinds[path] === LINE ? path : this.paths.geometries[path];
  }

  isOnLine(vertex: number): boolean {
    return this.paths.kinds[this.lines.lineOf[vertex]] === LINE;
  }

  coincide(a: number, b: number): boolean {
    return this.lines.x[a] === this.lines.x[b] && this.lines.y[a] === this.lines.y[b];
  }

  /** The vertices at the same position as one, itself included. */
  private copiesOf(vertex: number): number[] {
    const x = this.lines.x[vertex];
    const y = this.lines.y[vertex];
    return this.lines.search(x, y, x, y)?.filter((other) => this.coincide(other, vertex)) ?? [];
  }

  /** Whether the path of one vertex has a vertex where another is. */
  passesThrough(onPath: number, vertex: number): boolean {
    return this.copiesOf(vertex).some((copy) => this.lines.lineOf[copy] === this.lines.lineOf[onPath]);
  }

  neighboursOf(vertex: number): number[] {
    return [this.lines.previous[vertex], this.lines.next[vertex]].filter((neighbour) => neighbour >= 0);
  }

  /** The length of the shorter segment at a vertex. */
  roomAt(vertex: number): number {
    return Math.min(...this.neighboursOf(vertex).map((neighbour) => this.lines.distance(vertex, neighbour)));
  }

  hasOpenSide(vertex: number): boolean {
    return this.isOpen(vertex) || this.isOpen(this.lines.previous[vertex]);
  }

  isOpen(segment: number): boolean {
    if (segment < 0) return false;
    if (this.isOnLine(segment)) return true;
    const end = this.lines.next[segment];
    const shares = (copy: number): boolean =>
      copy !== segment && !this.isOnLine(copy) && this.neighboursOf(copy).some((other) => this.coincide(other, end));
    return !this.copiesOf(segment).some(shares);
  }

  /** Brings two vertices together. The one of the later path moves if it can. */
  merge(a: number, b: number): boolean {
    const [earlier, later] = this.lines.lineOf[a] < this.lines.lineOf[b] ? [a, b] : [b, a];
    return this.moveOnto(later, earlier) || this.moveOnto(earlier, later);
  }

  /** Moves a vertex onto another with all its copies, so that what is shared stays shared. */
  private moveOnto(vertex: number, target: number): boolean {
    const {lines} = this;
    const x = lines.x[target];
    const y = lines.y[target];
    const copies = this.copiesOf(vertex);
    const collapses = (copy: number): boolean => this.neighboursOf(copy).some((other) => this.coincide(other, target));
    const canMove = (copy: number): boolean => {
      const [from, to] = [lines.previous[copy], lines.next[copy]];
      if (!this.isNearOrigin(copy, x, y, this.addedTo.has(copy))) return false;
      if (from < 0 || to < 0) return !collapses(copy);
      if (collapses(copy) && this.coincide(from, to)) return false;
      return this.staysValid(from, to, collapses(copy) ? [] : [x, y]);
    };
    if (!copies.every(canMove)) return false;
    for (const copy of copies) {
      if (collapses(copy)) lines.replace(lines.previous[copy], lines.next[copy], []);
      else lines.move(copy, x, y);
    }
    return true;
  }

  /** Bends a segment to pass through a vertex. */
  insert(vertex: number, segment: number): boolean {
    const {lines} = this;
    const position = [lines.x[vertex], lines.y[vertex]];
    const end = lines.next[segment];
    // Without this, each bend would bring the next vertex of a widening gap within reach.
    const isNear =
      this.isNearOrigin(segment, position[0], position[1], true) ||
      this.isNearOrigin(end, position[0], position[1], this.addedTo.has(end));
    if (!isNear || !this.staysValid(segment, end, position)) return false;
    lines.replace(segment, end, position);
    this.addedTo.set(lines.next[segment], this.addedTo.get(segment) ?? segment);
    return true;
  }

  /** Removes a vertex whose segments are both open, if the line then passes within `reach` of it. */
  remove(vertex: number, reach: number): boolean {
    const {lines} = this;
    const [from, to] = [lines.previous[vertex], lines.next[vertex]];
    if (to < 0 || !this.isOpen(from) || !this.isOpen(vertex) || this.coincide(from, to)) return false;
    if (lines.squaredOffset(vertex) > reach * reach || !this.staysValid(from, to, [])) return false;
    lines.replace(from, to, []);
    return true;
  }

  /** Whether a position is within the distance of where a vertex was at first, or of the segment that it came from. */
  private isNearOrigin(vertex: number, x: number, y: number, ofSegment: boolean): boolean {
    const {x: xs, y: ys, next} = this.original;
    const from = this.addedTo.get(vertex) ?? vertex;
    const to = ofSegment ? next[from] : from;
    return (
      squaredDistanceToSegment(x - xs[from], y - ys[from], xs[to] - xs[from], ys[to] - ys[from]) <= this.distance ** 2
    );
  }

  private staysValid(from: number, to: number, xy: number[]): boolean {
    if (this.isOnLine(from)) return true;
    const {geometries} = this.paths;
    const geometry = this.ownerOf(from);
    const counts = (path: number): boolean => geometries[path] === geometry;
    return keepsTopology(this.lines, [swapBetween(this.lines, from, to, xy)], {counts});
  }
}
