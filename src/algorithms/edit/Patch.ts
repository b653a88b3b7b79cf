import {boxOf, type Box} from '../geometry/plane.js';
import {turnAt} from '../tin/parts.js';

/** Numbers for each triangle of a patch: the x, y and z of its corners, and then its byte of `TinParts.breaks`. */
export const PATCH_STRIDE = 10;

/**
 * One edit, as triangles that go and triangles that come. It names points by their coordinates, so it applies to any
 * copy of a surface, however that is numbered.
 */
export interface Patch {
  removed: Float64Array;
  added: Float64Array;
}

export function inverseOf({removed, added}: Patch): Patch {
  return {removed: added, added: removed};
}

/** The x, y and z of the corners of a patch's triangles. */
export function cornersIn(triangles: Float64Array): Float64Array {
  return triangles.filter((_, at) => at % PATCH_STRIDE < 9);
}

/** The box outside which a patch changes nothing. */
export function boxOfPatch({removed, added}: Patch): Box {
  return boxOf([...cornersIn(removed), ...cornersIn(added)], 3);
}

/** The plan area that a patch adds, or takes away. */
export function areaGained({removed, added}: Patch): number {
  const sum = (triangles: Float64Array): number => {
    let twice = 0;
    for (let at = 0; at < triangles.length; at += PATCH_STRIDE) twice += turnAt(triangles.subarray(at), 0, 1, 2);
    return twice / 2;
  };
  return sum(added) - sum(removed);
}
