import {clamp, norm, RADIANS} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {turnAt} from '../tin/parts.js';
import {Camera, type CameraOptions} from './Camera.js';

/** A line of sight. Its pitch and distance are those seen, with heights exaggerated. */
export interface Sightline {
  /** Degrees clockwise from north. */
  heading: number;
  /** Degrees below the horizon. */
  pitch: number;
  distance: number;
}

export function sightlineOf({viewpoint, target, exaggeration = 1}: CameraOptions): Sightline {
  const [dx, dy, dz] = target.map((value, axis) => value - viewpoint[axis]);
  return {
    heading: Math.atan2(dx, dy) / RADIANS,
    pitch: Math.atan2(-dz * exaggeration, norm(dx, dy)) / RADIANS,
    distance: norm(norm(dx, dy), dz * exaggeration),
  };
}

/** The place at the other end of a sightline: the target from the eye, or with a negative distance the reverse. */
export function alongSightline(from: number[], {heading, pitch, distance}: Sightline, exaggeration: number): number[] {
  const run = distance * Math.cos(pitch * RADIANS);
  return [
    from[0] + run * Math.sin(heading * RADIANS),
    from[1] + run * Math.cos(heading * RADIANS),
    from[2] - (distance * Math.sin(pitch * RADIANS)) / exaggeration,
  ];
}

/** The plan area, from a sample of the triangles. */
function roughArea({points, triangles}: Tin): number {
  const step = Math.ceil(triangles.length / 3000);
  let twice = 0;
  for (let at = 0; at < triangles.length; at += 3 * step)
    twice += turnAt(points, triangles[at], triangles[at + 1], triangles[at + 2]);
  return (step * twice) / 2;
}

/** An exaggeration that gives gentle ground visible relief, and leaves mountains as they are. */
export function naturalExaggeration(ground: Tin, zScale: number): number {
  const [left, bottom, right, top] = ground.extent;
  const [low, high] = ground.elevationRange;
  // A corridor is judged by its width, or it would stand as a wall.
  const size = Math.min(norm(right - left, top - bottom), 2 * Math.sqrt(roughArea(ground)));
  return clamp(Math.round((0.07 * size) / ((high - low) * zScale)), 1, 5);
}

/** The way to look that has low ground in front, takes a long survey side on, and is otherwise about north. */
function bestHeading(sample: number[][], relief: number): number {
  const costOf = (heading: number): number => {
    const [east, north] = [Math.sin(heading * RADIANS), Math.cos(heading * RADIANS)];
    const ahead = sample.map(([x, y, z]) => [x * east + y * north, z]).sort((a, b) => a[0] - b[0]);
    const across = sample.map(([x, y]) => x * north - y * east);
    const front = ahead.slice(0, Math.ceil(ahead.length / 5));
    const height = front.reduce((sum, [, z]) => sum + z, 0) / front.length / (relief || 1);
    const depth = (ahead[ahead.length - 1][0] - ahead[0][0]) / (Math.max(...across) - Math.min(...across));
    return 2 * height + Math.log(depth) / 8 + Math.abs(heading) / 900;
  };
  const headings = [20, -25, 65, -70, 110, -115, 155, -160];
  const costs = headings.map(costOf);
  return headings[costs.indexOf(Math.min(...costs))] ?? headings[0];
}

/**
 * A view that fills a picture with the whole of a surface.
 * @param spread The tangents of half the field of view, across and up.
 */
export function viewOfWhole(ground: Tin, exaggeration: number, spread: number[]): CameraOptions {
  const {points, triangles} = ground;
  const [left, bottom, right, top] = ground.extent;
  const [low, high] = ground.elevationRange;
  const sample: number[][] = [];
  for (let corner = 0; corner < triangles.length; corner += Math.ceil(triangles.length / 3000)) {
    const [x, y, z] = points.subarray(3 * triangles[corner]);
    sample.push([x, y, z], [x, y, low]);
  }
  const line = {
    heading: bestHeading(sample, high - low),
    pitch: 35,
    distance: -2 * norm(norm(right - left, top - bottom), (high - low) * exaggeration),
  };
  let target = [(left + right) / 2, (bottom + top) / 2, (low + high) / 2];
  for (let round = 0; round < 12; round++) {
    const camera = new Camera({viewpoint: alongSightline(target, line, exaggeration), target, exaggeration});
    const pictures = sample.map(([x, y, z]) => {
      const [ahead, above] = [camera.ahead(x, y), camera.above(z)];
      const depth = Math.max(camera.depth(ahead, above), camera.distance / 10);
      return [camera.pictureX(camera.right(x, y), depth), camera.pictureY(camera.up(ahead, above), depth)];
    });
    const [across, up] = [0, 1].map((axis) => {
      const values = pictures.map((picture) => picture[axis]);
      const [least, most] = [Math.min(...values), Math.max(...values)];
      return {middle: (least + most) / 2, needed: (most - least) / 2 / (0.84 * spread[axis])};
    });
    target = camera.unproject(across.middle / 2, up.middle / 2, camera.distance);
    line.distance = -(camera.distance + Math.max(across.needed, up.needed)) / 2;
  }
  return {viewpoint: alongSightline(target, line, exaggeration), target};
}

/** Pixels in one unit of a camera's picture, in a window that spans some degrees. */
export function scaleOf({width, fieldOfView}: {width: number; fieldOfView: number}, camera: Camera): number {
  return width / 2 / (camera.distance * Math.tan((fieldOfView / 2) * RADIANS));
}

/** The first ground seen at a point of a camera's picture. */
export function pickGround(ground: Tin, camera: Camera, x: number, y: number): number[] | undefined {
  const [left, bottom, right, top] = ground.extent;
  const [low, high] = ground.elevationRange;
  const start = camera.unproject(x, y, 1e-9 * camera.distance);
  const step = camera.unproject(x, y, camera.distance).map((value, axis) => value - start[axis]);
  let [enter, leave] = [0, Infinity];
  [
    [left, right],
    [bottom, top],
    [low - 1e-6, high + 1e-6],
  ].forEach((sides, axis) => {
    const [a, b] = sides.map((side) => (side - start[axis]) / step[axis]);
    enter = Math.max(enter, Math.min(a, b));
    leave = Math.min(leave, Math.max(a, b));
  });
  const placeAt = (part: number): number[] => start.map((value, axis) => value + part * step[axis]);
  const isUnder = ([placeX, placeY, z]: number[]): boolean => z <= (ground.elevationAt(placeX, placeY) ?? -Infinity);
  const STEPS = 400;
  for (let i = 1; enter <= leave && i <= STEPS; i++) {
    let under = enter + ((leave - enter) * i) / STEPS;
    if (!isUnder(placeAt(under))) continue;
    for (let over = under - (leave - enter) / STEPS, round = 0; round < 16; round++) {
      const middle = (over + under) / 2;
      if (isUnder(placeAt(middle))) under = middle;
      else over = middle;
    }
    return placeAt(under);
  }
  return undefined;
}
