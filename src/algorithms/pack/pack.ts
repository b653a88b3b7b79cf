import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {flattenLine} from '../geometry/flatten.js';
import {layRun} from './layRun.js';
import {findRuns} from './runs.js';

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
  const runs = findRuns(xy, coding);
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
