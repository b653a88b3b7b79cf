import {checkChoice, checkNotNegative, checkPositive} from '../checks.js';
import {boxOf, norm, squaredDeviation} from '../geometry/plane.js';
import {forEachInSteps, type Steps} from '../steps.js';
import {fewest, lang} from './methods/chords.js';
import {rankDouglasPeucker, splitVertex} from './methods/douglasPeucker.js';
import {li} from './methods/li.js';
import type {MethodSettings, MethodInput} from './methods/method.js';
import {angle, chord, nthPoint} from './methods/sequential.js';
import {vanicekWoolnough} from './methods/vanicekWoolnough.js';
import {rankVisvalingam} from './methods/visvalingam.js';

/** A way of choosing the vertices to keep. */
export type Method =
  'douglas-peucker' | 'li' | 'lang' | 'nth-point' | 'chord' | 'angle' | 'visvalingam' | 'fewest' | 'vanicek-woolnough';

/** A method and its settings. */
export interface MethodOptions extends MethodSettings {
  /** Default `'douglas-peucker'`. */
  method?: Method;
}

/** How far to thin: give one of the two. */
export interface Amount {
  /** In the data's units. */
  tolerance?: number;
  /** The share of the points to keep, from 0 to 1. */
  share?: number;
}

interface Recipe {
  /** Whether every input vertex stays within the tolerance of the result. */
  bounded: boolean;
  /** Ranks vertices once for all tolerances, by the squared tolerance below which each stays. */
  rank?: (xy: Float64Array, first: number, last: number, ranks: Float64Array, least: number) => void;
  thin?: (task: MethodInput) => void;
}

const RECIPES: Record<Method, Recipe> = {
  'douglas-peucker': {bounded: true, rank: rankDouglasPeucker},
  li: {bounded: true, thin: li},
  lang: {bounded: true, thin: lang},
  'nth-point': {bounded: false, thin: nthPoint},
  chord: {bounded: false, thin: chord},
  angle: {bounded: false, thin: angle},
  visvalingam: {bounded: false, rank: rankVisvalingam},
  fewest: {bounded: true, thin: fewest},
  'vanicek-woolnough': {bounded: true, thin: vanicekWoolnough},
};

export const METHODS = /* @__PURE__ */ Object.keys(RECIPES) as Method[];

export function checkMethod({method = 'douglas-peucker', passes, stretchPoints, every, angle}: MethodOptions): void {
  checkChoice('method', method, METHODS);
  for (const [name, value] of Object.entries({passes, every})) if (value !== undefined) checkPositive(name, value);
  for (const [name, value] of Object.entries({stretchPoints, angle})) checkNotNegative(name, value ?? 0);
}

/** Applies one method to each of a set of arcs, with no regard for the others. */
export class Simplifier {
  readonly bounded: boolean;
  private readonly recipe: Recipe;
  private ranks?: Float64Array;

  /** @param arcs The first vertex of each arc, then the number of vertices. */
  constructor(
    private readonly xy: Float64Array,
    private readonly arcs: number[],
    private readonly options: MethodOptions,
  ) {
    checkMethod(options);
    const {method = 'douglas-peucker', passes, stretchPoints} = options;
    this.recipe = RECIPES[method];
    this.bounded = this.recipe.bounded && !(method === 'li' && (passes || stretchPoints));
  }

  /**
   * Marks the vertices to keep.
   * @param once Whether no other tolerance will follow, so that the vertices which go need no ranks.
   */
  *thin(tolerance: number, once = false): Steps<Uint8Array> {
    const {xy, arcs} = this;
    const {rank, thin} = this.recipe;
    const squaredTolerance = tolerance * tolerance;
    let {ranks} = this;
    if (rank && !ranks) {
      const made = (ranks = new Float64Array(xy.length / 2));
      yield* forEachInSteps(arcs.length - 1, (arc) => {
        rank(xy, arcs[arc], arcs[arc + 1] - 1, made, once ? squaredTolerance : 0);
        return 4 * (arcs[arc + 1] - arcs[arc]);
      });
      if (!once) this.ranks = ranks;
    }
    const keep = new Uint8Array(xy.length / 2);
    const task: MethodInput = {...this.options, xy, first: 0, last: 0, tolerance, keep};
    yield* forEachInSteps(arcs.length - 1, (arc) => {
      const first = (task.first = arcs[arc]);
      const last = (task.last = arcs[arc + 1] - 1);
      keep[first] = keep[last] = 1;
      if (ranks) for (let i = first + 1; i < last; i++) keep[i] = +(ranks[i] > squaredTolerance);
      else if (last - first > 1) {
        thin?.(task);
        if (this.bounded) enforceTolerance(task);
      }
      return last - first;
    });
    return keep;
  }

  /** The tolerance that an amount stands for. */
  *toleranceFor({tolerance, share}: Amount): Steps<number> {
    if (share === undefined) {
      const {every, angle, passes, stretchPoints} = this.options;
      const given = tolerance ?? ((every ?? angle ?? passes ?? stretchPoints) === undefined ? undefined : 0);
      checkNotNegative('tolerance', given);
      return given;
    }
    if (tolerance !== undefined) throw new RangeError('Give tolerance or share, not both');
    checkNotNegative('share', share);
    if (share > 1) throw new RangeError(`share must be from 0 to 1, not ${share}`);
    if (share === 1 || !this.xy.length) return 0;
    const wanted = (share * this.xy.length) / 2;
    const [left, bottom, right, top] = boxOf(this.xy);
    let high = norm(right - left, top - bottom) * this.xy.length;
    let low = high * 1e-20;
    let best = {tolerance: 0, miss: Infinity};
    for (let round = 0; round < 24 && best.miss > Math.max(0.5, wanted / 2000); round++) {
      const middle = Math.sqrt(low * high);
      const count = (yield* this.thin(middle)).reduce((sum, kept) => sum + kept, 0);
      if (Math.abs(count - wanted) <= best.miss) best = {tolerance: middle, miss: Math.abs(count - wanted)};
      if (count > wanted) low = middle;
      else high = middle;
    }
    return best.tolerance;
  }
}

/** Measures each chord directly, since a method's own arithmetic can round past the tolerance. */
function enforceTolerance({xy, first, last, tolerance, keep}: MethodInput): void {
  for (let from = first, to = first + 1, splits = 0; to <= last; to++) {
    if (!keep[to]) continue;
    if (squaredDeviation(xy, from, to) > tolerance * tolerance) {
      keep[splitVertex(xy, from, to, splits++)] = 1;
      to = from;
    } else from = to;
  }
}
