import {lengthened} from '../lengthened.js';
import type {TinParts, TriangleIndexData} from '../tin/parts.js';
import {Tin} from '../tin/Tin.js';
import {TriangleIndex} from '../tin/TriangleIndex.js';
import {PatchedIndex} from './PatchedIndex.js';

/** What some writes to a mesh replaced. */
export interface Journal {
  /** For each triangle, its three points, its three twins and its byte of `breaks`. */
  triangles: Map<number, number[]>;
  points: Map<number, number[]>;
  triangleCount: number;
  pointCount: number;
  bounds?: number[];
}

/** Every search reads the whole list of changed triangles, so past this many the index is built again. */
const MAX_CHANGED = 4096;

/** A surface's own copy of its arrays, which are written in place. Each write can be taken back. */
export class EditableMesh {
  points: Float64Array;
  triangles: Uint32Array;
  halfedges: Int32Array;
  breaks: Uint8Array;
  triangleCount: number;
  pointCount: number;
  /** As in `TinParts`. */
  bounds?: number[];
  private readonly notes: Pick<TinParts, 'notices' | 'heightError' | 'isDifference'>;
  private hasBreaks: boolean;
  private index?: TriangleIndexData;
  private readonly changed = new Set<number>();
  private journal: Journal;
  private current?: Tin;

  constructor({points, triangles, halfedges, parts}: Tin) {
    const {breaks, notices, heightError, isDifference} = parts;
    this.points = points.slice();
    this.triangles = triangles.slice();
    this.halfedges = halfedges.slice();
    this.breaks = breaks?.slice() ?? new Uint8Array(triangles.length / 3);
    this.hasBreaks = !!breaks;
    this.triangleCount = triangles.length / 3;
    this.pointCount = points.length / 3;
    this.bounds = parts.bounds;
    this.index = parts.index;
    this.notes = {notices, heightError, isDifference};
    this.journal = this.newJournal();
  }

  /** The surface as it is, without copying. It is good only until the next write. */
  get view(): Tin {
    this.current ??= this.toTin('subarray');
    return this.current;
  }

  /** A surface of its own, which later writes leave alone. */
  copy(): Tin {
    return this.toTin('slice');
  }

  /** Starts a journal, which fills as the mesh is written to. */
  record(): Journal {
    if (this.current) this.bounds = this.current.parts.bounds;
    this.journal = this.newJournal();
    return this.journal;
  }

  /** Puts back what a journal holds, and returns the journal that would redo it. */
  restore({triangles, points, triangleCount, pointCount, bounds}: Journal): Journal {
    const reverse = this.record();
    for (const [triangle, values] of triangles) this.setTriangle(triangle, values);
    for (const [point, position] of points) this.setPoint(point, position);
    Object.assign(this, {triangleCount, pointCount, bounds});
    return reverse;
  }

  /** A triangle as a journal holds it. */
  getTriangle(triangle: number): number[] {
    const [start, end] = [3 * triangle, 3 * triangle + 3];
    return [...this.triangles.subarray(start, end), ...this.halfedges.subarray(start, end), this.breaks[triangle]];
  }

  setTriangle(triangle: number, values: number[]): void {
    if (triangle >= this.breaks.length) {
      this.triangles = lengthened(this.triangles, 3 * triangle + 3);
      this.halfedges = lengthened(this.halfedges, 3 * triangle + 3);
      this.breaks = lengthened(this.breaks, triangle + 1);
    }
    this.touch(triangle);
    this.triangles.set(values.slice(0, 3), 3 * triangle);
    this.halfedges.set(values.slice(3, 6), 3 * triangle);
    this.breaks[triangle] = values[6];
    if (values[6]) this.hasBreaks = true;
  }

  /** Sets a half-edge's twin. The missing half-edge, -1, is ignored. */
  setTwin(edge: number, twin: number): void {
    if (edge < 0) return;
    this.touch(Math.floor(edge / 3));
    this.halfedges[edge] = twin;
  }

  getPoint(point: number): number[] {
    return [...this.points.subarray(3 * point, 3 * point + 3)];
  }

  setPoint(point: number, position: number[]): void {
    if (3 * point >= this.points.length) this.points = lengthened(this.points, 3 * point + 3);
    if (!this.journal.points.has(point)) this.journal.points.set(point, this.getPoint(point));
    this.points.set(position, 3 * point);
    this.current = undefined;
  }

  /** Notes that a triangle is about to change or go. */
  touch(triangle: number): void {
    if (!this.journal.triangles.has(triangle)) this.journal.triangles.set(triangle, this.getTriangle(triangle));
    this.changed.add(triangle);
    this.current = undefined;
  }

  private newJournal(): Journal {
    const {triangleCount, pointCount, bounds} = this;
    return {triangles: new Map(), points: new Map(), triangleCount, pointCount, bounds};
  }

  private toTin(take: 'subarray' | 'slice'): Tin {
    const parts: TinParts = {
      ...this.notes,
      points: this.points[take](0, 3 * this.pointCount),
      triangles: this.triangles[take](0, 3 * this.triangleCount),
      halfedges: this.halfedges[take](0, 3 * this.triangleCount),
      breaks: this.hasBreaks ? this.breaks[take](0, this.triangleCount) : undefined,
      bounds: this.bounds,
    };
    if (!this.index || this.changed.size > Math.min(MAX_CHANGED, this.triangleCount / 2)) {
      this.index = new TriangleIndex({...parts}).data;
      this.changed.clear();
    }
    if (!this.changed.size) return new Tin({...parts, index: this.index});
    return new Tin(parts, new PatchedIndex(parts, this.index, this.changed));
  }
}
