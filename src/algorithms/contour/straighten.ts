// A quick way to thin the contours of a dense surface. A shortcut is taken only if it crosses the same edges as the
// line, each within a gate that no other level shares. Lines then meet every edge in the same order as before, and so
// cannot cross, with no need to search for their neighbours.

import {norm} from '../geometry/plane.js';
import {next} from '../tin/halfedges.js';
import type {Tin} from '../tin/Tin.js';
import {isolinesWithEdges, type Isoline} from './isolines.js';

/** A gate reaches this share of the way to the next level, and twice that to the end of its edge. */
const GATE_REACH = 0.45;
/** A crossing within this fraction of the end of its edge is as good as on the point. */
const MIN_FRACTION = 1e-6;

/** The contours of a surface, without the vertices that can go if no line moves by more than a tolerance. */
export function straightenedIsolines(tin: Tin, levels: number[], tolerance: number): Isoline[] {
  return isolinesWithEdges(tin, levels).map((line) => {
    const {rank} = line;
    const step = Math.min(
      levels[rank] - (levels[rank - 1] ?? -Infinity),
      (levels[rank + 1] ?? Infinity) - levels[rank],
    );
    return {...line, coordinates: straighten(tin, line.coordinates, levels[rank], step, tolerance)};
  });
}

/** @param vertices The x, y and half-edge of each. The array is overwritten. */
function straighten(tin: Tin, vertices: Float64Array, level: number, step: number, tolerance: number): Float64Array {
  const {points, triangles} = tin;
  let size = 2;
  let anchorX = vertices[0];
  let anchorY = vertices[1];
  // The directions from the last vertex kept that pass through every gate since lie between these two.
  let leftX = 0;
  let leftY = 0;
  let rightX = 0;
  let rightY = 0;
  let isOpen = true;
  for (let at = 3; at < vertices.length; at += 3) {
    let x = vertices[at] - anchorX;
    let y = vertices[at + 1] - anchorY;
    const canReach = isOpen || (rightX * y > rightY * x && x * leftY > y * leftX);
    if (!canReach) {
      anchorX = vertices[at - 3];
      anchorY = vertices[at - 2];
      vertices[size++] = anchorX;
      vertices[size++] = anchorY;
      x = vertices[at] - anchorX;
      y = vertices[at + 1] - anchorY;
      isOpen = true;
    }

    // Find the gate, as fractions of the edge. Its higher end is on the left.
    const a = 3 * triangles[vertices[at + 2]];
    const b = 3 * triangles[next(vertices[at + 2])];
    const low = points[a + 2] < points[b + 2] ? a : b;
    const high = a + b - low;
    const dx = points[high] - points[low];
    const dy = points[high + 1] - points[low + 1];
    const rise = points[high + 2] - points[low + 2];
    const fraction = (level - points[low + 2]) / rise;
    // A line through a point stands for several edges there, and has to stay on it.
    const isOnPoint = fraction < MIN_FRACTION || fraction > 1 - MIN_FRACTION;
    const reach = isOnPoint ? 0 : Math.min(tolerance / norm(dx, dy), (GATE_REACH * step) / rise);
    const up = Math.min(reach, 2 * GATE_REACH * (1 - fraction));
    const down = Math.min(reach, 2 * GATE_REACH * fraction);

    // Narrow the directions to it.
    if (isOpen || (x + up * dx) * leftY > (y + up * dy) * leftX) {
      leftX = x + up * dx;
      leftY = y + up * dy;
    }
    if (isOpen || rightX * (y - down * dy) > rightY * (x - down * dx)) {
      rightX = x - down * dx;
      rightY = y - down * dy;
    }
    isOpen = false;
  }
  vertices.copyWithin(size, vertices.length - 3, vertices.length - 1);
  return vertices.slice(0, size + 2);
}
