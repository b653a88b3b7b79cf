import {clamp, norm} from '../geometry/plane.js';
import {withCode} from '../notices.js';
import {next, previous} from './halfedges.js';
import {BREAKLINE, type Mesh} from './Mesh.js';

/** How a segment is to be inserted into a mesh. */
export interface Constraint {
  /** The flag that its edges get: BREAKLINE or OUTLINE. */
  flag: number;
  /** Whether the segment has no heights of its own, and so follows the ground across every edge. */
  draped: boolean;
  /** Distance within which a point counts as lying on the segment. */
  tolerance: number;
  /** Called for each point where the segment's height and the surface's disagree. */
  onHeightConflict?: (point: number) => void;
}

/** Heights that differ by no more than this agree. */
export const HEIGHT_TOLERANCE = 1e-3;

/** A generous limit on the steps of one insertion, in case rounding sends it round in circles. */
const MAX_STEPS_PER_EDGE = 4;
const SPARE_STEPS = 1000;

/** An edge given by its two points, since flips renumber half-edges. */
type EdgeEnds = [number, number];

/** Makes the straight segment between two points of a mesh a chain of constrained edges. */
export function constrain(mesh: Mesh, start: number, end: number, constraint: Constraint): void {
  new SegmentInserter(mesh, start, end, constraint).insert();
}

/** The insertion of one segment. It is split wherever it meets a point, or an edge that may not be flipped. */
class SegmentInserter {
  private readonly addedPoints: number[] = [];

  constructor(
    private readonly mesh: Mesh,
    private readonly start: number,
    private readonly end: number,
    private readonly constraint: Constraint,
  ) {}

  insert(): void {
    const {mesh} = this;
    let from = this.start;
    // The points still to be reached, with the nearest last.
    const targets = [this.end];
    let stepsLeft = MAX_STEPS_PER_EDGE * mesh.edgeCount + SPARE_STEPS;
    while (targets.length) {
      if (stepsLeft === 0) {
        const [x, y] = mesh.points.subarray(3 * from);
        throw withCode(new Error(`The lines near (${x}, ${y}) cross too closely to tell apart`), 'too-many-crossings');
      }
      stepsLeft--;
      const to = targets[targets.length - 1];
      const via = from === to ? undefined : this.join(from, to);
      if (via === undefined) {
        from = to;
        targets.pop();
      } else {
        targets.push(via);
      }
    }
    for (const point of this.addedPoints) mesh.legaliseAround(point);
  }

  /** Joins two points by a constrained edge, or returns a point that must be reached first. */
  private join(from: number, to: number): number | undefined {
    const {mesh} = this;
    const existing = mesh.edgeBetween(from, to);
    const outgoing = mesh.edgesFrom(from);
    mesh.budget?.spend(2 * outgoing.length);

    // A neighbour that lies on the segment splits it. Beside an existing edge, only the two opposite corners can.
    // On the border one of those is missing, and an arbitrary corner stands in for it.
    const corners =
      existing < 0
        ? outgoing.flatMap((edge) => [next(edge), previous(edge)])
        : [previous(existing), previous(Math.max(0, mesh.halfedges[existing]))];
    const via = corners.map((corner) => mesh.triangles[corner]).find((point) => this.liesBetween(point, from, to));
    if (via !== undefined) {
      this.checkHeight(via);
      return via;
    }
    if (existing >= 0) {
      mesh.addFlag(existing, this.constraint.flag);
      return undefined;
    }

    // The segment leaves through the triangle that has one far corner on each side of it.
    const leaving = outgoing.find(
      (edge) =>
        mesh.turn(from, to, mesh.triangles[next(edge)]) < 0 && mesh.turn(from, to, mesh.triangles[previous(edge)]) > 0,
    );
    // A segment that leaves the mesh only grazes its border, where there is nothing to constrain.
    if (leaving === undefined) return undefined;
    return this.joinAcross(next(leaving), from, to);
  }

  /** Does as `join` for a segment that crosses edges, by walking over them from the first. */
  private joinAcross(firstCrossed: number, from: number, to: number): number | undefined {
    const {mesh} = this;
    const {draped, flag} = this.constraint;
    const crossed: EdgeEnds[] = [];
    let edge = firstCrossed;
    while (mesh.halfedges[edge] >= 0) {
      mesh.budget?.spend(1);
      // A flip would reshape the ground under a draped line, or undo another constraint.
      if (draped || mesh.flags[edge]) return this.addCrossing(edge, from, to);
      crossed.push([mesh.triangles[edge], mesh.triangles[next(edge)]]);
      const twin = mesh.halfedges[edge];
      const apex = mesh.triangles[previous(twin)];
      if (apex === to) {
        flipCrossedEdges(mesh, crossed, from, to, flag);
        return undefined;
      }
      const side = mesh.turn(from, to, apex);
      if (side === 0 || this.liesBetween(apex, from, to)) {
        this.checkHeight(apex);
        return apex;
      }
      edge = side > 0 ? next(twin) : previous(twin);
    }
    return undefined;
  }

