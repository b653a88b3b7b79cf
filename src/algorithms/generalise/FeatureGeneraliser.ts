import {checkChoice, checkNotNegative} from '../checks.js';
import {RING, type GroupedPaths, type Paths} from '../geometry/paths.js';
import type {Steps} from '../steps.js';
import {Crossings} from './Crossings.js';
import {applyEdit, type Edit} from './edit/applyEdit.js';
import {reviseKept, type Stages} from './edit/reviseKept.js';
import {LeafIndex} from './LeafIndex.js';
import {ELIMINATED, linesOf, NOT_SELECTED, TOO_SMALL, type Level} from './level.js';
import {partSizes} from './omit/parts.js';
import {SideGuard} from './SideGuard.js';
import {checkMethod, Simplifier, type Amount, type MethodOptions} from './Simplifier.js';
import {arcOf, buildTopology, type Topology} from './topology.js';

/** How features are prepared for generalising. */
export interface PrepareOptions extends MethodOptions {
  /** Makes one border of those that lie within this distance of each other, in the data's units. Default 0. */
  snap?: number;
  /**
   * `false` drops every guarantee, for speed: each line and ring is simplified alone, so borders may part and lines may
   * cross. Default `true`.
   */
  preserveTopology?: boolean;
}

/** How far to generalise for one level of detail. */
export interface LevelOptions extends Amount {
  /** Removes islands, holes and loose lines that fit in a square of this size. By default every part stays. */
  minSize?: number;
  /**
   * Thins points, and features smaller than this, until none is nearer than this to another. Networks lose their dead
   * ends that are shorter. By default every feature stays.
   */
  spacing?: number;
  /**
   * Merges each polygon with less area than a square of this size into the neighbour with which it has the longest
   * border. By default none is merged.
   */
  eliminate?: number;
}

export type Extras = typeof import('./extras.js');

/** What a generaliser works with. */
export interface Means {
  /** Arcs of more vertices are cut, to keep each step short. */
  longestArc?: number;
  /** Without these, `spacing`, `eliminate` and the legible method do nothing. */
  extras?: Extras;
}

/** Throws unless the options for preparing are valid. */
export function checkPrepareOptions(options: PrepareOptions): void {
  checkMethod(options);
  checkNotNegative('snap', options.snap ?? 0);
  checkChoice('preserveTopology', options.preserveTopology ?? true, [true, false]);
}

/** The paths of some features, prepared for generalising at any scale. They can be edited without preparing anew. */
export class FeatureGeneraliser {
  private priorityOf?: (path: number) => number;
  private readonly leaves: LeafIndex;
  private readonly simplifier: Simplifier;
  private readonly guard: SideGuard;
  /** What does not depend on the scale. Each is worked out when it is first needed. */
  private derived: {sizes?: Float64Array; spacings?: Float64Array; polygonOfArc?: Int32Array} = {};
  /** The arcs that paths run along, once an edit has left some unused. */
  private liveArcs?: number[];

  private constructor(
    readonly topology: Topology,
    readonly paths: GroupedPaths,
    private readonly options: PrepareOptions,
    private readonly longestArc?: number,
    private readonly extras?: Extras,
  ) {
    this.leaves = new LeafIndex(topology);
    this.simplifier = new Simplifier(topology, options);
    const crossings = new Crossings(topology, this.leaves, (a, b) => this.boundOneGeometry(a, b));
    this.guard = new SideGuard(topology, this.leaves, crossings);
  }

  /** @param input Already snapped, if the options ask for that. */
  static *prepare(
    input: Paths & GroupedPaths,
    options: PrepareOptions,
    {longestArc, extras}: Means,
  ): Steps<FeatureGeneraliser> {
    const legible = options.method === 'legible' ? extras : undefined;
    const paths = legible?.withoutSpikes(input) ?? input;
    const {starts, kinds, features, geometries, shells} = paths;
    // A cut would pin a vertex, and keep an island from being joined.
    const cutAt = legible ? undefined : longestArc;
    const topology = yield* buildTopology(paths, cutAt, options.preserveTopology ?? true);
    return new FeatureGeneraliser(topology, {starts, kinds, features, geometries, shells}, {...options}, cutAt, extras);
  }

  private get legible(): Extras | undefined {
    return this.options.method === 'legible' ? this.extras : undefined;
  }

