import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {fewest} from '../generalise/methods/fewest.js';
import {flattenLine} from '../geometry/flatten.js';
import {layRun} from './layRun.js';
import {findRuns, type Run} from './runs.js';

/** The accuracy to pack to: a tolerance, or a plotting accuracy at a scale. */
export interface PackOptions {
  /** In the data's units. */
  tolerance?: number;
  /** In millimetres on the plot. Needs `scale`. */
  accuracy?: number;
  /** The plot's scale denominator, such as 25000. */
  scale?: number;
  /** Metres in one unit of the data. Default 1. */
  metresPerUnit?: number;
}

/** A line as corner points and signed lengths. It is plain data, and survives JSON. */
export interface PackedCurve {
  tolerance: number;
  /** The corner points, as x y … */
  corners: number[];
  /** For each pair of corners, the signed lengths of the segments between. Empty where one chord joins them. */
  runs: number[][];
  /** Z and M of each decoded vertex, where the line had any. */
  measures?: number[][];
  /** Points in divided by points out. */
  packingFactor: number;
}

const QUANTUM = 1 / 256;

export function toleranceOf({tolerance, accuracy, scale, metresPerUnit = 1}: PackOptions = {}): number {
  if (accuracy === undefined) {
    checkPositive('tolerance', tolerance);
    return tolerance;
  }
  if (tolerance !== undefined) throw new RangeError('Give tolerance or accuracy, not both');
  checkPositive('accuracy', accuracy);
  checkPositive('scale', scale);
  checkPositive('metresPerUnit', metresPerUnit);
  return ((accuracy / 1000) * scale) / metresPerUnit;
}

/** Packs a line by Vaníček and Woolnough's method. It and what `unpack` returns lie within the tolerance of each other. */
export function pack(line: Position[], options: PackOptions): PackedCurve {
  const tolerance = toleranceOf(options);
  const xy = flattenLine(line);
  if (!line.length) return {tolerance, corners: [], runs: [], packingFactor: 1};
  const coding = {tolerance, epsilon: 0.985 * tolerance, quantum: QUANTUM, snap: Number, fewestSegments: 2};
  const runs = withFewestChords(findRuns(xy, coding), xy, tolerance);
  const stations = runs.flatMap((run) => run.stations);
  const measuresAt = (station: number): number[] => {
    const next = line[Math.ceil(station)];
    return line[Math.floor(station)]
      .slice(2)
      .map((value, k) => value + (station % 1) * ((next[k + 2] ?? value) - value));
  };
  return {
    tolerance,
    corners: runs.flatMap(({x, y}) => [x, y]),
    runs: runs.slice(1).map(({lengths}) => lengths),
    ...(line.some((position) => position.length > 2) && {measures: stations.map(measuresAt)}),
    packingFactor: line.length / stations.length,
  };
}

/** Where corner follows corner, the longest chord each time is not the shortest way, so a search replaces it. */
function withFewestChords(runs: Run[], xy: Float64Array, tolerance: number): Run[] {
  const keep = new Uint8Array(xy.length / 2);
  const result: Run[] = [];
  for (let from = 0, to; from < runs.length; from = to) {
    for (to = from + 1; runs[to]?.lengths.length === 0;) to++;
    let chords = runs.slice(from + 1, to);
    const first = runs[from].stations[runs[from].stations.length - 1];
    if (chords.length > 2 && Number.isInteger(first)) {
      const last = runs[to - 1].stations[0];
      fewest({xy, first, last, tolerance: tolerance * (1 - 1e-7), keep});
      const found: Run[] = [];
      for (let i = first + 1; i <= last; i++)
        if (keep[i]) found.push({x: xy[2 * i], y: xy[2 * i + 1], lengths: [], stations: [i]});
      if (found.length < chords.length) chords = found;
    }
    for (const run of [runs[from], ...chords]) result.push(run);
  }
  return result;
}

/** Decodes a packed curve. */
export function unpack(curve: PackedCurve): Position[] {
  const {corners, runs, measures} = curve ?? {};
  if (!Array.isArray(corners) || !Array.isArray(runs) || runs.length !== Math.max(0, corners.length / 2 - 1)) {
    throw new TypeError('Not a packed curve: it needs one run between each pair of corners');
  }
  const line: Position[] = corners.length ? [corners.slice(0, 2)] : [];
  runs.forEach((lengths, run) => {
    const [fromX, fromY, toX, toY] = corners.slice(2 * run, 2 * run + 4);
    const scaled = lengths.map((length) => length * QUANTUM);
    const points = [...layRun(scaled, fromX, fromY, toX, toY), toX, toY];
    if (!points.every(Number.isFinite)) throw new RangeError(`Run ${run} of the packed curve does not decode`);
    for (let i = 0; i < points.length; i += 2) line.push([points[i], points[i + 1]]);
  });
  return measures ? line.map((position, i) => [...position, ...measures[i]]) : line;
}
