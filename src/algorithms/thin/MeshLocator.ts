import {boxOf} from '../geometry/plane.js';
import type {Mesh} from '../tin/Mesh.js';
import {walkTo} from './fitting.js';

const POINTS_PER_CELL = 4;

/** Finds the triangles under points that come in any order, by walking from the last one found close by. */
export class MeshLocator {
  /** For each cell of a coarse grid, the number of a triangle there, or -1. */
  private readonly starts: Int32Array;
  private readonly left: number;
  private readonly bottom: number;
  private readonly cellSize: number;
  private readonly columns: number;
  private last = 0;

  constructor(private readonly mesh: Mesh) {
    const {points, triangles, pointCount, edgeCount} = mesh;
    const [left, bottom, right, top] = boxOf(points.subarray(0, 3 * pointCount), 3);
    const [width, height] = [right - left, top - bottom];
    const cellCount = pointCount / POINTS_PER_CELL;
    this.left = left;
    this.bottom = bottom;
    this.cellSize = Math.max(Math.sqrt((width * height) / cellCount), Math.max(width, height) / cellCount);
    this.columns = Math.floor(width / this.cellSize) + 1;
    this.starts = new Int32Array(this.columns * (Math.floor(height / this.cellSize) + 1)).fill(-1);
    for (let edge = 0; edge < edgeCount; edge += 3) this.starts[this.cellOf(points, triangles[edge])] = edge / 3;
  }

  /** The triangle under one of some points, which must lie within the mesh. */
  locate(points: Float64Array, point: number): number {
    const cell = this.cellOf(points, point);
    const start = this.starts[cell];
    this.last = walkTo(this.mesh, points, point, start >= 0 ? start : this.last);
    this.starts[cell] = this.last;
    return this.last;
  }

  private cellOf(points: Float64Array, point: number): number {
    const column = Math.floor((points[3 * point] - this.left) / this.cellSize);
    return Math.floor((points[3 * point + 1] - this.bottom) / this.cellSize) * this.columns + column;
  }
}
