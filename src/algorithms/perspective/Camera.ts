import {checkChoice, checkFinite, checkPositive} from '../checks.js';
import {norm} from '../geometry/plane.js';

/** EYEBALL's four projections: `perspective-x` converges across the picture only, and `perspective-y` up it only. */
export type PerspectiveProjection = 'perspective' | 'orthographic' | 'perspective-x' | 'perspective-y';

export const PROJECTIONS: readonly PerspectiveProjection[] = [
  'perspective',
  'orthographic',
  'perspective-x',
  'perspective-y',
];

/** Where a surface is seen from. */
export interface Viewing {
  /** The eye, as x, y and z. */
  viewpoint: number[];
  /** The place at the centre of the picture. */
  target: number[];
  /** Default `'perspective'`. */
  projection?: PerspectiveProjection;
  /** Multiplies all heights, the viewpoint's and the target's too. Default 1. */
  exaggeration?: number;
}

/** Sees places as `ahead` and `right` of the eye in plan and `above` it, and projects those to a picture. */
export class Camera {
  readonly distance: number;
  readonly convergesX: boolean;
  readonly convergesY: boolean;
  /** Of the line of sight's angle above the horizon. */
  readonly sin: number;
  readonly cos: number;
  private readonly eyeX: number;
  private readonly eyeY: number;
  private readonly eyeZ: number;
  private readonly east: number;
  private readonly north: number;
  private readonly exaggeration: number;

  constructor({viewpoint, target, projection = 'perspective', exaggeration = 1}: Viewing) {
    for (const [name, place] of Object.entries({viewpoint, target})) {
      for (let axis = 0; axis < 3; axis++) checkFinite(`The ${'xyz'[axis]} of the ${name}`, place?.[axis]);
    }
    checkChoice('projection', projection, PROJECTIONS);
    checkPositive('exaggeration', exaggeration);
    const [dx, dy, dz] = target.map((value, axis) => value - viewpoint[axis]);
    const run = norm(dx, dy);
    this.distance = norm(run, dz * exaggeration);
    if (!this.distance) throw new RangeError('The viewpoint must differ from the target');
    [this.eyeX, this.eyeY, this.eyeZ] = viewpoint;
    // Looking straight down, north is at the top.
    [this.east, this.north] = run ? [dx / run, dy / run] : [0, 1];
    this.sin = (dz * exaggeration) / this.distance;
    this.cos = run / this.distance;
    this.exaggeration = exaggeration;
    this.convergesX = projection === 'perspective' || projection === 'perspective-x';
    this.convergesY = projection === 'perspective' || projection === 'perspective-y';
  }

  ahead(x: number, y: number): number {
    return (x - this.eyeX) * this.east + (y - this.eyeY) * this.north;
  }

  right(x: number, y: number): number {
    return (x - this.eyeX) * this.north - (y - this.eyeY) * this.east;
  }

  above(z: number): number {
    return (z - this.eyeZ) * this.exaggeration;
  }

  /** Distance along the line of sight. */
  depth(ahead: number, above: number): number {
    return ahead * this.cos + above * this.sin;
  }

  /** Distance above the line of sight. */
  lift(ahead: number, above: number): number {
    return above * this.cos - ahead * this.sin;
  }

  /** The picture's origin is the target, and its units are the ground's there. */
  pictureX(right: number, depth: number): number {
    return this.convergesX ? (right * this.distance) / depth : right;
  }

  pictureY(lift: number, depth: number): number {
    return this.convergesY ? (lift * this.distance) / depth : lift;
  }

  /** The place that a point of the picture shows at some depth. */
  unproject(x: number, y: number, depth: number): number[] {
    const right = x / this.pictureX(1, depth);
    const lift = y / this.pictureY(1, depth);
    const ahead = depth * this.cos - lift * this.sin;
    return [
      this.eyeX + ahead * this.east + right * this.north,
      this.eyeY + ahead * this.north - right * this.east,
      this.eyeZ + (depth * this.sin + lift * this.cos) / this.exaggeration,
    ];
  }
}
