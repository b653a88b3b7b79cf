import type {Topology} from '../../algorithms/generalise/topology.js';
import {norm} from '../../algorithms/geometry/plane.js';
import {findRuns, type Run} from '../../algorithms/pack/runs.js';
import {cellOf, centreOf, EXACT, snapArcs, type SnappedArcs} from '../../algorithms/pack/snapArcs.js';
import {classOf, type BitWriter} from './BitWriter.js';
import {aheadOn, COUNT, DEEPER, DEPTH, FIRST_MOVE, JUMP, LENGTH, QUANTUM, RUN, STAY, STEP, zigzag} from './layout.js';

type Corner = Run & {depth: number};

/** The share of the tolerance that a run aims for. The rest absorbs the snapping of its corners. */
const RUN_EPSILON = 0.7;

/** Codes each arc as corners on a grid, joined by chords or by runs, whichever is shorter. */
export class ArcWriter {
  private readonly snapped: SnappedArcs;
  private readonly coded = new Map<number, Corner[]>();
  private cell = [0, 0];
  private heading = [0, 1];

  /** @param guarded Marks the arcs of polygons. */
  constructor(
    private readonly out: BitWriter,
    private readonly topology: Topology,
    private readonly guarded: boolean[],
    private readonly tolerance: number,
    private readonly grid: number,
  ) {
    this.snapped = snapArcs(topology, guarded, tolerance, grid);
  }

  /** Where each vertex that will be decoded stands on an arc. */
  stationsOf(arc: number): number[] {
    return this.cornersOf(arc).flatMap(({stations}) => stations);
  }

  endsInChord(arc: number): boolean {
    return !this.cornersOf(arc).at(-1)?.lengths.length;
  }

  /** Writes an arc, without the ends that its path already has. */
  write(arc: number, hasStart: boolean, hasEnd: boolean): void {
    const corners = this.cornersOf(arc);
    this.out.number(COUNT, corners.length - 1);
    corners.forEach(({x, y, lengths, depth}, i) => {
      if (lengths.length) this.writeRun(lengths);
      if (i && hasEnd && i === corners.length - 1) return;
      const table = i ? STEP : JUMP;
      const cells = [x, y].map((value) => cellOf(value, this.grid, depth));
      if (!i && hasStart) {
        // The reader knows only the decoded position, and finds the cell from that.
        const decoded = depth === EXACT ? [x, y] : cells.map((cell) => centreOf(...cell, this.grid, depth));
        return void (this.cell = decoded.map((value) => Math.round(value / this.grid)));
      }
      if (depth) {
        this.out.symbol(table, DEEPER);
        this.out.number(DEPTH, depth);
        if (depth === EXACT) for (const value of [x, y]) this.out.float(value);
        else for (const [, part] of cells) this.out.bits(part, depth);
      }
      this.move(table, cells[0][0] - this.cell[0], cells[1][0] - this.cell[1]);
      this.cell = [cells[0][0], cells[1][0]];
    });
  }

  private writeRun(lengths: number[]): void {
    this.out.symbol(STEP, RUN);
    this.out.number(COUNT, lengths.length);
    for (const change of changesOf(lengths)) this.out.number(LENGTH, change);
  }

  /** A move is the size of the square ring that it ends on, and its place round that ring from straight ahead. */
  private move(table: number, dx: number, dy: number): void {
    const size = Math.max(Math.abs(dx), Math.abs(dy));
    if (!size) return this.out.symbol(table, STAY);
    const place =
      dx === size && dy < size
        ? size + dy
        : dy === size && dx > -size
          ? 3 * size - dx
          : dx === -size && dy > -size
            ? 5 * size - dy
            : 7 * size + dx;
    const turn = (place - aheadOn(size, this.heading[0], this.heading[1]) + 8 * size) % (8 * size);
    const [symbol, extra] = classOf(size - 1);
    this.out.symbol(table, FIRST_MOVE + 8 * symbol + Math.floor(turn / size));
    this.out.bits(size - 1, extra);
    this.out.below(turn % size, size);
    this.heading = [place, size];
  }

  private cornersOf(arc: number): Corner[] {
    const known = this.coded.get(arc);
    if (known) return known;
    const {xy, arcs} = this.topology;
    const {keep, depths} = this.snapped;
    const {tolerance, grid} = this;
    let corners: Corner[] = [];
    for (let slot = arcs[arc]; slot < arcs[arc + 1]; slot++) {
      if (keep[slot])
        corners.push({
          x: xy[2 * slot],
          y: xy[2 * slot + 1],
          lengths: [],
          stations: [slot - arcs[arc]],
          depth: depths[slot],
        });
    }
    if (!this.guarded[arc] && isSmooth(corners) && !corners.some(({depth}) => depth)) {
      const snap = (value: number): number => Math.round(value / grid) * grid;
      const coding = {tolerance, epsilon: RUN_EPSILON * tolerance, quantum: QUANTUM, snap, fewestSegments: 3};
      const runs = findRuns(xy.subarray(2 * arcs[arc], 2 * arcs[arc + 1]), coding);
      if (bitsFor(runs, grid) < bitsFor(corners, grid)) corners = runs.map((run) => ({...run, depth: 0}));
    }
    this.coded.set(arc, corners);
    return corners;
  }
}

/** Each length as the change in its size, with a change of side in the lowest bit. */
function changesOf(lengths: number[]): number[] {
  return lengths.map(
    (length, i) => 2 * zigzag(Math.abs(length) - Math.abs(lengths[i - 1] ?? 0)) + +(length < 0 !== lengths[i - 1] < 0),
  );
}

/** Runs can pay only where most corners turn gently. */
function isSmooth(corners: Run[]): boolean {
  const gentle = corners.slice(2).filter(({x, y}, i) => {
    const [a, b] = [corners[i], corners[i + 1]];
    return (
      (b.x - a.x) * (x - b.x) + (b.y - a.y) * (y - b.y) > 0.7 * norm(b.x - a.x, b.y - a.y) * norm(x - b.x, y - b.y)
    );
  });
  return corners.length > 5 && gentle.length > corners.length / 2;
}

/** An estimate, as the codes are not known until every arc is chosen. */
function bitsFor(runs: Run[], grid: number): number {
  return runs.slice(1).reduce((sum, {x, y, lengths}, i) => {
    const size = Math.max(Math.abs(x - runs[i].x), Math.abs(y - runs[i].y)) / grid;
    const run = changesOf(lengths).reduce((bits, change) => bits + 2.5 + Math.log2(change + 1), lengths.length && 10);
    return sum + 3.5 + 2 * Math.log2(size + 1) + run;
  }, 0);
}
