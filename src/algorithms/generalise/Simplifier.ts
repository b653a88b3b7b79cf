import {checkChoice, checkNotNegative, checkPositive} from '../checks.js';
import {boxOf, norm, squaredDeviation} from '../geometry/plane.js';
import {lengthened} from '../lengthened.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {rankDouglasPeucker, splitVertex} from './methods/douglasPeucker.js';
import {fewest} from './methods/fewest.js';
import {lang} from './methods/lang.js';
import {li} from './methods/li.js';
import type {MethodSettings, MethodInput} from './methods/method.js';
import {byAngle, byDistance, nthPoint} from './methods/sequential.js';
import {vanicekWoolnough} from './methods/vanicekWoolnough.js';
import {rankVisvalingam} from './methods/visvalingam.js';
import {forEachArc, type Arcs} from './topology.js';

/** A way of generalising. `'legible'` moves and adds vertices too, and the others only choose which to keep. */
export type Method =
  | 'legible'
  | 'douglas-peucker'
  | 'li'
  | 'lang'
  | 'nth-point'
  | 'chord'
  | 'angle'
  | 'visvalingam'
  | 'fewest'
  | 'vanicek-woolnough';

/** A simplification method and its settings. */
export interface MethodOptions extends MethodSettings {
  /** The simplification method. Default `'douglas-peucker'`. */
  method?: Method;
}

/** How far to simplify. Give `tolerance` or `share`, not both. */
export interface Amount {
  /** The size of the detail to remove, in the data's units. */
  tolerance?: number;
  /** The share of the vertices to keep, from 0 to 1. */
  share?: number;
}

/** The implementation of a method. It has either `rank` or `select`. */
interface Algorithm {
  /** Whether every input vertex stays within the tolerance of the result. */
  bounded: boolean;
  /** Ranks vertices once for all tolerances, by the squared tolerance below which each stays. */
  rank?: (xy: Float64Array, first: number, last: number, ranks: Float64Array, minRank: number) => void;
  /** Marks the vertices to keep at one tolerance. */
  select?: (input: MethodInput) => void;
}

const ALGORITHMS: Record<Exclude<Method, 'legible'>, Algorithm> = {
  'douglas-peucker': {bounded: true, rank: rankDouglasPeucker},
  li: {bounded: true, select: li},
  lang: {bounded: true, select: lang},
  'nth-point': {bounded: false, select: nthPoint},
  chord: {bounded: false, select: byDistance},
  angle: {bounded: false, select: byAngle},
  visvalingam: {bounded: false, rank: rankVisvalingam},
  fewest: {bounded: true, select: fewest},
  'vanicek-woolnough': {bounded: true, select: vanicekWoolnough},
};

/** The methods that only choose vertices, the default first. */
export const METHODS = /* @__PURE__ */ Object.keys(ALGORITHMS) as Method[];

/** Every method, in the order in which they are offered. */
export const ALL_METHODS = /* @__PURE__ */ ['legible'].concat(METHODS) as Method[];

/** The cost of ranking one vertex, in the units of `forEachInSteps`. */
const RANKING_WORK = 4;

// The search for the tolerance that keeps a share of the vertices.
const MAX_SEARCH_ROUNDS = 24;
/** The least tolerance tried, as a fraction of the greatest. */
const SEARCH_RANGE = 1e-20;
/** The search ends once its count is out by no more than one in this many. */
const SEARCH_PRECISION = 2000;

/** Throws unless a method and its settings are valid. */
export function checkMethod({method = 'douglas-peucker', passes, stretchPoints, every, angle}: MethodOptions): void {
  checkChoice('method', method, ALL_METHODS);
  if (passes !== undefined) checkPositive('passes', passes);
  if (every !== undefined) checkPositive('every', every);
  checkNotNegative('stretchPoints', stretchPoints ?? 0);
  checkNotNegative('angle', angle ?? 0);
}

/** Applies one method to each of a set of arcs, with no regard for the others. */
export class Simplifier {
  /** Whether every input vertex stays within the tolerance of the result. */
  readonly bounded: boolean;
  private readonly algorithm: Algorithm;
  /** The ranks of the vertices of the first so many arcs. */
  private ranked: {ranks: Float64Array; arcCount: number} = {ranks: new Float64Array(0), arcCount: 0};

  /** @param lines Arcs may be added to these later. */
  constructor(
    private readonly lines: Pick<Arcs, 'xy' | 'arcs'>,
    private readonly options: MethodOptions,
  ) {
    checkMethod(options);
    const {method = 'douglas-peucker', passes, stretchPoints} = options;
    // The legible method starts from what Douglas-Peucker keeps.
    this.algorithm = ALGORITHMS[method === 'legible' ? 'douglas-peucker' : method];
    const stopsEarly = method === 'li' && Boolean(passes || stretchPoints);
    this.bounded = this.algorithm.bounded && !stopsEarly;
  }

