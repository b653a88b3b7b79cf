import {incircle} from 'robust-predicates';
import {orientation} from '../geometry/plane.js';
import {edgesAround, next, previous} from './halfedges.js';
import {turnAt} from './parts.js';
import type {WorkBudget} from './WorkBudget.js';

/** Flag of an edge that lies on a breakline. */
export const BREAKLINE = 1;
/** Flag of an edge that lies on the ring of a boundary, hole or island. */
export const OUTLINE = 2;

/** Full arrays grow by only a tenth, since lines add few points to a survey that may be huge. */
const GROWTH = 1.1;
const MIN_GROWTH = 16;

// What a flip and a new point cost, in the steps of a `WorkBudget`.
const FLIP_STEPS = 4;
const POINT_STEPS = 20;

/** The Park-Miller random number generator, which makes the same choices on every run. */
const RANDOM_MULTIPLIER = 48271;
const RANDOM_MODULUS = 2147483647;
const RANDOM_BIT = 64;

/**
 * A triangulation being edited. Every operation leaves all its triangles counter-clockwise.
 * The arrays have spare room, and are replaced when they grow.
 */
export class Mesh {
  pointCount: number;
  /** The number of half-edges in use, which is three for each triangle. */
  edgeCount: number;
  /** BREAKLINE and OUTLINE bits for each half-edge. An edge with either is constrained, and is never flipped. */
  flags: Uint8Array;
  /** One half-edge that leaves each point. */
  private outgoing: Int32Array;

  constructor(
    public points: Float64Array,
    public triangles: Uint32Array,
    public halfedges: Int32Array,
    readonly budget?: WorkBudget,
  ) {
    this.pointCount = points.length / 3;
    this.edgeCount = triangles.length;
    this.flags = new Uint8Array(triangles.length);
    this.outgoing = new Int32Array(this.pointCount);
    for (let edge = 0; edge < triangles.length; edge++) this.outgoing[triangles[edge]] = edge;
  }

  /** Twice the signed plan area of three points: positive when they turn left. */
  turn(a: number, b: number, c: number): number {
    return turnAt(this.points, a, b, c);
  }

  /** Adds a point, and returns its number. It is in no triangle until `splitTriangle` or `splitEdge` takes it. */
  addPoint(x: number, y: number, z: number): number {
    this.budget?.spend(POINT_STEPS);
    const point = this.pointCount;
    if (point === this.outgoing.length) this.growPoints(grownCapacity(point));
    this.points.set([x, y, z], 3 * point);
    this.pointCount++;
    return point;
  }

  /** Makes room at once for a mesh that will grow to many more points. */
  reserve(pointCount: number): void {
    if (pointCount > this.outgoing.length) this.growPoints(pointCount);
    if (2 * pointCount > this.triangles.length / 3) this.growTriangles(2 * pointCount);
  }

  /** Takes back the point just added, which must be in no triangle. */
  removeLastPoint(): void {
    this.pointCount--;
  }

  /** The half-edges that leave a point. */
  edgesFrom(point: number): number[] {
    const edges = edgesAround(this.halfedges, this.outgoing[point]);
    this.budget?.spend(1 + edges.length / 10);
    return edges;
  }

  /** A half-edge between two points, in either direction, or -1. */
  edgeBetween(a: number, b: number): number {
    for (const edge of this.edgesFrom(a)) {
      if (this.triangles[next(edge)] === b) return edge;
      if (this.triangles[previous(edge)] === b) return previous(edge);
    }
    return -1;
  }

  /** Sets a flag on a half-edge and its twin. */
  addFlag(edge: number, flag: number): void {
    this.link(edge, this.halfedges[edge], this.flags[edge] | flag);
  }

