import type {Position} from 'geojson';
import {checkPositive} from '../checks.js';
import {fewest} from '../generalise/methods/fewest.js';
import {flattenLine} from '../geometry/flatten.js';
import {decodeRun} from './decodeRun.js';
import {findRuns, type Coding, type Run} from './runs.js';

/** The accuracy to pack to: a tolerance, or a plotting accuracy at a scale. */
export interface PackOptions {
  /** The greatest error allowed, in the data's units. */
  tolerance?: number;
  /** The greatest error allowed, in millimetres on the plot. Needs `scale`. */
  accuracy?: number;
  /** The plot's scale denominator, such as 25000. */
  scale?: number;
  /** Metres in one unit of the data. Default 1. */
  metresPerUnit?: number;
}

/** A line as corner points and signed lengths. It is plain data, and survives JSON. */
export interface PackedCurve {
  /** The tolerance that the line was packed to, in the data's units. */
  tolerance: number;
  /** The corner points, as x y … */
  corners: number[];
  /** For each pair of corners, the signed lengths of the segments between. Empty where one chord joins them. */
  runs: number[][];
  /** Z and M of each decoded vertex, where the line had any. */
  measures?: number[][];
  /** The number of input vertices divided by the number of decoded vertices. */
  packingFactor: number;
}

/** The pseudo-hyperbola's ε as a share of the tolerance. The rest is left for the rounding of lengths. */
const EPSILON_SHARE = 0.985;
/** Lengths are stored in whole multiples of this fraction of ε. */
const QUANTUM = 1 / 256;
/** The share of the tolerance that the search for the fewest chords leaves for its own rounding. */
const ROUNDING_MARGIN = 1e-7;

/** Checks the options, and returns their tolerance in the data's units. */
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

/**
 * Packs a line by Vaníček and Woolnough's method.
 * The line and what `unpack` returns lie within the tolerance of each other.
 */
export function pack(line: Position[], options: PackOptions): PackedCurve {
  const tolerance = toleranceOf(options);
  const xy = flattenLine(line);
  if (!line.length) return {tolerance, corners: [], runs: [], packingFactor: 1};
  const coding: Coding = {
    tolerance,
    epsilon: EPSILON_SHARE * tolerance,
    quantum: QUANTUM,
    snap: (value) => value,
    minSegments: 2,
  };
  const runs = withFewestChords(findRuns(xy, coding), xy, tolerance);
  const stations = runs.flatMap((run) => run.stations);
  const hasMeasures = line.some((position) => position.length > 2);
  return {
    tolerance,
    corners: runs.flatMap(({x, y}) => [x, y]),
    runs: runs.slice(1).map(({lengths}) => lengths),
    ...(hasMeasures ? {measures: stations.map((station) => measuresAt(line, station))} : {}),
    packingFactor: line.length / stations.length,
  };
}

/** The Z and M of a line at a station, interpolated between its vertices. */
function measuresAt(line: Position[], station: number): number[] {
  const before = line[Math.floor(station)];
  const after = line[Math.ceil(station)];
  return before.slice(2).map((value, k) => value + (station % 1) * ((after[k + 2] ?? value) - value));
}

/** Where chord follows chord, the longest each time need not give the fewest, so a search replaces them. */
function withFewestChords(runs: Run[], xy: Float64Array, tolerance: number): Run[] {
  const keep = new Uint8Array(xy.length / 2);
  const searchChords = (first: number, last: number): Run[] => {
    fewest({xy, first, last, tolerance: tolerance * (1 - ROUNDING_MARGIN), keep});
    const chords: Run[] = [];
    for (let i = first + 1; i <= last; i++) {
      if (keep[i]) chords.push({x: xy[2 * i], y: xy[2 * i + 1], lengths: [], stations: [i]});
    }
    return chords;
  };

  const result: Run[] = [];
  let from = 0;
  while (from < runs.length) {
    // Take one run, and all the single chords that follow it.
    let to = from + 1;
    while (to < runs.length && !runs[to].lengths.length) to++;
    let chords = runs.slice(from + 1, to);
    // The search can start only from a vertex, and cannot better two chords.
    const {stations} = runs[from];
    const first = stations[stations.length - 1];
    if (chords.length > 2 && Number.isInteger(first)) {
      const found = searchChords(first, runs[to - 1].stations[0]);
      if (found.length < chords.length) chords = found;
    }
    result.push(runs[from]);
    for (const chord of chords) result.push(chord);
    from = to;
  }
  return result;
}

/** Decodes a packed curve into a line. */
export function unpack(curve: PackedCurve): Position[] {
  const {corners, runs, measures} = curve ?? {};
  if (!Array.isArray(corners) || !Array.isArray(runs) || runs.length !== Math.max(0, corners.length / 2 - 1)) {
    throw new TypeError('Not a packed curve: it needs one run between each pair of corners');
  }
  const line: Position[] = corners.length ? [corners.slice(0, 2)] : [];
  runs.forEach((lengths, run) => {
    const [fromX, fromY, toX, toY] = corners.slice(2 * run, 2 * run + 4);
    const scaled = lengths.map((length) => length * QUANTUM);
    const points = [...decodeRun(scaled, fromX, fromY, toX, toY), toX, toY];
    if (!points.every(Number.isFinite)) throw new RangeError(`Run ${run} of the packed curve does not decode`);
    for (let i = 0; i < points.length; i += 2) line.push([points[i], points[i + 1]]);
  });
  return measures ? line.map((position, i) => [...position, ...measures[i]]) : line;
}
