import type {Paths} from '../geometry/paths.js';
import type {Steps} from '../steps.js';
import {SideGuard} from './SideGuard.js';
import {checkMethod, Simplifier, type Amount, type MethodOptions} from './Simplifier.js';
import {buildTopology, type Topology} from './topology.js';

/** Chooses the slots of a topology to keep at any tolerance, with all of generalising's guarantees. */
export class PathGeneraliser {
  private readonly thinner: Simplifier;
  private readonly guard: SideGuard;

  private constructor(
    readonly topology: Topology,
    options: MethodOptions,
  ) {
    this.thinner = new Simplifier(topology.xy, topology.arcs, options);
    this.guard = new SideGuard(topology);
  }

  static *prepare(paths: Paths, options: MethodOptions, longestArc?: number): Steps<PathGeneraliser> {
    checkMethod(options);
    return new PathGeneraliser(yield* buildTopology(paths, longestArc), {...options});
  }

  /** @param once As `Thinner` takes it. */
  *keep(amount: Amount, once?: boolean): Steps<Uint8Array> {
    const tolerance = yield* this.thinner.toleranceFor(amount);
    const keep = yield* this.thinner.thin(tolerance, once);
    yield* this.guard.repair(keep, this.thinner.bounded ? tolerance : Infinity);
    return keep;
  }
}