  /**
   * Walks from the point `start` to the triangle that contains a position.
   * @returns A half-edge of that triangle or, for a position outside the mesh, the border edge that stopped the walk.
   */
  locate(x: number, y: number, start: number): number {
    const {points, triangles, halfedges} = this;
    let edge = this.outgoing[start];
    let random = 1;
    while (true) {
      this.budget?.spend(1);
      // Varying which side is tried first keeps the walk from circling where the mesh is not Delaunay.
      random = (random * RANDOM_MULTIPLIER) % RANDOM_MODULUS;
      let side = random & RANDOM_BIT ? edge : next(edge);
      let blocked = -1;
      let onward = -1;
      // Leave by the first side that has the position beyond it and a triangle to step into.
      for (let k = 0; k < 3; k++) {
        const a = 3 * triangles[side];
        const b = 3 * triangles[next(side)];
        if (orientation(points[a], points[a + 1], points[b], points[b + 1], x, y) < 0) {
          onward = halfedges[side];
          if (onward >= 0) break;
          blocked = side;
        }
        side = previous(side);
      }
      if (onward < 0) return blocked < 0 ? edge : blocked;
      edge = onward;
    }
  }

  /** Whether the two triangles on an edge form a convex quadrilateral. */
  canFlip(edge: number): boolean {
    const {triangles} = this;
    const apex = triangles[previous(edge)];
    const opposite = triangles[previous(this.halfedges[edge])];
    return this.turn(opposite, apex, triangles[edge]) > 0 && this.turn(apex, opposite, triangles[next(edge)]) > 0;
  }

  /** Turns an edge to join the other two corners of its quadrilateral. It keeps its number. */
  flip(edge: number): void {
    this.budget?.spend(FLIP_STEPS);
    const {triangles, halfedges, flags} = this;
    const twin = halfedges[edge];
    const [first, second, third, fourth] = [next(edge), previous(edge), next(twin), previous(twin)];
    const [firstCorner, firstTwin, firstFlags] = [triangles[first], halfedges[first], flags[first]];
    triangles[edge] = triangles[fourth];
    triangles[twin] = triangles[second];
    // Each of the quadrilateral's four half-edges takes over from the one after it.
    this.setEdge(first, triangles[second], halfedges[second], flags[second]);
    this.setEdge(second, triangles[third], halfedges[third], flags[third]);
    this.setEdge(third, triangles[fourth], halfedges[fourth], flags[fourth]);
    this.setEdge(fourth, firstCorner, firstTwin, firstFlags);
  }

  /** Flips until every edge on a stack, and every edge that this disturbs, is Delaunay or constrained. */
  legalise(stack: number[]): void {
    const {points: p, triangles, halfedges} = this;
    for (let edge = stack.pop(); edge !== undefined; edge = stack.pop()) {
      const twin = halfedges[edge];
      if (twin < 0 || this.flags[edge]) continue;
      // The edge from a to b is Delaunay unless d lies inside the circle through a, b and c.
      const a = 3 * triangles[edge];
      const b = 3 * triangles[twin];
      const c = 3 * triangles[previous(edge)];
      const d = 3 * triangles[previous(twin)];
      if (incircle(p[a], p[a + 1], p[b], p[b + 1], p[c], p[c + 1], p[d], p[d + 1]) <= 0) continue;
      this.flip(edge);
      stack.push(next(edge), previous(edge), next(twin), previous(twin));
    }
  }

  /** Restores the Delaunay condition around a new point. */
  legaliseAround(point: number): void {
    const stack: number[] = [];
    for (const edge of this.edgesFrom(point)) stack.push(edge, next(edge));
    this.legalise(stack);
  }

  /**
   * Joins a point to the mesh, searching for its triangle from the point `start`, and restores the Delaunay condition.
   * Returns false, changing nothing, if it is outside or on another point.
   */
  insertPoint(point: number, start: number): boolean {
    const edge = this.locate(this.points[3 * point], this.points[3 * point + 1], start);
    const edgeUnderPoint = [edge, next(edge), previous(edge)].find(
      (side) => this.turn(this.triangles[side], this.triangles[next(side)], point) === 0,
    );
    const isJoined =
      edgeUnderPoint === undefined ? this.splitTriangle(edge, point) : this.splitEdge(edgeUnderPoint, point);
    if (isJoined) this.legaliseAround(point);
    return isJoined;
  }

