import type {Mapping} from '../geometry/localPlane.js';
import {latticeOver} from '../geometry/mapping.js';
import {boxOf, clamp, type Box} from '../geometry/plane.js';

/** A mapping as its values at the nodes of a lattice over a box. Unlike the mapping itself, it can be sent to a worker. */
export interface Lattice {
  box: Box;
  /** The number of squares each way. */
  size: number;
  /** Two numbers for each node, row by row from least y. They are NaN where the mapping has no value. */
  nodes: Float64Array;
  /** Where the first number is like a longitude, the step after which it means the same again. */
  period?: number;
}

export function latticeOf(box: Box, size: number, mapping: Mapping, period?: number): Lattice {
  const nodes = latticeOver(box, size, (x, y) => {
    const value = mapping(x, y);
    return Number.isFinite(value[0] + value[1]) ? value : [NaN, NaN];
  });
  return {box, size, nodes, period};
}

/** A lattice that goes on a little past the edge of its mapping, so that the squares across that edge can be read. */
export function extrapolate(lattice: Lattice): Lattice {
  const {size, period} = lattice;
  const rowStep = 2 * (size + 1);
  const nodes = lattice.nodes.slice();
  // Along the rows and then the columns, which also fills the corners.
  for (const step of [2, rowStep]) {
    const known = nodes.slice();
    for (let at = 0; at < nodes.length; at++) {
      const place = Math.floor(at / step) % (size + 1);
      for (const way of [-1, 1]) {
        if (!Number.isNaN(nodes[at]) || place + 2 * way < 0 || place + 2 * way > size) continue;
        const rise = known[at + way * step] - known[at + 2 * way * step];
        nodes[at] = known[at + way * step] + rise - (period && at % 2 === 0 ? period * Math.round(rise / period) : 0);
      }
    }
  }
  return {...lattice, nodes};
}

/** Writes a lattice's two numbers for a position, by bilinear interpolation. */
export function readLattice(
  {box, size, nodes, period}: Lattice,
  x: number,
  y: number,
  target: Float64Array,
  offset = 0,
): void {
  const u = ((x - box[0]) / (box[2] - box[0])) * size;
  const v = ((y - box[1]) / (box[3] - box[1])) * size;
  const column = clamp(Math.floor(u), 0, size - 1);
  const row = clamp(Math.floor(v), 0, size - 1);
  const rowStep = 2 * (size + 1);
  for (let k = 0; k < 2; k++) {
    const at = row * rowStep + 2 * column + k;
    const first = nodes[at];
    let across = nodes[at + 2] - first;
    let up = nodes[at + rowStep] - first;
    let diagonal = nodes[at + rowStep + 2] - first;
    if (period && !k) {
      across -= period * Math.round(across / period);
      up -= period * Math.round(up / period);
      diagonal -= period * Math.round(diagonal / period);
    }
    target[offset + k] = first + (u - column) * across + (v - row) * (up + (u - column) * (diagonal - up - across));
  }
}

/** Maps the x and y of each vertex in place. */
export function mapThrough(lattice: Lattice, coordinates: Float64Array, stride = 2): Float64Array {
  for (let at = 0; at < coordinates.length; at += stride) {
    readLattice(lattice, coordinates[at], coordinates[at + 1], coordinates, at);
  }
  return coordinates;
}

/** Each square of a lattice, with its area once it is mapped over its area before. That is NaN if a corner has no value. */
export function squaresOf({box, size, nodes}: Lattice): {box: Box; growth: number}[] {
  const width = (box[2] - box[0]) / size;
  const height = (box[3] - box[1]) / size;
  return Array.from({length: size * size}, (_, square) => {
    const column = square % size;
    const row = Math.floor(square / size);
    const a = 2 * (row * (size + 1) + column);
    const d = a + 2 * (size + 1);
    const twiceArea =
      (nodes[d + 2] - nodes[a]) * (nodes[d + 1] - nodes[a + 3]) -
      (nodes[d + 3] - nodes[a + 1]) * (nodes[d] - nodes[a + 2]);
    const left = box[0] + column * width;
    const bottom = box[1] + row * height;
    return {box: [left, bottom, left + width, bottom + height], growth: twiceArea / 2 / (width * height)};
  });
}

/** The box around what a lattice makes of a smaller box, or `undefined` if it has no value for some of that. */
export function boxThrough(lattice: Lattice, box: Box): Box | undefined {
  const nodes = mapThrough(
    lattice,
    latticeOver(box, lattice.size, (x, y) => [x, y]),
  );
  return nodes.some(Number.isNaN) ? undefined : boxOf(nodes);
}
