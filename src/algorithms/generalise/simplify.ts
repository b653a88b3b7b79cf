import type {Position} from 'geojson';
import {flattenLine} from '../geometry/flatten.js';
import {runToEnd} from '../steps.js';
import {Simplifier, type Amount, type MethodOptions} from './Simplifier.js';

/** Options of `simplify`. */
export interface SimplifyOptions extends MethodOptions, Amount {}

/**
 * Simplifies one line, keeping its ends, and the Z and M of the vertices that stay.
 * The result may cross itself, which `generalise` prevents. It takes every method but `'legible'`.
 */
export function simplify(line: Position[], options: SimplifyOptions): Position[] {
  if (options?.method === 'legible') {
    throw new RangeError('simplify only drops vertices: for the legible method, use generalise');
  }
  const arcs = line?.length ? [0, line.length] : [0];
  const simplifier = new Simplifier({xy: flattenLine(line), arcs}, options ?? {});
  const tolerance = runToEnd(simplifier.toleranceFor(options ?? {}));
  const keep = runToEnd(simplifier.select(tolerance, true));
  return line.filter((_, i) => keep[i]).map((position) => position.slice());
}
