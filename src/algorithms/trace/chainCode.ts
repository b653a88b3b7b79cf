import {checkBitmap, NEIGHBOUR_X, NEIGHBOUR_Y, type Bitmap} from './bitmap.js';
import {findBoundaries, LEFT_X, LEFT_Y, STEP_X, STEP_Y, type Boundary} from './boundaries.js';

/** The Freeman chain code of a boundary: its steps from one ink pixel to the next, three bits to a step. */
export interface ChainCode {
  /** The column and row of the first pixel. */
  start: [number, number];
  /** The number of steps. */
  length: number;
  /** The code of each step, packed lowest bits first. Code 0 is east, and the codes turn counter-clockwise. */
  bits: Uint8Array;
  /** Whether the boundary is that of a hole rather than a shape. */
  hole: boolean;
}

const BITS_PER_STEP = 3;
const CODE_MASK = 0b111;

/** Ely and Liu's chain code of every boundary in a bitmap. */
export function chainCodes(bitmap: Bitmap): ChainCode[] {
  checkBitmap(bitmap);
  return findBoundaries(bitmap).map(encodeBoundary);
}

function encodeBoundary({x, y, headings, hole}: Boundary): ChainCode {
  const start: [number, number] = [x + LEFT_X[headings[0]], y + LEFT_Y[headings[0]]];
  // A code may straddle two bytes, so there is one to spare.
  const bits = new Uint8Array(bytesFor(headings.length) + 1);
  let length = 0;
  headings.forEach((heading, edge) => {
    // Step from the ink beside this edge to the ink beside the next, unless they are the same pixel.
    const next = headings[(edge + 1) % headings.length];
    const dx = STEP_X[heading] + LEFT_X[next] - LEFT_X[heading];
    const dy = STEP_Y[heading] + LEFT_Y[next] - LEFT_Y[heading];
    if (!dx && !dy) return;
    const code = NEIGHBOUR_X.findIndex((stepX, k) => stepX === dx && NEIGHBOUR_Y[k] === dy);
    const bit = BITS_PER_STEP * length;
    const shifted = code << (bit & 7);
    bits[bit >> 3] |= shifted;
    bits[(bit >> 3) + 1] |= shifted >> 8;
    length++;
  });
  return {start, length, bits: bits.slice(0, bytesFor(length)), hole};
}

function bytesFor(steps: number): number {
  return Math.ceil((BITS_PER_STEP * steps) / 8);
}

/** The column and row of each pixel that a chain code passes through, ending on the first again. */
export function chainPoints({start, length, bits}: ChainCode): [number, number][] {
  let [x, y] = start;
  const points: [number, number][] = [[x, y]];
  for (let bit = 0; bit < BITS_PER_STEP * length; bit += BITS_PER_STEP) {
    const twoBytes = bits[bit >> 3] | (bits[(bit >> 3) + 1] << 8);
    const code = (twoBytes >> (bit & 7)) & CODE_MASK;
    x += NEIGHBOUR_X[code];
    y += NEIGHBOUR_Y[code];
    points.push([x, y]);
  }
  return points;
}
