import {checkBitmap, type Bitmap} from './bitmap.js';
import {findBoundaries, LEFT_X, LEFT_Y, STEP_X, STEP_Y} from './boundaries.js';

/** A boundary as steps from one ink pixel to the next, three bits to a step. */
export interface ChainCode {
  /** The column and row of the first pixel. */
  start: [number, number];
  /** The number of steps. */
  length: number;
  /** Lowest bits first. 0 is east, and the codes turn counter-clockwise. */
  bits: Uint8Array;
  hole: boolean;
}

const CODE_X = [1, 1, 0, -1, -1, -1, 0, 1];
const CODE_Y = [0, -1, -1, -1, 0, 1, 1, 1];

/** Ely and Liu's chain code of every boundary in a bitmap. */
export function chainCodes(bitmap: Bitmap): ChainCode[] {
  checkBitmap(bitmap);
  return findBoundaries(bitmap).map(({x, y, headings, hole}) => {
    const start: [number, number] = [x + LEFT_X[headings[0]], y + LEFT_Y[headings[0]]];
    const bits = new Uint8Array(Math.ceil((3 * headings.length) / 8) + 1);
    let length = 0;
    headings.forEach((heading, i) => {
      const after = headings[(i + 1) % headings.length];
      const dx = STEP_X[heading] + LEFT_X[after] - LEFT_X[heading];
      const dy = STEP_Y[heading] + LEFT_Y[after] - LEFT_Y[heading];
      if (!dx && !dy) return;
      const at = 3 * length++;
      const code = CODE_X.findIndex((stepX, k) => stepX === dx && CODE_Y[k] === dy) << (at & 7);
      bits[at >> 3] |= code;
      bits[(at >> 3) + 1] |= code >> 8;
    });
    return {start, length, bits: bits.slice(0, Math.ceil((3 * length) / 8)), hole};
  });
}

/** The pixels that a chain code passes through, ending on the first again. */
export function chainPoints({start, length, bits}: ChainCode): [number, number][] {
  let [x, y] = start;
  const points: [number, number][] = [[x, y]];
  for (let at = 0; at < 3 * length; at += 3) {
    const code = ((bits[at >> 3] | (bits[(at >> 3) + 1] << 8)) >> (at & 7)) & 7;
    points.push([(x += CODE_X[code]), (y += CODE_Y[code])]);
  }
  return points;
}
