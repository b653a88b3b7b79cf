import type {Mapping} from './localPlane.js';
import {boxOf, norm, type Box} from './plane.js';

/** Where a square lattice of places that spans a box goes, as x y …, row by row from the box's second value. */
export function latticeOver([left, bottom, right, top]: number[], cells: number, mapping: Mapping): Float64Array {
  const lattice = new Float64Array(2 * (cells + 1) ** 2);
  for (let node = 0; node < lattice.length / 2; node++) {
    const [column, row] = [node % (cells + 1), Math.floor(node / (cells + 1))];
    lattice.set(mapping(left + ((right - left) * column) / cells, bottom + ((top - bottom) * row) / cells), 2 * node);
  }
  return lattice;
}

export function mapBox(box: number[], mapping: Mapping): Box {
  return boxOf(latticeOver(box, 6, mapping));
}

export function padBox([left, bottom, right, top]: number[], x: number, y = x): Box {
  return [left - x, bottom - y, right + x, top + y];
}

/** Maps places in place. Projections are slow, so many are interpolated on a lattice that is true to `tolerance`. */
export function mapAll(xy: Float64Array, mapping: Mapping, tolerance: number): void {
  const box = padBox(boxOf(xy), tolerance);
  const [left, bottom] = box;
  const [width, height] = [box[2] - left, box[3] - bottom];
  const size = norm(width, height);
  // The error of interpolating falls with the square of the cell's size.
  const coarse = xy.length > 2000 ? latticeOver(box, 4, mapping) : new Float64Array(50).fill(NaN);
  const bend = (node: number, step: number): number =>
    norm(
      coarse[node - step] - 2 * coarse[node] + coarse[node + step],
      coarse[node - step + 1] - 2 * coarse[node + 1] + coarse[node + step + 1],
    );
  const worst = Math.max(...[12, 16, 24, 32, 36].map((node) => bend(node, 2) + bend(node, 10))) / 4;
  const cells =
    Math.ceil(4 * Math.sqrt((worst * size) / norm(coarse[48] - coarse[0], coarse[49] - coarse[1]) / tolerance)) + 1;
  if (!(4 * cells * cells < xy.length)) {
    for (let at = 0; at < xy.length; at += 2) [xy[at], xy[at + 1]] = mapping(xy[at], xy[at + 1]);
    return;
  }
  const lattice = latticeOver(box, cells, mapping);
  const rowStep = 2 * cells + 2;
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