  /** @param once Whether no other level will follow, which spares some work. */
  *level(options: LevelOptions, once?: boolean): Steps<Level> {
    const {topology, paths, liveArcs, legible} = this;
    const tolerance = yield* this.simplifier.toleranceFor(options);
    const common = {topology, paths, liveArcs, ...(yield* this.omit(options))};
    if (legible && tolerance > 0) {
      // A share is one of the vertices that the method starts from.
      const width = options.share === undefined ? tolerance : tolerance / legible.THINNING;
      return yield* legible.legibleLevel(common, width, this.stagesAt(legible.THINNING * width, once));
    }
    const level = {...common, keep: new Uint8Array(topology.xy.length / 2)};
    const stages = this.stagesAt(tolerance, once);
    yield* stages.select(level.keep);
    yield* stages.repair(level.keep, liveArcs);
    // Paths that were snapped, or rid of spikes, no longer have the features' own vertices.
    return this.options.snap || legible ? {...level, lines: linesOf(level)} : level;
  }

  /**
   * Takes out some paths and adds others, which are numbered after the last. Levels made earlier no longer hold.
   * The paths must not have been snapped.
   */
  *edit(removed: number[], added: Paths & GroupedPaths): Steps<Edit> {
    const {topology, paths, leaves, longestArc} = this;
    const isShared = this.options.preserveTopology ?? true;
    const incoming = this.legible?.withoutSpikes(added) ?? added;
    const edit = yield* applyEdit({topology, paths, leaves, longestArc, isShared}, removed, incoming);
    this.derived = {};
    this.liveArcs = edit.liveArcs;
    return edit;
  }

  /**
   * A level made from the one before the latest edit, with the same options, by redoing only the arcs near that edit.
   * @returns The level, and the arcs that may differ in it. Those are not listed if any may.
   */
  *revise(earlier: Level, edit: Edit, options: LevelOptions): Steps<{level: Level; changedArcs?: number[]}> {
    if (earlier.lines) return {level: yield* this.level(options)};
    const {topology, paths, leaves, simplifier} = this;
    const tolerance = yield* simplifier.toleranceFor(options);
    const {keep, changedArcs} = yield* reviseKept(topology, leaves, earlier.keep, edit, this.stagesAt(tolerance));
    return {level: {topology, paths, keep, liveArcs: edit.liveArcs, ...(yield* this.omit(options))}, changedArcs};
  }

  /** Sets what gives the priority of a path's feature. The next level that has a `spacing` reads them all. */
  setPriority(priorityOf?: (path: number) => number): void {
    this.priorityOf = priorityOf;
    this.derived.spacings = undefined;
  }

  /** The stages of choosing vertices at one tolerance. */
  private stagesAt(tolerance: number, once?: boolean): Stages {
    const {simplifier, guard} = this;
    const bound = simplifier.bounded ? tolerance : Infinity;
    const isGuarded = this.options.preserveTopology ?? true;
    return {
      select: (keep, arcs) => simplifier.selectInto(keep, tolerance, arcs, once),
      repair: (keep, arcs) => (isGuarded ? guard.repair(keep, bound, arcs) : guard.keepRingsOpen(keep, bound, arcs)),
    };
  }

  /** Finds what is left out at a level. */
  private *omit(options: LevelOptions): Steps<Pick<Level, 'omitted' | 'elimination'>> {
    const {topology, paths, leaves, derived, extras} = this;
    const {minSize = 0, spacing = 0, eliminate: side = 0} = options;
    for (const [name, value] of Object.entries({minSize, spacing, eliminate: side})) checkNotNegative(name, value ?? 0);
    const omitted = new Uint8Array(paths.kinds.length);
    const omitWhere = (reason: number, isOmitted: (path: number) => boolean): void => {
      for (let path = 0; path < omitted.length; path++) if (isOmitted(path)) omitted[path] = reason;
    };

    const elimination = side && extras ? yield* extras.eliminate(topology, paths, side * side) : undefined;
    if (elimination) omitWhere(ELIMINATED, (path) => elimination.drawnBy[path] !== paths.geometries[path]);
    if (minSize) {
      const sizes = derived.sizes ?? partSizes(topology, paths, leaves);
      derived.sizes = sizes;
      omitWhere(TOO_SMALL, (path) => sizes[path] < minSize);
    }
    if (spacing && extras) {
      const spacings = derived.spacings ?? (yield* extras.spacingLimits(topology, paths, leaves, this.priorityOf));
      derived.spacings = spacings;
      omitWhere(NOT_SELECTED, (path) => spacings[path] < spacing);
    }
    return {omitted, elimination};
  }

  /** Whether two arcs are on the rings of one geometry. If they cross it is invalid, and must be made no worse. */
  private boundOneGeometry(a: number, b: number): boolean {
    const {topology, paths, derived} = this;
    if (!derived.polygonOfArc) {
      const owners = new Int32Array(topology.arcs.length - 1).fill(-1);
      topology.routes.forEach((route, path) => {
        if (paths.kinds[path] === RING) for (const entry of route) owners[arcOf(entry)] = paths.geometries[path];
      });
      derived.polygonOfArc = owners;
    }
    return derived.polygonOfArc[a] >= 0 && derived.polygonOfArc[a] === derived.polygonOfArc[b];
  }
}