  /** Returns the point at which the segment crosses an edge, adding it to the mesh unless one is there already. */
  private addCrossing(edge: number, from: number, to: number): number {
    const {mesh} = this;
    const {draped, flag} = this.constraint;
    const a = mesh.triangles[edge];
    const b = mesh.triangles[next(edge)];
    const sideA = mesh.turn(from, to, a);
    const fraction = clamp(sideA / (sideA - mesh.turn(from, to, b)), 0, 1);
    const {points} = mesh;
    const [x, y, z] = [0, 1, 2].map(
      (axis) => points[3 * a + axis] + fraction * (points[3 * b + axis] - points[3 * a + axis]),
    );
    const crossesBreakline = mesh.flags[edge] & BREAKLINE;
    const point = mesh.addPoint(x, y, z);
    if (!mesh.splitEdge(edge, point)) {
      // Rounding left no room for a new point, so a corner of the edge's two triangles is all but there.
      const corners = [a, b, mesh.triangles[previous(edge)], mesh.triangles[previous(mesh.halfedges[edge])]];
      const candidates = corners.filter((corner) => corner !== from && corner !== to);
      candidates.sort((one, other) => this.distance(one, point) - this.distance(other, point));
      mesh.removeLastPoint();
      return candidates[0];
    }
    this.checkHeight(point);
    if (!draped && flag === BREAKLINE) {
      // A breakline sets the height where it crosses an outline, and meets another breakline half-way.
      const ownHeight = this.segmentHeightAt(point);
      mesh.points[3 * point + 2] = crossesBreakline ? (z + ownHeight) / 2 : ownHeight;
    }
    this.addedPoints.push(point);
    return point;
  }

  /** Whether a point is on the segment between two others, within the tolerance, and is neither of them. */
  private liesBetween(point: number, from: number, to: number): boolean {
    const length = this.distance(from, to);
    if (Math.abs(this.mesh.turn(from, to, point)) > this.constraint.tolerance * length) return false;
    return point !== from && this.distance(from, point) < length && this.distance(point, to) < length;
  }

  /** Reports a point on the segment whose height is not the segment's there. */
  private checkHeight(point: number): void {
    const {draped, onHeightConflict} = this.constraint;
    if (draped) return;
    const difference = this.mesh.points[3 * point + 2] - this.segmentHeightAt(point);
    if (Math.abs(difference) > HEIGHT_TOLERANCE) onHeightConflict?.(point);
  }

  /** The height at a point on the segment, interpolated between the segment's ends. */
  private segmentHeightAt(point: number): number {
    const {mesh, start, end} = this;
    const startZ = mesh.points[3 * start + 2];
    const endZ = mesh.points[3 * end + 2];
    return startZ + ((endZ - startZ) * this.distance(start, point)) / this.distance(start, end);
  }

  private distance(a: number, b: number): number {
    const {points} = this.mesh;
    return norm(points[3 * a] - points[3 * b], points[3 * a + 1] - points[3 * b + 1]);
  }
}

/**
 * Flips the edges that cross a segment until none does, and constrains the edge that then joins its ends.
 * Some crossing edge can always be flipped, so each round makes progress.
 */
function flipCrossedEdges(mesh: Mesh, crossed: EdgeEnds[], from: number, to: number, flag: number): void {
  const cleared: EdgeEnds[] = [];
  while (crossed.length) {
    const stillCrossed: EdgeEnds[] = [];
    for (const ends of crossed) {
      const edge = mesh.edgeBetween(...ends);
      if (!mesh.canFlip(edge)) {
        stillCrossed.push(ends);
        continue;
      }
      mesh.flip(edge);
      const a = mesh.triangles[edge];
      const b = mesh.triangles[next(edge)];
      if (Math.sign(mesh.turn(from, to, a)) * Math.sign(mesh.turn(from, to, b)) < 0) stillCrossed.push([a, b]);
      else cleared.push([a, b]);
    }
    crossed = stillCrossed;
  }
  mesh.addFlag(mesh.edgeBetween(from, to), flag);
  mesh.legalise(cleared.map((ends) => mesh.edgeBetween(...ends)));
}
