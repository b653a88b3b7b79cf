import {withCode} from '../notices.js';

/** Limits the work of inserting lines. It can grow with the square of their number, so a small file could take hours. */
export class WorkBudget {
  /** @param steps How much may be done. A step is about the work of looking at one edge. */
  constructor(private steps: number) {}

  /** Throws once the budget is used up. */
  spend(steps: number): void {
    this.steps -= steps;
    if (this.steps >= 0) return;
    const message = 'The lines cross each other or the triangles too often to be ground: leave out those that are not';
    throw withCode(new RangeError(message), 'too-many-crossings');
  }
}
