import {checkPositive} from '../checks.js';
import {isolines} from '../contour/isolines.js';
import {checkTin} from '../tin/checkTin.js';
import {subdivide} from '../tin/subdivide.js';
import type {Tin} from '../tin/Tin.js';
import {Camera, toEyeCoordinates, type CameraOptions, type EyeCoordinates} from './Camera.js';
import {Horizon} from './Horizon.js';

/** Options of `perspective`. */
export interface PerspectiveOptions extends CameraOptions {
  /** The distance between profiles. By default there are about 80. */
  spacing?: number;
}

/** A visible stretch of one profile. */
export interface ProfilePiece {
  /**
   * The vertices in the picture, as x and y for each in turn. They are measured right and up from the target, in the
   * ground's units at the target's distance.
   */
  picture: Float64Array;
  /** The same vertices on the surface, as x, y and z for each in turn. */
  ground: Float64Array;
}

/** One unbroken profile, from left to right. */
interface Profile {
  /** The vertices on the surface, as x, y and z for each in turn. */
  coordinates: Float64Array;
  /** The same vertices in eye coordinates. */
  vertices: EyeCoordinates;
  /** The depth of a vertex along the line of sight. */
  depthAt: (vertex: number) => number;
}

const DEFAULT_PROFILES = 80;
const MAX_PROFILES = 5000;
/** Columns of the horizon, when there is no window whose pixels could set their number. */
const DEFAULT_COLUMNS = 4096;
/** `perspective-x` bends straight edges, and it takes at least this many triangles to follow the bends. */
const MIN_BENT_TRIANGLES = 10_000;
/** Depth of the near clipping plane, as a fraction of the target's distance or the surface's depth, if that is less. */
const NEAR_PLANE = 1e-4;

/** Cochrane's block diagram: profiles across the line of sight, with what is hidden removed. */
export function perspective(tin: Tin, options: PerspectiveOptions): ProfilePiece[] {
  checkTin(tin);
  const camera = new Camera(options ?? {});
  if (options.spacing !== undefined) checkPositive('spacing', options.spacing);
  return visibleProfiles(tin, camera, DEFAULT_COLUMNS, (nearest, furthest) =>
    evenDistances(nearest, furthest, options.spacing ?? (furthest - nearest) / DEFAULT_PROFILES),
  );
}

/** Evenly spaced distances within a range. They lie at half steps, so that no profile passes through the eye. */
export function evenDistances(nearest: number, furthest: number, spacing: number): number[] {
  const first = Math.ceil(nearest / spacing - 0.5);
  const count = Math.floor(furthest / spacing - 0.5) - first + 1;
  if (count > MAX_PROFILES) {
    throw new RangeError(`A spacing of ${spacing} gives too many profiles: the limit is ${MAX_PROFILES}`);
  }
  return Array.from({length: count}, (_, i) => (first + i + 0.5) * spacing);
}

/**
 * The visible pieces of some profiles across the line of sight.
 * @param columns The number of columns in which visibility is tested.
 * @param chooseDistances Gives the distance of each profile ahead of the eye, rising, from the range of the surface's.
 */
export function visibleProfiles(
  surface: Tin,
  camera: Camera,
  columns: number,
  chooseDistances: (nearest: number, furthest: number) => number[],
): ProfilePiece[] {
  const tin = subdivideForProjection(surface, camera);
  const points = toEyeCoordinates(camera, tin.points);
  const [nearest, furthest] = rangeAhead(tin, points);
  const distances = chooseDistances(nearest, furthest);
  const near = NEAR_PLANE * Math.min(camera.distance, furthest - nearest);

  // Where rays spread from the eye, the ground behind it needs a horizon of its own. Each is built only if needed.
  const behindCount = camera.convergesY ? distances.filter((distance) => distance < 0).length : 0;
  const shared = {camera, tin, points, columns};
  let forward: Horizon | undefined;
  let backward: Horizon | undefined;
  const visibleSpans = (rank: number, vertices: EyeCoordinates): number[] => {
    if (rank >= behindCount) {
      forward ??= new Horizon({...shared, direction: 1, distances: distances.slice(behindCount)});
      return forward.visibleSpans(rank - behindCount, vertices);
    }
    backward ??= new Horizon({...shared, direction: -1, distances: mirrored(distances.slice(0, behindCount))});
    return backward.visibleSpans(behindCount - 1 - rank, vertices);
  };

  // A profile is an isoline of the distance ahead.
  const pieces: ProfilePiece[] = [];
  for (const {rank, coordinates} of isolines(tin, distances, 3, points.ahead)) {
    const vertices = toEyeCoordinates(camera, coordinates);
    const depthAt = (vertex: number): number => camera.depth(distances[rank], vertices.above[vertex]);
    if (vertices.above.every((_, vertex) => depthAt(vertex) < near)) continue;
    for (const piece of clipProfile({coordinates, vertices, depthAt}, visibleSpans(rank, vertices), near)) {
      pieces.push(project(camera, piece));
    }
  }
  return pieces;
}

