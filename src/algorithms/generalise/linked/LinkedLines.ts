import {boxOf, norm, squaredDistanceToSegment, type FlatCoordinates} from '../../geometry/plane.js';
import {forEachInSteps, type Steps} from '../../steps.js';
import {BoxTree} from './BoxTree.js';

/** The segments that start in one bucket of the spatial index. */
const BUCKET_SIZE = 8;

/**
 * Lines as doubly linked lists, whose vertices can be moved, added and removed while they are searched by area.
 * A segment has the number of the vertex that it starts from.
 */
export class LinkedLines {
  readonly x: number[] = [];
  readonly y: number[] = [];
  /** The neighbours of each vertex, or -1 at the end of a line. A cycle has no ends. */
  readonly next: number[] = [];
  readonly previous: number[] = [];
  /** The line of each vertex, or -1 once it has been removed. */
  readonly lineOf: number[] = [];
  /** The first vertex of each line, or any vertex of a cycle. It is -1 if the line has none. */
  readonly firsts: number[] = [];
  private readonly bucketOf: number[] = [];
  private readonly buckets: number[][] = [];
  private tree = new BoxTree([]);

  /** @param isCycle Says which lines are closed and have no end that must stay. */
  static *create(lines: FlatCoordinates[], isCycle: (line: number) => boolean): Steps<LinkedLines> {
    const linked = new LinkedLines();
    const boxes: number[] = [];
    yield* forEachInSteps(lines.length, (line) => {
      linked.addLine(lines[line], isCycle(line), boxes);
      return lines[line].length;
    });
    linked.tree = new BoxTree(boxes);
    return linked;
  }

  /** The distance between two vertices. */
  distance(a: number, b: number): number {
    return norm(this.x[b] - this.x[a], this.y[b] - this.y[a]);
  }

  /** The squared distance from an inner vertex to the chord between its neighbours. */
  squaredOffset(vertex: number): number {
    const {x, y} = this;
    const from = this.previous[vertex];
    const to = this.next[vertex];
    return squaredDistanceToSegment(x[vertex] - x[from], y[vertex] - y[from], x[to] - x[from], y[to] - y[from]);
  }

  /** The vertices from one to another along their line, both included. From a vertex to itself is once round a cycle. */
  stretch(from: number, to: number): number[] {
    const vertices = [from];
    for (let vertex = this.next[from]; vertex >= 0; vertex = this.next[vertex]) {
      vertices.push(vertex);
      if (vertex === to) break;
    }
    return vertices;
  }

  /** Some vertices as x y … */
  coordinatesOf(vertices: number[]): number[] {
    const xy: number[] = [];
    for (const vertex of vertices) xy.push(this.x[vertex], this.y[vertex]);
    return xy;
  }

  /** The vertices of a line. A cycle ends with its first again. */
  verticesOf(line: number): number[] {
    const first = this.firsts[line];
    return first < 0 ? [] : this.stretch(first, first);
  }

  /**
   * The segments whose boxes overlap a box. The last vertex of a line counts as a segment of no length.
   * @returns `undefined` if more than `limit` buckets overlap it.
   */
  search(left: number, bottom: number, right: number, top: number, limit = Infinity): number[] | undefined {
    const {x, y, next, lineOf, tree, buckets} = this;
    const count = tree.search(left, bottom, right, top, limit);
    if (count > limit) return undefined;
    const found: number[] = [];
    for (let i = 0; i < count; i++) {
      const bucket = buckets[tree.found[i]];
      for (let j = 0; j < bucket.length; j++) {
        const from = bucket[j];
        if (lineOf[from] < 0) continue;
        const to = next[from] < 0 ? from : next[from];
        const isApart =
          (+(x[from] < left) & +(x[to] < left)) |
          (+(x[from] > right) & +(x[to] > right)) |
          (+(y[from] < bottom) & +(y[to] < bottom)) |
          (+(y[from] > top) & +(y[to] > top));
        if (!isApart) found.push(from);
      }
    }
    return found;
  }

  move(vertex: number, x: number, y: number): void {
    this.x[vertex] = x;
    this.y[vertex] = y;
    this.tree.extend(this.bucketOf[vertex], x, y);
    if (this.previous[vertex] >= 0) this.tree.extend(this.bucketOf[this.previous[vertex]], x, y);
  }

  /** Puts new vertices, given as x y …, in place of those between two that stay. */
  replace(from: number, to: number, xy: number[]): void {
    this.removeBetween(from, to);
    this.link(from, to, xy);
  }

  /** Removes the vertices between two. Those two must then be linked anew. */
  removeBetween(from: number, to: number): void {
    const line = this.lineOf[from];
    for (let vertex = this.next[from]; vertex !== to; vertex = this.next[vertex]) {
      this.lineOf[vertex] = -1;
      if (this.firsts[line] === vertex) this.firsts[line] = to;
    }
  }

  /** Makes a line run from one vertex to another, through new ones given as x y … */
  link(from: number, to: number, xy: number[]): void {
    const bucket = this.bucketOf[from];
    let last = from;
    for (let at = 0; at < xy.length; at += 2) {
      const vertex = this.addVertex(xy[at], xy[at + 1], this.lineOf[from], bucket);
      this.tree.extend(bucket, xy[at], xy[at + 1]);
      this.connect(last, vertex);
      last = vertex;
    }
    this.tree.extend(bucket, this.x[to], this.y[to]);
    this.connect(last, to);
  }

  /** Turns a cycle round. */
  reverse(line: number): void {
    const vertices = this.verticesOf(line);
    for (let i = 1; i < vertices.length; i++) this.link(vertices[i], vertices[i - 1], []);
  }

  private addLine(xy: FlatCoordinates, isCycle: boolean, boxes: number[]): void {
    const line = this.firsts.length;
    const first = this.x.length;
    const count = xy.length / 2 - Number(isCycle);
    this.firsts.push(count > 0 ? first : -1);
    for (let i = 0; i < count; i++) {
      if (i % BUCKET_SIZE === 0) {
        this.buckets.push([]);
        boxes.push(...boxOf(xy, 2, 2 * i, Math.min(xy.length, 2 * (i + BUCKET_SIZE + 1))));
      }
      this.addVertex(xy[2 * i], xy[2 * i + 1], line, this.buckets.length - 1);
      if (i > 0) this.connect(first + i - 1, first + i);
    }
    if (isCycle && count > 0) this.connect(first + count - 1, first);
  }

  private addVertex(x: number, y: number, line: number, bucket: number): number {
    const vertex = this.x.length;
    this.x.push(x);
    this.y.push(y);
    this.next.push(-1);
    this.previous.push(-1);
    this.lineOf.push(line);
    this.bucketOf.push(bucket);
    this.buckets[bucket].push(vertex);
    return vertex;
  }

  private connect(from: number, to: number): void {
    this.next[from] = to;
    this.previous[to] = from;
  }
}
