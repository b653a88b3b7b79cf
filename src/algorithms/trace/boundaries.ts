import {isInk, type Bitmap} from './bitmap.js';

// Headings count clockwise from 0, which is east.
const SOUTH = 1;
const NORTH = 3;

/** The step along a pixel edge for each heading, with y down. */
export const STEP_X = [1, 0, -1, 0];
export const STEP_Y = [0, 1, 0, -1];
/** From a pixel corner to the pixel ahead and to the left, for each heading. The next entry is the one to the right. */
export const LEFT_X = [0, 0, -1, -1, 0];
export const LEFT_Y = [-1, 0, 0, -1, -1];

/** A closed walk along pixel edges, with ink on its left. */
export interface Boundary {
  /** The pixel corner at which it starts. */
  x: number;
  y: number;
  /** The heading of each edge. */
  headings: Uint8Array;
  /** Whether it encloses paper rather than ink. */
  hole: boolean;
  /** The index of the boundary that encloses it, or -1. */
  parent: number;
  /** The number of pixels that it encloses. */
  area: number;
}

/** Every boundary, each after its parent. Ink that touches at a corner is one shape, and paper there is two. */
export function findBoundaries(bitmap: Bitmap): Boundary[] {
  const scanner = new BoundaryScanner(bitmap);
  for (let row = 0; row < bitmap.height; row++) scanner.scanRow(row);
  return scanner.boundaries;
}

/** A boundary as a closed line along its pixel edges, as x y … */
export function toLine(boundary: Boundary): number[] {
  let {x, y} = boundary;
  const line = [x, y];
  for (const heading of boundary.headings) {
    x += STEP_X[heading];
    y += STEP_Y[heading];
    line.push(x, y);
  }
  return line;
}

/** Scans rows from the top, and walks round a new boundary at each vertical edge that no walk has passed yet. */
class BoundaryScanner {
  readonly boundaries: Boundary[] = [];
  /** For each row yet to be scanned, the x and the boundary of every vertical edge already walked. */
  private readonly edgesAhead: (number[] | undefined)[];
  /** For each x, the boundary of the vertical edge there, and the row for which that holds. */
  private readonly boundaryAt: Int32Array;
  private readonly rowAt: Int32Array;
  /** Scratch space for the headings of one walk. It grows as needed. */
  private headings = new Uint8Array(1024);

  constructor(private readonly bitmap: Bitmap) {
    this.edgesAhead = new Array<undefined>(bitmap.height);
    this.boundaryAt = new Int32Array(bitmap.width + 1);
    this.rowAt = new Int32Array(bitmap.width + 1).fill(-1);
  }

  scanRow(row: number): void {
    const {boundaries, boundaryAt, rowAt} = this;
    const {data, width} = this.bitmap;
    const walked = this.edgesAhead[row] ?? [];
    this.edgesAhead[row] = undefined;
    for (let i = 0; i < walked.length; i += 2) {
      boundaryAt[walked[i]] = walked[i + 1];
      rowAt[walked[i]] = row;
    }

    const start = row * width;
    let x = 0;
    let inInk = false;
    let lastPassed = -1;
    for (;;) {
      // Skip to the next change between ink and paper.
      if (inInk) {
        while (x < width && data[start + x] !== 0) x++;
      } else {
        while (x < width && data[start + x] === 0) x++;
      }
      if (x === width) return;
      if (rowAt[x] !== row) {
        // A new boundary met on leaving ink is a hole. The last one passed is its sibling if of the same kind, and
        // otherwise its parent.
        const isSibling = lastPassed >= 0 && boundaries[lastPassed].hole === inInk;
        this.walk(x, row, inInk, isSibling ? boundaries[lastPassed].parent : lastPassed);
      }
      lastPassed = boundaryAt[x];
      inInk = !inInk;
    }
  }

  /** Adds the boundary that has the vertical edge at `startX` in a row. */
  private walk(startX: number, row: number, hole: boolean, parent: number): void {
    const {bitmap, boundaries, edgesAhead, boundaryAt, rowAt} = this;
    const startY = hole ? row + 1 : row;
    const startHeading = hole ? NORTH : SOUTH;
    let x = startX;
    let y = startY;
    let heading = startHeading;
    let count = 0;
    let area = 0;
    do {
      if (count === this.headings.length) {
        const larger = new Uint8Array(2 * count);
        larger.set(this.headings);
        this.headings = larger;
      }
      this.headings[count] = heading;
      count++;

      // Record each vertical edge, so that the scan does not start another walk there.
      if (heading & 1) {
        const edgeRow = heading === SOUTH ? y : y - 1;
        area -= x * STEP_Y[heading];
        if (edgeRow > row) {
          edgesAhead[edgeRow] ??= [];
          edgesAhead[edgeRow].push(x, boundaries.length);
        } else {
          boundaryAt[x] = boundaries.length;
          rowAt[x] = row;
        }
      }

      // Step on. Turn right if there is ink ahead on the right, or else left if there is none ahead on the left.
      x += STEP_X[heading];
      y += STEP_Y[heading];
      if (isInk(bitmap, x + LEFT_X[heading + 1], y + LEFT_Y[heading + 1])) heading = (heading + 1) & 3;
      else if (!isInk(bitmap, x + LEFT_X[heading], y + LEFT_Y[heading])) heading = (heading + 3) & 3;
    } while (x !== startX || y !== startY || heading !== startHeading);
    boundaries.push({x, y, headings: this.headings.slice(0, count), hole, parent, area: Math.abs(area)});
  }
}
