import {NumberList} from '../NumberList.js';
import type {Survey} from '../survey.js';
import {PointIds} from './PointIds.js';

/** LandXML's named points. A `pntRef` may name one that comes later, or one that has only a `pntRef` itself. */
export class NamedPoints {
  private readonly ids = new PointIds();
  private readonly positions = new NumberList();
  /** The name that each point without coordinates refers to, by its index. */
  private readonly references = new Map<number, string>();
  private readonly wanted: {survey: Survey; point: number; name: string}[] = [];

  /** Names a position, or another name. Of two points with one name, the first counts, unless it is only a reference. */
  define(name: string, target: number[] | string, line: number): void {
    let index = this.ids.get(name);
    if (index === undefined) {
      index = this.positions.length / 3;
      this.ids.set(name, index, line);
      for (let axis = 0; axis < 3; axis++) this.positions.add(NaN);
    } else if (!this.references.has(index) || typeof target === 'string') {
      return;
    }
    if (typeof target === 'string') {
      this.references.set(index, target);
    } else {
      this.references.delete(index);
      this.positions.values.set(target, 3 * index);
    }
  }

  /** Has `resolve` give a point of a survey the position of a name. */
  want(survey: Survey, point: number, name: string): void {
    this.wanted.push({survey, point, name});
  }

  /** Fills in the wanted points. One whose name leads nowhere, or round in a circle, gets NaN. */
  resolve(): void {
    for (const {survey, point, name} of this.wanted) survey.points.values.set(this.positionOf(name), 3 * point);
  }

  private positionOf(name: string): ArrayLike<number> {
    const {ids, references, positions} = this;
    // Each reference is followed once, and then holds the position itself. That also ends a circle.
    const chain: number[] = [];
    let index = ids.get(name);
    while (index !== undefined && references.has(index)) {
      const next = references.get(index) as string;
      chain.push(index);
      references.delete(index);
      index = ids.get(next);
    }
    const position = index === undefined ? [NaN, NaN, NaN] : positions.values.slice(3 * index, 3 * index + 3);
    for (const link of chain) positions.values.set(position, 3 * link);
    return position;
  }
}
