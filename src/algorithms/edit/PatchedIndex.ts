import type {Box} from '../geometry/plane.js';
import type {TinParts, TriangleIndexData} from '../tin/parts.js';
import {TriangleIndex} from '../tin/TriangleIndex.js';

/** The index of a surface as it once was, with a list of the triangles that have changed since. */
export class PatchedIndex extends TriangleIndex {
  private readonly count: number;
  private readonly changed: number[];
  private readonly isChanged: Uint8Array;
  private readonly boxes: Float64Array;

  constructor(parts: TinParts, index: TriangleIndexData, changed: Iterable<number>) {
    super({...parts, index});
    const {points, triangles} = parts;
    this.count = triangles.length / 3;
    this.changed = [...changed].filter((triangle) => triangle < this.count);
    this.isChanged = new Uint8Array(this.count);
    this.boxes = new Float64Array(4 * this.changed.length);
    this.changed.forEach((triangle, i) => {
      this.isChanged[triangle] = 1;
      for (let axis = 0; axis < 2; axis++) {
        const a = points[3 * triangles[3 * triangle] + axis];
        const b = points[3 * triangles[3 * triangle + 1] + axis];
        const c = points[3 * triangles[3 * triangle + 2] + axis];
        this.boxes[4 * i + axis] = Math.min(a, b, c);
        this.boxes[4 * i + 2 + axis] = Math.max(a, b, c);
      }
    });
  }

  override search(left: number, bottom: number, right: number, top: number): number[] {
    const unchanged = super.search(left, bottom, right, top).filter((triangle) => this.isChanged[triangle] === 0);
    return unchanged.concat(this.changedIn([left, bottom, right, top]));
  }

  override searchInOrder(box: Box): Uint32Array {
    const {isChanged, count} = this;
    const before = super.searchInOrder(box);
    const changed = this.changedIn(box);
    const found = new Uint32Array(before.length + changed.length);
    let size = 0;
    for (let i = 0; i < before.length; i++) {
      if (before[i] < count && !isChanged[before[i]]) found[size++] = before[i];
    }
    found.set(changed, size);
    return found.subarray(0, size + changed.length);
  }

  override anyCloseTo(x: number, y: number): number {
    const triangle = super.anyCloseTo(x, y);
    if (this.isChanged[triangle] === 0) return triangle;
    // Its number may have gone to a triangle far away.
    const gap = (i: number): number => Math.abs(this.boxes[4 * i] - x) + Math.abs(this.boxes[4 * i + 1] - y);
    const nearest = this.changed.reduce((best, _, i) => (gap(i) < gap(best) ? i : best), 0);
    return this.changed[nearest] ?? 0;
  }

  private changedIn([left, bottom, right, top]: Box): number[] {
    const {boxes, changed} = this;
    const found: number[] = [];
    for (let at = 0; at < boxes.length; at += 4) {
      if (boxes[at] > right || boxes[at + 2] < left || boxes[at + 1] > top || boxes[at + 3] < bottom) continue;
      found.push(changed[at / 4]);
    }
    return found;
  }
}
