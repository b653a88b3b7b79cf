import {norm, RADIANS} from '../geometry/plane.js';
import type {CameraOptions} from './Camera.js';

/** The line from an eye to its target. Its pitch and distance are those seen, with heights exaggerated. */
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

/** The position reached by following a sightline, as from an eye to its target. */
export function alongSightline(from: number[], {heading, pitch, distance}: Sightline, exaggeration: number): number[] {
  const run = distance * Math.cos(pitch * RADIANS);
  return [
    from[0] + run * Math.sin(heading * RADIANS),
    from[1] + run * Math.cos(heading * RADIANS),
    from[2] - (distance * Math.sin(pitch * RADIANS)) / exaggeration,
  ];
}

/** The position of the eye that sees a target along a sightline. */
export function viewpointFor(target: number[], line: Sightline, exaggeration: number): number[] {
  return alongSightline(target, {...line, distance: -line.distance}, exaggeration);
}
