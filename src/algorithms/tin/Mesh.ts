import {incircle} from 'robust-predicates';
import {turn} from '../geometry/plane.js';
import {next, previous} from './halfedges.js';
import {turnAt} from './parts.js';

export const BREAKLINE = 1;
export const OUTLINE = 2;

/** A triangulation being edited. Every operation leaves all its triangles counter-clockwise. */
export class Mesh {
  pointCount: number;
  edgeCount: number;
  /** BREAKLINE and OUTLINE bits for each half-edge. A marked edge is never flipped. */
  marks: Uint8Array;
  /** One half-edge that leaves each point. */
  private exits: Int32Array;

  constructor(
    public points: Float64Array,
    public triangles: Uint32Array,
    public halfedges: Int32Array,
  ) {
    this.pointCount = points.length / 3;
    this.edgeCount = triangles.length;
    this.marks = new Uint8Array(triangles.length);
    this.exits = new Int32Array(this.pointCount);
    for (let edge = 0; edge < triangles.length; edge++) this.exits[triangles[edge]] = edge;
  }

  turn(a: number, b: number, c: number): number {
    return turnAt(this.points, a, b, c);
  }

  addPoint(x: number, y: number, z: number): number {
    if (this.pointCount === this.exits.length) {
      const size = Math.ceil(1.1 * this.pointCount) + 16;
      this.points = grown(this.points, new Float64Array(3 * size));
      this.exits = grown(this.exits, new Int32Array(size));
    }
    this.points.set([x, y, z], 3 * this.pointCount);
    return this.pointCount++;
  }

  /** The half-edges that leave a point. */
  around(point: number): number[] {
    const first = this.exits[point];
    const edges = [first];
    let edge = this.halfedges[previous(first)];
    for (; edge >= 0 && edge !== first; edge = this.halfedges[previous(edge)]) edges.push(edge);
    if (edge < 0)
      for (edge = this.halfedges[first]; edge >= 0; edge = this.halfedges[next(edge)]) edges.push(next(edge));
    return edges;
  }

  /** A half-edge between two points, either way, or -1. */
  between(a: number, b: number): number {
    for (const edge of this.around(a)) {
      if (this.triangles[next(edge)] === b) return edge;
      if (this.triangles[previous(edge)] === b) return previous(edge);
    }
    return -1;
  }

  mark(edge: number, mark: number): void {
    this.link(edge, this.halfedges[edge], this.marks[edge] | mark);
  }

  /** Walks from a point to the triangle that holds a place. Returns a half-edge of it, or the border edge in the way. */
  locate(x: number, y: number, near: number): number {
    const {points, triangles, halfedges} = this;
    // Varying which edge is tried first keeps the walk from circling where the mesh is not Delaunay.
    for (let edge = this.exits[near], seed = 1; ;) {
      seed = (seed * 48271) % 2147483647;
      let blocked = -1;
      let onward = -1;
      for (let k = 0, side = seed & 64 ? edge : next(edge); k < 3 && onward < 0; k++, side = previous(side)) {
        const a = 3 * triangles[side];
        const b = 3 * triangles[next(side)];
        if (turn(points[a], points[a + 1], points[b], points[b + 1], x, y) >= 0) continue;
        if (halfedges[side] < 0) blocked = side;
        else onward = halfedges[side];
      }
      if (onward < 0) return blocked < 0 ? edge : blocked;
      edge = onward;
    }
  }

  canFlip(edge: number): boolean {
    const {triangles} = this;
    const apex = triangles[previous(edge)];
    const opposite = triangles[previous(this.halfedges[edge])];
    return this.turn(opposite, apex, triangles[edge]) > 0 && this.turn(apex, opposite, triangles[next(edge)]) > 0;
  }

