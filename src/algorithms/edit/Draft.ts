import {incircle} from 'robust-predicates';
import {boxesIntersect, type Box} from '../geometry/plane.js';
import {next, previous} from '../tin/halfedges.js';
import {roundingDistance} from '../tin/roundingDistance.js';
import type {Tin} from '../tin/Tin.js';
import {boxAround, createVertex, edgesOf, gap, turn, type Edge, type Face, type Vertex} from './elements.js';
import type {Patch} from './Patch.js';
import {refusal} from './refusals.js';

// Why an edge may not be flipped. Shifted by the number of its corner, each of the first two is a bit of `breaks`.
export const BREAKLINE = 1;
export const SWAPPED = 8;
/** An edge that was not Delaunay before the edit was put there on purpose, as files do with unmarked breaklines. */
export const DELIBERATE = 64;
export const STORED = BREAKLINE | SWAPPED;

/**
 * An edit being worked out. It reads only the triangles that it needs, and never writes to the surface, so one that is
 * refused half-way has changed nothing.
 */
export class Draft {
  /** The distance within which a place counts as lying on a point or an edge. */
  readonly tolerance: number;
  readonly added = new Set<Face>();
  private readonly vertices = new Map<number, Vertex>();
  private readonly faces = new Map<number, Face>();
  /** The faces of the surface that have been read, with their numbers. */
  private readonly numbers = new Map<Face, number>();
  private readonly removed = new Set<Face>();

  constructor(readonly tin: Tin) {
    this.tolerance = roundingDistance(tin);
  }

  get triangleCount(): number {
    return this.tin.triangles.length / 3 + this.added.size - this.removed.size;
  }

  /** The faces whose boxes meet a box. */
  facesIn(box: Box): Face[] {
    const meets = (face: Face): boolean => boxesIntersect(boxAround(face), box);
    const read = this.tin.index.search(...box).filter((triangle) => this.isNear(triangle, box));
    return [
      ...read.map((triangle) => this.faceOf(triangle)).filter((face) => !!face),
      ...[...this.added].filter(meets),
    ];
  }

  facesAt(vertex: Vertex): Face[] {
    if (vertex.isPartial) {
      const box = boxAround([vertex]);
      for (const triangle of this.tin.index.search(...box)) if (this.isNear(triangle, box)) this.faceOf(triangle);
      vertex.isPartial = false;
    }
    return vertex.faces.slice();
  }

  /** One of the surface's triangles, unless the draft has removed it. */
  faceOf(triangle: number): Face | undefined {
    const face = this.faces.get(triangle) ?? this.read(triangle);
    return this.removed.has(face) ? undefined : face;
  }

  /** The face on the left of the edge from a to b. */
  leftOf(a: Vertex, b: Vertex): Face | undefined {
    return this.facesAt(a).find((face) => face[(face.indexOf(a) + 1) % 3] === b);
  }

  /** The third corner of that face. */
  apex(a: Vertex, b: Vertex): Vertex | undefined {
    return this.leftOf(a, b)?.find((corner) => corner !== a && corner !== b);
  }

  add(...face: Face): Face {
    for (const corner of face) corner.faces.push(face);
    this.added.add(face);
    return face;
  }

  remove(face: Face | undefined): void {
    if (!face) return;
    for (const corner of face) corner.faces.splice(corner.faces.indexOf(face), 1);
    if (!this.added.delete(face)) this.removed.add(face);
  }

  lockOf(a: Vertex, b: Vertex): number {
    this.facesAt(a);
    return a.locks.get(b) ?? 0;
  }

  /** Sets an edge's flags. The faces beside it are made again, so that the patch carries them. */
  setLock(a: Vertex, b: Vertex, flags: number): void {
    for (const face of [this.leftOf(a, b), this.leftOf(b, a)]) {
      this.remove(face);
      if (face) this.add(...face);
    }
    a.locks.set(b, flags);
    b.locks.set(a, flags);
  }

  /** The edit as it stands. It is refused if it has made the mesh worse, as it may where a file's faces overlap. */
  toPatch(): Patch {
    const coordinatesOf = (face: Face): number[] => face.flatMap(({x, y, z}) => [x, y, z]);
    const added = [...this.added].flatMap((face) => {
      const sides = edgesOf(face);
      const isShared = ([a, b]: Edge): boolean =>
        this.facesAt(a).some((other) => other !== face && other[(other.indexOf(a) + 1) % 3] === b);
      if (turn(...face) <= 0 || sides.some(isShared)) throw refusal('overlap', face[0]);
      return [...coordinatesOf(face), sides.reduce((byte, [a, b], k) => byte | ((this.lockOf(a, b) & STORED) << k), 0)];
    });
    const removed = [...this.removed].flatMap((face) => [
      ...coordinatesOf(face),
      this.tin.parts.breaks?.[this.numbers.get(face) ?? -1] ?? 0,
    ]);
    return {removed: Float64Array.from(removed), added: Float64Array.from(added)};
  }

  private isNear(triangle: number, box: Box): boolean {
    const {points, triangles} = this.tin;
    return [0, 1].every((axis) => {
      const values = [0, 1, 2].map((k) => points[3 * triangles[3 * triangle + k] + axis]);
      return Math.min(...values) <= box[axis + 2] && Math.max(...values) >= box[axis];
    });
  }

  private read(triangle: number): Face {
    const {triangles, parts} = this.tin;
    const face = [0, 1, 2].map((k) => this.vertexOf(triangles[3 * triangle + k])) as Face;
    edgesOf(face).forEach(([a, b], k) => {
      a.faces.push(face);
      if (a.locks.has(b)) return;
      const stored = ((parts.breaks?.[triangle] ?? 0) >> k) & STORED;
      const flags = stored | (this.isDelaunay(3 * triangle + k) ? 0 : DELIBERATE);
      a.locks.set(b, flags);
      b.locks.set(a, flags);
    });
    this.faces.set(triangle, face);
    this.numbers.set(face, triangle);
    return face;
  }

  private vertexOf(point: number): Vertex {
    const [x, y, z] = this.tin.points.subarray(3 * point, 3 * point + 3);
    const vertex = this.vertices.get(point) ?? {...createVertex(x, y, z), isPartial: true};
    this.vertices.set(point, vertex);
    return vertex;
  }

  /** Whether a half-edge of the surface is Delaunay, or would be but for rounding. */
  private isDelaunay(edge: number): boolean {
    const {triangles, halfedges} = this.tin;
    const twin = halfedges[edge];
    if (twin < 0) return true;
    const [a, b, c, d] = [edge, next(edge), previous(edge), previous(twin)].map((at) => this.vertexOf(triangles[at]));
    const size = Math.max(gap(a, b), gap(c, d));
    return incircle(a.x, a.y, b.x, b.y, c.x, c.y, d.x, d.y) <= this.tolerance * size ** 3;
  }
}
