import {clamp, norm} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {alongSightline, sightlineOf} from './orbit.js';

/** An eye and what it looks at, on a surface's plane. */
export interface Pose {
  viewpoint: number[];
  target: number[];
}

/** Moves a pose over a surface. An orbiter turns about the target, and a walker about the eye. */
export class CameraMover {
  /**
   * @param exaggeration Units of the plane that one unit of height is drawn as.
   * @param eyeHeight Set for a walker.
   */
  constructor(
    private readonly ground: Tin,
    private readonly exaggeration: number,
    private readonly eyeHeight?: number,
  ) {}

  private get size(): number {
    const [left, bottom, right, top] = this.ground.extent;
    return norm(right - left, top - bottom);
  }

  /** By degrees clockwise, and degrees further down. */
  turn(pose: Pose, right: number, down: number): Pose {
    const {exaggeration} = this;
    const {heading, pitch, distance} = sightlineOf({...pose, exaggeration});
    const walking = this.eyeHeight !== undefined;
    const line = {heading: heading + right, pitch: clamp(pitch + down, walking ? -60 : 2, walking ? 60 : 89), distance};
    if (walking) return {...pose, target: alongSightline(pose.viewpoint, line, exaggeration)};
    return this.settle({...pose, viewpoint: alongSightline(pose.target, {...line, distance: -distance}, exaggeration)});
  }

  /** Comes closer by some notches, or with a negative number goes back. */
  approach(pose: Pose, notches: number): Pose {
    if (this.eyeHeight !== undefined) return this.slide(pose, 0, notches / 12);
    const line = sightlineOf({...pose, exaggeration: this.exaggeration});
    const distance = -clamp(line.distance * 0.85 ** notches, this.size / 2000, this.size * 10);
    return this.settle({...pose, viewpoint: alongSightline(pose.target, {...line, distance}, this.exaggeration)});
  }

  /** Moves both ends right and ahead, by fractions of their distance. */
  slide(pose: Pose, right: number, ahead: number): Pose {
    const {heading, distance} = sightlineOf({...pose, exaggeration: this.exaggeration});
    const step = (from: number[], turn: number, share: number): number[] =>
      alongSightline(from, {heading: heading + turn, pitch: 0, distance: distance * share}, 1);
    const [viewpoint, target] = [pose.viewpoint, pose.target].map((end) => step(step(end, 90, right), 0, ahead));
    return this.settle({viewpoint, target});
  }

  /** The same sightline, to a target on the ground at a place, and turned to a heading if one is given. */
  aimAt(pose: Pose, [x, y]: number[], heading?: number): Pose {
    const line = sightlineOf({...pose, exaggeration: this.exaggeration});
    line.heading = heading ?? line.heading;
    const place = [x, y, this.ground.elevationAt(x, y) ?? pose.target[2]];
    if (this.eyeHeight !== undefined)
      return this.settle({viewpoint: place, target: alongSightline(place, line, this.exaggeration)});
    return this.settle({
      target: place,
      viewpoint: alongSightline(place, {...line, distance: -line.distance}, this.exaggeration),
    });
  }

  /** Stands a walker on the ground nearest the target, looking the same way. */
  alight(pose: Pose, nearest: number[]): Pose {
    const {heading} = sightlineOf(pose);
    const viewpoint = this.ground.elevationAt(pose.target[0], pose.target[1]) === undefined ? nearest : pose.target;
    return this.settle({viewpoint, target: alongSightline(viewpoint, {heading, pitch: 0, distance: this.size / 6}, 1)});
  }

  /** Keeps a walker's eye at its height, with the same tilt, and any eye out of the ground. */
  settle({viewpoint: [x, y, z], target}: Pose): Pose {
    const under = this.ground.elevationAt(x, y);
    if (under === undefined) return {viewpoint: [x, y, z], target};
    if (this.eyeHeight === undefined)
      return {viewpoint: [x, y, Math.max(z, under + this.size / 1000 / this.exaggeration)], target};
    return {
      viewpoint: [x, y, under + this.eyeHeight],
      target: [target[0], target[1], target[2] + under + this.eyeHeight - z],
    };
  }
}
