import type {Steps} from '../../steps.js';
import {keptArcs} from '../arcLines.js';
import type {Stages} from '../edit/reviseKept.js';
import {ELIMINATED, type Level} from '../level.js';
import {arcOf} from '../topology.js';
import {findArcRoles} from './arcRoles.js';
import {makeLegible} from './makeLegible.js';

/**
 * Completes a level by the legible method.
 * @param width The narrowest gap or neck that is to be left.
 * @param thinning Chooses the vertices that the method starts from.
 */
export function* legibleLevel(level: Omit<Level, 'keep'>, width: number, thinning: Stages): Steps<Level> {
  const {topology, paths, omitted, elimination} = level;
  // What is not drawn is in nothing's way.
  const drawn = new Set<number>();
  topology.routes.forEach((route, path) => {
    if (omitted[path] && omitted[path] !== ELIMINATED) return;
    for (const arc of route.map(arcOf)) if (!elimination?.dissolved[arc]) drawn.add(arc);
  });

  const keep = new Uint8Array(topology.xy.length / 2);
  yield* thinning.select(keep, [...drawn]);
  yield* thinning.repair(keep, [...drawn]);
  const thinned = keptArcs(topology, keep);
  yield;
  const roles = findArcRoles(topology, paths, thinned, elimination?.drawnBy ?? paths.geometries, width);
  return {...level, keep, ...(yield* makeLegible(thinned, paths, roles, width))};
}
