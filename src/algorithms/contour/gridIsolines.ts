// Marching squares. A line enters a square across a side that falls, and so has higher ground on its left. It is followed
// from square to square: first each line that starts on the border, and then the rings that are left.

import {boxOf} from '../geometry/plane.js';
import type {Squares} from '../grid/Squares.js';
import {lengthened} from '../lengthened.js';
import {cutLoop, type BorderPiece} from './border.js';
import {bandsOf, checkVertexCount, cutEdge, type Isoline} from './isolines.js';
import {appendVertex, lineOf} from './tracedPath.js';

const BOTTOM = 0;
const TOP = 2;

export interface GridTracing {
  /** Numbers for each vertex: 2 for x and y, or 3 for the side that it lies on too. Default 2. */
  stride?: 2 | 3;
  /** It throws rather than make many more vertices than this. */
  maxVertices?: number;
  /** Rings that are less across than this are left out. */
  minRingSize?: number;
}

/** The contours of a grid, as `isolines` gives those of a TIN. */
export function gridIsolines(squares: Squares, levels: number[], options: GridTracing = {}): Isoline[] {
  const {stride = 2, maxVertices, minRingSize = 0} = options;
  const tracer = new Tracer(squares, levels, stride, minRingSize, maxVertices);
  for (const side of squares.border) tracer.followFrom(side);
  tracer.followRings();
  return tracer.lines.sort((a, b) => a.rank - b.rank);
}

/** The border of a grid, cut wherever a contour ends on it. */
export function gridBorderPieces(squares: Squares, levels: number[]): BorderPiece[] {
  return squares.borderLoops().flatMap((points) => {
    const loop = Array.from({length: points.length / 3}, (_, point) => point);
    return cutLoop(points, loop, levels);
  });
}

class Tracer {
  readonly lines: Isoline[] = [];
  private readonly bands: Uint16Array;
  /** Every ring enters some square from above. That crossing has the number `origins[square] + rank`. */
  private readonly origins: Int32Array;
  private readonly visited: Uint8Array;
  private readonly ends = new Float64Array(6);
  private path = new Float64Array(3072);

  constructor(
    private readonly squares: Squares,
    private readonly levels: number[],
    private readonly stride: number,
    private readonly minRingSize: number,
    maxVertices?: number,
  ) {
    const {isWhole, grid} = squares;
    const bands = bandsOf(grid.heights, 0, 1, Float64Array.from(levels));
    const origins = new Int32Array(bands.length);
    let count = 0;
    for (let square = 0; square < bands.length - 1; square++) {
      const rise = bands[square + 1] - bands[square];
      if (rise <= 0 || !isWhole[square]) continue;
      origins[square] = count - bands[square];
      count += rise;
    }
    // About as many lines enter squares across each of the four sides.
    checkVertexCount(4 * count, maxVertices);
    this.bands = bands;
    this.origins = origins;
    this.visited = new Uint8Array(count);
  }

  /** Follows every line that enters a square across a side. */
  followFrom(side: number): void {
    const {bands} = this;
    const {corners} = this.squares;
    const from = (side >> 2) + corners[side & 3];
    const to = (side >> 2) + corners[(side & 3) + 1];
    for (let rank = bands[to]; rank < bands[from]; rank++) this.follow(side, rank);
  }

  followRings(): void {
    const {bands, origins, visited} = this;
    const {isWhole} = this.squares;
    for (let square = 0; square < bands.length - 1; square++) {
      for (let rank = bands[square]; rank < bands[square + 1]; rank++) {
        if (isWhole[square] && !visited[origins[square] + rank]) this.follow(4 * square + TOP, rank);
      }
    }
  }

  private follow(first: number, rank: number): void {
    const {origins, visited} = this;
    const {isWhole, beyond} = this.squares;
    let square = first >> 2;
    let entry = first & 3;
    let size = this.append(0, first, rank);
    let isRing = false;
    while (!isRing) {
      if (entry === TOP) visited[origins[square] + rank] = 1;
      const exit = this.exitOf(square, entry, rank);
      size = this.append(size, 4 * square + exit, rank);
      square += beyond[exit];
      entry = (exit + 2) & 3;
      if (!isWhole[square]) break;
      isRing = 4 * square + entry === first;
    }
    if (isRing && this.minRingSize) {
      const box = boxOf(this.path, this.stride, 0, size);
      if (Math.max(box[2] - box[0], box[3] - box[1]) < this.minRingSize) return;
    }
    const line = lineOf(this.path, size, this.stride, isRing);
    if (line) this.lines.push({rank, closed: line.closed, coordinates: line.coordinates});
  }

  /** The side across which a line leaves a square. */
  private exitOf(square: number, entry: number, rank: number): number {
    const {bands} = this;
    const {corners, grid} = this.squares;
    const isHighAheadRight = bands[square + corners[entry + 2]] > rank;
    const isHighAheadLeft = bands[square + corners[entry + 3]] > rank;
    if (isHighAheadLeft) return (entry + (isHighAheadRight ? 1 : 2)) & 3;
    if (!isHighAheadRight) return (entry + 3) & 3;
    // At a saddle, the high corners are joined if the middle of the square is high too.
    const {heights} = grid;
    const below = square + corners[BOTTOM];
    const middle = (heights[square] + heights[square + 1] + heights[below] + heights[below + 1]) / 4;
    return (entry + (middle >= this.levels[rank] ? 1 : 3)) & 3;
  }

  /** Adds the vertex at which a level crosses a side, and returns the path's new size. */
  private append(size: number, side: number, rank: number): number {
    const {ends, stride} = this;
    if (size + stride > this.path.length) this.path = lengthened(this.path, 2 * size);
    const {path} = this;
    this.squares.readSide(side, ends);
    const low = ends[2] < ends[5] ? 0 : 1;
    const high = 1 - low;
    const fraction = (this.levels[rank] - ends[3 * low + 2]) / (ends[3 * high + 2] - ends[3 * low + 2]);
    path[size] = cutEdge(ends, low, high, fraction, 0);
    path[size + 1] = cutEdge(ends, low, high, fraction, 1);
    if (stride === 3) path[size + 2] = side;
    return appendVertex(path, size, path, size, stride);
  }
}
