import type {Paths} from '../geometry/paths.js';
import type {Steps} from '../steps.js';
import {SideGuard} from './SideGuard.js';
import {checkMethod, Simplifier, type Amount, type MethodOptions} from './Simplifier.js';
import {buildTopology, type Topology} from './topology.js';

/**
 * Generalises paths at any tolerance, in three stages: `buildTopology` cuts them into shared arcs, a `Simplifier`
 * simplifies each arc alone, and a `SideGuard` puts back the vertices that the topology needs.
 */
export class PathGeneraliser {
  private readonly simplifier: Simplifier;
  private readonly guard: SideGuard;

  private constructor(
    readonly topology: Topology,
    options: MethodOptions,
  ) {
    this.simplifier = new Simplifier(topology, options);
    this.guard = new SideGuard(topology);
  }

  static *prepare(paths: Paths, options: MethodOptions): Steps<PathGeneraliser> {
    checkMethod(options);
    const topology = yield* buildTopology(paths);
    return new PathGeneraliser(topology, {...options});
  }

  /**
   * Returns 1 for each slot of the topology that is kept, and 0 for the rest.
   * @param once Whether no other tolerance will follow, which spares some work.
   * @param isPinned Whether the vertex at a position must be kept.
   */
  *keep(amount: Amount, once?: boolean, isPinned?: (x: number, y: number) => boolean): Steps<Uint8Array> {
    const tolerance = yield* this.simplifier.toleranceFor(amount);
    const keep = yield* this.simplifier.select(tolerance, once);
    const {xy} = this.topology;
    for (let slot = 0; isPinned && slot < keep.length; slot++) {
      if (isPinned(xy[2 * slot], xy[2 * slot + 1])) keep[slot] = 1;
    }
    yield* this.guard.repair(keep, this.simplifier.bounded ? tolerance : Infinity);
    return keep;
  }
}
