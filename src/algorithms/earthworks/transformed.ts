import type {Mapping} from '../geometry/localPlane.js';
import {latticeOver, mapAll} from '../geometry/mapping.js';
import {orientation} from '../geometry/plane.js';
import {next, previous} from '../tin/halfedges.js';
import {Tin} from '../tin/Tin.js';

/**
 * A surface's triangles on another plane, and with another unit of height. There is none if the mapping fails for them all.
 * @param tolerance The error allowed, in the surface's own unit. A mapping that moves nothing that far is not applied.
 */
export function transformed(tin: Tin, mapping: Mapping, zScale: number, tolerance: number): Tin | undefined {
  const before = latticeOver(tin.extent, 2, (x, y) => [x, y]);
  const after = latticeOver(tin.extent, 2, mapping);
  const staysPut = after.every((value, i) => Math.abs(value - before[i]) < tolerance);
  if (staysPut && zScale === 1) return tin;
  const {heightError, notices, triangles} = tin;
  const facts = {heightError: zScale * heightError, notices};
  const points = tin.points.slice();
  for (let at = 2; at < points.length; at += 3) points[at] *= zScale;
  if (staysPut) return new Tin({...facts, points, triangles, index: tin.parts.index});

  const xy = new Float64Array((2 * points.length) / 3).map((_, at) => points[at + (at >> 1)]);
  mapAll(xy, mapping, tolerance);
  for (let at = 0; at < xy.length; at++) points[at + (at >> 1)] = xy[at];
  // A CRS whose axes are the other way round shows the ground in a mirror.
  const isMirrored = orientation(after[0], after[1], after[2], after[3], after[6], after[7]) < 0;
  let kept = isMirrored ? triangles.toReversed() : triangles;
  if (!xy.every(Number.isFinite)) {
    const isMapped = (point: number): boolean => Number.isFinite(xy[2 * point] + xy[2 * point + 1]);
    kept = kept.filter((point, corner, all) => [point, all[next(corner)], all[previous(corner)]].every(isMapped));
  }
  return kept.length ? new Tin({...facts, points, triangles: kept}) : undefined;
}
