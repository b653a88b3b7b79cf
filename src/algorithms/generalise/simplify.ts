import type {Position} from 'geojson';
import {flattenLine} from '../geometry/flatten.js';
import {runToEnd} from '../steps.js';
import {Simplifier, type Amount, type MethodOptions} from './Simplifier.js';

/** Options of `simplify`. */
export interface SimplifyOptions extends MethodOptions, Amount {}

/** Thins one line, keeping its ends and the Z and M of what stays. It may cross itself: `generalise` prevents that. */
export function simplify(line: Position[], options: SimplifyOptions): Position[] {
  const thinner = new Simplifier(flattenLine(line), line.length ? [0, line.length] : [0], options ?? {});
  const keep = runToEnd(thinner.thin(runToEnd(thinner.toleranceFor(options ?? {})), true));
  return line.filter((_, i) => keep[i]).map((position) => position.slice());
}