  /** Puts a point inside the triangle of a half-edge. Returns false, changing nothing, if it is not inside. */
  splitTriangle(edge: number, point: number): boolean {
    return this.fillWithFan(point, [edge, next(edge), previous(edge)]);
  }

  /** Puts a point on an edge. Returns false, changing nothing, if a triangle would turn over. */
  splitEdge(edge: number, point: number): boolean {
    const twin = this.halfedges[edge];
    const ends = [this.triangles[edge], this.triangles[next(edge)]];
    const flag = this.flags[edge];
    const cavity = (twin < 0 ? [edge] : [edge, twin]).flatMap((side) => [next(side), previous(side)]);
    if (!this.fillWithFan(point, cavity)) return false;
    for (const end of ends) this.addFlag(this.edgeBetween(point, end), flag);
    return true;
  }

  /**
   * Replaces some triangles by a fan from a point. Returns false, changing nothing, if one would turn over.
   * @param cavity The half-edges around those triangles, counter-clockwise.
   */
  private fillWithFan(point: number, cavity: number[]): boolean {
    const sides = cavity.map((edge) => ({
      from: this.triangles[edge],
      to: this.triangles[next(edge)],
      twin: this.halfedges[edge],
      flag: this.flags[edge],
    }));
    if (sides.some(({from, to}) => this.turn(from, to, point) <= 0)) return false;
    // The fan has a triangle for each side. It reuses the old triangles, and adds the rest.
    const firstEdges = cavity.map((edge) => edge - (edge % 3)).filter((first, i, all) => all.indexOf(first) === i);
    while (firstEdges.length < cavity.length) firstEdges.push(this.addTriangle());
    sides.forEach(({from, to, twin, flag}, i) => {
      const first = firstEdges[i];
      this.setCorner(first, from);
      this.setCorner(first + 1, to);
      this.setCorner(first + 2, point);
      this.link(first, twin, flag);
      // Join this triangle to the next, unless the fan is open there because a border edge was split.
      const after = (i + 1) % cavity.length;
      const inward = first + 1;
      const outward = firstEdges[after] + 2;
      if (sides[after].from === to) {
        this.link(inward, outward, 0);
      } else {
        this.link(inward, -1, 0);
        this.link(outward, -1, 0);
      }
    });
    return true;
  }

  /** Makes room for a triangle, and returns its first half-edge. */
  private addTriangle(): number {
    const first = this.edgeCount;
    if (first === this.triangles.length) this.growTriangles(grownCapacity(first / 3));
    this.edgeCount += 3;
    return first;
  }

  private growPoints(capacity: number): void {
    this.points = copyInto(new Float64Array(3 * capacity), this.points);
    this.outgoing = copyInto(new Int32Array(capacity), this.outgoing);
  }

  private growTriangles(capacity: number): void {
    this.triangles = copyInto(new Uint32Array(3 * capacity), this.triangles);
    this.halfedges = copyInto(new Int32Array(3 * capacity), this.halfedges);
    this.flags = copyInto(new Uint8Array(3 * capacity), this.flags);
  }

  private setEdge(edge: number, from: number, twin: number, flags: number): void {
    this.setCorner(edge, from);
    this.link(edge, twin, flags);
  }

  private setCorner(corner: number, point: number): void {
    this.triangles[corner] = point;
    this.outgoing[point] = corner;
  }

  /** Makes two half-edges twins, with the same flags. */
  private link(edge: number, twin: number, flags: number): void {
    this.halfedges[edge] = twin;
    this.flags[edge] = flags;
    if (twin < 0) return;
    this.halfedges[twin] = edge;
    this.flags[twin] = flags;
  }
}

function grownCapacity(count: number): number {
  return Math.ceil(GROWTH * count) + MIN_GROWTH;
}

function copyInto<T extends {set(values: ArrayLike<number>): void}>(larger: T, values: ArrayLike<number>): T {
  larger.set(values);
  return larger;
}
