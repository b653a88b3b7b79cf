import type {Tin} from '../tin/Tin.js';
import type {Camera} from './Camera.js';

/** The ray starts at this fraction of the target's distance, since a depth of 0 cannot be unprojected. */
const START_DEPTH = 1e-9;
/** Added above and below the surface's bounds, so that level ground still has a box for the ray to pass through. */
const HEIGHT_MARGIN = 1e-6;
const MARCHING_STEPS = 400;
const BISECTIONS = 16;

/** The x, y and z of the first ground seen at a point of a camera's picture, or `undefined` for the sky. */
export function pickGround(tin: Tin, camera: Camera, x: number, y: number): number[] | undefined {
  const origin = camera.unproject(x, y, START_DEPTH * camera.distance);
  const direction = camera.unproject(x, y, camera.distance).map((value, axis) => value - origin[axis]);
  const positionAt = (along: number): number[] => origin.map((value, axis) => value + along * direction[axis]);
  const isUnderground = (along: number): boolean => {
    const position = positionAt(along);
    return position[2] <= (tin.elevationAt(position[0], position[1]) ?? -Infinity);
  };
  const [enter, leave] = clipRay(tin, origin, direction);
  if (!(enter <= leave)) return undefined;

  // March along the ray until it is underground, and then bisect the last step.
  for (let step = 1; step <= MARCHING_STEPS; step++) {
    let under = enter + ((leave - enter) * step) / MARCHING_STEPS;
    if (!isUnderground(under)) continue;
    let over = under - (leave - enter) / MARCHING_STEPS;
    for (let i = 0; i < BISECTIONS; i++) {
      const middle = (over + under) / 2;
      if (isUnderground(middle)) under = middle;
      else over = middle;
    }
    return positionAt(under);
  }
  return undefined;
}

/** Where a ray enters and leaves a surface's bounding box, in multiples of its direction. */
function clipRay(tin: Tin, origin: number[], direction: number[]): [number, number] {
  const [left, bottom, right, top] = tin.extent;
  const [low, high] = tin.elevationRange;
  const min = [left, bottom, low - HEIGHT_MARGIN];
  const max = [right, top, high + HEIGHT_MARGIN];
  let enter = 0;
  let leave = Infinity;
  for (let axis = 0; axis < 3; axis++) {
    const toMin = (min[axis] - origin[axis]) / direction[axis];
    const toMax = (max[axis] - origin[axis]) / direction[axis];
    enter = Math.max(enter, Math.min(toMin, toMax));
    leave = Math.min(leave, Math.max(toMin, toMax));
  }
  return [enter, leave];
}
