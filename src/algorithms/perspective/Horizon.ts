import {countUpTo} from '../countUpTo.js';
import {clamp} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import type {Camera, EyeCoordinates} from './Camera.js';

export interface HorizonOptions {
  camera: Camera;
  tin: Tin;
  /** Eye coordinates of the surface's points. */
  points: EyeCoordinates;
  /** 1 for the ground ahead of the eye, or -1 for the ground behind it, which shows when looking down. */
  direction: number;
  /** Distances of the profiles from the eye in that direction, rising. */
  distances: number[];
  /** The number of columns, which sets how finely the ends of visible stretches are placed. */
  columns: number;
}

const FRONT_FACING = 1;
const BACK_FACING = 2;

/** Stands in for the distance of ground level with the eye or behind it, and so puts it at the edge of the fan. */
const TINY_DISTANCE = 1e-300;
/** Ground nearer than this fraction of the target's distance hides nothing. */
const NEAR_LIMIT = 1e-9;
/** Ground on the horizon is visible, even though the horizon is rounded to float32. */
const RELATIVE_TOLERANCE = 2e-7;
const ABSOLUTE_TOLERANCE = 1e-9;

/**
 * Hidden-line removal by a floating horizon, after Cochrane's EYEBALL program. The view is cut into columns, each a
 * vertical plane of sight, and a profile shows in a column where it is not below all the ground in front of it.
 * EYEBALL raises the horizon by the profiles alone, so a ridge between two of them hides nothing. Here it is raised by
 * the surface's own silhouette edges and border.
 */
export class Horizon {
  private readonly camera: Camera;
  private readonly points: EyeCoordinates;
  private readonly direction: number;
  private readonly distances: number[];
  private readonly columns: number;
  /** Whether the columns fan out from the eye at even angles. Otherwise they are parallel, at even offsets. */
  private readonly fansOut: boolean;
  /** The angle or offset at which the first column starts. */
  private readonly leftmost: number;
  private readonly columnsPerUnit: number;
  /** The plane of each column: `right / ahead` if they fan out, and otherwise `right`. */
  private readonly planes: Float64Array;
  /** The height of the horizon in front of each profile, in each column. A last row takes what lies beyond them all. */
  private readonly heights: Float32Array;

  constructor({camera, tin, points, direction, distances, columns}: HorizonOptions) {
    this.camera = camera;
    this.points = points;
    this.direction = direction;
    this.distances = distances;
    this.columns = columns;
    this.fansOut = camera.convergesX && camera.convergesY;

    const [leftmost, rightmost] = sidewaysRange(points, direction, this.fansOut);
    this.leftmost = leftmost;
    this.columnsPerUnit = columns / (rightmost - leftmost);
    this.planes = new Float64Array(columns).map((_, column) => {
      const centre = leftmost + (column + 0.5) / this.columnsPerUnit;
      return this.fansOut ? Math.tan(centre) : centre;
    });

    this.heights = new Float32Array((distances.length + 1) * columns).fill(-Infinity);
    this.raiseBySilhouette(tin);
    // What hides one profile hides all those behind it too.
    for (let i = columns; i < this.heights.length; i++) {
      if (this.heights[i - columns] > this.heights[i]) this.heights[i] = this.heights[i - columns];
    }
  }

  /**
   * The stretches of a profile that can be seen, as the `right` coordinates at which each starts and ends.
   * @param profile The position of the profile in `distances`. Its vertices follow, from left to right.
   */
  visibleSpans(profile: number, {right, above}: EyeCoordinates): number[] {
    const distance = this.distances[profile];
    const last = right.length - 1;
    // Even a profile that falls between two columns is tested in one.
    const firstColumn = clamp(Math.ceil(this.columnOf(distance, right[0])), 0, this.columns - 1);
    const endColumn = this.columnOf(distance, right[last]);
    const lastColumn = endColumn > firstColumn ? Math.min(endColumn, this.columns - 1) : firstColumn;
    const spans: number[] = [];
    let vertex = 0;
    let previousOffset = 0;
    let previousClearance = 0;
    for (let column = firstColumn; column <= lastColumn; column++) {
      // Find how far the profile is above the horizon in this column.
      const offset = clamp(this.fansOut ? this.planes[column] * distance : this.planes[column], right[0], right[last]);
      while (vertex < last - 1 && right[vertex + 1] < offset) vertex++;
      const fraction = (offset - right[vertex]) / (right[vertex + 1] - right[vertex]) || 0;
      const height = this.apparentHeight(distance, above[vertex] + fraction * (above[vertex + 1] - above[vertex]));
      const horizon = this.heights[profile * this.columns + column];
      const clearance = height + RELATIVE_TOLERANCE * Math.abs(height) + ABSOLUTE_TOLERANCE - horizon;

      // Where it has crossed the horizon since the last column, a span starts or ends.
      const isVisible = clearance >= 0;
      const wasVisible = spans.length % 2 === 1;
      if (isVisible !== wasVisible) {
        const canInterpolate = Number.isFinite(clearance - previousClearance);
        const crossing = canInterpolate ? previousClearance / (previousClearance - clearance) : 0.5;
        spans.push(column === firstColumn ? right[0] : previousOffset + crossing * (offset - previousOffset));
      }
      previousOffset = offset;
      previousClearance = clearance;
    }
    if (spans.length % 2 === 1) spans.push(right[last]);
    return spans;
  }

