import type {Mapping} from './localPlane.js';
import {boxOf, norm, type Box} from './plane.js';

/** Cells along each side of the lattice whose nodes stand for a box when it is transformed. */
const BOX_CELLS = 6;
/** Up to this many points are quicker to transform one by one than to interpolate. */
const MAX_DIRECT_POINTS = 1000;
/** Cells along each side of the lattice on which a transform's curvature is measured. */
const PROBE_CELLS = 4;
/** The nodes of that lattice at which it is measured, as column and row: the centre and its diagonal neighbours. */
const PROBE_NODES = [
  [1, 1],
  [3, 1],
  [2, 2],
  [1, 3],
  [3, 3],
];
const JUMP_STEPS = 72;
const JUMP_HALVINGS = 24;

/** Transforms the nodes of a lattice of `cells` × `cells` over a box. They come as x y …, row by row from least y. */
export function latticeOver([left, bottom, right, top]: number[], cells: number, mapping: Mapping): Float64Array {
  const lattice = new Float64Array(2 * (cells + 1) ** 2);
  for (let node = 0; node < lattice.length / 2; node++) {
    const column = node % (cells + 1);
    const row = Math.floor(node / (cells + 1));
    lattice.set(mapping(left + ((right - left) * column) / cells, bottom + ((top - bottom) * row) / cells), 2 * node);
  }
  return lattice;
}

/** The bounding box of a transformed box. Its corners alone would miss the bulge of its sides. */
export function mapBox(box: number[], mapping: Mapping): Box {
  return boxOf(latticeOver(box, BOX_CELLS, mapping));
}

/**
 * Where a closed curve jumps, as a parallel does at the edge of a map: the parameters just before and just after.
 * @param curve It repeats itself from `start` to `end`, and beyond.
 */
export function findJump(curve: (at: number) => number[], start: number, end: number): number[] | undefined {
  const gap = ([from, to]: number[]): number => {
    const [[ax, ay], [bx, by]] = [curve(from), curve(to)];
    return norm(bx - ax, by - ay) || 0;
  };
  const widest = (parts: number[][]): number[] => parts.reduce((most, part) => (gap(part) > gap(most) ? part : most));
  const step = (end - start) / JUMP_STEPS;
  let part = widest(Array.from({length: JUMP_STEPS}, (_, i) => [start + (i - 0.4) * step, start + (i + 0.6) * step]));
  const first = gap(part);
  // Halving a part halves its gap, unless it has the jump.
  for (let round = 0; round < JUMP_HALVINGS; round++) {
    const middle = (part[0] + part[1]) / 2;
    part = widest([
      [part[0], middle],
      [middle, part[1]],
    ]);
  }
  return gap(part) > first / 2 ? part : undefined;
}

/** A box grown by a margin on every side. */
export function padBox([left, bottom, right, top]: number[], x: number, y = x): Box {
  return [left - x, bottom - y, right + x, top + y];
}

/**
 * Transforms points in place. Projections are slow, so a large set is interpolated on a lattice.
 * @param tolerance The error allowed, in the units of the input.
 */
export function mapAll(xy: Float64Array, mapping: Mapping, tolerance: number): void {
  const count = xy.length / 2;
  if (count > MAX_DIRECT_POINTS) {
    const box = padBox(boxOf(xy), tolerance);
    const cells = cellsNeeded(box, mapping, tolerance);
    // A lattice pays only if it has far fewer nodes than there are points.
    if (2 * cells * cells < count) {
      interpolateAll(xy, box, cells, mapping);
      return;
    }
  }
  mapEach(xy, mapping);
}

/** Transforms the x and y of every vertex in place, without interpolating. With a `stride` of 3, heights stay. */
export function mapEach(coordinates: Float64Array, mapping: Mapping, stride = 2): void {
  for (let at = 0; at < coordinates.length; at += stride) {
    const [x, y] = mapping(coordinates[at], coordinates[at + 1]);
    coordinates[at] = x;
    coordinates[at + 1] = y;
  }
}

/** Cells along each side of a lattice that interpolates within `tolerance`. It is NaN if the transform fails. */
export function cellsNeeded(box: Box, mapping: Mapping, tolerance: number): number {
  const probe = latticeOver(box, PROBE_CELLS, mapping);
  const rowStep = 2 * (PROBE_CELLS + 1);
  const secondDifference = (at: number, step: number): number =>
    norm(
      probe[at - step] - 2 * probe[at] + probe[at + step],
      probe[at - step + 1] - 2 * probe[at + 1] + probe[at + step + 1],
    );
  // Interpolation is out by an eighth of the second differences. This allows for twice that.
  const errors = PROBE_NODES.map(([column, row]) => {
    const at = row * rowStep + 2 * column;
    return (secondDifference(at, 2) + secondDifference(at, rowStep)) / 4;
  });

  // The ratio of the diagonals takes the error back to the units of the input.
  const last = probe.length - 2;
  const diagonal = norm(box[2] - box[0], box[3] - box[1]);
  const mappedDiagonal = norm(probe[last] - probe[0], probe[last + 1] - probe[1]);
  const error = (Math.max(...errors) * diagonal) / mappedDiagonal;
  // The error falls with the square of the cell's size.
  return Math.ceil(PROBE_CELLS * Math.sqrt(error / tolerance)) + 1;
}

/** Transforms points in place, by bilinear interpolation on a lattice over their box. */
function interpolateAll(xy: Float64Array, box: Box, cells: number, mapping: Mapping): void {
  const [left, bottom, right, top] = box;
  const width = right - left;
  const height = top - bottom;
  const lattice = latticeOver(box, cells, mapping);
  const rowStep = 2 * (cells + 1);
  for (let at = 0; at < xy.length; at += 2) {
    const u = ((xy[at] - left) / width) * cells;
    const v = ((xy[at + 1] - bottom) / height) * cells;
    const column = Math.min(cells - 1, u | 0);
    const row = Math.min(cells - 1, v | 0);
    for (let axis = 0, node = row * rowStep + 2 * column; axis < 2; axis++, node++) {
      const under = lattice[node] + (u - column) * (lattice[node + 2] - lattice[node]);
      const over = lattice[node + rowStep] + (u - column) * (lattice[node + rowStep + 2] - lattice[node + rowStep]);
      xy[at + axis] = under + (v - row) * (over - under);
    }
  }
}
