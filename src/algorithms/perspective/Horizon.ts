import {countUpTo} from '../contour/levels.js';
import {clamp} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {next} from '../tin/halfedges.js';
import type {Camera} from './Camera.js';

const TOWARDS = 1;
const AWAY = 2;

/** Where places stand relative to the eye, as three arrays. */
export interface Sightings {
  ahead: Float64Array;
  right: Float64Array;
  above: Float64Array;
}

export function sight(camera: Camera, points: Float64Array): Sightings {
  const [ahead, right, above] = [0, 1, 2].map(() => new Float64Array(points.length / 3));
  const sidewaysOnly = camera.convergesX && !camera.convergesY;
  for (let i = 0; i < ahead.length; i++) {
    ahead[i] = camera.ahead(points[3 * i], points[3 * i + 1]);
    right[i] = camera.right(points[3 * i], points[3 * i + 1]);
    above[i] = camera.above(points[3 * i + 2]);
    // That projection is the orthographic one of ground squeezed sideways with depth.
    if (sidewaysOnly)
      right[i] = camera.pictureX(right[i], Math.max(camera.depth(ahead[i], above[i]), camera.distance / 20));
  }
  return {ahead, right, above};
}

/**
 * EYEBALL's floating horizon, for each profile in each of many vertical planes of sight. The thesis raises it by the
 * profiles alone, so a ridge between two hides nothing. Here it is raised by the surface's own skylines and border.
 */
export class Horizon {
  private readonly fans: boolean;
  private readonly count: number;
  private readonly least: number;
  private readonly perUnit: number;
  /** For each column: right over ahead where the planes fan out from the eye, and otherwise right. */
  private readonly keys: Float64Array;
  private readonly heights: Float32Array;

  /**
   * @param sign 1 for the ground ahead of the eye, -1 for that behind it, which shows when looking down.
   * @param distances Of the profiles, times `sign`, rising.
   */
  constructor(
    private readonly camera: Camera,
    ground: Tin,
    private readonly seen: Sightings,
    private readonly sign: number,
    private readonly distances: number[],
    columns: number,
  ) {
    this.fans = camera.convergesX && camera.convergesY;
    let [least, most] = [Infinity, -Infinity];
    for (let i = 0; i < seen.ahead.length; i++) {
      const key = this.fans ? seen.right[i] / Math.max(1e-300, sign * seen.ahead[i]) : seen.right[i];
      if (key < least) least = key;
      if (key > most) most = key;
    }
    if (this.fans) [least, most] = [Math.atan(least), Math.atan(most)];
    this.count = columns;
    this.least = least;
    this.perUnit = columns / (most - least);
    this.keys = new Float64Array(columns).map((_, column) => {
      const bearing = least + (column + 0.5) / this.perUnit;
      return this.fans ? Math.tan(bearing) : bearing;
    });
    this.heights = new Float32Array((distances.length + 1) * columns).fill(-Infinity);
    this.raiseBySkylines(ground);
    for (let i = columns; i < this.heights.length; i++) {
      if (this.heights[i - columns] > this.heights[i]) this.heights[i] = this.heights[i - columns];
    }
  }

  /** The stretches of a profile, which runs left to right, that can be seen: pairs of values of `right`. */
  visibleSpans(profile: number, {right, above}: Sightings): number[] {
    const distance = this.distances[profile];
    const last = right.length - 1;
    const from = this.columnOf(distance, right[0]);
    const to = this.columnOf(distance, right[last]);
    const spans: number[] = [];
    let [vertex, lastRight, lastMargin] = [0, 0, 0];
    const first = clamp(Math.ceil(from), 0, this.count - 1);
    for (let column = first; column === first || (column <= to && column < this.count); column++) {
      const here = clamp(this.fans ? this.keys[column] * distance : this.keys[column], right[0], right[last]);
      while (vertex < last - 1 && right[vertex + 1] < here) vertex++;
      const part = (here - right[vertex]) / (right[vertex + 1] - right[vertex]) || 0;
      const height = this.heightOf(distance, above[vertex] + part * (above[vertex + 1] - above[vertex]));
      const margin = height + 2e-7 * Math.abs(height) + 1e-9 - this.heights[profile * this.count + column];
      if (margin >= 0 !== (spans.length % 2 === 1)) {
        const share = Number.isFinite(margin - lastMargin) ? lastMargin / (lastMargin - margin) : 0.5;
        spans.push(column === first ? right[0] : lastRight + share * (here - lastRight));
      }
      lastRight = here;
      lastMargin = margin;
    }
    if (spans.length % 2) spans.push(right[last]);
    return spans;
  }

