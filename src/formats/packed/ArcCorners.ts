import type {Topology} from '../../algorithms/generalise/topology.js';
import {norm} from '../../algorithms/geometry/plane.js';
import {findRuns, type Run} from '../../algorithms/pack/runs.js';
import {snapArcs, type SnappedArcs} from '../../algorithms/pack/snapArcs.js';
import {QUANTUM, zigzag} from './layout.js';

/** A stored vertex and the chord or run that leads to it. `depth` is how many times the grid is halved there. */
export type Corner = Run & {depth: number};

/** The share of the tolerance that a run aims for. The rest absorbs the snapping of its corners. */
const RUN_EPSILON = 0.7;
const MIN_RUN_SEGMENTS = 3;
const MIN_SMOOTH_CORNERS = 6;
/** A turn is gentle if its cosine exceeds this, which means about 45° or less. */
const GENTLE_COSINE = 0.7;

// Estimated bits of the symbols that start a move, a run, and each length of a run.
const MOVE_BITS = 3.5;
const RUN_BITS = 10;
const LENGTH_BITS = 2.5;

/** Chooses the corners to store for each arc, joined by chords or by runs, whichever takes fewer bits. */
export class ArcCorners {
  private readonly snapped: SnappedArcs;
  private readonly chosen = new Map<number, Corner[]>();

  /** @param inPolygon Marks the arcs of polygons. They get no runs, which could cross their neighbours. */
  constructor(
    private readonly topology: Topology,
    private readonly inPolygon: boolean[],
    private readonly tolerance: number,
    private readonly grid: number,
  ) {
    this.snapped = snapArcs(topology, inPolygon, tolerance, grid);
  }

  get(arc: number): Corner[] {
    let corners = this.chosen.get(arc);
    if (!corners) {
      corners = this.choose(arc);
      this.chosen.set(arc, corners);
    }
    return corners;
  }

  /** Where each decoded vertex lies along the input arc, as a vertex number plus a fraction. */
  stationsOf(arc: number): number[] {
    return this.get(arc).flatMap(({stations}) => stations);
  }

  endsInChord(arc: number): boolean {
    return !this.get(arc).at(-1)?.lengths.length;
  }

  private choose(arc: number): Corner[] {
    const chords = this.chordsOf(arc);
    if (this.inPolygon[arc] || !isSmooth(chords) || chords.some(({depth}) => depth)) return chords;
    const runs = this.runsOf(arc);
    if (estimateBits(runs, this.grid) < estimateBits(chords, this.grid)) return runs.map((run) => ({...run, depth: 0}));
    return chords;
  }

  private chordsOf(arc: number): Corner[] {
    const {xy, arcs} = this.topology;
    const {keep, depths} = this.snapped;
    const corners: Corner[] = [];
    for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
      if (!keep[slot]) continue;
      const station = slot - arcs[arc];
      corners.push({x: xy[2 * slot], y: xy[2 * slot + 1], lengths: [], stations: [station], depth: depths[slot]});
    }
    return corners;
  }

  private runsOf(arc: number): Run[] {
    const {xy, arcs} = this.topology;
    const {tolerance, grid} = this;
    return findRuns(xy.subarray(2 * arcs[arc], 2 * arcs[arc + 1]), {
      tolerance,
      epsilon: RUN_EPSILON * tolerance,
      quantum: QUANTUM,
      snap: (value) => Math.round(value / grid) * grid,
      minSegments: MIN_RUN_SEGMENTS,
    });
  }
}

/** A run's lengths as they are stored: each as the change in its size, with a change of side in the lowest bit. */
export function lengthChanges(lengths: number[]): number[] {
  return lengths.map((length, i) => {
    const previous = i > 0 ? lengths[i - 1] : 0;
    const changesSide = length < 0 ? previous >= 0 : previous < 0;
    return 2 * zigzag(Math.abs(length) - Math.abs(previous)) + (changesSide ? 1 : 0);
  });
}

/** Runs save bits only where most corners turn gently. */
function isSmooth(corners: Run[]): boolean {
  if (corners.length < MIN_SMOOTH_CORNERS) return false;
  let gentleTurns = 0;
  for (let i = 2; i < corners.length; i++) {
    if (isGentleTurn(corners[i - 2], corners[i - 1], corners[i])) gentleTurns++;
  }
  return gentleTurns > corners.length / 2;
}

function isGentleTurn(a: Run, b: Run, c: Run): boolean {
  const dot = (b.x - a.x) * (c.x - b.x) + (b.y - a.y) * (c.y - b.y);
  return dot > GENTLE_COSINE * norm(b.x - a.x, b.y - a.y) * norm(c.x - b.x, c.y - b.y);
}

/** The true size is not known until every arc is chosen, since the Huffman codes depend on them all. */
function estimateBits(runs: Run[], grid: number): number {
  let total = 0;
  for (let i = 1; i < runs.length; i++) {
    const {x, y, lengths} = runs[i];
    const moveSize = Math.max(Math.abs(x - runs[i - 1].x), Math.abs(y - runs[i - 1].y)) / grid;
    let runBits = lengths.length ? RUN_BITS : 0;
    for (const change of lengthChanges(lengths)) runBits = runBits + LENGTH_BITS + Math.log2(change + 1);
    total = total + MOVE_BITS + 2 * Math.log2(moveSize + 1) + runBits;
  }
  return total;
}
