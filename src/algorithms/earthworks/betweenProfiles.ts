import {countUpTo} from '../countUpTo.js';
import type {Station} from '../tin/profile.js';

/** A stretch of a section on which the surface stays on one side of its base. */
export interface Wedge {
  kind: 'cut' | 'fill';
  /** The distance, the surface's height and the base's, at each bend of either. */
  stations: number[][];
  area: number;
}

/** Makes a function that gives a section's height at a distance, or `undefined` in a gap. */
export function heightAlong(runs: Station[][]): (distance: number) => number | undefined {
  const starts = Float64Array.from(runs, (run) => run[0].distance);
  const distances = runs.map((run) => Float64Array.from(run, ({distance}) => distance));
  return (distance) => {
    const k = countUpTo(starts, distance) - 1;
    if (k < 0) return undefined;
    const after = countUpTo(distances[k], distance);
    const [from, to] = [runs[k][after - 1], runs[k].at(after)];
    if (distance === from.distance) return from.z;
    return to && from.z + ((to.z - from.z) * (distance - from.distance)) / (to.distance - from.distance);
  };
}

/** The cut and fill between two sections along one line, where both exist. */
export function betweenProfiles(surface: Station[][], base: Station[][]): Wedge[] {
  const [upper, lower] = [surface, base].map(heightAlong);
  const bends = [...new Set([...surface, ...base].flat().map(({distance}) => distance))].sort((a, b) => a - b);
  const wedges: Wedge[] = [];
  const add = (from: number[], to: number[]): void => {
    const area = ((from[1] - from[2] + to[1] - to[2]) * (to[0] - from[0])) / 2;
    if (!area) return;
    const kind = area > 0 ? 'fill' : 'cut';
    const last = wedges.at(-1);
    if (last?.kind !== kind || last.stations.at(-1)?.[0] !== from[0]) wedges.push({kind, stations: [from], area: 0});
    wedges[wedges.length - 1].stations.push(to);
    wedges[wedges.length - 1].area += Math.abs(area);
  };
  for (let i = 1; i < bends.length; i++) {
    const [from, middle, to] = [bends[i - 1], (bends[i - 1] + bends[i]) / 2, bends[i]].map((at) => [
      at,
      upper(at) ?? NaN,
      lower(at) ?? NaN,
    ]);
    if ([from, middle, to].flat().some(Number.isNaN)) continue;
    const [start, end] = [from[1] - from[2], to[1] - to[2]];
    const crossing = from.map((value, k) => value + ((to[k] - value) * start) / (start - end));
    if (start * end < 0) add(from, crossing);
    add(start * end < 0 ? crossing : from, to);
  }
  return wedges;
}
