import {withCode} from '../notices.js';

/** Limits the work of triangulating. It can grow with the square of the input, so a small file could take hours. */
export class WorkBudget {
  /** @param steps How much may be done. A step is about the work of looking at one edge. */
  constructor(private steps: number) {}

  /** Throws once the budget is used up. */
  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps >= 0) return;
    const message =
      'The surface is too tangled to triangulate: its lines cross too often, or its points lie nearly in one line';
    throw withCode(new RangeError(message), 'too-many-crossings');
  }
}