  private columnOf(distance: number, right: number): number {
    return ((this.fans ? Math.atan2(right, Math.max(0, distance)) : right) - this.least) * this.perUnit - 0.5;
  }

  /** Anything that orders places up the picture within one plane of sight. */
  private heightOf(distance: number, above: number): number {
    return this.camera.convergesY ? above / distance : this.camera.lift(distance, above);
  }

  private raiseBySkylines({triangles, halfedges}: Tin): void {
    const {ahead, right, above} = this.seen;
    const {camera} = this;
    const facing = new Uint8Array(triangles.length / 3);
    for (let triangle = 0; triangle < facing.length; triangle++) {
      const a = triangles[3 * triangle];
      const b = triangles[3 * triangle + 1];
      const c = triangles[3 * triangle + 2];
      const normalAhead = (above[b] - above[a]) * (right[c] - right[a]) - (right[b] - right[a]) * (above[c] - above[a]);
      const normalRight = (ahead[b] - ahead[a]) * (above[c] - above[a]) - (above[b] - above[a]) * (ahead[c] - ahead[a]);
      const normalUp = (right[b] - right[a]) * (ahead[c] - ahead[a]) - (ahead[b] - ahead[a]) * (right[c] - right[a]);
      const alongRay = camera.convergesY
        ? normalAhead * ahead[a] + normalUp * above[a] + (this.fans ? normalRight * right[a] : 0)
        : camera.depth(normalAhead, normalUp);
      facing[triangle] = alongRay < 0 ? TOWARDS : AWAY;
      if (!camera.convergesY || this.fans) continue;
      // Here the eye is a line, and a triangle can face one part of it and not another.
      facing[triangle] |= normalAhead * ahead[b] + normalUp * above[b] < 0 ? TOWARDS : AWAY;
      facing[triangle] |= normalAhead * ahead[c] + normalUp * above[c] < 0 ? TOWARDS : AWAY;
    }
    for (let edge = 0; edge < halfedges.length; edge++) {
      const twin = halfedges[edge];
      if (twin < 0 || (facing[(edge / 3) | 0] & TOWARDS && facing[(twin / 3) | 0] & AWAY))
        this.raiseBy(triangles[edge], triangles[next(edge)]);
    }
  }

  private raiseBy(a: number, b: number): void {
    const {seen, sign, camera, fans} = this;
    const start = sign * seen.ahead[a];
    const run = sign * seen.ahead[b] - start;
    if (camera.convergesY && start <= 0 && start + run <= 0) return;
    const right = seen.right[a];
    const sideways = seen.right[b] - right;
    // An end behind the eye's side stands for where the edge passes that side.
    const abeam = right - (sideways * start) / run;
    const from = this.columnOf(start, fans && start < 0 ? abeam : right);
    const to = this.columnOf(start + run, fans && start + run < 0 ? abeam : right + sideways);
    const end = Math.min(this.count - 1, Math.max(from, to));
    for (let column = Math.max(0, Math.ceil(Math.min(from, to))); column <= end; column++) {
      const key = this.keys[column];
      const part = fans ? (key * start - right) / (sideways - key * run) : (key - right) / sideways;
      const distance = start + part * run;
      const above = seen.above[a] + part * (seen.above[b] - seen.above[a]);
      if (!((camera.convergesY ? distance : camera.depth(distance, above)) > 1e-9 * camera.distance)) continue;
      const at = countUpTo(this.distances, distance) * this.count + column;
      this.heights[at] = Math.max(this.heights[at], this.heightOf(distance, above));
    }
  }
}