  /**
   * Chooses the vertices to keep, and returns 1 for each of them and 0 for the rest.
   * @param once Whether no other tolerance will follow, so that the vertices which go need no ranks.
   */
  *select(tolerance: number, once = false): Steps<Uint8Array> {
    const keep = new Uint8Array(this.lines.xy.length / 2);
    yield* this.selectInto(keep, tolerance, undefined, once);
    return keep;
  }

  /** Does as `select`, for only some arcs if they are listed. `keep` must be 0 for their vertices. */
  *selectInto(keep: Uint8Array, tolerance: number, only?: number[], once = false): Steps<void> {
    const {xy, arcs} = this.lines;
    const {select} = this.algorithm;
    const squaredTolerance = tolerance * tolerance;
    const ranks = yield* this.rankVertices(once ? squaredTolerance : 0);
    const input: MethodInput = {...this.options, xy, first: 0, last: 0, tolerance, keep};
    yield* forEachArc(this.lines, only, (arc) => {
      const first = arcs[arc];
      const last = arcs[arc + 1] - 1;
      keep[first] = 1;
      keep[last] = 1;
      if (ranks) {
        // Whether a vertex stays cannot be predicted, so this converts rather than branches.
        for (let i = first + 1; i < last; i++) keep[i] = Number(ranks[i] > squaredTolerance);
      } else if (last - first > 1) {
        input.first = first;
        input.last = last;
        select?.(input);
        if (this.bounded) enforceTolerance(input);
      }
      return last - first;
    });
  }

  /** Checks an amount, and returns the tolerance that it stands for. */
  *toleranceFor({tolerance, share}: Amount): Steps<number> {
    if (share === undefined) {
      // Each of these settings can drive its method without a tolerance.
      const {every, angle, passes, stretchPoints} = this.options;
      const setting = every ?? angle ?? passes ?? stretchPoints;
      const given = tolerance ?? (setting === undefined ? undefined : 0);
      checkNotNegative('tolerance', given);
      return given;
    }
    if (tolerance !== undefined) throw new RangeError('Give tolerance or share, not both');
    checkNotNegative('share', share);
    if (share > 1) throw new RangeError(`share must be from 0 to 1, not ${share}`);
    if (share === 1 || !this.lines.xy.length) return 0;
    return yield* this.searchTolerance((share * this.lines.xy.length) / 2);
  }

  /** The rank of every vertex, if the method ranks them. Ranks below `minRank` need not be true. */
  private *rankVertices(minRank: number): Steps<Float64Array | undefined> {
    const {xy, arcs} = this.lines;
    const {rank} = this.algorithm;
    if (!rank) return undefined;
    const ranks = lengthened(this.ranked.ranks, xy.length / 2);
    const firstArc = this.ranked.arcCount;
    yield* forEachInSteps(arcs.length - 1 - firstArc, (i) => {
      const arc = firstArc + i;
      rank(xy, arcs[arc], arcs[arc + 1] - 1, ranks, minRank);
      return RANKING_WORK * (arcs[arc + 1] - arcs[arc]);
    });
    if (!minRank) this.ranked = {ranks, arcCount: arcs.length - 1};
    return ranks;
  }

  /** The tolerance that keeps closest to `wanted` vertices, by bisection on a logarithmic scale. */
  private *searchTolerance(wanted: number): Steps<number> {
    const [left, bottom, right, top] = boxOf(this.lines.xy);
    // No line is longer than this, so no method removes more at a greater tolerance.
    let high = norm(right - left, top - bottom) * this.lines.xy.length;
    let low = high * SEARCH_RANGE;
    const allowedError = Math.max(0.5, wanted / SEARCH_PRECISION);
    let best = 0;
    let bestError = Infinity;
    for (let round = 0; round < MAX_SEARCH_ROUNDS; round++) {
      const tolerance = Math.sqrt(low * high);
      const keep = yield* this.select(tolerance);
      const count = keep.reduce((sum, kept) => sum + kept, 0);
      const error = Math.abs(count - wanted);
      if (error <= allowedError) return tolerance;
      if (error <= bestError) {
        best = tolerance;
        bestError = error;
      }
      if (count > wanted) low = tolerance;
      else high = tolerance;
    }
    return best;
  }
}

/** Measures each chord and splits any that breaks the tolerance, as a method's own arithmetic can round past it. */
function enforceTolerance({xy, first, last, tolerance, keep}: MethodInput): void {
  let from = first;
  let splits = 0;
  for (let to = first + 1; to <= last; to++) {
    if (!keep[to]) continue;
    if (squaredDeviation(xy, from, to) > tolerance * tolerance) {
      keep[splitVertex(xy, from, to, splits)] = 1;
      splits++;
      // Go back, to measure the two new chords.
      to = from;
    } else {
      from = to;
    }
  }
}