  /** Turns an edge to join the other two corners of its quadrilateral. It keeps its number. */
  flip(edge: number): void {
    const {triangles, halfedges, marks, exits} = this;
    const twin = halfedges[edge];
    const rim = [next(edge), previous(edge), next(twin), previous(twin)];
    const corners = rim.map((side) => triangles[side]);
    const outer = rim.map((side) => halfedges[side]);
    const flags = rim.map((side) => marks[side]);
    rim.forEach((side, i) => {
      const from = (i + 1) % 4;
      exits[(triangles[side] = corners[from])] = side;
      this.link(side, outer[from], flags[from]);
    });
    triangles[edge] = corners[3];
    triangles[twin] = corners[1];
  }

  /** Flips until the given edges, and all that this disturbs, are Delaunay or marked. */
  legalise(edges: number[]): void {
    const {points: p, triangles, halfedges} = this;
    for (let edge = edges.pop(); edge !== undefined; edge = edges.pop()) {
      const twin = halfedges[edge];
      if (twin < 0 || this.marks[edge]) continue;
      const a = 3 * triangles[edge];
      const b = 3 * triangles[twin];
      const c = 3 * triangles[previous(edge)];
      const d = 3 * triangles[previous(twin)];
      if (incircle(p[a], p[a + 1], p[b], p[b + 1], p[c], p[c + 1], p[d], p[d + 1]) <= 0) continue;
      this.flip(edge);
      edges.push(next(edge), previous(edge), next(twin), previous(twin));
    }
  }

  /** Restores the Delaunay condition around a new point. */
  legaliseAround(point: number): void {
    this.legalise(this.around(point).flatMap((edge) => [edge, next(edge)]));
  }

  /** Puts a point inside the triangle of a half-edge. Returns false, changing nothing, if it is not inside. */
  splitTriangle(edge: number, point: number): boolean {
    return this.fan(point, [edge, next(edge), previous(edge)]);
  }

  /** Puts a point on an edge. Returns false, changing nothing, if a triangle would turn over. */
  splitEdge(edge: number, point: number): boolean {
    const twin = this.halfedges[edge];
    const ends = [this.triangles[edge], this.triangles[next(edge)]];
    const mark = this.marks[edge];
    const rim = (twin < 0 ? [edge] : [edge, twin]).flatMap((side) => [next(side), previous(side)]);
    if (!this.fan(point, rim)) return false;
    for (const end of ends) this.mark(this.between(point, end), mark);
    return true;
  }

  /** Replaces the triangles within a rim of half-edges by a fan from a point. */
  private fan(point: number, rim: number[]): boolean {
    const sides = rim.map((edge) => ({
      from: this.triangles[edge],
      to: this.triangles[next(edge)],
      twin: this.halfedges[edge],
      mark: this.marks[edge],
    }));
    if (sides.some(({from, to}) => this.turn(from, to, point) <= 0)) return false;
    const bases = [...new Set(rim.map((edge) => edge - (edge % 3)))];
    while (bases.length < rim.length) bases.push(this.addTriangle());
    sides.forEach(({from, to, twin, mark}, i) => {
      const base = bases[i];
      [from, to, point].forEach((corner, k) => (this.exits[(this.triangles[base + k] = corner)] = base + k));
      this.link(base, twin, mark);
      const after = (i + 1) % rim.length;
      if (sides[after].from === to) this.link(base + 1, bases[after] + 2, 0);
      else for (const border of [base + 1, bases[after] + 2]) this.link(border, -1, 0);
    });
    return true;
  }

  private addTriangle(): number {
    if (this.edgeCount === this.triangles.length) {
      const size = 3 * (Math.ceil(0.37 * this.edgeCount) + 16);
      this.triangles = grown(this.triangles, new Uint32Array(size));
      this.halfedges = grown(this.halfedges, new Int32Array(size));
      this.marks = grown(this.marks, new Uint8Array(size));
    }
    return (this.edgeCount += 3) - 3;
  }

  private link(edge: number, twin: number, mark: number): void {
    this.halfedges[edge] = twin;
    this.marks[edge] = mark;
    if (twin < 0) return;
    this.halfedges[twin] = edge;
    this.marks[twin] = mark;
  }
}

function grown<T extends {set(values: ArrayLike<number>): void}>(values: ArrayLike<number>, larger: T): T {
  larger.set(values);
  return larger;
}
