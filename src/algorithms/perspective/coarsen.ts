import {gradientsOf} from '../shade/gradients.js';
import {sampleGround} from '../shade/relief.js';
import {Tin} from '../tin/Tin.js';
import {reorderForLocality} from '../tin/reorderForLocality.js';

/** A stand-in for a large surface while it moves: its heights on a grid of about `count` points. */
export function coarsen(ground: Tin, count: number, gradients = gradientsOf(ground)): Tin {
  const [left, bottom, right, top] = ground.extent;
  // A road's corridor fills little of its extent, and gets a finer grid.
  const area = Math.max(ground.planArea, ((right - left) * (top - bottom)) / 50);
  const step = Math.sqrt(area / count);
  const [width, height] = [right - left, top - bottom].map((side) => Math.max(2, Math.ceil(side / step)));
  const lattice = Float64Array.of(left, bottom, right, bottom, left, top, right, top);
  const samples = sampleGround(ground, gradients, {width, height, lattice});
  const points = new Float64Array(samples.length);
  const triangles: number[] = [];
  const [lowest] = ground.elevationRange;
  for (let point = 0; point < width * height; point++) {
    const [column, row] = [point % width, Math.floor(point / width)];
    points[3 * point] = left + ((column + 0.5) * (right - left)) / width;
    points[3 * point + 1] = bottom + ((row + 0.5) * (top - bottom)) / height;
    points[3 * point + 2] = lowest + (samples[3 * point] || 0);
    const cell = [point - width - 1, point - width, point, point - 1];
    if (column && row && !cell.some((corner) => Number.isNaN(samples[3 * corner]))) {
      triangles.push(cell[0], cell[1], cell[2], cell[0], cell[2], cell[3]);
    }
  }
  // A long thin survey can slip between the grid's lines.
  if (triangles.length < count / 10) return ground;
  return reorderForLocality(
    new Tin({points, triangles: Uint32Array.from(triangles), bounds: ground.parts.bounds, warnings: []}),
  );
}
