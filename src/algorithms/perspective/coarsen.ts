import {gradientsOf} from '../shade/gradients.js';
import {sampleSurface} from '../shade/sample.js';
import {Tin} from '../tin/Tin.js';
import {reorderForLocality} from '../tin/reorderForLocality.js';

/** A road's corridor fills little of its extent, and so gets a finer grid, with up to this many times the points. */
const MAX_GRID_FACTOR = 50;
/** A grid is a failure if it has fewer triangle corners than the points asked for over this. */
const MAX_SHORTFALL = 10;

/** A stand-in for a large surface while the view moves: its heights on a grid, with about `count` points on it. */
export function coarsen(tin: Tin, count: number, gradients = gradientsOf(tin)): Tin {
  const [left, bottom, right, top] = tin.extent;
  const area = Math.max(tin.planArea, ((right - left) * (top - bottom)) / MAX_GRID_FACTOR);
  const cellSize = Math.sqrt(area / count);
  const width = Math.max(2, Math.ceil((right - left) / cellSize));
  const height = Math.max(2, Math.ceil((top - bottom) / cellSize));
  const lattice = Float64Array.of(left, bottom, right, bottom, left, top, right, top);
  const samples = sampleSurface(tin, gradients, {width, height, lattice});

  const points = new Float64Array(samples.length);
  const triangles: number[] = [];
  const [lowest] = tin.elevationRange;
  for (let point = 0; point < width * height; point++) {
    const column = point % width;
    const row = Math.floor(point / width);
    points[3 * point] = left + ((column + 0.5) * (right - left)) / width;
    points[3 * point + 1] = bottom + ((row + 0.5) * (top - bottom)) / height;
    points[3 * point + 2] = lowest + (samples[3 * point] || 0);
    // The cell to the south-west becomes two triangles, if all its corners are on the surface.
    if (column === 0 || row === 0) continue;
    const cell = [point - width - 1, point - width, point, point - 1];
    if (cell.some((corner) => Number.isNaN(samples[3 * corner]))) continue;
    triangles.push(cell[0], cell[1], cell[2], cell[0], cell[2], cell[3]);
  }
  // A long thin survey can slip between the grid's lines.
  if (triangles.length < count / MAX_SHORTFALL) return tin;
  // The same bounds keep the same colours and base, and reordering drops the points that are off the surface.
  const grid = new Tin({points, triangles: Uint32Array.from(triangles), bounds: tin.parts.bounds, notices: []});
  return reorderForLocality(grid);
}
