import {norm} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';

/** The diagonal of a surface's extent. Views measure their distances by it, so that they suit a survey of any size. */
export function diagonalOf(tin: Tin): number {
  const [left, bottom, right, top] = tin.extent;
  return norm(right - left, top - bottom);
}
