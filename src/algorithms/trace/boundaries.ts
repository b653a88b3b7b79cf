import {isInk, type Bitmap} from './bitmap.js';

/** East, south, west and north, with y down. */
export const STEP_X = [1, 0, -1, 0];
export const STEP_Y = [0, 1, 0, -1];
/** From a pixel corner to the pixel ahead and to the left, for each heading. The next entry is the one to the right. */
export const LEFT_X = [0, 0, -1, -1, 0];
export const LEFT_Y = [-1, 0, 0, -1, -1];

/** A closed walk along pixel edges, with ink on its left. */
export interface Boundary {
  x: number;
  y: number;
  headings: Uint8Array;
  hole: boolean;
  /** The boundary that encloses it, or -1. */
  parent: number;
  /** Pixels enclosed. */
  area: number;
}

/** Every boundary, each after its parent. Ink that touches at a corner is one shape, and paper there is two. */
export function findBoundaries(bitmap: Bitmap): Boundary[] {
  const {data, width, height} = bitmap;
  const boundaries: Boundary[] = [];
  // For each row, the x and the boundary of every upright edge already walked.
  const walked: (number[] | undefined)[] = new Array<undefined>(height);
  const owners = new Int32Array(width + 1);
  const ownedInRow = new Int32Array(width + 1).fill(-1);
  let scratch = new Uint8Array(1024);

  const walk = (startX: number, row: number, hole: boolean, parent: number): void => {
    const startY = hole ? row + 1 : row;
    const first = hole ? 3 : 1;
    let [x, y, heading, count, area] = [startX, startY, first, 0, 0];
    do {
      if (count === scratch.length) {
        const larger = new Uint8Array(2 * count);
        larger.set(scratch);
        scratch = larger;
      }
      scratch[count++] = heading;
      if (heading & 1) {
        const passed = heading === 1 ? y : y - 1;
        area -= x * STEP_Y[heading];
        if (passed > row) (walked[passed] ??= []).push(x, boundaries.length);
        else {
          owners[x] = boundaries.length;
          ownedInRow[x] = row;
        }
      }
      x += STEP_X[heading];
      y += STEP_Y[heading];
      if (isInk(bitmap, x + LEFT_X[heading + 1], y + LEFT_Y[heading + 1])) heading = (heading + 1) & 3;
      else if (!isInk(bitmap, x + LEFT_X[heading], y + LEFT_Y[heading])) heading = (heading + 3) & 3;
    } while (x !== startX || y !== startY || heading !== first);
    boundaries.push({x, y, headings: scratch.slice(0, count), hole, parent, area: Math.abs(area)});
  };

  for (let row = 0; row < height; row++) {
    const known = walked[row] ?? [];
    walked[row] = undefined;
    for (let i = 0; i < known.length; i += 2) {
      owners[known[i]] = known[i + 1];
      ownedInRow[known[i]] = row;
    }
    const start = row * width;
    for (let x = 0, inked = false, last = -1; ; inked = !inked) {
      if (inked) while (x < width && data[start + x] !== 0) x++;
      else while (x < width && data[start + x] === 0) x++;
      if (x === width) break;
      if (ownedInRow[x] !== row) {
        // The last boundary passed is either the new one's parent or its sibling.
        walk(x, row, inked, last >= 0 && boundaries[last].hole === inked ? boundaries[last].parent : last);
      }
      last = owners[x];
    }
  }
  return boundaries;
}

/** A boundary as a closed line along its pixel edges. */
export function cornersOf({x, y, headings}: Boundary): number[] {
  const line = [x, y];
  for (const heading of headings) line.push((x += STEP_X[heading]), (y += STEP_Y[heading]));
  return line;
}
