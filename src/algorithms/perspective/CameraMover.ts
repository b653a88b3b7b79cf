import {clamp} from '../geometry/plane.js';
import type {Tin} from '../tin/Tin.js';
import {diagonalOf} from './diagonal.js';
import {alongSightline, sightlineOf, viewpointFor, type Sightline} from './sightline.js';

/** An eye and the position that it looks at, each as x, y and z on a surface's plane. */
export interface Pose {
  viewpoint: number[];
  target: number[];
}

/** Limits of the pitch, in degrees below the horizon. */
const MIN_ORBIT_PITCH = 2;
const MAX_ORBIT_PITCH = 89;
const MAX_WALK_PITCH = 60;

/** What one notch of the wheel multiplies an orbit's distance by. */
const ZOOM_PER_NOTCH = 0.85;
/** Notches that it takes to walk as far as the target. */
const NOTCHES_TO_TARGET = 12;

/** An orbit's distance stays between the surface's diagonal over the first and the diagonal times the second. */
const MAX_ZOOM_IN = 2000;
const MAX_ZOOM_OUT = 10;
/** An orbiting eye stays above the ground by the diagonal over this. */
const CLEARANCES_PER_DIAGONAL = 1000;
/** A walk starts with its target ahead by the diagonal over this. */
const TARGETS_PER_DIAGONAL = 6;

/** Moves a pose over a surface. In an orbit it turns about the target, and in a walk it turns about the eye. */
export class CameraMover {
  /**
   * @param exaggeration Units of the plane that one unit of height is drawn as.
   * @param eyeHeight Height of the eye above the ground in a walk. Without it, the camera orbits.
   */
  constructor(
    private readonly tin: Tin,
    private readonly exaggeration: number,
    private readonly eyeHeight?: number,
  ) {}

  /** Turns the line of sight by some degrees clockwise, and some degrees further down. */
  turn(pose: Pose, right: number, down: number): Pose {
    const line = this.sightlineOf(pose);
    line.heading += right;
    if (this.isWalking) {
      line.pitch = clamp(line.pitch + down, -MAX_WALK_PITCH, MAX_WALK_PITCH);
      return {...pose, target: alongSightline(pose.viewpoint, line, this.exaggeration)};
    }
    line.pitch = clamp(line.pitch + down, MIN_ORBIT_PITCH, MAX_ORBIT_PITCH);
    return this.orbit(pose.target, line);
  }

  /** Comes closer by some notches of a mouse wheel, or with a negative number goes back. */
  approach(pose: Pose, notches: number): Pose {
    if (this.isWalking) return this.slide(pose, 0, notches / NOTCHES_TO_TARGET);
    const line = this.sightlineOf(pose);
    const diagonal = diagonalOf(this.tin);
    line.distance = clamp(line.distance * ZOOM_PER_NOTCH ** notches, diagonal / MAX_ZOOM_IN, diagonal * MAX_ZOOM_OUT);
    return this.orbit(pose.target, line);
  }

  /** Moves the eye and the target together, right and ahead, by fractions of the distance between them. */
  slide(pose: Pose, right: number, ahead: number): Pose {
    const {heading, distance} = this.sightlineOf(pose);
    const sideways = {heading: heading + 90, pitch: 0, distance: distance * right};
    const forwards = {heading, pitch: 0, distance: distance * ahead};
    const move = (position: number[]): number[] => alongSightline(alongSightline(position, sideways, 1), forwards, 1);
    return this.settle({viewpoint: move(pose.viewpoint), target: move(pose.target)});
  }

  /** Moves an orbit's target, or a walk's eye, to a position on the ground. Turns to a heading if one is given. */
  aimAt(pose: Pose, [x, y]: number[], heading?: number): Pose {
    const line = this.sightlineOf(pose);
    line.heading = heading ?? line.heading;
    const position = [x, y, this.tin.elevationAt(x, y) ?? pose.target[2]];
    if (!this.isWalking) return this.orbit(position, line);
    return this.settle({viewpoint: position, target: alongSightline(position, line, this.exaggeration)});
  }

  /**
   * Starts a walk on the ground at the target, looking level along the same heading.
   * @param fallback The position to start from if the target is off the surface.
   */
  startWalk(pose: Pose, fallback: number[]): Pose {
    const {heading} = sightlineOf(pose);
    const isOnSurface = this.tin.elevationAt(pose.target[0], pose.target[1]) !== undefined;
    const viewpoint = isOnSurface ? pose.target : fallback;
    const line = {heading, pitch: 0, distance: diagonalOf(this.tin) / TARGETS_PER_DIAGONAL};
    return this.settle({viewpoint, target: alongSightline(viewpoint, line, 1)});
  }

  /** Keeps an orbiting eye out of the ground, and a walking eye at its height with the same pitch. */
  settle({viewpoint: [x, y, z], target}: Pose): Pose {
    const groundZ = this.tin.elevationAt(x, y);
    if (groundZ === undefined) return {viewpoint: [x, y, z], target};
    if (this.eyeHeight === undefined) {
      const clearance = diagonalOf(this.tin) / CLEARANCES_PER_DIAGONAL / this.exaggeration;
      return {viewpoint: [x, y, Math.max(z, groundZ + clearance)], target};
    }
    return {
      viewpoint: [x, y, groundZ + this.eyeHeight],
      target: [target[0], target[1], target[2] + groundZ + this.eyeHeight - z],
    };
  }

  private get isWalking(): boolean {
    return this.eyeHeight !== undefined;
  }

  private sightlineOf(pose: Pose): Sightline {
    return sightlineOf({...pose, exaggeration: this.exaggeration});
  }

  /** The pose that sees a target along a sightline, as nearly as the ground allows. */
  private orbit(target: number[], line: Sightline): Pose {
    return this.settle({viewpoint: viewpointFor(target, line, this.exaggeration), target});
  }
}