  /** The column that a position lies in, with a fraction. The columns' planes are at whole numbers. */
  private columnOf(distance: number, right: number): number {
    const sideways = this.fansOut ? Math.atan2(right, Math.max(0, distance)) : right;
    return (sideways - this.leftmost) * this.columnsPerUnit - 0.5;
  }

  /** A measure that orders the positions in one column from the bottom of the picture to the top. */
  private apparentHeight(distance: number, above: number): number {
    return this.camera.convergesY ? above / distance : this.camera.up(distance, above);
  }

  /** Raises the horizon by the edges that can hide anything: the border, and where the ground turns from the eye. */
  private raiseBySilhouette({triangles, halfedges}: Tin): void {
    const facing = this.facingOf(triangles);
    for (let edge = 0; edge < halfedges.length; edge++) {
      const twin = halfedges[edge];
      if (twin < 0 || (facing[(edge / 3) | 0] & FRONT_FACING && facing[(twin / 3) | 0] & BACK_FACING)) {
        this.raiseByEdge(triangles[edge], triangles[next(edge)]);
      }
    }
  }

  /** FRONT_FACING and BACK_FACING bits for each triangle. */
  private facingOf(triangles: Uint32Array): Uint8Array {
    const {ahead, right, above} = this.points;
    const {camera} = this;
    const facing = new Uint8Array(triangles.length / 3);
    for (let triangle = 0; triangle < facing.length; triangle++) {
      // A triangle faces the eye if its normal points against the ray that reaches it.
      const a = triangles[3 * triangle];
      const b = triangles[3 * triangle + 1];
      const c = triangles[3 * triangle + 2];
      const normalAhead = (above[b] - above[a]) * (right[c] - right[a]) - (right[b] - right[a]) * (above[c] - above[a]);
      const normalRight = (ahead[b] - ahead[a]) * (above[c] - above[a]) - (above[b] - above[a]) * (ahead[c] - ahead[a]);
      const normalUp = (right[b] - right[a]) * (ahead[c] - ahead[a]) - (ahead[b] - ahead[a]) * (right[c] - right[a]);
      const alongRay = camera.convergesY
        ? normalAhead * ahead[a] + normalUp * above[a] + (this.fansOut ? normalRight * right[a] : 0)
        : camera.depth(normalAhead, normalUp);
      facing[triangle] = alongRay < 0 ? FRONT_FACING : BACK_FACING;
      if (!camera.convergesY || this.fansOut) continue;
      // Under `perspective-y` the eye is a line, and a triangle can face one part of it and not another.
      facing[triangle] |= normalAhead * ahead[b] + normalUp * above[b] < 0 ? FRONT_FACING : BACK_FACING;
      facing[triangle] |= normalAhead * ahead[c] + normalUp * above[c] < 0 ? FRONT_FACING : BACK_FACING;
    }
    return facing;
  }

  /** Raises the horizon in each column that the edge between two points crosses. */
  private raiseByEdge(a: number, b: number): void {
    const {points, direction, camera, fansOut} = this;
    const start = direction * points.ahead[a];
    const run = direction * points.ahead[b] - start;
    if (camera.convergesY && start <= 0 && start + run <= 0) return;
    const right = points.right[a];
    const sideways = points.right[b] - right;

    // Find the columns of its ends. An end behind the eye is replaced by the point where the edge passes the eye.
    const besideEye = right - (sideways * start) / run;
    const from = this.columnOf(start, fansOut && start < 0 ? besideEye : right);
    const to = this.columnOf(start + run, fansOut && start + run < 0 ? besideEye : right + sideways);
    const firstColumn = Math.max(0, Math.ceil(Math.min(from, to)));
    const lastColumn = Math.min(this.columns - 1, Math.max(from, to));
    for (let column = firstColumn; column <= lastColumn; column++) {
      // Intersect the edge with the column's plane.
      const plane = this.planes[column];
      const fraction = fansOut ? (plane * start - right) / (sideways - plane * run) : (plane - right) / sideways;
      const distance = start + fraction * run;
      const above = points.above[a] + fraction * (points.above[b] - points.above[a]);
      const depth = camera.convergesY ? distance : camera.depth(distance, above);
      if (!(depth > NEAR_LIMIT * camera.distance)) continue;
      // Raise the horizon of the first profile behind that point.
      const cell = countUpTo(this.distances, distance) * this.columns + column;
      this.heights[cell] = Math.max(this.heights[cell], this.apparentHeight(distance, above));
    }
  }
}

/** How far some points reach to the left and right: as angles if the columns fan out, and otherwise as offsets. */
function sidewaysRange({ahead, right}: EyeCoordinates, direction: number, fansOut: boolean): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < ahead.length; i++) {
    const plane = fansOut ? right[i] / Math.max(TINY_DISTANCE, direction * ahead[i]) : right[i];
    if (plane < min) min = plane;
    if (plane > max) max = plane;
  }
  return fansOut ? [Math.atan(min), Math.atan(max)] : [min, max];
}