function subdivideForProjection(tin: Tin, camera: Camera): Tin {
  if (!camera.convergesX || camera.convergesY) return tin;
  let finer = tin;
  while (finer.triangles.length / 3 < MIN_BENT_TRIANGLES) finer = subdivide(finer);
  return finer;
}

/** The least and greatest distance ahead of the eye of any triangle's corner. */
function rangeAhead({triangles}: Tin, {ahead}: EyeCoordinates): [number, number] {
  let nearest = Infinity;
  let furthest = -Infinity;
  for (let corner = 0; corner < triangles.length; corner++) {
    const distance = ahead[triangles[corner]];
    if (distance < nearest) nearest = distance;
    if (distance > furthest) furthest = distance;
  }
  return [nearest, furthest];
}

/** Rising distances as they are measured in the opposite direction, again rising. */
function mirrored(distances: number[]): number[] {
  return distances.map((distance) => -distance).reverse();
}

/**
 * The pieces of a profile that lie within its visible spans and beyond the near clipping plane.
 * @param spans The `right` coordinates at which each span starts and ends.
 */
function clipProfile({coordinates, vertices, depthAt}: Profile, spans: number[], near: number): Float64Array[] {
  const {right} = vertices;
  const pieces: Float64Array[] = [];
  let piece: number[] = [];
  const addVertex = (segment: number, fraction: number): void => {
    for (let i = 3 * segment; i < 3 * segment + 3; i++) {
      piece.push(coordinates[i] + fraction * (coordinates[i + 3] - coordinates[i]));
    }
  };
  const endPiece = (): void => {
    if (piece.length > 3) pieces.push(new Float64Array(piece));
    piece = [];
  };

  // Spans and segments both run from left to right, so one pass serves both.
  let segment = 0;
  for (let span = 0; span < spans.length; span += 2) {
    while (segment < right.length - 1) {
      // Clip the segment to the span, as fractions of its length.
      const width = right[segment + 1] - right[segment];
      let from = Math.max(0, (spans[span] - right[segment]) / width);
      let to = Math.min(1, (spans[span + 1] - right[segment]) / width);
      // Clip it to the near plane.
      const startDepth = depthAt(segment);
      const endDepth = depthAt(segment + 1);
      if (startDepth < near) from = endDepth < near ? 1 : Math.max(from, (near - startDepth) / (endDepth - startDepth));
      if (endDepth < near) to = Math.min(to, (near - startDepth) / (endDepth - startDepth));

      if (from < to && width > 0) {
        if (piece.length === 0) addVertex(segment, from);
        addVertex(segment, to);
      }
      if (to < 1) endPiece();
      // A segment that outlasts this span may reach into the next.
      if (right[segment + 1] > spans[span + 1]) break;
      segment++;
    }
    endPiece();
  }
  return pieces;
}

function project(camera: Camera, ground: Float64Array): ProfilePiece {
  const picture = new Float64Array((2 * ground.length) / 3);
  for (let i = 0; i < ground.length / 3; i++) {
    const ahead = camera.ahead(ground[3 * i], ground[3 * i + 1]);
    const above = camera.above(ground[3 * i + 2]);
    const depth = camera.depth(ahead, above);
    picture[2 * i] = camera.pictureX(camera.right(ground[3 * i], ground[3 * i + 1]), depth);
    picture[2 * i + 1] = camera.pictureY(camera.up(ahead, above), depth);
  }
  return {picture, ground};
}
