// A quick way to thin the contours of a dense surface. A shortcut is taken only if it crosses the same edges as the
// line, each within a gate that no other level shares. Lines then meet every edge in the same order as before, and so
// cannot cross, with no need to search for their neighbours.

import {norm} from '../geometry/plane.js';
import {next} from '../tin/halfedges.js';
import type {Tin} from '../tin/Tin.js';
import {isolinesWithEdges, type Isoline} from './isolines.js';

/** Writes the x, y and z of one end of an edge, and then of the other. */
export type EdgeReader = (edge: number, ends: Float64Array) => void;

const ends = /* @__PURE__ */ new Float64Array(6);

/** A gate reaches this share of the way to the next level, and twice that to the end of its edge. */
const GATE_REACH = 0.45;
/** A crossing within this fraction of the end of its edge is as good as on the point. */
const MIN_FRACTION = 1e-6;

/** The contours of a surface, without the vertices that can go if no line moves by more than a tolerance. */
export function straightenedIsolines(tin: Tin, levels: number[], tolerance: number): Isoline[] {
  const {points, triangles} = tin;
  const readEdge: EdgeReader = (edge, ends) => {
    const a = 3 * triangles[edge];
    const b = 3 * triangles[next(edge)];
    for (let axis = 0; axis < 3; axis++) {
      ends[axis] = points[a + axis];
      ends[3 + axis] = points[b + axis];
    }
  };
  return straightenAll(isolinesWithEdges(tin, levels), readEdge, levels, tolerance);
}

/** The same for the lines on any mesh of convex faces, whose vertices each have x, y and the number of an edge. */
export function straightenAll(lines: Isoline[], readEdge: EdgeReader, levels: number[], tolerance: number): Isoline[] {
  return lines.map((line) => {
    const {rank} = line;
    const step = Math.min(
      levels[rank] - (levels[rank - 1] ?? -Infinity),
      (levels[rank + 1] ?? Infinity) - levels[rank],
    );
    return {...line, coordinates: straighten(readEdge, line.coordinates, levels[rank], step, tolerance)};
  });
}

/** @param vertices The x, y and edge of each. The array is overwritten. */
function straighten(
  readEdge: EdgeReader,
  vertices: Float64Array,
  level: number,
  step: number,
  tolerance: number,
): Float64Array {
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
    readEdge(vertices[at + 2], ends);
    const low = ends[2] < ends[5] ? 0 : 3;
    const high = 3 - low;
    const dx = ends[high] - ends[low];
    const dy = ends[high + 1] - ends[low + 1];
    const rise = ends[high + 2] - ends[low + 2];
    const fraction = (level - ends[low + 2]) / rise;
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
