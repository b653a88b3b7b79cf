import {norm} from '../../geometry/plane.js';
import {walk, type Place} from '../linked/places.js';
import type {Outline} from './Outline.js';

/** Where some narrows open out. */
export interface Mouth {
  /** The places on the side that was followed backwards, and on the one that was followed forwards. */
  back: Place;
  front: Place;
  /** The length of the two sides up to here. */
  length: number;
  /** Whether the narrows end here. If not, following them was given up. */
  isOpen: boolean;
}

/** How far narrows are followed. */
export interface NarrowsLimits {
  /** The greatest length of the side that is followed backwards, and of the other. */
  back: number;
  front: number;
  area: number;
}

/** The length of a step along either side, in widths. */
const STEP = 0.2;
/** A place within this many widths of a vertex counts as at it. */
const NEAR_VERTEX = 0.02;

export function distanceBetween(a: Place, b: Place): number {
  return norm(a.x - b.x, a.y - b.y);
}

/** Follows both sides of an inlet, a spit or a channel, one backwards and one forwards, until they are a width apart. */
export function followNarrows({lines, width}: Outline, back: Place, front: Place, limits: NarrowsLimits): Mouth {
  const step = STEP * width;
  let backLength = 0;
  let frontLength = 0;
  let area = 0;
  for (;;) {
    const nextBack = backLength + step > limits.back ? undefined : walk(lines, back, -step);
    const nextFront = frontLength + step > limits.front ? undefined : walk(lines, front, step);
    if (area > limits.area || !nextBack || !nextFront) {
      return {back, front, length: backLength + frontLength, isOpen: false};
    }

    // Both sides go on if they can. Round a bend, the outer one must catch up alone.
    let movesBack = true;
    let movesFront = true;
    if (distanceBetween(nextBack, nextFront) >= width) {
      const ifBack = distanceBetween(nextBack, front);
      const ifFront = distanceBetween(back, nextFront);
      if (Math.min(ifBack, ifFront) >= width) {
        return {back: nextBack, front: nextFront, length: backLength + frontLength + 2 * step, isOpen: true};
      }
      movesBack = ifBack < ifFront;
      movesFront = !movesBack;
    }
    if (movesBack) {
      back = nextBack;
      backLength += step;
    }
    if (movesFront) {
      front = nextFront;
      frontLength += step;
    }
    area += distanceBetween(back, front) * (movesBack && movesFront ? step : step / 2);
  }
}

/** The two sides of a mouth as x y …, but for either that is so near to the vertex beyond it that that will serve. */
export function cornersOf({lines, width}: Outline, {back, front}: Mouth): number[] {
  const apartFrom = ({x, y}: Place, vertex: number): number[] =>
    norm(x - lines.x[vertex], y - lines.y[vertex]) > NEAR_VERTEX * width ? [x, y] : [];
  return [...apartFrom(back, back.segment), ...apartFrom(front, lines.next[front.segment])];
}
