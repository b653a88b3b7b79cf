import {longestChord} from '../generalise/methods/chords.js';
import {norm, squaredGap} from '../geometry/plane.js';
import {hyperbolaAt, SHORTEST_SEGMENT} from './hyperbola.js';
import {layRun, stepAfter} from './layRun.js';

/** A corner point and the run of segments that leads to it. */
export interface Run {
  x: number;
  y: number;
  /** Signed, in whole quanta. Empty where a single chord joins the corners. */
  lengths: number[];
  /** Where each of the run's vertices, its corner last, stands on the input: a vertex number plus a fraction. */
  stations: number[];
}

export interface Coding {
  tolerance: number;
  /** The pseudo-hyperbola's ε. A little under the tolerance leaves room for rounding. */
  epsilon: number;
  /** Lengths are rounded to this fraction of ε. */
  quantum: number;
  /** Where a corner's x or y is stored. */
  snap: (value: number) => number;
  /** Shorter runs become single chords. */
  fewestSegments: number;
}

/** A point that stands for a station on the input. */
interface Mark {
  x: number;
  y: number;
  station: number;
}

/** Cuts a line into the report's runs, checking each against the input as it will decode. */
export function findRuns(xy: Float64Array, {tolerance, epsilon, quantum, snap, fewestSegments}: Coding): Run[] {
  const last = xy.length / 2 - 1;
  const squaredTolerance = tolerance * tolerance;
  const markAt = (station: number): Mark => {
    const vertex = Math.floor(station);
    const part = station - vertex;
    const [x, y] = [xy[2 * vertex], xy[2 * vertex + 1]];
    if (!part) return {x, y, station};
    return {x: x + part * (xy[2 * vertex + 2] - x), y: y + part * (xy[2 * vertex + 3] - y), station};
  };
  const cornerAt = (station: number): Mark => {
    const {x, y} = markAt(station);
    return {x: snap(x), y: snap(y), station};
  };

  /** The ε test, to the segment rather than its line, and of the new vertex against the input too. */
  const fits = (from: Mark, to: Mark): boolean => {
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    for (let i = Math.floor(from.station) + 1; i <= to.station; i++) {
      if (!(squaredGap(xy[2 * i] - from.x, xy[2 * i + 1] - from.y, dx, dy) <= squaredTolerance)) return false;
    }
    const home = markAt(to.station);
    return norm(home.x - to.x, home.y - to.y) <= tolerance;
  };

  /** The furthest vertex that a single chord reaches. */
  const chordFrom = (from: Mark, mark: (station: number) => Mark): Mark => {
    const next = Math.floor(from.station) + 1;
    const task = {xy, first: 0, last, tolerance, keep: new Uint8Array()};
    // The wedge from the vertex before is only a first guess, as `from` need not be a vertex.
    let good = next;
    let bad = longestChord(task, next - 1);
    if (fits(from, mark(bad))) {
      for (let jump = 1; bad <= last && fits(from, mark(bad)); jump *= 2) [good, bad] = [bad, bad + jump];
      bad = Math.min(bad, last + 1);
    }
    while (bad - good > 1) {
      const middle = (good + bad) >> 1;
      if (fits(from, mark(middle))) good = middle;
      else bad = middle;
    }
    return mark(good);
  };

  /** Where the input leaves the pseudo-hyperbola at `from`, as a station and a signed length in ε. */
  const exitFrom = (from: Mark, headingX: number, headingY: number): [number, number] | undefined => {
    const local = ({x, y}: Mark): [number, number] => [
      ((x - from.x) * headingX + (y - from.y) * headingY) / epsilon,
      ((y - from.y) * headingX - (x - from.x) * headingY) / epsilon,
    ];
    const isInside = (station: number): boolean => {
      const [along, across] = local(markAt(station));
      return Math.abs(across) <= hyperbolaAt(Math.max(along, 0)) && along > -SHORTEST_SEGMENT;
    };
    let outside = Math.floor(from.station) + 1;
    for (; outside <= last && isInside(outside); outside++) {
      // Stop early once no chord could fit, or a zigzag inside the hyperbola would be scanned from every corner.
      const scanned = outside - Math.floor(from.station);
      if (scanned >= 16 && !(scanned & (scanned - 1)) && !isRoughlyStraight(from, outside)) return undefined;
    }
    if (outside > last) return undefined;
    let inside = Math.max(from.station, outside - 1);
    for (let round = 0; round < 24; round++) {
      const middle = (inside + outside) / 2;
      if (isInside(middle)) inside = middle;
      else outside = middle;
    }
    const [along, across] = local(markAt(inside));
    return along > 0.1 ? [inside, Math.sign(across) * norm(along, across)] : undefined;
  };
  const isRoughlyStraight = (from: Mark, to: number): boolean => {
    const [dx, dy] = [xy[2 * to] - from.x, xy[2 * to + 1] - from.y];
    for (let i = Math.floor(from.station) + 1; i < to; i++) {
      if (squaredGap(xy[2 * i] - from.x, xy[2 * i + 1] - from.y, dx, dy) > 4 * squaredTolerance) return false;
    }
    return true;
  };

  const growRun = (corner: Mark): {lengths: number[]; stations: number[]} => {
    let tip = chordFrom(corner, markAt);
    let size = norm(tip.x - corner.x, tip.y - corner.y);
    const lengths = [Math.floor(size / epsilon / quantum)];
    const stations = [tip.station];
    if (!(lengths[0] > 0)) return {lengths, stations};
    let [headingX, headingY] = [(tip.x - corner.x) / size, (tip.y - corner.y) / size];
    size = lengths[0] * quantum * epsilon;
    tip = {x: corner.x + headingX * size, y: corner.y + headingY * size, station: tip.station};
    for (let exit; (exit = exitFrom(tip, headingX, headingY));) {
      const length = Math.round(exit[1] / quantum);
      if (Math.abs(length) * quantum < SHORTEST_SEGMENT) break;
      // Each segment starts from where the last will decode, so rounding does not add up.
      const [dx, dy] = stepAfter(headingX, headingY, length * quantum);
      const next = {x: tip.x + dx * epsilon, y: tip.y + dy * epsilon, station: exit[0]};
      if (!fits(tip, next)) break;
      lengths.push(length);
      stations.push(next.station);
      [headingX, headingY, tip] = [dx / norm(dx, dy), dy / norm(dx, dy), next];
    }
    return {lengths, stations};
  };

  const decodesWell = (corner: Mark, lengths: number[], stations: number[]): boolean => {
    const end = cornerAt(stations[stations.length - 1]);
    const scaled = lengths.map((length) => length * quantum);
    const points = [...layRun(scaled, corner.x, corner.y, end.x, end.y), end.x, end.y];
    let from = corner;
    return stations.every((station, i) => fits(from, (from = {x: points[2 * i], y: points[2 * i + 1], station})));
  };

  let corner = cornerAt(0);
  const runs: Run[] = [{x: corner.x, y: corner.y, lengths: [], stations: [0]}];
  while (corner.station < last) {
    let {lengths, stations} = growRun(corner);
    // A loop that closes on its own corner cannot be turned onto it, and so is shortened here like any other failure.
    while (lengths.length >= fewestSegments && !decodesWell(corner, lengths, stations)) {
      const count = lengths.length - Math.ceil(lengths.length / 8);
      [lengths, stations] = [lengths.slice(0, count), stations.slice(0, count)];
    }
    if (lengths.length < fewestSegments) [lengths, stations] = [[], [chordFrom(corner, cornerAt).station]];
    corner = cornerAt(stations[stations.length - 1]);
    runs.push({x: corner.x, y: corner.y, lengths, stations});
  }
  return runs;
}
