import {checkChoice, checkFinite, checkPositive} from '../checks.js';
import {norm, RADIANS} from '../geometry/plane.js';

/**
 * The four projections of Cochrane's EYEBALL program. With distance, `perspective-x` converges only across the picture,
 * and `perspective-y` only up it.
 */
export type PerspectiveProjection = 'perspective' | 'orthographic' | 'perspective-x' | 'perspective-y';

export const PROJECTIONS: readonly PerspectiveProjection[] = [
  'perspective',
  'orthographic',
  'perspective-x',
  'perspective-y',
];

/** The position, direction and projection of a view of a surface. */
export interface CameraOptions {
  /** The position of the eye, as x, y and z. */
  viewpoint: number[];
  /** The position shown at the centre of the picture, as x, y and z. */
  target: number[];
  /** The projection from the ground to the picture. Default `'perspective'`. */
  projection?: PerspectiveProjection;
  /** A factor by which all heights are multiplied, the viewpoint's and the target's too. Default 1. */
  exaggeration?: number;
}

/** Eye coordinates of many positions, with one array for each axis. */
export interface EyeCoordinates {
  ahead: Float64Array;
  right: Float64Array;
  above: Float64Array;
}

/** Under `perspective-x`, ground nearer than the target's distance over this is magnified no further. */
const MAX_MAGNIFICATION = 20;

/**
 * Projects positions to a picture, in three steps:
 *
 * 1. `ahead`, `right` and `above` give eye coordinates, whose axes are level and turned to face the target.
 * 2. `depth` and `up` tilt those to the line of sight.
 * 3. `pictureX` and `pictureY` apply the perspective. The picture's origin is the target, and its units are the
 *    ground's at that distance.
 */
export class Camera {
  /** Distance from the eye to the target, with heights exaggerated. */
  readonly distance: number;
  /** Whether distant things are drawn narrower. */
  readonly convergesX: boolean;
  /** Whether distant things are drawn shorter. */
  readonly convergesY: boolean;
  /** Sine of the angle of the line of sight above the horizon. It is negative when looking down. */
  readonly sinTilt: number;
  private readonly cosTilt: number;
  private readonly eyeX: number;
  private readonly eyeY: number;
  private readonly eyeZ: number;
  /** The direction of view in plan, as a unit vector. */
  private readonly east: number;
  private readonly north: number;
  private readonly exaggeration: number;

  constructor({viewpoint, target, projection = 'perspective', exaggeration = 1}: CameraOptions) {
    for (const [name, position] of Object.entries({viewpoint, target})) {
      for (let axis = 0; axis < 3; axis++) checkFinite(`The ${'xyz'[axis]} of the ${name}`, position?.[axis]);
    }
    checkChoice('projection', projection, PROJECTIONS);
    checkPositive('exaggeration', exaggeration);
    const [dx, dy, dz] = target.map((value, axis) => value - viewpoint[axis]);
    const run = norm(dx, dy);
    this.distance = norm(run, dz * exaggeration);
    if (!this.distance) throw new RangeError('The viewpoint must differ from the target');
    [this.eyeX, this.eyeY, this.eyeZ] = viewpoint;
    // Looking straight down, north is at the top.
    this.east = run ? dx / run : 0;
    this.north = run ? dy / run : 1;
    this.sinTilt = (dz * exaggeration) / this.distance;
    this.cosTilt = run / this.distance;
    this.exaggeration = exaggeration;
    this.convergesX = projection === 'perspective' || projection === 'perspective-x';
    this.convergesY = projection === 'perspective' || projection === 'perspective-y';
  }

  /** Distance in front of the eye, in plan. */
  ahead(x: number, y: number): number {
    return (x - this.eyeX) * this.east + (y - this.eyeY) * this.north;
  }

  /** Distance to the right of the eye. */
  right(x: number, y: number): number {
    return (x - this.eyeX) * this.north - (y - this.eyeY) * this.east;
  }

  /** Exaggerated height above the eye. */
  above(z: number): number {
    return (z - this.eyeZ) * this.exaggeration;
  }

  /** Distance along the line of sight. */
  depth(ahead: number, above: number): number {
    return ahead * this.cosTilt + above * this.sinTilt;
  }

  /** Distance above the line of sight, at right angles to it. */
  up(ahead: number, above: number): number {
    return above * this.cosTilt - ahead * this.sinTilt;
  }

  pictureX(right: number, depth: number): number {
    return this.convergesX ? (right * this.distance) / depth : right;
  }

  pictureY(up: number, depth: number): number {
    return this.convergesY ? (up * this.distance) / depth : up;
  }

  /** The x, y and z that a point of the picture shows at some depth. */
  unproject(x: number, y: number, depth: number): number[] {
    const right = x / this.pictureX(1, depth);
    const up = y / this.pictureY(1, depth);
    const ahead = depth * this.cosTilt - up * this.sinTilt;
    return [
      this.eyeX + ahead * this.east + right * this.north,
      this.eyeY + ahead * this.north - right * this.east,
      this.eyeZ + (depth * this.sinTilt + up * this.cosTilt) / this.exaggeration,
    ];
  }
}

/**
 * The eye coordinates of some points, for hidden-line removal. Under `perspective-x`, `right` is already scaled by
 * depth, which lets that projection be treated as the orthographic one of ground squeezed sideways.
 */
export function toEyeCoordinates(camera: Camera, points: Float64Array): EyeCoordinates {
  const count = points.length / 3;
  const ahead = new Float64Array(count);
  const right = new Float64Array(count);
  const above = new Float64Array(count);
  const isSqueezed = camera.convergesX && !camera.convergesY;
  const minDepth = camera.distance / MAX_MAGNIFICATION;
  for (let i = 0; i < count; i++) {
    ahead[i] = camera.ahead(points[3 * i], points[3 * i + 1]);
    right[i] = camera.right(points[3 * i], points[3 * i + 1]);
    above[i] = camera.above(points[3 * i + 2]);
    if (isSqueezed) right[i] = camera.pictureX(right[i], Math.max(camera.depth(ahead[i], above[i]), minDepth));
  }
  return {ahead, right, above};
}

/** Pixels in one unit of a camera's picture, in a window `width` pixels and `fieldOfView` degrees across. */
export function scaleOf({width, fieldOfView}: {width: number; fieldOfView: number}, camera: Camera): number {
  return width / 2 / (camera.distance * Math.tan((fieldOfView / 2) * RADIANS));
}
