import type {Position} from 'geojson';
import {flattenLine} from '../geometry/flatten.js';
import {norm, turn} from '../geometry/plane.js';
import type {TinParts} from './parts.js';
import type {TriangleIndex} from './TriangleIndex.js';

/** A point of a profile. */
export interface Station {
  /** Along the line, in plan. */
  distance: number;
  x: number;
  y: number;
  z: number;
}

/** A long segment is searched in parts, whose boxes hold far fewer triangles than its own. */
const SEARCHES = 32;

export function profileAlong({points: p, triangles}: TinParts, index: TriangleIndex, line: Position[]): Station[][] {
  const xy = flattenLine(line);
  const runs: Station[][] = [];
  for (let i = 2, travelled = 0; i < xy.length; i += 2) {
    const [x, y, endX, endY] = xy.subarray(i - 2, i + 2);
    const [dx, dy] = [endX - x, endY - y];
    const length = norm(dx, dy);
    const candidates = new Set<number>();
    for (let k = 0; length && k < SEARCHES; k++) {
      const [ax, bx, ay, by] = [k, k + 1, k, k + 1].map((n, axis) =>
        axis < 2 ? x + (dx * n) / SEARCHES : y + (dy * n) / SEARCHES,
      );
      for (const triangle of index.near(Math.min(ax, bx), Math.min(ay, by), Math.max(ax, bx), Math.max(ay, by))) {
        candidates.add(triangle);
      }
    }
    // Where the infinite line enters and leaves each triangle, as a fraction of the segment and a height.
    const spans: number[][] = [];
    for (const triangle of candidates) {
      const cuts: number[][] = [];
      for (let k = 0; k < 3; k++) {
        const ends = [triangles[3 * triangle + k], triangles[3 * triangle + ((k + 1) % 3)]];
        const [a, b] = [3 * Math.min(...ends), 3 * Math.max(...ends)];
        const sideA = turn(x, y, endX, endY, p[a], p[a + 1]);
        const sideB = turn(x, y, endX, endY, p[b], p[b + 1]);
        if (sideA * sideB > 0 || sideA === sideB) continue;
        const part = sideA / (sideA - sideB);
        const along = (p[a] - x + part * (p[b] - p[a])) * dx + (p[a + 1] - y + part * (p[b + 1] - p[a + 1])) * dy;
        cuts.push([along / (length * length), p[a + 2] + part * (p[b + 2] - p[a + 2])]);
      }
      cuts.sort((a, b) => a[0] - b[0]);
      if (cuts.length > 1) spans.push([...cuts[0], ...cuts[cuts.length - 1]]);
    }
    const slack = 1e-9 * length + 1e-14 * (Math.abs(x) + Math.abs(y));
    for (const [enter, enterZ, leave, leaveZ] of spans.sort((a, b) => a[0] - b[0])) {
      if (enter >= 1 || leave <= 0 || leave === enter) continue;
      const [first, last] = [Math.max(0, enter), Math.min(1, leave)].map((part) => ({
        distance: travelled + part * length,
        x: x + part * dx,
        y: y + part * dy,
        z: enterZ + ((leaveZ - enterZ) * (part - enter)) / (leave - enter),
      }));
      const tip = runs.at(-1)?.at(-1);
      if (tip && last.distance <= tip.distance + slack) continue;
      if (tip && first.distance <= tip.distance + slack) runs[runs.length - 1].push(last);
      else if (last.distance > first.distance + slack) runs.push([first, last]);
    }
    travelled += length;
  }
  return runs;
}
