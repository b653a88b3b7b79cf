import FlatQueue from 'flatqueue';
import {edgesAround, next, previous} from './halfedges.js';
import {cornerDistance, edgeLength, type Triangulation} from './trim.js';

/** How many of the points nearest to one have a say in its spacing. */
const NEIGHBOURS = 16;

/**
 * How far apart the points of a triangulation are around each of them. It goes by the triangles' longest edges, so for
 * cross-sections, scan lines and contours it is the distance between the lines, not that along them.
 */
export class LocalSpacing {
  private readonly spacings = new Map<number, number>();
  private readonly triangleSizes = new Map<number, number>();

  constructor(private readonly mesh: Triangulation) {}

  /** The spacing around the point at a corner. */
  at(corner: number): number {
    const point = this.mesh.triangles[corner];
    let spacing = this.spacings.get(point);
    if (spacing === undefined) {
      const nearest = this.nearestTo(corner);
      // A lone spot height beside dense detail is part of a sparser survey.
      const isolation = cornerDistance(this.mesh, corner, nearest[1]);
      spacing = Math.max(isolation, lowerMedian(nearest.map((each) => this.triangleSizeAt(each))));
      this.spacings.set(point, spacing);
    }
    return spacing;
  }

  /** A corner at each of the nearest points, nearest first, starting with the one given. */
  private nearestTo(start: number): number[] {
    const {triangles, halfedges} = this.mesh;
    const found: number[] = [];
    const seen = new Set([triangles[start]]);
    const queue = new FlatQueue<number>();
    for (let corner: number | undefined = start; corner !== undefined; corner = queue.pop()) {
      found.push(corner);
      if (found.length === NEIGHBOURS) break;
      for (const edge of edgesAround(halfedges, corner)) {
        for (const other of [next(edge), previous(edge)]) {
          if (seen.has(triangles[other])) continue;
          seen.add(triangles[other]);
          queue.push(other, cornerDistance(this.mesh, start, other));
        }
      }
    }
    return found;
  }

  /** The usual longest edge of the triangles around the point at a corner. */
  private triangleSizeAt(corner: number): number {
    const {mesh} = this;
    let size = this.triangleSizes.get(mesh.triangles[corner]);
    if (size === undefined) {
      const longestOf = (edge: number): number =>
        Math.max(edgeLength(mesh, edge), edgeLength(mesh, next(edge)), edgeLength(mesh, previous(edge)));
      size = lowerMedian(edgesAround(mesh.halfedges, corner).map(longestOf));
      this.triangleSizes.set(mesh.triangles[corner], size);
    }
    return size;
  }
}

function lowerMedian(values: number[]): number {
  return values.sort((a, b) => a - b)[(values.length - 1) >> 1];
}
