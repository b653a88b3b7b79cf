// The square between four cells' centres gives two triangles, or one if a corner is void.

import type {Triangulation} from '../tin/trim.js';
import {cellArea, countHeights, type Grid} from './grid.js';

/** The triangles of a grid, with a point for every cell that has a height. Voids are holes. */
export function gridMesh(grid: Grid): Triangulation {
  const {columns, rows} = grid;
  const mesh = new RowMesher(grid);
  // Taking the rows in this order makes every triangle counter-clockwise.
  const isMirrored = cellArea(grid) < 0;
  let lower = new Int32Array(columns);
  let upper = new Int32Array(columns);
  for (let i = 0; i < rows; i++) {
    mesh.addPoints(isMirrored ? rows - 1 - i : i, upper);
    if (i > 0) mesh.addSquares(lower, upper);
    [lower, upper] = [upper, lower];
  }
  const {points, triangles, halfedges, edgeCount} = mesh;
  return {points, triangles: triangles.subarray(0, edgeCount), halfedges: halfedges.subarray(0, edgeCount)};
}

class RowMesher {
  readonly points: Float64Array;
  readonly triangles: Uint32Array;
  readonly halfedges: Int32Array;
  edgeCount = 0;
  private pointCount = 0;
  /** The half-edge along the top of each square of the last row, or -1. */
  private readonly tops: Int32Array;

  constructor(private readonly grid: Grid) {
    const count = countHeights(grid);
    this.points = new Float64Array(3 * count);
    this.triangles = new Uint32Array(6 * count);
    this.halfedges = new Int32Array(6 * count);
    this.tops = new Int32Array(grid.columns).fill(-1);
  }

  /** Adds the cells of a row, and writes the number of each one's point, or -1 for a void. */
  addPoints(row: number, numbers: Int32Array): void {
    const {points} = this;
    const {columns, heights, origin, columnStep, rowStep} = this.grid;
    for (let column = 0; column < columns; column++) {
      const z = heights[row * columns + column];
      numbers[column] = Number.isNaN(z) ? -1 : this.pointCount++;
      if (numbers[column] < 0) continue;
      const at = 3 * numbers[column];
      points[at] = origin[0] + column * columnStep[0] + row * rowStep[0];
      points[at + 1] = origin[1] + column * columnStep[1] + row * rowStep[1];
      points[at + 2] = z;
    }
  }

  /** Adds the squares between two rows of points. */
  addSquares(lower: Int32Array, upper: Int32Array): void {
    const {tops} = this;
    // The half-edge along the right of the last square, or -1.
    let right = -1;
    for (let column = 0; column < lower.length - 1; column++) {
      // The corners, counter-clockwise from the lower left.
      const a = lower[column];
      const b = lower[column + 1];
      const c = upper[column + 1];
      const d = upper[column];
      const below = tops[column];
      const left = right;
      if (this.joinsAToC(a, b, c, d)) {
        const first = this.addTriangle(c, a, b, -1, below);
        const second = this.addTriangle(a, c, d, first, -1, left);
        right = first < 0 ? -1 : first + 2;
        tops[column] = second < 0 ? -1 : second + 1;
      } else {
        const first = this.addTriangle(b, d, a, -1, left, below);
        const second = this.addTriangle(d, b, c, first, -1);
        right = second < 0 ? -1 : second + 1;
        tops[column] = second < 0 ? -1 : second + 2;
      }
    }
  }

  /** The diagonal avoids a void. Otherwise it is the more level one, so that banks at any angle have no saw teeth. */
  private joinsAToC(a: number, b: number, c: number, d: number): boolean {
    if (a < 0 || c < 0) return false;
    if (b < 0 || d < 0) return true;
    const {points} = this;
    return Math.abs(points[3 * a + 2] - points[3 * c + 2]) <= Math.abs(points[3 * b + 2] - points[3 * d + 2]);
  }

  /** Adds a triangle, given the twins that its edges have so far. Returns its first half-edge, or -1 if a corner is void. */
  private addTriangle(a: number, b: number, c: number, twinAb: number, twinBc: number, twinCa = -1): number {
    if (a < 0 || b < 0 || c < 0) return -1;
    const first = this.edgeCount;
    this.addEdge(a, twinAb);
    this.addEdge(b, twinBc);
    this.addEdge(c, twinCa);
    return first;
  }

  private addEdge(from: number, twin: number): void {
    const edge = this.edgeCount++;
    this.triangles[edge] = from;
    this.halfedges[edge] = twin;
    if (twin >= 0) this.halfedges[twin] = edge;
  }
}
